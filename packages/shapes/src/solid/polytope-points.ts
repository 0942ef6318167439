import { OutOfRangeError, Point3D, quote } from "@orthoframe/core";

const MAX_SUBDIVISIONS = 6;
const MAX_SIDES = 100_000;

/** Returns the corners of a regular polygon about the z axis at height `z`, the first on the side of +x. */
export function ringPoints(radius: number, z: number, sides: number): Point3D[] {
  checkCount(sides, "sides", 3, MAX_SIDES);
  return Array.from({ length: sides }, (_, index) => {
    const angle = (2 * Math.PI * index) / sides;
    return new Point3D(radius * Math.cos(angle), radius * Math.sin(angle), z);
  });
}

/** Returns the corners of an icosahedron whose triangles were quartered `subdivisions` times, all on one sphere. */
export function icospherePoints(radius: number, subdivisions: number): Point3D[] {
  checkCount(subdivisions, "subdivisions", 0, MAX_SUBDIVISIONS);
  const origin = new Point3D();
  const onSphere = (point: Point3D): Point3D => point.scale(1 / point.distance(origin));
  const golden = (1 + Math.sqrt(5)) / 2;
  const points = [-1, 1]
    .flatMap((a) =>
      [-golden, golden].flatMap((b) => [new Point3D(0, a, b), new Point3D(a, b, 0), new Point3D(b, 0, a)]),
    )
    .map(onSphere);

  // Neighbouring corners are 1.05 apart, and the next nearest 1.70.
  const isEdge = (a: number, b: number): boolean => a < b && points[a].distance(points[b]) < 1.2;
  const indices = [...points.keys()];
  let triangles = indices.flatMap((a) =>
    indices.flatMap((b) => indices.filter((c) => isEdge(a, b) && isEdge(b, c) && isEdge(a, c)).map((c) => [a, b, c])),
  );
  const midpoints = new Map<string, number>();
  const midpoint = (a: number, b: number): number => {
    const key = a < b ? `${a} ${b}` : `${b} ${a}`;
    const index = midpoints.get(key) ?? points.push(onSphere(points[a].clone().interpolate(points[b], 0.5))) - 1;
    midpoints.set(key, index);
    return index;
  };
  for (let level = 0; level < subdivisions; level++) {
    triangles = triangles.flatMap(([a, b, c]) => {
      const [ab, bc, ca] = [midpoint(a, b), midpoint(b, c), midpoint(c, a)];
      return [
        [a, ab, ca],
        [b, bc, ab],
        [c, ca, bc],
        [ab, bc, ca],
      ];
    });
  }
  return points.map((point) => point.scale(radius));
}

function checkCount(count: number, name: string, least: number, most: number): void {
  if (!(Number.isInteger(count) && count >= least && count <= most)) {
    throw new OutOfRangeError(`${name} must be a whole number from ${least} to ${most}, but is ${quote(count)}.`);
  }
}
