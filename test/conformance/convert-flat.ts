// Converts between the spellings of the vector files and our lines, in 2D or 3D as the arrays are long.
import { Line2D, Line3D, LineSegment2D, LineSegment3D, Ray2D, Ray3D } from "@orthoframe/shapes";
import { fromSegment, point2, point3, vector2, vector3 } from "./convert";

export const toPoint = (array) => (array.length === 2 ? point2(array) : point3(array));
export const toVector = (array) => (array.length === 2 ? vector2(array) : vector3(array));
export const toSegment = (a, b) => new (a.length === 2 ? LineSegment2D : LineSegment3D)(toPoint(a), toPoint(b));
export const toLine = (origin, direction) =>
  new (origin.length === 2 ? Line2D : Line3D)(toPoint(origin), toVector(direction));
export const toRay = (origin, direction) =>
  new (origin.length === 2 ? Ray2D : Ray3D)(toPoint(origin), toVector(direction));

export const arrayOrNull = (value) => value?.toArray() ?? null;

/** Lists the distinct ends of a pair of crossings. */
export function fromCrossings(crossings) {
  if (crossings === null) return [];
  return fromSegment(crossings).slice(0, crossings.firstEndpoint.equals(crossings.secondEndpoint) ? 1 : 2);
}
