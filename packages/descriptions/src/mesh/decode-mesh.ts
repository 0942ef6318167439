import { GeometryError } from "@orthoframe/core";
import { match } from "ts-pattern";
import { checkLimit, fail } from "../limits";
import { readCollada } from "./collada";
import type { MeshFile, ReadSibling } from "./mesh-builder";
import { readObj } from "./obj";
import { textOf } from "./scanner";
import { readStl } from "./stl";

export interface DecodeMeshOptions {
  /** The file's path or name. Its extension gives the format. */
  readonly name: string;
  /** Whether a glTF file has y up, and is turned so that z is. */
  readonly yUp?: boolean;
  readonly readSibling: ReadSibling;
}

/** Reads STL, OBJ, COLLADA, glTF or GLB. Rejects with the code `"mesh"` and a message that names the file and the cause. */
export async function decodeMesh(
  bytes: Uint8Array,
  { name, yUp = false, readSibling }: DecodeMeshOptions,
): Promise<MeshFile> {
  try {
    checkLimit("bytes in one file", bytes.length);
    checkIsContent(bytes);
    return await match(name.slice(name.lastIndexOf(".") + 1).toLowerCase())
      .with("stl", () => readStl(bytes))
      .with("obj", () => readObj(bytes, readSibling))
      .with("dae", () => readCollada(bytes))
      .with("gltf", "glb", async () => {
        gltf ??= await import("./gltf");
        return gltf.readGltf(bytes, readSibling, yUp);
      })
      .otherwise(() => fail("Only .stl, .obj, .dae, .gltf and .glb files are supported."));
  } catch (error) {
    if (!(error instanceof GeometryError)) throw error;
    throw new GeometryError("mesh", `Cannot read the mesh ${JSON.stringify(name)}. ${error.message}`);
  }
}

let gltf: typeof import("./gltf") | undefined;

/** Recognises what people get in place of a mesh. */
function checkIsContent(bytes: Uint8Array): void {
  const start = textOf(bytes.subarray(0, 80));
  if (bytes.length === 0) fail("The file is empty.");
  if (start.startsWith("version https://git-lfs"))
    fail('It is a Git LFS pointer. Run "git lfs pull" in its repository.');
  if (/^\s*<!doctype html/i.test(start)) fail("It is a web page. Download the raw file.");
  if (start.startsWith("PK\x03\x04") || start.startsWith("\x1f\ufffd\b")) fail("It is compressed. Unpack it first.");
}
