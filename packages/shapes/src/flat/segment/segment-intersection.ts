import type { Point2D, ReadOnly } from "@orthoframe/core";
import { exactTurn, turn } from "../numeric/turn";
import type { LineSegment2D } from "./line-segment-2d";

/** Whether two signed offsets are on opposite sides, or one is zero. False for NaN. */
export function straddles(a: number, b: number): boolean {
  return (a <= 0 && b >= 0) || (a >= 0 && b <= 0);
}

/** Whether `point` is on `segment`, endpoints included. Exact. */
export function isOnSegment(segment: ReadOnly<LineSegment2D>, point: ReadOnly<Point2D>): boolean {
  const { firstEndpoint: a, secondEndpoint: b } = segment;
  return straddles(a.x - point.x, b.x - point.x) && straddles(a.y - point.y, b.y - point.y) && turn(a, b, point) === 0;
}

/** Writes the first point of `first` that is on `second` into `out`, and returns whether there is one. Exact. */
export function intersectSegments(
  first: ReadOnly<LineSegment2D>,
  second: ReadOnly<LineSegment2D>,
  out: Point2D,
): boolean {
  const { firstEndpoint: a, secondEndpoint: b } = first;
  const { firstEndpoint: c, secondEndpoint: d } = second;
  measureOffsets(first, second);
  const offsetA = offsets[0];
  const offsetB = offsets[1];
  const offsetC = offsets[2];
  const offsetD = offsets[3];
  if (!straddles(offsetA, offsetB) || !straddles(offsetC, offsetD)) return false;

  if (offsetA === 0 && offsetB === 0) return intersectCollinear(first, second, out);
  if (offsetA === 0 || offsetB === 0) out.copy(offsetA === 0 ? a : b);
  else if (offsetC === 0 || offsetD === 0) out.copy(offsetC === 0 ? c : d);
  else if ((offsetA - offsetB) ** 2 > 1e-8 * first.lengthSquared() * second.lengthSquared()) {
    first.pointOnLineGivenPercentage(offsetA / (offsetA - offsetB), out);
  } else {
    // Nearly parallel, the offsets have their signs right but few digits, which could put the point off `second`.
    const exactA = exactTurn(c, d, a);
    first.pointOnLineGivenPercentage(exactA / (exactA - exactTurn(c, d, b)), out);
  }
  return true;
}

function intersectCollinear(first: ReadOnly<LineSegment2D>, second: ReadOnly<LineSegment2D>, out: Point2D): boolean {
  const start = first.firstEndpoint;
  const { firstEndpoint: c, secondEndpoint: d } = second;
  const nearerEnd = start.distanceSquared(c) <= start.distanceSquared(d) ? c : d;
  if (isOnSegment(second, start)) out.copy(start);
  else if (isOnSegment(first, nearerEnd)) out.copy(nearerEnd);
  else return false;
  return true;
}

/** Fills `offsets` with each endpoint's turn from the other segment. V8 inlines one call of `turn`, but not four. */
function measureOffsets(first: ReadOnly<LineSegment2D>, second: ReadOnly<LineSegment2D>): void {
  for (let i = 0; i < 4; i++) {
    const own = i < 2 ? first : second;
    const other = i < 2 ? second : first;
    offsets[i] = turn(other.firstEndpoint, other.secondEndpoint, i % 2 === 0 ? own.firstEndpoint : own.secondEndpoint);
  }
}

const offsets = /* @__PURE__ */ new Float64Array(4);
