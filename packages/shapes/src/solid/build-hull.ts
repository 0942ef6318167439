import { Point2D, Vector3D } from "@orthoframe/core";
import { ConvexPolygon2D } from "../flat/polygon/convex-polygon-2d";
import { Hull } from "./hull";
import { quickhull, type TriangleMesh } from "./quickhull";

/** Points this close to a plane or a line, as a fraction of the largest coordinate, differ from it by rounding. */
const ROUNDING = 2e-15;
/** A set of points no thicker than this many roundings is flat. */
const FLAT = 16;

/** Returns the hull of the finite points in `coordinates` (x, y, z, x, …), of which there is at least one. */
export function buildHull(coordinates: Float64Array): Hull {
  return new HullBuilder(coordinates).build();
}

class HullBuilder {
  private readonly coordinates: Float64Array;
  private readonly tolerance: number;
  /** The corners of all faces, one face after another. */
  private readonly loops: number[] = [];
  private readonly loopStarts: number[] = [0];
  private readonly normals: number[] = [];

  constructor(coordinates: Float64Array) {
    this.coordinates = coordinates;
    let largest = 0;
    for (let index = 0; index < coordinates.length; index++) largest = Math.max(largest, Math.abs(coordinates[index]));
    this.tolerance = ROUNDING * largest;
  }

  build(): Hull {
    const thin = FLAT * this.tolerance;
    const first = this.furthest(0, []);
    const spanning = [first];
    const axes: Vector3D[] = [];
    while (axes.length < 3) {
      const next = this.furthest(first, axes);
      const rest = this.offset(first, next, new Vector3D());
      // Twice, since what one pass leaves of a nearly dependent vector is not yet perpendicular.
      for (const axis of [...axes, ...axes]) rest.addScaled(axis, -rest.dot(axis));
      if (rest.norm() <= thin) break;
      spanning.push(next);
      axes.push(rest.normalize());
    }

    if (axes.length === 3) this.mergeTriangles(quickhull(this.coordinates, spanning));
    else if (axes.length === 2) this.addFlatFaces(axes[0].cross(axes[1]));
    else this.addBounds(axes[0] ?? new Vector3D(1, 0, 0));
    return this.finish(axes.length < 2 ? spanning : this.loops, axes.length);
  }

