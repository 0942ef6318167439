import {
  checkOut,
  checkPlain,
  field,
  GeometryValue,
  OutOfRangeError,
  Point2D,
  plain2D,
  type ReadOnly,
  type RigidBodyTransform,
  Vector2D,
} from "@orthoframe/core";
import type { Line2D } from "../line/line-2d";
import type { Ray2D } from "../line/ray-2d";
import { checkDirection } from "../numeric/limits";
import { formatPart } from "../numeric/text";
import { LineSegment2D } from "../segment/line-segment-2d";
import { between } from "./between";
import { boxCrossings2D } from "./box-crossings";

/** The stored form of a 2D bounding box. */
export type BoundingBox2DJSON = Record<"min" | "max", ReturnType<Point2D["toJSON"]>>;

/** A rectangle with its sides along the axes, in metres. It may be flat, or reach to infinity. */
export class BoundingBox2D extends GeometryValue<"BoundingBox2D"> {
  /** The lowest coordinate on each axis. */
  readonly min: Point2D;
  /** The highest coordinate on each axis. */
  readonly max: Point2D;

  /** Copies the corners; `min` defaults to the origin and `max` to `min`. Throws if `min` exceeds `max`. */
  constructor(min?: ReadOnly<Point2D>, max?: ReadOnly<Point2D>) {
    super();
    this.min = min === undefined ? new Point2D() : Point2D.from(min);
    this.max = max === undefined ? this.min.clone() : Point2D.from(max);
    checkBounds(this.min, this.max);
  }

  /** Returns the smallest box that holds all `points`; throws if there are none. */
  static fromPoints(points: readonly ReadOnly<Point2D>[]): BoundingBox2D {
    return new BoundingBox2D().setFromPoints(points);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): BoundingBox2D {
    return new BoundingBox2D(Point2D.fromJSON(field(json, "min")), Point2D.fromJSON(field(json, "max")));
  }

  clone(): BoundingBox2D {
    return new BoundingBox2D().copy(this);
  }

  /** Sets both corners; throws if `min` exceeds `max`. */
  set(min: ReadOnly<Point2D>, max: ReadOnly<Point2D>): this {
    plain2D(min);
    plain2D(max);
    checkBounds(min, max);
    corner.copy(max);
    this.min.copy(min);
    this.max.copy(corner);
    return this;
  }

