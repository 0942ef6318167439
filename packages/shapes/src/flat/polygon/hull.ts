// Andrew's monotone chain, on coordinates packed as x, y, x, y, …
import { orient2d } from "robust-predicates";

/** Up to this many points, a hull is built in arrays that are kept, and so makes no garbage. */
const KEPT_POINTS = 1024;

/** Returns an array with room for `count` points, to fill and pass to `buildHull`. It may hold old numbers. */
export function hullWorkspace(count: number): Float64Array {
  // While the upper chain is built, a point may stand in both chains.
  return count <= KEPT_POINTS ? keptPoints : new Float64Array(4 * count);
}

/**
 * Replaces the first `count` points of a workspace, which are finite, with their hull, and returns its number of
 * vertices. It runs counter-clockwise from the lowest x, then y, and has no vertex in line with its neighbours.
 */
export function buildHull(points: Float64Array, count: number): number {
  const sorted = count <= KEPT_POINTS ? keptSorted : new Float64Array(2 * count);
  sortInto(points, sorted, 2 * count);
  const last = dropRepeats(sorted, 2 * count) - 2;
  if (last <= 0) {
    points[0] = sorted[0];
    points[1] = sorted[1];
    return last / 2 + 1;
  }

  let end = 0;
  for (let i = 0; i <= last; i += 2) end = pushVertex(points, 0, end, sorted, i);
  const lowerEnd = end - 2;
  for (let i = last - 2; i >= 0; i -= 2) end = pushVertex(points, lowerEnd, end, sorted, i);
  return end / 2 - 1;
}

/** Appends the point at `index` to the chain from `start` to `end`, less what no longer turns left; returns its end. */
function pushVertex(chain: Float64Array, start: number, end: number, sorted: Float64Array, index: number): number {
  const x = sorted[index];
  const y = sorted[index + 1];
  let top = end;
  // The library's y axis points down, so a left turn is negative.
  while (top - start >= 4 && orient2d(chain[top - 4], chain[top - 3], chain[top - 2], chain[top - 1], x, y) >= 0) {
    top -= 2;
  }
  chain[top] = x;
  chain[top + 1] = y;
  return top + 2;
}

/** Sorts by x, then y, and spoils `source`. The built-in sort cannot move pairs, and allocates. */
function sortInto(source: Float64Array, target: Float64Array, length: number): void {
  let from = source;
  let to = target;
  for (let width = 2; width < length; width *= 2) {
    for (let start = 0; start < length; start += 2 * width) {
      merge(from, to, start, Math.min(start + width, length), Math.min(start + 2 * width, length));
    }
    const merged = to;
    to = from;
    from = merged;
  }
  if (from !== target) for (let i = 0; i < length; i++) target[i] = from[i];
}

function merge(from: Float64Array, to: Float64Array, start: number, middle: number, end: number): void {
  let left = start;
  let right = middle;
  for (let i = start; i < end; i += 2) {
    const takesLeft =
      right === end ||
      (left < middle &&
        (from[left] < from[right] || (from[left] === from[right] && from[left + 1] <= from[right + 1])));
    const taken = takesLeft ? left : right;
    to[i] = from[taken];
    to[i + 1] = from[taken + 1];
    if (takesLeft) left += 2;
    else right += 2;
  }
}

/** Keeps one of each run of equal points, and returns the new length. */
function dropRepeats(sorted: Float64Array, length: number): number {
  let end = Math.min(length, 2);
  for (let i = 2; i < length; i += 2) {
    if (sorted[i] === sorted[end - 2] && sorted[i + 1] === sorted[end - 1]) continue;
    sorted[end++] = sorted[i];
    sorted[end++] = sorted[i + 1];
  }
  return end;
}

const keptPoints = /* @__PURE__ */ new Float64Array(4 * KEPT_POINTS);
const keptSorted = /* @__PURE__ */ new Float64Array(2 * KEPT_POINTS);
