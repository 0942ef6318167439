import { Point3D } from "../tuple/point-3d";
import type { ReadOnly } from "../value/read-only";

/** The least and the greatest corner of an axis-aligned box. A bounding box is one. */
export interface Bounds<Point> {
  readonly min: Point;
  readonly max: Point;
}

/** Returns new bounds for a query to write into. */
export function newBounds3D(): Bounds<Point3D> {
  return { min: new Point3D(), max: new Point3D() };
}

/** Writes the bounds of the image of a box under the 3×4 matrix in `entries`. An empty box stays empty. */
export function transformBounds(
  entries: Float64Array,
  { min, max }: Bounds<ReadOnly<Point3D>>,
  out: Bounds<Point3D>,
): void {
  max.toArray(min.toArray(source), 3);
  for (let row = 0; row < 3; row++) {
    image[row] = image[row + 3] = entries[4 * row + 3];
    for (let k = 0; k < 3; k++) {
      const entry = entries[4 * row + k];
      // Zero times an infinite side would be NaN.
      if (entry === 0) continue;
      image[row] += entry * source[entry > 0 ? k : k + 3];
      image[row + 3] += entry * source[entry > 0 ? k + 3 : k];
    }
  }
  const corners = min.x > max.x || min.y > max.y || min.z > max.z ? source : image;
  out.min.setFromArray(corners);
  out.max.setFromArray(corners, 3);
}

const source = /* @__PURE__ */ new Float64Array(6);
const image = /* @__PURE__ */ new Float64Array(6);
