import { GeometryError } from "@orthoframe/core";
import { match } from "ts-pattern";
import { readCollada } from "./collada";
import { checkLimit, MeshFault } from "./limits";
import type { MeshFile } from "./mesh-builder";
import { readObj } from "./obj";
import { textOf } from "./scanner";
import { readStl } from "./stl";

export type { MeshFile };

export interface DecodeMeshOptions {
  /** The file's path or name. Its extension gives the format. */
  readonly name: string;
  /** Whether a glTF file has y up, and is turned so that z is. */
  readonly yUp?: boolean;
  /** Reads a file that this one names, by its path from this one's folder. */
  readSibling(path: string): Promise<Uint8Array>;
}

/** Reads STL, OBJ, COLLADA, glTF or GLB. Rejects with the code `"mesh"` and a message that names the file and the cause. */
export async function decodeMesh(
  bytes: Uint8Array,
  { name, yUp = false, readSibling }: DecodeMeshOptions,
): Promise<MeshFile> {
  try {
    checkLimit("bytes", bytes.length);
    checkIsContent(bytes);
    return await match(name.slice(name.lastIndexOf(".") + 1).toLowerCase())
      .with("stl", () => readStl(bytes))
      .with("obj", () => readObj(bytes, readSibling))
      .with("dae", () => readCollada(bytes))
      .with("gltf", "glb", async () => {
        gltf ??= await import("./gltf");
        return gltf.readGltf(bytes, readSibling, yUp);
      })
      .otherwise(() => {
        throw new MeshFault("only .stl, .obj, .dae, .gltf and .glb files are supported.");
      });
  } catch (error) {
    if (!(error instanceof MeshFault || error instanceof GeometryError)) throw error;
    throw new GeometryError("mesh", `Cannot read the mesh ${JSON.stringify(name)}: ${error.message}`);
  }
}

let gltf: typeof import("./gltf") | undefined;

/** Recognises what people get in place of a mesh. */
function checkIsContent(bytes: Uint8Array): void {
  const start = textOf(bytes.subarray(0, 80));
  if (bytes.length === 0) throw new MeshFault("the file is empty.");
  if (start.startsWith("version https://git-lfs"))
    throw new MeshFault('it is a Git LFS pointer. Run "git lfs pull" in its repository.');
  if (/^\s*<!doctype html/i.test(start)) throw new MeshFault("it is a web page. Download the raw file.");
  if (start.startsWith("PK\x03\x04") || start.startsWith("\x1f\ufffd\b"))
    throw new MeshFault("it is compressed. Unpack it first.");
}
