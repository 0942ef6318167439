import { GeometryError, quote } from "@orthoframe/core";
import type { Link, LinkShape } from "@orthoframe/kinematics";
import type { TriangleMesh3D } from "@orthoframe/shapes";
import { folderOf, joinPath, unescaped } from "../files/paths";
import { Workspace } from "../files/workspace";
import { checkLimit } from "../limits";
import { decodeMesh } from "../mesh/decode-mesh";
import type { MeshFile } from "../mesh/mesh-builder";
import type { LoadRobotOptions, ReadMeshOptions } from "../options";

/** A `<visual>` or `<collision>` whose mesh could not be had. */
export interface MeshFault {
  readonly link: string;
  readonly role: "visual" | "collision";
  /** Counts the link's elements of that role. */
  readonly index: number;
  /** As the URDF has it. */
  readonly filename: string;
  readonly kind: "missing" | "broken";
  /** Names the file and the cause. Shapes that share a file share it. */
  readonly message: string;
}

/** One shape's wish for a mesh, and why it failed. */
interface Use extends Omit<MeshFault, "kind" | "message"> {
  readonly shape: LinkShape;
  readonly scale: readonly [number, number, number];
  error?: GeometryError;
}

/** Enough to hide a network's delay, and few enough to bound the memory. */
const FILES_AT_ONCE = 4;

/**
 * Reads an STL, OBJ, COLLADA, glTF or GLB file as one mesh, after the file's own transforms and unit. Rejects with the
 * code `"unreadable"` if the file cannot be had, and `"mesh"` if it is broken.
 */
export async function readMesh(file: string | URL, options: ReadMeshOptions = {}): Promise<TriangleMesh3D> {
  const workspace = new Workspace(file, options);
  return (await readMeshFile(workspace.file, workspace, options)).mesh;
}

/** Gives the links with their meshes, reading each file once. A shape whose mesh cannot be had has a fault. */
export async function loadMeshes(
  links: readonly Link[],
  workspace: Workspace,
  options: LoadRobotOptions,
): Promise<{ links: Link[]; faults: MeshFault[] }> {
  const uses = links.flatMap((link) => usesOf(link, options.meshes ?? "all"));
  const usesByFile = new Map<string, Use[]>();
  for (const use of uses) {
    const path = await workspace.locate(folderOf(workspace.file), use.filename.trim()).catch(blaming([use]));
    if (path && usesByFile.get(path)?.push(use) === undefined) usesByFile.set(path, [use]);
  }

  const filled = new Map<LinkShape, LinkShape>();
  const siblings = new Map<string, Promise<Uint8Array>>();
  let [triangleCount, done] = [0, 0];
  /** Uses of one scale get the same object. */
  const share = async (file: string, sharers: readonly Use[]): Promise<void> => {
    checkLimit("triangles in one robot", triangleCount);
    const { mesh, colors } = await readMeshFile(file, workspace, options, siblings);
    triangleCount += mesh.triangleCount * new Set(sharers.map(({ scale }) => scale.join())).size;
    checkLimit("triangles in one robot", triangleCount);
    const scaled = new Map([["1,1,1", mesh]]);
    for (const { shape, scale } of sharers) {
      const sized = scaled.get(scale.join()) ?? mesh.clone().scale(...scale);
      scaled.set(scale.join(), sized);
      filled.set(shape, Object.freeze({ ...shape, mesh: sized, meshColors: Object.freeze(colors) }));
    }
  };
  const queue = usesByFile.entries();
  const work = async (): Promise<void> => {
    for (const [file, sharers] of queue) {
      await share(file, sharers).catch(blaming(sharers));
      options.onProgress?.({ file, done: ++done, total: usesByFile.size });
    }
  };
  await Promise.all(Array.from({ length: FILES_AT_ONCE }, work));

  const fill = (shapes: readonly LinkShape[]) => Object.freeze(shapes.map((shape) => filled.get(shape) ?? shape));
  return {
    links: links.map((link) =>
      Object.freeze({ ...link, visuals: fill(link.visuals), collisions: fill(link.collisions) }),
    ),
    faults: uses.flatMap(faultOf),
  };
}

async function readMeshFile(
  path: string,
  workspace: Workspace,
  { yUp }: ReadMeshOptions,
  siblings = new Map<string, Promise<Uint8Array>>(),
): Promise<MeshFile> {
  // Some exporters write a space as a URL would, and others as it is.
  const bytes = unescaped(path) === path ? null : await workspace.tryRead(path);
  const name = bytes === null ? joinPath("/", unescaped(path)) : path;
  const readSibling = (relative: string): Promise<Uint8Array> => {
    const sibling = joinPath(folderOf(name), relative);
    const reading = siblings.get(sibling) ?? workspace.read(sibling);
    siblings.set(sibling, reading);
    return reading;
  };
  return decodeMesh(bytes ?? (await workspace.read(name)), { name, yUp, readSibling });
}

function usesOf(link: Link, wanted: LoadRobotOptions["meshes"]): Use[] {
  const roles = (["collision", "visual"] as const).filter((role) => wanted === "all" || wanted === role);
  return roles.flatMap((role) =>
    link[`${role}s`].flatMap((shape, index) =>
      shape.geometry.type === "mesh" ? { ...shape.geometry, link: link.name, role, index, shape } : [],
    ),
  );
}

/** Returns a handler that records a failure against `uses`. */
function blaming(uses: readonly Use[]): (error: unknown) => void {
  return (error) => {
    if (!(error instanceof GeometryError)) throw error;
    for (const use of uses) use.error = error;
  };
}

function faultOf({ link, role, index, filename, error }: Use): MeshFault[] {
  if (error === undefined) return [];
  const message = `The mesh ${quote(filename)} is left out. ${error.message}`;
  return [{ link, role, index, filename, kind: error.code === "unreadable" ? "missing" : "broken", message }];
}
