import { isClose, Point2D } from "@orthoframe/core";
import { COARSE_ROUNDING } from "../numeric/limits";
import { turn } from "../numeric/turn";
import type { Outline } from "./outline";

/**
 * Writes the centroid of an outline that is not empty into `out`, and returns its area. Both come from a fan of
 * triangles about the first vertex, so being far from the origin costs no digits.
 */
export function measure(outline: Outline, out: Point2D): number {
  outline.vertex(0, hub);
  let twiceArea = 0;
  let momentX = 0;
  let momentY = 0;
  for (let i = 2; i < outline.count; i++) {
    const weight = turn(hub, outline.vertex(i - 1, previous), outline.vertex(i, current));
    twiceArea += weight;
    momentX += weight * (previous.x - hub.x + (current.x - hub.x));
    momentY += weight * (previous.y - hub.y + (current.y - hub.y));
  }
  // An outline that is only as wide as rounding has made it has the centre of the segment that it stands for.
  outline.vertex(furthestFrom(outline, hub), previous);
  outline.vertex(furthestFrom(outline, previous), current);
  if (twiceArea <= COARSE_ROUNDING * previous.distanceSquared(current)) out.copy(previous).interpolate(current, 0.5);
  else out.set(hub.x + momentX / (3 * twiceArea), hub.y + momentY / (3 * twiceArea));
  return twiceArea / 2;
}

function furthestFrom({ coordinates, count }: Outline, { x, y }: Point2D): number {
  let furthest = 0;
  let most = 0;
  for (let i = 0; i < count; i++) {
    const squared = (coordinates[2 * i] - x) ** 2 + (coordinates[2 * i + 1] - y) ** 2;
    if (squared > most) {
      furthest = i;
      most = squared;
    }
  }
  return furthest;
}

/** Whether the vertices pair up in order, each coordinate within `epsilon`. A nudge can change which comes first. */
export function verticesMatch(a: Outline, b: Outline, epsilon: number): boolean {
  if (a.count !== b.count) return false;
  const length = 2 * a.count;
  for (let shift = 0; shift < length; shift += 2) {
    let i = 0;
    while (i < length && isClose(a.coordinates[i], b.coordinates[(i + shift) % length], epsilon)) i++;
    if (i === length) return true;
  }
  return length === 0;
}

const hub = /* @__PURE__ */ new Point2D();
const previous = /* @__PURE__ */ new Point2D();
const current = /* @__PURE__ */ new Point2D();
