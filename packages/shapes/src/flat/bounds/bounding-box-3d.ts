import {
  checkOut,
  checkPlain,
  field,
  GeometryValue,
  OutOfRangeError,
  Point3D,
  plain3D,
  type ReadOnly,
  type RigidBodyTransform,
  Vector3D,
} from "@orthoframe/core";
import type { Line3D } from "../line/line-3d";
import type { Ray3D } from "../line/ray-3d";
import { checkDirection } from "../numeric/limits";
import { formatPart } from "../numeric/text";
import { LineSegment3D } from "../segment/line-segment-3d";
import { between } from "./between";
import { boxCrossings3D } from "./box-crossings";

/** The stored form of a 3D bounding box. */
export type BoundingBox3DJSON = Record<"min" | "max", ReturnType<Point3D["toJSON"]>>;

/** A box with its sides along the axes, in metres. It may be flat, or reach to infinity. */
export class BoundingBox3D extends GeometryValue<"BoundingBox3D"> {
  /** The lowest coordinate on each axis. */
  readonly min: Point3D;
  /** The highest coordinate on each axis. */
  readonly max: Point3D;

  /** Copies the corners; `min` defaults to the origin and `max` to `min`. Throws if `min` exceeds `max`. */
  constructor(min?: ReadOnly<Point3D>, max?: ReadOnly<Point3D>) {
    super();
    this.min = min === undefined ? new Point3D() : Point3D.from(min);
    this.max = max === undefined ? this.min.clone() : Point3D.from(max);
    checkBounds(this.min, this.max);
  }

  /** Returns the smallest box that holds all `points`; throws if there are none. */
  static fromPoints(points: readonly ReadOnly<Point3D>[]): BoundingBox3D {
    return new BoundingBox3D().setFromPoints(points);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): BoundingBox3D {
    return new BoundingBox3D(Point3D.fromJSON(field(json, "min")), Point3D.fromJSON(field(json, "max")));
  }

  clone(): BoundingBox3D {
    return new BoundingBox3D().copy(this);
  }

  /** Sets both corners; throws if `min` exceeds `max`. */
  set(min: ReadOnly<Point3D>, max: ReadOnly<Point3D>): this {
    plain3D(min);
    plain3D(max);
    checkBounds(min, max);
    corner.copy(max);
    this.min.copy(min);
    this.max.copy(corner);
    return this;
  }

  /** As `fromPoints`, in place. */
  setFromPoints(points: readonly ReadOnly<Point3D>[]): this {
    if (points.length === 0) throw new OutOfRangeError("No points were given. A bounding box needs at least one.");
    draft.set(points[0], points[0]);
    for (let i = 1; i < points.length; i++) draft.extendToPoint(points[i]);
    return this.copy(draft);
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<BoundingBox3D>): this {
    this.min.copy(other.min);
    this.max.copy(other.max);
    return this;
  }

  setToZero(): this {
    this.max.copy(this.min.setToZero());
    return this;
  }

  setToNaN(): this {
    this.max.copy(this.min.setToNaN());
    return this;
  }

  /** Grows this just enough to hold `point`. */
  extendToPoint(point: ReadOnly<Point3D>): this {
    plain3D(point);
    lower(this.min, point);
    raise(this.max, point);
    return this;
  }

  /** Grows this just enough to hold `other`. */
  union(other: ReadOnly<BoundingBox3D>): this {
    checkPlain(other);
    lower(this.min, plain3D(other.min));
    raise(this.max, other.max);
    return this;
  }

  /** Moves this by `offset`. */
  translate(offset: ReadOnly<Vector3D>): this {
    this.min.add(offset);
    this.max.add(offset);
    return this;
  }

  /** Sets this to the smallest box around its moved self. A turn makes it grow, so the inverse does not undo it. */
  encloseTransformed(transform: ReadOnly<RigidBodyTransform>): this {
    const { min, max } = this;
    corner.setToZero().applyTransform(transform);
    draft.set(corner, corner);
    addSweep(span.set(1, 0, 0).applyTransform(transform), min.x, max.x);
    addSweep(span.set(0, 1, 0).applyTransform(transform), min.y, max.y);
    addSweep(span.set(0, 0, 1).applyTransform(transform), min.z, max.z);
    return this.copy(draft);
  }

  /** Returns the middle of this, which is 0 along an axis that is endless both ways. */
  center(out: Point3D = new Point3D()): Point3D {
    return this.pointAt(0.5, 0.5, 0.5, out);
  }

