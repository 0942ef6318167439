import type { ReadOnly } from "@orthoframe/core";
import type { MeshColor } from "@orthoframe/kinematics";
import type { TriangleMesh3D } from "@orthoframe/shapes";
import { FULL_BITS, packMesh } from "./packed-mesh";
import type { MeshData, PageData } from "./page-data";

const COARSEST_BITS = 4;

/** Whether a mesh has triangles, and all of them are finite. */
export function isDrawable(mesh: ReadOnly<TriangleMesh3D>): boolean {
  return mesh.boundingBox().size().isFinite();
}

/** Numbers the meshes of a page. One that is used many times is stored once. */
export class MeshList {
  private readonly sources: [ReadOnly<TriangleMesh3D>, readonly MeshColor[]][] = [];
  private readonly packed: MeshData[] = [];
  private readonly indices = new Map<ReadOnly<TriangleMesh3D> | string, number>();

  /** Returns the index of `mesh`, after adding it if need be. A mesh keeps the colours that it first came with. */
  indexOf(mesh: ReadOnly<TriangleMesh3D>, colors: readonly MeshColor[] = []): number {
    if (!this.indices.has(mesh)) {
      const data = packMesh(mesh, colors, FULL_BITS);
      const content = JSON.stringify(data);
      if (!this.indices.has(content)) {
        this.indices.set(content, this.packed.push(data) - 1);
        this.sources.push([mesh, colors]);
      }
      this.indices.set(mesh, this.indices.get(content) as number);
    }
    return this.indices.get(mesh) as number;
  }

  /** Puts the meshes into `page`, on ever coarser grids until they take at most `maxBytes`. */
  write(page: PageData, maxBytes: number): void {
    let bits = FULL_BITS;
    for (page.meshes = this.packed; JSON.stringify(page.meshes).length > maxBytes && bits > COARSEST_BITS; ) {
      bits -= bits === FULL_BITS ? 6 : 1;
      page.meshes = this.sources.map(([mesh, colors]) => packMesh(mesh, colors, bits));
    }
    if (bits === FULL_BITS) return;
    page.notes.push(`The meshes are thinned, so shapes and distances may be off by 1/${2 ** bits} of a mesh's size.`);
  }
}
