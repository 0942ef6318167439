// Each function writes the first and last point on an outline into `out`, which is none of its inputs, and returns
// whether there is one.
import { Point2D, type ReadOnly, Vector2D } from "@orthoframe/core";
import { intersectLineAndSegment, intersectRayAndSegment } from "../line/intersections-2d";
import type { Linear2D } from "../line/linear-2d";
import { LineSegment2D } from "../segment/line-segment-2d";
import { intersectSegments } from "../segment/segment-intersection";
import type { Outline } from "./outline";
import { touches } from "./point-queries";

export function lineCrossings(outline: Outline, line: ReadOnly<Linear2D>, out: LineSegment2D): boolean {
  return crossings(outline, line, line.direction, intersectLineAndSegment, out);
}

export function rayCrossings(outline: Outline, ray: ReadOnly<Linear2D>, out: LineSegment2D): boolean {
  return crossings(outline, ray, ray.direction, intersectRayAndSegment, out);
}

export function segmentCrossings(outline: Outline, segment: ReadOnly<LineSegment2D>, out: LineSegment2D): boolean {
  if (!crossings(outline, segment, segment.direction(span), intersectSegments, out)) return false;
  // A segment may run along an edge and stop before the next vertex.
  if (touches(outline, segment.secondEndpoint)) out.secondEndpoint.copy(segment.secondEndpoint);
  return true;
}

function crossings<Path>(
  outline: Outline,
  path: Path,
  direction: ReadOnly<Vector2D>,
  intersect: (path: Path, edge: ReadOnly<LineSegment2D>, out: Point2D) => boolean,
  out: LineSegment2D,
): boolean {
  let meets = false;
  for (let i = 0; i < outline.count; i++) {
    outline.edge(i, edge);
    // The way back along a flat polygon would find the same crossing again, rounded differently.
    if (outline.count === 2 && i === 1) edge.secondEndpoint.copy(edge.firstEndpoint);
    if (!intersect(path, edge, hit)) continue;
    if (!meets || step.setDifference(hit, out.firstEndpoint).dot(direction) < 0) out.firstEndpoint.copy(hit);
    if (!meets || step.setDifference(hit, out.secondEndpoint).dot(direction) > 0) out.secondEndpoint.copy(hit);
    meets = true;
  }
  return meets;
}

const edge = /* @__PURE__ */ new LineSegment2D();
const hit = /* @__PURE__ */ new Point2D();
const span = /* @__PURE__ */ new Vector2D();
const step = /* @__PURE__ */ new Vector2D();
