import { Point3D, Vector3D } from "@orthoframe/core";
import { COARSE_ROUNDING } from "../flat/numeric/limits";
import { areaVector } from "../flat/numeric/turn";
import { buildHull, hullWorkspace } from "../flat/polygon/hull";

/** The rounding of doubles, as a fraction of the largest coordinate. */
const ROUNDING = 2e-15;

/** At least one finite point, and how the points spread in space. */
export class PointSet {
  readonly count: number;
  /** In metres: the least difference that is not the rounding of doubles. */
  readonly rounding: number;
  /** Up to four points, each furthest from the flat through those before, and how far it is from that flat. */
  readonly spanning: number[] = [];
  readonly extents: number[] = [];
  /** Right-handed unit axes, from the longest extent to the thinnest. */
  readonly axes: Vector3D[] = [];

  constructor(
    /** x, y, z of each point. */
    readonly coordinates: Float64Array,
  ) {
    this.count = coordinates.length / 3;
    let largest = 0;
    for (let index = 0; index < coordinates.length; index++) largest = Math.max(largest, Math.abs(coordinates[index]));
    this.rounding = ROUNDING * largest;

    const { spanning, extents, axes } = this;
    spanning.push(this.furthest(0));
    while (axes.length < 3) {
      const next = this.furthest(spanning[0]);
      const rest = this.offset(spanning[0], next, new Vector3D());
      // Twice, since what one pass leaves of a nearly dependent vector is not yet perpendicular.
      for (const axis of [...axes, ...axes]) rest.addScaled(axis, -rest.dot(axis));
      if (rest.norm() <= 16 * this.rounding) break;
      spanning.push(next);
      extents.push(rest.norm());
      axes.push(rest.normalize());
    }
    axes[0] ??= new Vector3D(1, 0, 0);
    axes[1] ??= (Math.abs(axes[0].x) < 0.5 ? new Vector3D(1, 0, 0) : new Vector3D(0, 1, 0)).cross(axes[0]).normalize();
    axes[2] = axes[0].clone().cross(axes[1]);
  }

  /** 0 for a point, 1 for a line, 2 for a plane, or 3, where coarse rounding does not count as thickness. */
  get dimension(): number {
    return this.extents.filter((extent) => extent > COARSE_ROUNDING * this.extents[0]).length;
  }

  point<Out extends Point3D | Vector3D>(index: number, out: Out): Out {
    out.x = this.coordinates[3 * index];
    out.y = this.coordinates[3 * index + 1];
    out.z = this.coordinates[3 * index + 2];
    return out;
  }

  offset(from: number, to: number, out: Vector3D): Vector3D {
    const { coordinates } = this;
    out.x = coordinates[3 * to] - coordinates[3 * from];
    out.y = coordinates[3 * to + 1] - coordinates[3 * from + 1];
    out.z = coordinates[3 * to + 2] - coordinates[3 * from + 2];
    return out;
  }

  /** Returns twice the area of a triangle, along its normal. */
  areaVector(first: number, second: number, third: number, out: Vector3D): Vector3D {
    return areaVector(this.point(first, a), this.point(second, b), this.point(third, c), out);
  }

  /** Returns the coordinates of some of the points, in the order they have here. */
  pick(indices: readonly number[]): Float64Array {
    const sorted = Int32Array.from(indices).sort();
    return new Float64Array(3 * sorted.length).map((_, at) => this.coordinates[3 * sorted[(at / 3) | 0] + (at % 3)]);
  }

  /** Returns the area of the polygon with these corners, its unit normal and its centroid. */
  measurePolygon(loop: readonly number[]): { area: number; normal: Vector3D; centroid: Point3D } {
    const normal = new Vector3D();
    const moment = new Vector3D();
    let weight = 0;
    for (let corner = 2; corner < loop.length; corner++) {
      normal.add(this.areaVector(loop[0], loop[corner - 1], loop[corner], u));
      const part = u.norm();
      moment.addScaled(this.offset(loop[0], loop[corner - 1], u).add(this.offset(loop[0], loop[corner], v)), part);
      weight += part;
    }
    const centroid = this.point(loop[0], new Point3D()).addScaled(moment, 1 / (3 * weight));
    return { area: normal.norm() / 2, normal: normal.normalize(), centroid };
  }

  /** Returns the outline seen along the last axis, anticlockwise, less the points within `tolerance` of an edge. */
  outline(tolerance: number): number[] {
    const shadows = hullWorkspace(this.count);
    const pointAt = new Map<string, number>();
    for (let point = this.count - 1; point >= 0; point--) {
      this.offset(this.spanning[0], point, u);
      shadows[2 * point] = u.dot(this.axes[0]);
      shadows[2 * point + 1] = u.dot(this.axes[1]);
      pointAt.set(`${shadows[2 * point]} ${shadows[2 * point + 1]}`, point);
    }

    const loop: number[] = [];
    const isOnEdge = (from: number, point: number, to: number): boolean => {
      const along = this.offset(from, to, u).dot(this.offset(from, point, v)) / u.normSquared();
      return v.addScaled(u, -Math.min(Math.max(along, 0), 1)).norm() <= tolerance;
    };
    for (let index = 0, count = buildHull(shadows, this.count); index < count; index++) {
      const point = pointAt.get(`${shadows[2 * index]} ${shadows[2 * index + 1]}`) as number;
      while (loop.length > 1 && isOnEdge(loop[loop.length - 2], loop[loop.length - 1], point)) loop.pop();
      loop.push(point);
    }
    while (loop.length > 2) {
      const last = loop.length - 1;
      if (isOnEdge(loop[last - 1], loop[last], loop[0])) loop.pop();
      else if (isOnEdge(loop[last], loop[0], loop[1])) loop.shift();
      else break;
    }
    return loop;
  }

  /** The point furthest from the flat that passes through the point `origin` along the axes found so far. */
  private furthest(origin: number): number {
    const { axes } = this;
    let best = origin;
    let bestSquared = 0;
    for (let point = 0; point < this.count; point++) {
      this.offset(origin, point, u);
      for (let k = 0; k < axes.length; k++) u.addScaled(axes[k], -u.dot(axes[k]));
      const squared = u.normSquared();
      if (squared > bestSquared) {
        best = point;
        bestSquared = squared;
      }
    }
    return best;
  }
}

const a = /* @__PURE__ */ new Point3D();
const b = /* @__PURE__ */ new Point3D();
const c = /* @__PURE__ */ new Point3D();
const u = /* @__PURE__ */ new Vector3D();
const v = /* @__PURE__ */ new Vector3D();
