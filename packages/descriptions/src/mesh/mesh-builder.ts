import type { AffineTransform } from "@orthoframe/core";
import type { MeshColor } from "@orthoframe/kinematics";
import { TriangleMesh3D } from "@orthoframe/shapes";
import { checkLimit, fail } from "../limits";

/** Red, green and blue in sRGB, then opacity, from 0 to 1. */
export type Color = MeshColor["color"];

/** What a mesh file holds. */
export interface MeshFile {
  /** All the file's faces, after its own transforms and unit. */
  readonly mesh: TriangleMesh3D;
  /** The runs of triangles that the file gives a plain colour. */
  readonly colors: readonly MeshColor[];
}

/** Reads a file that a mesh file names, by its path from that one's folder. */
export type ReadSibling = (path: string) => Promise<Uint8Array>;

/** Triangles of one colour. */
export interface Part {
  /** x, y and z of each vertex. Several parts may share them. */
  readonly positions: ArrayLike<number>;
  /** Three vertices a triangle. */
  readonly corners: ArrayLike<number>;
  readonly color: Color | null;
}

interface PlacedPart extends Part {
  readonly fileFromPart: AffineTransform;
}

/** Joins the parts of a file into one mesh, without the vertices that no face uses. */
export class MeshBuilder {
  private readonly parts: PlacedPart[] = [];
  private cornerCount = 0;
  private nodeCount = 0;

  /** Counts a visit to a node of the file's scene. Instances can multiply the visits, or loop for ever. */
  visit(depth: number): void {
    checkLimit("nested nodes", depth);
    checkLimit("nodes in one scene", ++this.nodeCount);
  }

  add(part: Part, fileFromPart: AffineTransform): void {
    this.cornerCount += part.corners.length;
    checkLimit("triangles in one file", this.cornerCount / 3);
    checkLimit("parts in one mesh", this.parts.push({ ...part, fileFromPart }));
  }

  build(): MeshFile {
    let [total, longest] = [0, 0];
    for (const { positions, corners } of this.parts) {
      total += Math.min(positions.length, 3 * corners.length);
      longest = Math.max(longest, positions.length);
    }
    const vertices = new Float64Array(total);
    const indices = new Uint32Array(this.cornerCount);
    const places = new Uint32Array(Math.floor(longest / 3));
    const colors: MeshColor[] = [];
    let [vertexCount, cornerCount] = [0, 0];
    for (const part of this.parts) {
      const { corners, color } = part;
      vertexCount = copyPart(part, places, vertices, vertexCount, indices.subarray(cornerCount));
      if (color !== null) colors.push({ firstTriangle: cornerCount / 3, triangleCount: corners.length / 3, color });
      cornerCount += corners.length;
    }
    return { mesh: finishMesh(vertices.subarray(0, 3 * vertexCount), indices), colors };
  }
}

/** Returns the colour of three or four numbers from a file, or `null` if they are not one. */
export function colorOf([red, green, blue, alpha = 1]: Iterable<number>): Color | null {
  const color = [red, green, blue, alpha] as const;
  return color.every((value) => value >= 0 && value <= 1) ? color : null;
}

/** Makes the mesh of a file; throws if it is empty, or if the `sum` of its coordinates is not finite. */
export function finishMesh(vertices: Float64Array, indices?: Uint32Array, sum = sumOf(vertices)): TriangleMesh3D {
  if (vertices.length === 0) fail("It holds no faces.");
  if (!Number.isFinite(sum)) fail("A vertex is not finite.");
  return TriangleMesh3D.adopt(vertices.byteLength < vertices.buffer.byteLength ? vertices.slice() : vertices, indices);
}

function sumOf(vertices: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < vertices.length; i += 3) sum += vertices[i] + vertices[i + 1] + vertices[i + 2];
  return sum;
}

/**
 * Writes a part's vertices from the vertex `first` on, and returns where they end. `places` holds one more than the
 * place of each vertex that is written, so entries up to `first` are left over from earlier parts.
 */
function copyPart(
  part: PlacedPart,
  places: Uint32Array,
  vertices: Float64Array,
  first: number,
  indices: Uint32Array,
): number {
  const { positions, corners, fileFromPart } = part;
  const { linear: m, translation: t } = fileFromPart;
  const known = (positions.length / 3) | 0;
  let end = first;
  for (let i = 0; i < corners.length; i++) {
    const corner = corners[i] | 0;
    if (corner !== corners[i] || corner < 0 || corner >= known)
      fail(`A face uses a vertex that is not among the ${known} given.`);
    if (places[corner] <= first) {
      const x = positions[3 * corner];
      const y = positions[3 * corner + 1];
      const z = positions[3 * corner + 2];
      vertices[3 * end] = m.m00 * x + m.m01 * y + m.m02 * z + t.x;
      vertices[3 * end + 1] = m.m10 * x + m.m11 * y + m.m12 * z + t.y;
      vertices[3 * end + 2] = m.m20 * x + m.m21 * y + m.m22 * z + t.z;
      places[corner] = ++end;
    }
    indices[i] = places[corner] - 1;
  }
  // A mirror would turn the faces inside out.
  if (fileFromPart.determinant() < 0) {
    for (let i = 0; i < corners.length; i += 3) [indices[i + 1], indices[i + 2]] = [indices[i + 2], indices[i + 1]];
  }
  return end;
}
