// Meshes whose right answers are known.
import { Point3D } from "@orthoframe/core";
import { Triangle3D, TriangleMesh3D } from "@orthoframe/shapes";

/** The faces of a cube: −x, +x, −y, +y, −z, +z. Bit k of a corner says on which side of axis k it is. */
const FACES = ["0462", "1375", "0154", "2673", "0231", "4576"];

/** An unwelded cube about `centre`, with only the first `faces` of its faces: 5 make a bin that is open at the top. */
export function cube(side, centre = [0, 0, 0], faces = 6) {
  const corners = FACES.slice(0, faces).flatMap(([a, b, c, d]) => [a, b, c, a, c, d]);
  return new TriangleMesh3D(corners.flatMap((bits) => centre.map((at, k) => at + side * (((bits >> k) & 1) - 0.5))));
}

/** A closed ring about z, as an indexed mesh whose seams meet only to rounding. */
export function ring(radius, tube, steps = 16) {
  const vertices = [];
  const indices = [];
  for (let i = 0; i <= steps; i++) {
    for (let j = 0; j <= steps; j++) {
      const [u, v] = [i, j].map((step) => (2 * Math.PI * step) / steps);
      const reach = radius + tube * Math.cos(v);
      vertices.push(reach * Math.cos(u), reach * Math.sin(u), tube * Math.sin(v));
      const [a, b] = [i, i + 1].map((row) => row * (steps + 1) + j);
      if (i < steps && j < steps) indices.push(a, b, b + 1, a, b + 1, a + 1);
    }
  }
  return new TriangleMesh3D(vertices, indices);
}

export function trianglesOf({ vertices, indices, triangleCount }) {
  const corner = (at) => Point3D.fromArray(vertices, 3 * indices[at]);
  return Array.from({ length: triangleCount }, (_, i) => new Triangle3D(...[0, 1, 2].map((k) => corner(3 * i + k))));
}

/** One unwelded mesh of the triangles of several. */
export const merged = (...meshes) =>
  new TriangleMesh3D(meshes.flatMap(trianglesOf).flatMap(({ a, b, c }) => [a, b, c].flatMap((p) => p.toArray())));

/** The same triangles, facing the other way. */
export const flipped = ({ vertices, indices }) => new TriangleMesh3D(vertices, indices.toReversed());
