import { GeometryError, quote } from "@orthoframe/core";
import type { Link, LinkShape } from "@orthoframe/kinematics";
import type { TriangleMesh3D } from "@orthoframe/shapes";
import { folderOf, joinPath, unescaped } from "../files/paths";
import { Workspace } from "../files/workspace";
import { checkLimit } from "../limits";
import { decodeMesh, type MeshFile } from "../mesh/decode-mesh";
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

/** One shape's wish for a mesh. */
interface Use extends Omit<MeshFault, "kind" | "message"> {
  readonly shape: LinkShape;
  readonly scale: readonly [number, number, number];
}

/** Enough to hide a network's delay, and few enough to bound the memory. */
const FILES_AT_ONCE = 4;

/**
 * Reads an STL, OBJ, COLLADA, glTF or GLB file as one mesh, after the file's own transforms and unit. Rejects with the
 * code `"unreadable"` if the file cannot be had, and `"mesh"` if it is broken.
 */
export async function readMesh(file: string | URL, options: ReadMeshOptions = {}): Promise<TriangleMesh3D> {
  const workspace = new Workspace(file, options);
  return (await new MeshLoader(workspace, options).read(workspace.file)).mesh;
}

/** Reads the meshes of one robot, each file once. */
export class MeshLoader {
  private readonly workspace: Workspace;
  private readonly options: LoadRobotOptions;
  private readonly siblings = new Map<string, Promise<Uint8Array>>();
  private readonly outcomes = new Map<LinkShape, LinkShape | GeometryError>();
  private triangleCount = 0;

  constructor(workspace: Workspace, options: LoadRobotOptions) {
    this.workspace = workspace;
    this.options = options;
  }

  /** Gives the links with their meshes. A shape whose mesh cannot be had stays as it is, and has a fault. */
  async load(links: readonly Link[]): Promise<{ links: Link[]; faults: MeshFault[] }> {
    const { workspace, outcomes } = this;
    const uses = links.flatMap((link) => usesOf(link, this.options.meshes ?? "all"));
    const usesByFile = new Map<string, Use[]>();
    for (const use of uses) {
      await this.attempt([use], async () => {
        const path = await workspace.locate(folderOf(workspace.file), use.filename.trim());
        if (usesByFile.get(path)?.push(use) === undefined) usesByFile.set(path, [use]);
      });
    }

    const queue = usesByFile.entries();
    let done = 0;
    const work = async (): Promise<void> => {
      for (const [file, sharers] of queue) {
        await this.attempt(sharers, () => this.share(file, sharers));
        this.options.onProgress?.({ file, done: ++done, total: usesByFile.size });
      }
    };
    await Promise.all(Array.from({ length: FILES_AT_ONCE }, work));

    const withMeshes = (shapes: readonly LinkShape[]): readonly LinkShape[] =>
      Object.freeze(
        shapes.map((shape) => {
          const outcome = outcomes.get(shape) ?? shape;
          return outcome instanceof GeometryError ? shape : outcome;
        }),
      );
    return {
      links: links.map((link) =>
        Object.freeze({ ...link, visuals: withMeshes(link.visuals), collisions: withMeshes(link.collisions) }),
      ),
      faults: uses.flatMap(({ shape, link, role, index, filename }) => {
        const error = outcomes.get(shape);
        if (!(error instanceof GeometryError)) return [];
        const message = `The mesh ${quote(filename)} is left out. ${error.message}`;
        return {
          link,
          role,
          index,
          filename,
          kind: error.code === "unreadable" ? "missing" : "broken",
          message,
        } as const;
      }),
    };
  }

  async read(path: string): Promise<MeshFile> {
    const { workspace, siblings } = this;
    // Some exporters write a space as a URL would, and others as it is.
    const bytes = unescaped(path) === path ? null : await workspace.tryRead(path);
    const name = bytes === null ? joinPath("/", unescaped(path)) : path;
    const readSibling = (relative: string): Promise<Uint8Array> => {
      const sibling = joinPath(folderOf(name), relative);
      const reading = siblings.get(sibling) ?? workspace.read(sibling);
      siblings.set(sibling, reading);
      return reading;
    };
    return decodeMesh(bytes ?? (await workspace.read(name)), { name, yUp: this.options.yUp, readSibling });
  }

  /** Gives each use its mesh. Those of one scale get the same object. */
  private async share(path: string, uses: readonly Use[]): Promise<void> {
    checkLimit("triangles in one robot", this.triangleCount);
    const { mesh, colors } = await this.read(path);
    const scaled = new Map<string, TriangleMesh3D>();
    this.triangleCount += mesh.triangleCount * new Set(uses.map(({ scale }) => scale.join())).size;
    checkLimit("triangles in one robot", this.triangleCount);
    for (const { shape, scale } of uses) {
      const key = scale.join();
      const sized = scaled.get(key) ?? (key === "1,1,1" ? mesh : mesh.clone().scale(...scale));
      scaled.set(key, sized);
      this.outcomes.set(shape, Object.freeze({ ...shape, mesh: sized, meshColors: Object.freeze(colors) }));
    }
  }

  private async attempt(uses: readonly Use[], step: () => Promise<void>): Promise<void> {
    try {
      await step();
    } catch (error) {
      if (!(error instanceof GeometryError)) throw error;
      for (const { shape } of uses) this.outcomes.set(shape, error);
    }
  }
}

function usesOf({ name: link, collisions, visuals }: Link, wanted: LoadRobotOptions["meshes"]): Use[] {
  const among = (shapes: readonly LinkShape[], role: Use["role"]): Use[] =>
    shapes.flatMap((shape, index) =>
      shape.geometry.type === "mesh" ? { ...shape.geometry, link, role, index, shape } : [],
    );
  return [
    ...among(wanted === "none" ? [] : collisions, "collision"),
    ...among(wanted === "all" ? visuals : [], "visual"),
  ];
}