  /** As `fromPoints`, in place. */
  setFromPoints(points: readonly ReadOnly<Point2D>[]): this {
    if (points.length === 0) throw new OutOfRangeError("No points were given. A bounding box needs at least one.");
    draft.set(points[0], points[0]);
    for (let i = 1; i < points.length; i++) draft.extendToPoint(points[i]);
    return this.copy(draft);
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<BoundingBox2D>): this {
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
  extendToPoint(point: ReadOnly<Point2D>): this {
    plain2D(point);
    lower(this.min, point);
    raise(this.max, point);
    return this;
  }

  /** Grows this just enough to hold `other`. */
  union(other: ReadOnly<BoundingBox2D>): this {
    checkPlain(other);
    lower(this.min, plain2D(other.min));
    raise(this.max, other.max);
    return this;
  }

  /** Moves this by `offset`. */
  translate(offset: ReadOnly<Vector2D>): this {
    this.min.add(offset);
    this.max.add(offset);
    return this;
  }

  /** Sets this to the smallest box around its moved self. A turn makes it grow, so the inverse does not undo it. */
  encloseTransformed(transform: ReadOnly<RigidBodyTransform>): this {
    const { min, max } = this;
    corner.setToZero().applyTransform(transform);
    draft.set(corner, corner);
    addSweep(span.set(1, 0).applyTransform(transform), min.x, max.x);
    addSweep(span.set(0, 1).applyTransform(transform), min.y, max.y);
    return this.copy(draft);
  }

  /** Returns the middle of this, which is 0 along an axis that is endless both ways. */
  center(out: Point2D = new Point2D()): Point2D {
    return this.pointAt(0.5, 0.5, out);
  }

  /** Returns the diagonal from `min` to `max`, whose components are the side lengths. */
  size(out: Vector2D = new Vector2D()): Vector2D {
    return out.setDifference(this.max, this.min);
  }

  /** Returns the area in square metres, which is 0 for a flat box even if it is endless. */
  area(): number {
    const { x, y } = this.size(span);
    return Math.min(x, y) === 0 ? 0 : x * y;
  }

  /** Returns the point at the given fraction of each side: all 0 gives `min`, and all 1 gives `max`. */
  pointAt(x: number, y: number, out: Point2D = new Point2D()): Point2D {
    const { min, max } = this;
    return checkOut(out, Point2D).set(between(min.x, max.x, x), between(min.y, max.y, y));
  }

  /** Returns the point of this that is nearest to `point`, which is `point` itself inside. */
  orthogonalProjection(point: ReadOnly<Point2D>, out: Point2D = new Point2D()): Point2D {
    raise(corner.copy(point), this.min);
    lower(corner, this.max);
    return checkOut(out, Point2D).copy(corner);
  }

  /** Returns the distance from `point` to the nearest point of this, which is 0 inside. */
  distance(point: ReadOnly<Point2D>): number {
    return this.orthogonalProjection(point, corner).distance(point);
  }

  /** Whether `point` is in this or on its boundary, once every side is pushed out by `epsilon` (in, if negative). */
  isPointInside(point: ReadOnly<Point2D>, epsilon = 0): boolean {
    plain2D(point);
    return isAtMost(this.min, point, epsilon) && isAtMost(point, this.max, epsilon);
  }

  /** Whether `point` is in this and not on its boundary. */
  isPointInsideExclusive(point: ReadOnly<Point2D>): boolean {
    plain2D(point);
    return isBelow(this.min, point) && isBelow(point, this.max);
  }

  /** Whether `other` overlaps or touches this, once every side of this is pushed out by `epsilon` (in, if negative). */
  intersectsBox(other: ReadOnly<BoundingBox2D>, epsilon = 0): boolean {
    checkPlain(other);
    return isAtMost(this.min, other.max, epsilon) && isAtMost(other.min, this.max, epsilon);
  }

  /** Whether `other` overlaps this by more than touching. */
  intersectsBoxExclusive(other: ReadOnly<BoundingBox2D>): boolean {
    checkPlain(other);
    return isBelow(this.min, other.max) && isBelow(other.min, this.max);
  }

  /** Returns the part shared with `other`: a flat box if they touch, `null` if they are apart. */
  intersectionWithBox(other: ReadOnly<BoundingBox2D>, out?: BoundingBox2D): BoundingBox2D | null {
    if (!this.intersectsBox(other)) return null;
    draft.copy(this);
    raise(draft.min, other.min);
    lower(draft.max, other.max);
    return (out ?? new BoundingBox2D()).copy(draft);
  }

  /** Returns the shared area over all that they cover: 0 if they share none, `null` if it is endless. */
  intersectionOverUnion(other: ReadOnly<BoundingBox2D>): number | null {
    const shared = sharedArea(this, other);
    if (shared === Infinity) return null;
    return shared === 0 ? 0 : shared / (this.area() + other.area() - shared);
  }

  /** Returns the shared area over that of the smaller box: 0 if they share none, `null` if it is endless. */
  intersectionOverSmaller(other: ReadOnly<BoundingBox2D>): number | null {
    const shared = sharedArea(this, other);
    if (shared === Infinity) return null;
    return shared === 0 ? 0 : shared / Math.min(this.area(), other.area());
  }

  /** Returns the first and last point of `line` on the boundary, which are equal if there is one, or `null`. */
  crossingsWithLine(line: ReadOnly<Line2D>, out?: LineSegment2D): LineSegment2D | null {
    checkPlain(line);
    checkDirection(line.direction);
    return chordIf(boxCrossings2D(this, line.point, line.direction, -Infinity, Infinity, chord), out);
  }

  /** As `crossingsWithLine`. A ray that starts inside has one crossing. */
  crossingsWithRay(ray: ReadOnly<Ray2D>, out?: LineSegment2D): LineSegment2D | null {
    checkPlain(ray);
    checkDirection(ray.direction);
    return chordIf(boxCrossings2D(this, ray.point, ray.direction, 0, Infinity, chord), out);
  }

  /** As `crossingsWithLine`. A segment that is wholly inside has no crossing. */
  crossingsWithSegment(segment: ReadOnly<LineSegment2D>, out?: LineSegment2D): LineSegment2D | null {
    return chordIf(boxCrossings2D(this, segment.firstEndpoint, segment.direction(span), 0, 1, chord), out);
  }

  containsNaN(): boolean {
    return this.min.containsNaN() || this.max.containsNaN();
  }

  /** Whether the corners are exactly equal. NaN equals nothing. */
  equals(other: ReadOnly<BoundingBox2D>): boolean {
    return this.epsilonEquals(other, 0);
  }

  /** Whether no coordinate of `min` or `max` differs by more than `epsilon`. */
  epsilonEquals(other: ReadOnly<BoundingBox2D>, epsilon: number): boolean {
    return this.min.epsilonEquals(other.min, epsilon) && this.max.epsilonEquals(other.max, epsilon);
  }

  /** Whether the two `min` and the two `max` are at most `epsilon` metres apart. Equal infinities are 0 apart. */
  geometricallyEquals(other: ReadOnly<BoundingBox2D>, epsilon: number): boolean {
    checkPlain(other);
    return cornerDistance(this.min, other.min) <= epsilon && cornerDistance(this.max, other.max) <= epsilon;
  }

  toJSON(): BoundingBox2DJSON {
    return { min: this.min.toJSON(), max: this.max.toJSON() };
  }

  toString(digits?: number): string {
    return `BoundingBox2D(min ${formatPart(this.min, digits)}, max ${formatPart(this.max, digits)})`;
  }
}

const corner = /* @__PURE__ */ new Point2D();
const span = /* @__PURE__ */ new Vector2D();
const chord = /* @__PURE__ */ new LineSegment2D();
const draft = /* @__PURE__ */ new BoundingBox2D();

function checkBounds(min: ReadOnly<Point2D>, max: ReadOnly<Point2D>): void {
  if (min.x > max.x || min.y > max.y) {
    throw new OutOfRangeError(
      `min ${formatPart(min)} exceeds max ${formatPart(max)}. fromPoints() takes corners in any order.`,
    );
  }
}

function lower(point: Point2D, limit: ReadOnly<Point2D>): void {
  point.set(Math.min(point.x, limit.x), Math.min(point.y, limit.y));
}

function raise(point: Point2D, limit: ReadOnly<Point2D>): void {
  point.set(Math.max(point.x, limit.x), Math.max(point.y, limit.y));
}

function isAtMost(a: ReadOnly<Point2D>, b: ReadOnly<Point2D>, slack: number): boolean {
  return a.x <= b.x + slack && a.y <= b.y + slack;
}

function isBelow(a: ReadOnly<Point2D>, b: ReadOnly<Point2D>): boolean {
  return a.x < b.x && a.y < b.y;
}

function cornerDistance(a: ReadOnly<Point2D>, b: ReadOnly<Point2D>): number {
  return span.set(a.x === b.x ? 0 : a.x - b.x, a.y === b.y ? 0 : a.y - b.y).norm();
}

/** Sweeps the draft along `axis` from `low` to `high`. A zero component is skipped, since 0 · ∞ is NaN. */
function addSweep({ x, y }: ReadOnly<Vector2D>, low: number, high: number): void {
  const { min, max } = draft;
  if (x !== 0) {
    min.x += Math.min(x * low, x * high);
    max.x += Math.max(x * low, x * high);
  }
  if (y !== 0) {
    min.y += Math.min(y * low, y * high);
    max.y += Math.max(y * low, y * high);
  }
}

function sharedArea(a: ReadOnly<BoundingBox2D>, b: ReadOnly<BoundingBox2D>): number {
  if (a.containsNaN() || b.containsNaN()) return NaN;
  return a.intersectionWithBox(b, draft)?.area() ?? 0;
}

function chordIf(meets: boolean, out?: LineSegment2D): LineSegment2D | null {
  return meets ? (out ?? new LineSegment2D()).copy(chord) : null;
}
