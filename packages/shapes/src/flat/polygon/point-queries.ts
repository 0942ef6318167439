// Where a point stands towards the outline of a convex polygon. An `out` is none of the inputs.
import { Point2D, type ReadOnly, Vector2D } from "@orthoframe/core";
import { turn } from "../numeric/turn";
import { LineSegment2D } from "../segment/line-segment-2d";
import { isOnSegment } from "../segment/segment-intersection";
import type { Outline } from "./outline";

/** Whether `point` is inside or on the outline. Exact. */
export function encloses(outline: Outline, point: ReadOnly<Point2D>): boolean {
  if (outline.count < 3) return touches(outline, point);
  for (let i = 0; i < outline.count; i++) {
    outline.edge(i, edge);
    if (!(turn(edge.firstEndpoint, edge.secondEndpoint, point) >= 0)) return false;
  }
  return true;
}

/** Whether `point` is on the outline. Exact. */
export function touches(outline: Outline, point: ReadOnly<Point2D>): boolean {
  for (let i = 0; i < outline.count; i++) if (isOnSegment(outline.edge(i, edge), point)) return true;
  return false;
}

/** Whether `observer` is strictly outside the line through an edge. Exact. */
export function seesEdge(outline: Outline, index: number, observer: ReadOnly<Point2D>): boolean {
  outline.edge(index, edge);
  return turn(edge.firstEndpoint, edge.secondEndpoint, observer) < 0;
}

/**
 * Writes the shortest vector from `point` to the outline into `out`, and returns the index of the edge it reaches.
 * With NaN about, or no vertices, `out` is NaN and the index −1. Unlike a segment, it takes no short edge for a point.
 */
export function reachOutline(outline: Outline, point: ReadOnly<Point2D>, out: Vector2D): number {
  const { coordinates, count } = outline;
  let nearest = -1;
  let least = Infinity;
  out.setToNaN();
  for (let i = 0; i < count; i++) {
    const next = i + 1 === count ? 0 : i + 1;
    const startX = coordinates[2 * i] - point.x;
    const startY = coordinates[2 * i + 1] - point.y;
    const spanX = coordinates[2 * next] - coordinates[2 * i];
    const spanY = coordinates[2 * next + 1] - coordinates[2 * i + 1];
    const along = -(startX * spanX + startY * spanY);
    const fraction = along > 0 ? Math.min(along / (spanX * spanX + spanY * spanY), 1) : 0;
    const x = startX + fraction * spanX;
    const y = startY + fraction * spanY;
    if (x * x + y * y < least) {
      least = x * x + y * y;
      nearest = i;
      out.x = x;
      out.y = y;
    }
  }
  return nearest;
}

/** As `reachOutline`, but returns 1 if `point` is outside, −1 inside and 0 on the outline. Exact. */
export function locate(outline: Outline, point: ReadOnly<Point2D>, out: Vector2D): number {
  reachOutline(outline, point, out);
  if (!encloses(outline, point)) return 1;
  return touches(outline, point) ? 0 : -1;
}

/** Returns the index of the vertex nearest to `point`, or −1 with NaN about or no vertices. */
export function nearestVertex(outline: Outline, point: ReadOnly<Point2D>): number {
  let nearest = -1;
  let least = Infinity;
  for (let i = 0; i < outline.count; i++) {
    const squared = toVertex.setDifference(outline.vertex(i, vertex), point).normSquared();
    if (squared < least) {
      least = squared;
      nearest = i;
    }
  }
  return nearest;
}

/** Writes the ends of the chain of edges that `observer` sees into `out`, and returns false if it is not outside. */
export function visibleChain(outline: Outline, observer: ReadOnly<Point2D>, out: LineSegment2D): boolean {
  const nearest = nearestVertex(outline, observer);
  if (nearest < 0 || encloses(outline, observer)) return false;
  // A point, or a segment seen end on, shows no edge.
  out.secondEndpoint.copy(outline.vertex(nearest, out.firstEndpoint));
  let sawLast = seesEdge(outline, outline.count - 1, observer);
  for (let i = 0; i < outline.count; i++) {
    const sees = seesEdge(outline, i, observer);
    if (sees !== sawLast) outline.vertex(i, sees ? out.firstEndpoint : out.secondEndpoint);
    sawLast = sees;
  }
  return true;
}

const edge = /* @__PURE__ */ new LineSegment2D();
const vertex = /* @__PURE__ */ new Point2D();
const toVertex = /* @__PURE__ */ new Vector2D();