  /** Returns the diagonal from `min` to `max`, whose components are the side lengths. */
  size(out: Vector3D = new Vector3D()): Vector3D {
    return out.setDifference(this.max, this.min);
  }

  /** Returns the volume in cubic metres, which is 0 for a flat box even if it is endless. */
  volume(): number {
    const { x, y, z } = this.size(span);
    return Math.min(x, y, z) === 0 ? 0 : x * y * z;
  }

  /** Returns the point at the given fraction of each side: all 0 gives `min`, and all 1 gives `max`. */
  pointAt(x: number, y: number, z: number, out: Point3D = new Point3D()): Point3D {
    const { min, max } = this;
    return checkOut(out, Point3D).set(between(min.x, max.x, x), between(min.y, max.y, y), between(min.z, max.z, z));
  }

  /** Returns the point of this that is nearest to `point`, which is `point` itself inside. */
  orthogonalProjection(point: ReadOnly<Point3D>, out: Point3D = new Point3D()): Point3D {
    raise(corner.copy(point), this.min);
    lower(corner, this.max);
    return checkOut(out, Point3D).copy(corner);
  }

  /** Returns the distance from `point` to the nearest point of this, which is 0 inside. */
  distance(point: ReadOnly<Point3D>): number {
    return this.orthogonalProjection(point, corner).distance(point);
  }

  /** Whether `point` is in this or on its boundary, once every side is pushed out by `epsilon` (in, if negative). */
  isPointInside(point: ReadOnly<Point3D>, epsilon = 0): boolean {
    plain3D(point);
    return isAtMost(this.min, point, epsilon) && isAtMost(point, this.max, epsilon);
  }

  /** Whether `point` is in this and not on its boundary. */
  isPointInsideExclusive(point: ReadOnly<Point3D>): boolean {
    plain3D(point);
    return isBelow(this.min, point) && isBelow(point, this.max);
  }

  /** Whether `other` overlaps or touches this, once every side of this is pushed out by `epsilon` (in, if negative). */
  intersectsBox(other: ReadOnly<BoundingBox3D>, epsilon = 0): boolean {
    checkPlain(other);
    return isAtMost(this.min, other.max, epsilon) && isAtMost(other.min, this.max, epsilon);
  }

  /** Whether `other` overlaps this by more than touching. */
  intersectsBoxExclusive(other: ReadOnly<BoundingBox3D>): boolean {
    checkPlain(other);
    return isBelow(this.min, other.max) && isBelow(other.min, this.max);
  }

  /** Returns the part shared with `other`: a flat box if they touch, `null` if they are apart. */
  intersectionWithBox(other: ReadOnly<BoundingBox3D>, out?: BoundingBox3D): BoundingBox3D | null {
    if (!this.intersectsBox(other)) return null;
    draft.copy(this);
    raise(draft.min, other.min);
    lower(draft.max, other.max);
    return (out ?? new BoundingBox3D()).copy(draft);
  }

  /** Returns the shared volume over all that they cover: 0 if they share none, `null` if it is endless. */
  intersectionOverUnion(other: ReadOnly<BoundingBox3D>): number | null {
    const shared = sharedVolume(this, other);
    if (shared === Infinity) return null;
    return shared === 0 ? 0 : shared / (this.volume() + other.volume() - shared);
  }

  /** Returns the shared volume over that of the smaller box: 0 if they share none, `null` if it is endless. */
  intersectionOverSmaller(other: ReadOnly<BoundingBox3D>): number | null {
    const shared = sharedVolume(this, other);
    if (shared === Infinity) return null;
    return shared === 0 ? 0 : shared / Math.min(this.volume(), other.volume());
  }

  /** Returns the first and last point of `line` on the boundary, which are equal if there is one, or `null`. */
  crossingsWithLine(line: ReadOnly<Line3D>, out?: LineSegment3D): LineSegment3D | null {
    checkDirection(line.direction);
    return chordIf(boxCrossings3D(this, line.point, line.direction, -Infinity, Infinity, chord), out);
  }

  /** As `crossingsWithLine`. A ray that starts inside has one crossing. */
  crossingsWithRay(ray: ReadOnly<Ray3D>, out?: LineSegment3D): LineSegment3D | null {
    checkDirection(ray.direction);
    return chordIf(boxCrossings3D(this, ray.point, ray.direction, 0, Infinity, chord), out);
  }

