import { type Point2D, Point3D, type ReadOnly, type Vector2D, Vector3D } from "@orthoframe/core";
import { orient2d } from "robust-predicates";
import { liftTuple } from "./lift";
import { magnitude, ROUNDING } from "./limits";
import { exactOffsetDot, offsetDot } from "./offset-dot";

/** Returns twice the area of the triangle, positive if it runs counter-clockwise. Its sign is exact. */
export function turn(a: ReadOnly<Point2D>, b: ReadOnly<Point2D>, c: ReadOnly<Point2D>): number {
  // The library's y axis points down.
  return -orient2d(a.x, a.y, b.x, b.y, c.x, c.y);
}

/** As `turn`, but right to the last digit however nearly the points are in line, and far slower. */
export function exactTurn(a: ReadOnly<Point2D>, b: ReadOnly<Point2D>, c: ReadOnly<Point2D>): number {
  return exactOffsetDot(left.set(a.x, b.x, c.x), head.set(b.y, c.y, a.y), tail.set(c.y, a.y, b.y));
}

/** Returns `direction × (point − origin)`, positive if `point` is on the left. Its sign is exact. */
export function offsetCross(
  direction: ReadOnly<Vector2D>,
  point: ReadOnly<Point2D>,
  origin: ReadOnly<Point2D>,
): number {
  return offsetDot(left.set(-direction.y, direction.x, 0), liftTuple(point, head), liftTuple(origin, tail));
}

/** Below this squared sine, a plain cross product has lost three digits or more. */
const SLIVER = 1e-6;

/** Returns `(b − a) × (c − a)`, twice as long as the triangle's area. Even a sliver's is right to 13 digits. */
export function areaVector(a: ReadOnly<Point3D>, b: ReadOnly<Point3D>, c: ReadOnly<Point3D>, out: Vector3D): Vector3D {
  const bound = SLIVER * out.setDifference(b, a).normSquared() * left.setDifference(c, a).normSquared();
  if (!(out.cross(left).normSquared() < bound)) return out;
  out.x = exactOffsetDot(left.set(a.y, b.y, c.y), head.set(b.z, c.z, a.z), tail.set(c.z, a.z, b.z));
  out.y = exactOffsetDot(left.set(a.z, b.z, c.z), head.set(b.x, c.x, a.x), tail.set(c.x, a.x, b.x));
  out.z = exactOffsetDot(left.set(a.x, b.x, c.x), head.set(b.y, c.y, a.y), tail.set(c.y, a.y, b.y));
  return out;
}

/** As `areaVector`, but returns `null` if the corners are in line to rounding, so that it points anywhere. */
export function planeNormal(
  a: ReadOnly<Point3D>,
  b: ReadOnly<Point3D>,
  c: ReadOnly<Point3D>,
  out: Vector3D,
): Vector3D | null {
  const width = ROUNDING * Math.max(magnitude(a), magnitude(b), magnitude(c));
  const longestSquared = Math.max(a.distanceSquared(b), b.distanceSquared(c), c.distanceSquared(a));
  return areaVector(a, b, c, out).normSquared() <= width * width * longestSquared ? null : out;
}

const left = /* @__PURE__ */ new Vector3D();
const head = /* @__PURE__ */ new Point3D();
const tail = /* @__PURE__ */ new Point3D();
