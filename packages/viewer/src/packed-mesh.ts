// A mesh as a page holds it: corners snapped to a grid and shared, and every number stored as a small difference.
import { decodeEntries, encodeEntries, type ReadOnly } from "@orthoframe/core";
import type { MeshColor } from "@orthoframe/kinematics";
import type { TriangleMesh3D } from "@orthoframe/shapes";
import type { MeshData, Triple } from "./page-data";

/** Three coordinates of this many bits fit into one double, which is how equal corners are found. */
export const FULL_BITS = 16;

/** Packs a mesh on a grid of `2 ** bits` steps along its longest side. Triangles that collapse on it are left out. */
export function packMesh(mesh: ReadOnly<TriangleMesh3D>, colors: readonly MeshColor[], bits: number): MeshData {
  const box = mesh.boundingBox();
  const [origin, size] = [box.min.toArray(), box.size().toArray()] as Triple[];
  const step = Math.max(...size) / (2 ** bits - 1) || 1;
  const { vertices, indices } = mesh;
  const cellOf = (vertex: number, axis: number): number =>
    Math.round((vertices[3 * vertex + axis] - origin[axis]) / step);
  const keys = Float64Array.from(
    { length: vertices.length / 3 },
    (_, vertex) => cellOf(vertex, 0) + 2 ** FULL_BITS * (cellOf(vertex, 1) + 2 ** FULL_BITS * cellOf(vertex, 2)),
  );
  const runOf = new Int32Array(mesh.triangleCount).fill(-1);
  for (const [run, { firstTriangle, triangleCount }] of colors.entries()) {
    runOf.fill(run, firstTriangle, firstTriangle + triangleCount);
  }

  const places = new Map<number, number>();
  const [cells, corners]: number[][] = [[], []];
  const runs: MeshData["runs"] = [];
  for (let at = 0; at < indices.length; at += 3) {
    const [a, b, c] = [keys[indices[at]], keys[indices[at + 1]], keys[indices[at + 2]]];
    if (a === b || b === c || c === a) continue;
    for (const vertex of indices.subarray(at, at + 3)) {
      if (!places.has(keys[vertex])) {
        places.set(keys[vertex], places.size);
        cells.push(cellOf(vertex, 0), cellOf(vertex, 1), cellOf(vertex, 2));
      }
      corners.push(places.get(keys[vertex]) as number);
    }
    const color = colors[runOf[at / 3]]?.color ?? null;
    if (runs.at(-1)?.color !== color) runs.push({ color, triangleCount: 0 });
    runs[runs.length - 1].triangleCount++;
  }
  return { origin, size, step, cells: packIntegers(cells, 3), indices: packIntegers(corners, 1), runs };
}

/** Writes each integer's difference from the one `stride` before it: sign in the lowest bit, seven bits a byte. */
function packIntegers(integers: readonly number[], stride: number): string {
  const bytes: number[] = [];
  for (let i = 0; i < integers.length; i++) {
    const difference = integers[i] - (i < stride ? 0 : integers[i - stride]);
    let rest = (difference << 1) ^ (difference >> 31);
    for (; rest > 127; rest >>>= 7) bytes.push(128 | (rest & 127));
    bytes.push(rest);
  }
  return encodeEntries(Uint8Array.from(bytes));
}

/** Reads a mesh's `cells`, with a `stride` of 3, or its `indices`, with 1. */
export function unpackIntegers(text: string, stride: number): number[] {
  const integers: number[] = [];
  let [rest, shift] = [0, 0];
  for (const byte of decodeEntries(text, Uint8Array)) {
    rest |= (byte & 127) << shift;
    shift += 7;
    if (byte > 127) continue;
    integers.push(((rest >>> 1) ^ -(rest & 1)) + (integers.length < stride ? 0 : integers[integers.length - stride]));
    rest = shift = 0;
  }
  return integers;
}