  /** As `crossingsWithLine`. A segment that is wholly inside has no crossing. */
  crossingsWithSegment(segment: ReadOnly<LineSegment3D>, out?: LineSegment3D): LineSegment3D | null {
    return chordIf(boxCrossings3D(this, segment.firstEndpoint, segment.direction(span), 0, 1, chord), out);
  }

  containsNaN(): boolean {
    return this.min.containsNaN() || this.max.containsNaN();
  }

  /** Whether the corners are exactly equal. NaN equals nothing. */
  equals(other: ReadOnly<BoundingBox3D>): boolean {
    return this.epsilonEquals(other, 0);
  }

  /** Whether no coordinate of `min` or `max` differs by more than `epsilon`. */
  epsilonEquals(other: ReadOnly<BoundingBox3D>, epsilon: number): boolean {
    return this.min.epsilonEquals(other.min, epsilon) && this.max.epsilonEquals(other.max, epsilon);
  }

  /** Whether the two `min` and the two `max` are at most `epsilon` metres apart. Equal infinities are 0 apart. */
  geometricallyEquals(other: ReadOnly<BoundingBox3D>, epsilon: number): boolean {
    checkPlain(other);
    return cornerDistance(this.min, other.min) <= epsilon && cornerDistance(this.max, other.max) <= epsilon;
  }

  toJSON(): BoundingBox3DJSON {
    return { min: this.min.toJSON(), max: this.max.toJSON() };
  }

  toString(digits?: number): string {
    return `BoundingBox3D(min ${formatPart(this.min, digits)}, max ${formatPart(this.max, digits)})`;
  }
}

const corner = /* @__PURE__ */ new Point3D();
const span = /* @__PURE__ */ new Vector3D();
const chord = /* @__PURE__ */ new LineSegment3D();
const draft = /* @__PURE__ */ new BoundingBox3D();

function checkBounds(min: ReadOnly<Point3D>, max: ReadOnly<Point3D>): void {
  if (min.x > max.x || min.y > max.y || min.z > max.z) {
    throw new OutOfRangeError(
      `min ${formatPart(min)} exceeds max ${formatPart(max)}. fromPoints() takes corners in any order.`,
    );
  }
}

function lower(point: Point3D, limit: ReadOnly<Point3D>): void {
  point.set(Math.min(point.x, limit.x), Math.min(point.y, limit.y), Math.min(point.z, limit.z));
}

function raise(point: Point3D, limit: ReadOnly<Point3D>): void {
  point.set(Math.max(point.x, limit.x), Math.max(point.y, limit.y), Math.max(point.z, limit.z));
}

function isAtMost(a: ReadOnly<Point3D>, b: ReadOnly<Point3D>, slack: number): boolean {
  return a.x <= b.x + slack && a.y <= b.y + slack && a.z <= b.z + slack;
}

function isBelow(a: ReadOnly<Point3D>, b: ReadOnly<Point3D>): boolean {
  return a.x < b.x && a.y < b.y && a.z < b.z;
}

function cornerDistance(a: ReadOnly<Point3D>, b: ReadOnly<Point3D>): number {
  return span.set(a.x === b.x ? 0 : a.x - b.x, a.y === b.y ? 0 : a.y - b.y, a.z === b.z ? 0 : a.z - b.z).norm();
}

/** Sweeps the draft along `axis` from `low` to `high`. A zero component is skipped, since 0 · ∞ is NaN. */
function addSweep({ x, y, z }: ReadOnly<Vector3D>, low: number, high: number): void {
  const { min, max } = draft;
  if (x !== 0) {
    min.x += Math.min(x * low, x * high);
    max.x += Math.max(x * low, x * high);
  }
  if (y !== 0) {
    min.y += Math.min(y * low, y * high);
    max.y += Math.max(y * low, y * high);
  }
  if (z !== 0) {
    min.z += Math.min(z * low, z * high);
    max.z += Math.max(z * low, z * high);
  }
}

function sharedVolume(a: ReadOnly<BoundingBox3D>, b: ReadOnly<BoundingBox3D>): number {
  if (a.containsNaN() || b.containsNaN()) return NaN;
  return a.intersectionWithBox(b, draft)?.volume() ?? 0;
}

function chordIf(meets: boolean, out?: LineSegment3D): LineSegment3D | null {
  return meets ? (out ?? new LineSegment3D()).copy(chord) : null;
}