  /** The point furthest from the flat that passes through the point `origin` along `axes`. */
  private furthest(origin: number, axes: readonly Vector3D[]): number {
    let best = origin;
    let bestSquared = 0;
    for (let point = 0; 3 * point < this.coordinates.length; point++) {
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

  private offset(from: number, to: number, out: Vector3D): Vector3D {
    const { coordinates } = this;
    out.x = coordinates[3 * to] - coordinates[3 * from];
    out.y = coordinates[3 * to + 1] - coordinates[3 * from + 1];
    out.z = coordinates[3 * to + 2] - coordinates[3 * from + 2];
    return out;
  }

  /** Returns twice the area of a triangle, along its normal, which is square to the edges even for a sliver. */
  private areaVector(corners: readonly number[], triangle: number, out: Vector3D): Vector3D {
    this.offset(corners[3 * triangle], corners[3 * triangle + 1], u);
    this.offset(corners[3 * triangle], corners[3 * triangle + 2], v);
    return out.setCross(u, v.addScaled(u, -u.dot(v) / u.normSquared()));
  }

  /** Joins coplanar triangles into faces. Large ones go first, so that slivers join them and set no plane. */
  private mergeTriangles({ corners, neighbours, triangles }: TriangleMesh): void {
    const normal = new Vector3D();
    const isMerged = new Uint8Array(corners.length / 3);
    const byMagnitude = new Map<number, number[]>();
    for (const triangle of triangles) {
      const magnitude = Math.floor(Math.log2(this.areaVector(corners, triangle, normal).normSquared() + 1e-300));
      const group = byMagnitude.get(magnitude);
      if (group === undefined) byMagnitude.set(magnitude, [triangle]);
      else group.push(triangle);
    }

    for (const [, group] of [...byMagnitude].sort(([a], [b]) => b - a)) {
      for (const seed of group) {
        if (isMerged[seed] || this.areaVector(corners, seed, normal).tryNormalize() === null) continue;
        isMerged[seed] = 1;
        const region = [seed];
        const points = corners.slice(3 * seed, 3 * seed + 3);
        for (const triangle of region) {
          for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
            const across = neighbours[edge];
            if (isMerged[across]) continue;
            const shared = corners.indexOf(corners[edge], 3 * across);
            const tip = corners[3 * across + ((shared + 1) % 3)];
            if (Math.abs(this.offset(points[0], tip, u).dot(normal)) > this.tolerance) continue;
            isMerged[across] = 1;
            region.push(across);
            points.push(tip);
          }
        }
        this.addFace(points.length === 3 ? points : this.outline(points, normal), normal);
      }
    }
  }

  private addFace(loop: readonly number[], normal: Vector3D): void {
    if (loop.length < 3) return;
    for (const point of loop) this.loops.push(point);
    this.loopStarts.push(this.loops.length);
    this.normals.push(normal.x, normal.y, normal.z);
  }

  /** A polygon has a front and a back, and is bounded by a plane through each edge as well. */
  private addFlatFaces(normal: Vector3D): void {
    const all = Array.from({ length: this.coordinates.length / 3 }, (_, point) => point);
    const loop = this.outline(all, normal);
    this.addFace(loop, normal);
    this.addFace(loop.toReversed(), normal.clone().negate());
    for (const [index, point] of loop.entries()) {
      const outward = this.offset(point, loop[(index + 1) % loop.length], u).cross(normal);
      this.normals.push(...outward.normalize().toArray());
    }
  }

  /** A segment or a point has no faces, and is bounded by the planes of a box. */
  private addBounds(along: Vector3D): void {
    const across = along.clone().cross(Math.abs(along.x) < 0.5 ? new Vector3D(1, 0, 0) : new Vector3D(0, 1, 0));
    for (const axis of [across.normalize(), along.clone().cross(across), along]) {
      this.normals.push(axis.x, axis.y, axis.z, -axis.x, -axis.y, -axis.z);
    }
  }

  /** The corners of coplanar points, anticlockwise about `normal`, without those in the middle of an edge. */
  private outline(points: readonly number[], normal: Vector3D): number[] {
    const parts = normal.toArray();
    const sizes = parts.map(Math.abs);
    const dropped = sizes.indexOf(Math.max(...sizes));
    const shadows = points.map(
      (point) =>
        new Point2D(
          this.coordinates[3 * point + ((dropped + 1) % 3)],
          this.coordinates[3 * point + ((dropped + 2) % 3)],
        ),
    );
    const pointAt = new Map(shadows.map(({ x, y }, index) => [`${x} ${y}`, points[index]]));
    const ring = new ConvexPolygon2D(shadows).vertices().map(({ x, y }) => pointAt.get(`${x} ${y}`) as number);
    if (parts[dropped] < 0) ring.reverse();

    const loop: number[] = [];
    for (const point of ring) {
      while (loop.length > 1 && this.isBetween(loop[loop.length - 2], loop[loop.length - 1], point)) loop.pop();
      loop.push(point);
    }
    while (loop.length > 2) {
      const last = loop.length - 1;
      if (this.isBetween(loop[last - 1], loop[last], loop[0])) loop.pop();
      else if (this.isBetween(loop[last], loop[0], loop[1])) loop.shift();
      else break;
    }
    return loop;
  }

  private isBetween(from: number, point: number, to: number): boolean {
    const along = this.offset(from, to, u).dot(this.offset(from, point, v));
    return along >= 0 && along <= u.normSquared() && v.cross(u).norm() <= this.tolerance * u.norm();
  }

  /** Numbers the points in use in the order they were given, and puts each plane where it touches them. */
  private finish(used: readonly number[], dimension: number): Hull {
    const { coordinates, loops, loopStarts, normals } = this;
    const renumbered = new Int32Array(coordinates.length / 3);
    for (const point of used) renumbered[point] = 1;
    const kept: number[] = [];
    for (let point = 0; point < renumbered.length; point++) {
      if (renumbered[point] === 0) continue;
      renumbered[point] = kept.length / 3;
      kept.push(coordinates[3 * point], coordinates[3 * point + 1], coordinates[3 * point + 2]);
    }

    const planes = new Float64Array((normals.length / 3) * 4);
    const faceCount = loopStarts.length - 1;
    for (let plane = 0; 3 * plane < normals.length; plane++) {
      const isFace = plane < faceCount;
      const touching = isFace || dimension === 2 ? loops : used;
      // The plane through edge k of a polygon follows its two faces, and touches corner k.
      const start = isFace ? loopStarts[plane] : dimension === 2 ? plane - faceCount : 0;
      const end = isFace ? loopStarts[plane + 1] : dimension === 2 ? start + 2 : used.length;
      let offset = -Infinity;
      for (let index = start; index < end; index++) {
        let height = 0;
        for (let k = 0; k < 3; k++) height += normals[3 * plane + k] * coordinates[3 * touching[index] + k];
        offset = Math.max(offset, height);
      }
      for (let k = 0; k < 3; k++) planes[4 * plane + k] = normals[3 * plane + k];
      planes[4 * plane + 3] = offset;
    }
    const corners = new Int32Array(loops).map((point) => renumbered[point]);
    return new Hull(new Float64Array(kept), corners, new Int32Array(loopStarts), planes);
  }
}

const u = /* @__PURE__ */ new Vector3D();
const v = /* @__PURE__ */ new Vector3D();
