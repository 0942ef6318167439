import { OutOfRangeError, type Point2D, quote } from "@orthoframe/core";
import type { LineSegment2D } from "../segment/line-segment-2d";
import { buildHull, hullWorkspace } from "./hull";

/** The storage of a convex polygon: its vertices packed as x, y, x, y, … */
export class Outline {
  count = 0;
  /** A view of just the numbers in use, so that equal polygons are deeply equal whatever they held before. */
  coordinates: Float64Array = new Float64Array(0);
  /** The views made so far, by count, of one buffer that only grows. */
  declare private views: Float64Array[];

  constructor() {
    Object.defineProperty(this, "views", { value: [], writable: true });
  }

  /** Makes room for `count` vertices, which are then to be written. */
  resize(count: number): void {
    if (count === this.count) return;
    let { buffer } = this.coordinates;
    if (buffer.byteLength < 16 * count) {
      buffer = new ArrayBuffer(16 * Math.max(count, 2 * this.count, 4));
      this.views = [];
    }
    this.views[count] ??= new Float64Array(buffer, 0, 2 * count);
    this.coordinates = this.views[count];
    this.count = count;
  }

  /** Takes the first `count` points of `source` as they are. */
  assign(source: Float64Array, count: number): void {
    this.resize(count);
    for (let i = 0; i < 2 * count; i++) this.coordinates[i] = source[i];
  }

  /** Becomes the hull of the first `count` points of a hull workspace, or NaN if one is not finite. */
  assignHull(workspace: Float64Array, count: number): void {
    for (let i = 0; i < 2 * count; i++) {
      if (!Number.isFinite(workspace[i])) {
        this.assignPoint(NaN);
        return;
      }
    }
    this.assign(workspace, buildHull(workspace, count));
  }

  /** Becomes the one point whose x and y are `coordinate`. */
  assignPoint(coordinate: number): void {
    this.resize(1);
    this.coordinates[0] = this.coordinates[1] = coordinate;
  }

  /** Returns a hull workspace that starts with these vertices, and has room for `extra` more points. */
  toWorkspace(extra: number): Float64Array {
    const workspace = hullWorkspace(this.count + extra);
    for (let i = 0; i < 2 * this.count; i++) workspace[i] = this.coordinates[i];
    return workspace;
  }

  /** Returns `index`; throws unless it is that of a vertex, and so of an edge. */
  checkIndex(index: number): number {
    if (Number.isInteger(index) && index >= 0 && index < this.count) return index;
    throw new OutOfRangeError(`A polygon of ${this.count} vertices has no index ${quote(index)}. They count from 0.`);
  }

  vertex(index: number, out: Point2D): Point2D {
    out.x = this.coordinates[2 * index];
    out.y = this.coordinates[2 * index + 1];
    return out;
  }

  edge(index: number, out: LineSegment2D): LineSegment2D {
    this.vertex(index, out.firstEndpoint);
    this.vertex(index + 1 === this.count ? 0 : index + 1, out.secondEndpoint);
    return out;
  }
}
