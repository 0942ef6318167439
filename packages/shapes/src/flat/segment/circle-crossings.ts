import { type Point2D, type ReadOnly, Vector2D } from "@orthoframe/core";
import { checkSize } from "../numeric/limits";
import type { LineSegment2D } from "./line-segment-2d";

/**
 * Writes the first and last point of `origin + t · direction` on a circle into `out`, for t from `from` to `to`, and
 * returns whether there is one. `out` is none of the inputs.
 */
export function circleCrossings(
  origin: ReadOnly<Point2D>,
  direction: ReadOnly<Vector2D>,
  from: number,
  to: number,
  center: ReadOnly<Point2D>,
  radius: number,
  out: LineSegment2D,
): boolean {
  checkSize(radius, "radius");
  const length = direction.norm();
  out.set(origin, origin);
  if (length === 0) return origin.distance(center) === radius;

  const across = Math.abs(toCenter.setDifference(center, origin).cross(direction)) / length;
  if (!(across <= radius)) return false;
  const along = toCenter.dot(direction) / length;
  const halfChord = Math.sqrt((radius - across) * (radius + across));
  const enter = (along - halfChord) / length;
  const leave = (along + halfChord) / length;
  const enters = enter >= from && enter <= to;
  const leaves = leave >= from && leave <= to;
  out.firstEndpoint.addScaled(direction, enters ? enter : leave);
  out.secondEndpoint.addScaled(direction, leaves ? leave : enter);
  return enters || leaves;
}

const toCenter = /* @__PURE__ */ new Vector2D();
