import { type Point2D, Point3D, type ReadOnly, type Vector2D, Vector3D } from "@orthoframe/core";
import { orient2d } from "robust-predicates";
import { liftTuple } from "./lift";
import { offsetDot } from "./offset-dot";

/** Returns twice the area of the triangle, positive if it runs counter-clockwise. Its sign is exact. */
export function turn(a: ReadOnly<Point2D>, b: ReadOnly<Point2D>, c: ReadOnly<Point2D>): number {
  // The library's y axis points down.
  return -orient2d(a.x, a.y, b.x, b.y, c.x, c.y);
}

/** Returns `direction × (point − origin)`, positive if `point` is on the left. Its sign is exact. */
export function offsetCross(
  direction: ReadOnly<Vector2D>,
  point: ReadOnly<Point2D>,
  origin: ReadOnly<Point2D>,
): number {
  return offsetDot(left.set(-direction.y, direction.x, 0), liftTuple(point, head), liftTuple(origin, tail));
}

/** Returns `(b − a) × (c − a)`, twice as long as the triangle's area. It is zero only for exactly collinear points. */
export function areaVector(a: ReadOnly<Point3D>, b: ReadOnly<Point3D>, c: ReadOnly<Point3D>, out: Vector3D): Vector3D {
  return out.set(
    orient2d(a.z, a.y, b.z, b.y, c.z, c.y),
    orient2d(a.x, a.z, b.x, b.z, c.x, c.z),
    orient2d(a.y, a.x, b.y, b.x, c.y, c.x),
  );
}

const left = /* @__PURE__ */ new Vector3D();
const head = /* @__PURE__ */ new Point3D();
const tail = /* @__PURE__ */ new Point3D();
