// Each function writes the meeting point into `out`, which is none of its inputs, and returns whether there is one.
import { type Point2D, type ReadOnly, Vector2D } from "@orthoframe/core";
import { checkDirection, magnitude, PARALLEL_SINE_SQUARED, ROUNDING } from "../numeric/limits";
import { offsetCross, turn } from "../numeric/turn";
import type { LineSegment2D } from "../segment/line-segment-2d";
import { isOnSegment, straddles } from "../segment/segment-intersection";
import { type Linear2D, parameterOnLine } from "./linear-2d";

/** Finds where two whole lines cross. Parallel lines meet only if the first one's point is on the second, to rounding. */
export function intersectLines(first: ReadOnly<Linear2D>, second: ReadOnly<Linear2D>, out: Point2D): boolean {
  checkDirection(first.direction);
  checkDirection(second.direction);
  const offset = offsetCross(second.direction, first.point, second.point);
  if (areParallel(first, second)) {
    out.copy(first.point);
    return Math.abs(offset) <= ROUNDING * second.direction.norm() * (magnitude(first.point) + magnitude(second.point));
  }
  return !first.pointAt(offset === 0 ? 0 : offset / first.direction.cross(second.direction), out).containsNaN();
}

/** Finds the first point of `ray` that is on the whole line through `line`. */
export function intersectLineAndRay(line: ReadOnly<Linear2D>, ray: ReadOnly<Linear2D>, out: Point2D): boolean {
  return intersectLines(ray, line, out) && (areParallel(ray, line) || !leavesLine(ray, line));
}

/** Finds the first point of the ray `first` that is on the ray `second`. */
export function intersectRays(first: ReadOnly<Linear2D>, second: ReadOnly<Linear2D>, out: Point2D): boolean {
  if (!intersectLines(first, second, out)) return false;
  if (!areParallel(first, second)) return !leavesLine(first, second) && !leavesLine(second, first);
  if (parameterOnLine(second, first.point) >= 0) return true;
  out.copy(second.point);
  return parameterOnLine(first, second.point) >= 0;
}

/** Finds the first point of `segment` that is on the whole line through `line`. Whether there is one is exact. */
export function intersectLineAndSegment(
  line: ReadOnly<Linear2D>,
  segment: ReadOnly<LineSegment2D>,
  out: Point2D,
): boolean {
  checkDirection(line.direction);
  const start = offsetCross(line.direction, segment.firstEndpoint, line.point);
  const end = offsetCross(line.direction, segment.secondEndpoint, line.point);
  if (!straddles(start, end)) return false;
  segment.pointOnLineGivenPercentage(start === 0 ? 0 : start / (start - end), out);
  return true;
}

/** Finds the first point of `ray` that is on `segment`. Whether there is one is exact. */
export function intersectRayAndSegment(
  ray: ReadOnly<Linear2D>,
  segment: ReadOnly<LineSegment2D>,
  out: Point2D,
): boolean {
  if (!intersectLineAndSegment(ray, segment, out)) return false;
  if (isOnSegment(segment, ray.point)) {
    out.copy(ray.point);
    return true;
  }
  const { firstEndpoint: a, secondEndpoint: b } = segment;
  const sweep = ray.side(b) - ray.side(a);
  // The crossing is ahead if, seen from the start of the ray, the segment sweeps the way that it changes sides.
  if (sweep !== 0) return sweep * turn(ray.point, a, b) > 0;
  out.copy(ray.point.distanceSquared(a) <= ray.point.distanceSquared(b) ? a : b);
  return toHit.setDifference(out, ray.point).dot(ray.direction) > 0;
}

function areParallel({ direction: a }: ReadOnly<Linear2D>, { direction: b }: ReadOnly<Linear2D>): boolean {
  const cross = a.cross(b);
  return cross * cross <= PARALLEL_SINE_SQUARED * a.normSquared() * b.normSquared();
}

/** Whether `ray` starts off the line and heads away from it. */
function leavesLine(ray: ReadOnly<Linear2D>, line: ReadOnly<Linear2D>): boolean {
  return line.side(ray.point) * line.direction.cross(ray.direction) > 0;
}

const toHit = /* @__PURE__ */ new Vector2D();
