import {
  checkOut,
  field,
  GeometryValue,
  Point2D,
  Point3D,
  plain2D,
  type ReadOnly,
  type RigidBodyTransform,
  type Vector2D,
} from "@orthoframe/core";
import { incircle } from "robust-predicates";
import { liftTuple, lowerPoint, lowerSegment } from "../numeric/lift";
import { formatPart } from "../numeric/text";
import { turn } from "../numeric/turn";
import { LineSegment2D } from "../segment/line-segment-2d";
import { LineSegment3D } from "../segment/line-segment-3d";
import { isOnSegment } from "../segment/segment-intersection";
import { cornersPairUp } from "./corners";
import { Triangle3D } from "./triangle-3d";

/** The stored form of a 2D triangle. */
export type Triangle2DJSON = Record<"a" | "b" | "c", ReturnType<Point2D["toJSON"]>>;

/** Three corners in the xy plane, in either winding, and the area between them, in metres. They may be collinear. */
export class Triangle2D extends GeometryValue<"Triangle2D"> {
  readonly a: Point2D;
  readonly b: Point2D;
  readonly c: Point2D;

  /** Copies the corners given; the others are at the origin. */
  constructor(a?: ReadOnly<Point2D>, b?: ReadOnly<Point2D>, c?: ReadOnly<Point2D>) {
    super();
    this.a = a === undefined ? new Point2D() : Point2D.from(a);
    this.b = b === undefined ? new Point2D() : Point2D.from(b);
    this.c = c === undefined ? new Point2D() : Point2D.from(c);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Triangle2D {
    const corner = (key: string) => Point2D.fromJSON(field(json, key));
    return new Triangle2D(corner("a"), corner("b"), corner("c"));
  }

  clone(): Triangle2D {
    return new Triangle2D().copy(this);
  }

  /** Sets every corner. */
  set(a: ReadOnly<Point2D>, b: ReadOnly<Point2D>, c: ReadOnly<Point2D>): this {
    held.set(b, c);
    this.a.copy(a);
    this.b.copy(held.firstEndpoint);
    this.c.copy(held.secondEndpoint);
    return this;
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<Triangle2D>): this {
    return this.set(other.a, other.b, other.c);
  }

  setToZero(): this {
    return this.set(spot.setToZero(), spot, spot);
  }

  setToNaN(): this {
    return this.set(spot.setToNaN(), spot, spot);
  }

  /** Moves every corner by `offset`. */
  translate(offset: ReadOnly<Vector2D>): this {
    this.a.add(offset);
    this.b.add(offset);
    this.c.add(offset);
    return this;
  }

  /** Moves every corner; throws if the rotation tilts. */
  applyTransform(transform: ReadOnly<RigidBodyTransform>): this {
    this.a.applyTransform(transform);
    this.b.applyTransform(transform);
    this.c.applyTransform(transform);
    return this;
  }

  /** Undoes `applyTransform`. */
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): this {
    this.a.applyInverseTransform(transform);
    this.b.applyInverseTransform(transform);
    this.c.applyInverseTransform(transform);
    return this;
  }

  /** Returns the area in square metres, which is never negative. */
  area(): number {
    return Math.abs(turn(this.a, this.b, this.c)) / 2;
  }

  /** Whether no two sides differ in length by more than `epsilon` metres. */
  isEquilateral(epsilon: number): boolean {
    return lift(this).isEquilateral(epsilon);
  }

  /** Returns the average of the corners. */
  centroid(out: Point2D = new Point2D()): Point2D {
    return lowerPoint(lift(this).centroid(liftedPoint), checkOut(out, Point2D));
  }

  /** Returns the centre of the circle through the corners, or `null` if they are collinear. */
  circumcenter(out?: Point2D): Point2D | null {
    checkOut(out, Point2D);
    return lift(this).circumcenter(liftedPoint) && lowerPoint(liftedPoint, out ?? new Point2D());
  }

  /** Returns the radius of the circle through the corners, or `null` if they are collinear. */
  circumradius(): number | null {
    return lift(this).circumradius();
  }

  /** Returns 1 if `point` is inside the circle through the corners, −1 outside, 0 on it, `null` if there is none. Exact. */
  circumcircleSide(point: ReadOnly<Point2D>): number | null {
    plain2D(point);
    const { a, b, c } = this;
    const winding = Math.sign(turn(a, b, c));
    if (this.containsNaN() || point.containsNaN()) return NaN;
    if (this.circumradius() === null) return null;
    return winding * Math.sign(incircle(a.x, a.y, b.x, b.y, c.x, c.y, point.x, point.y)) + 0;
  }

  /** Returns the segment from `a` to the opposite side that halves the angle at `a`. */
  angleBisector(out: LineSegment2D = new LineSegment2D()): LineSegment2D {
    return lowerSegment(lift(this).angleBisector(liftedSegment), checkOut(out, LineSegment2D));
  }

  /** Whether `point` is in this or on its outline, grown by `epsilon` metres (shrunk, if negative). Exact for 0. */
  isPointInside(point: ReadOnly<Point2D>, epsilon = 0): boolean {
    return epsilon === 0 ? encloses(this, point) : this.signedDistance(point) <= epsilon;
  }

  /** Returns the distance from `point` to the outline, negative inside. */
  signedDistance(point: ReadOnly<Point2D>): number {
    if (!encloses(this, point)) return lift(this).distance(liftTuple(point, liftedPoint));
    const { a, b, c } = this;
    return 0 - Math.min(depth(a, b, point), depth(b, c, point), depth(c, a, point));
  }

  /** Returns the point of this that is nearest to `point`, which is `point` itself inside. */
  orthogonalProjection(point: ReadOnly<Point2D>, out: Point2D = new Point2D()): Point2D {
    return lowerPoint(
      lift(this).orthogonalProjection(liftTuple(plain2D(point), liftedPoint), liftedPoint),
      checkOut(out, Point2D),
    );
  }

  /** Returns the distance from `point` to the nearest point of this, which is 0 inside. */
  distance(point: ReadOnly<Point2D>): number {
    return Math.max(this.signedDistance(point), 0);
  }

  containsNaN(): boolean {
    return this.a.containsNaN() || this.b.containsNaN() || this.c.containsNaN();
  }

  /** Whether the corners are exactly equal, in order. NaN equals nothing. */
  equals(other: ReadOnly<Triangle2D>): boolean {
    return this.epsilonEquals(other, 0);
  }

  /** Whether no coordinate of the corners, in order, differs by more than `epsilon`. */
  epsilonEquals({ a, b, c }: ReadOnly<Triangle2D>, epsilon: number): boolean {
    return this.a.epsilonEquals(a, epsilon) && this.b.epsilonEquals(b, epsilon) && this.c.epsilonEquals(c, epsilon);
  }

  /** Whether the corners, in any order, are at most `epsilon` metres apart. */
  geometricallyEquals(other: ReadOnly<Triangle2D>, epsilon: number): boolean {
    return cornersPairUp<ReadOnly<Point2D>>(this, other, epsilon);
  }

  toJSON(): Triangle2DJSON {
    return { a: this.a.toJSON(), b: this.b.toJSON(), c: this.c.toJSON() };
  }

  toString(digits?: number): string {
    return `Triangle2D(${[this.a, this.b, this.c].map((corner) => formatPart(corner, digits)).join(", ")})`;
  }
}

const spot = /* @__PURE__ */ new Point2D();
const held = /* @__PURE__ */ new LineSegment2D();
const lifted = /* @__PURE__ */ new Triangle3D();
const liftedPoint = /* @__PURE__ */ new Point3D();
const liftedSegment = /* @__PURE__ */ new LineSegment3D();

function lift({ a, b, c }: ReadOnly<Triangle2D>): Triangle3D {
  liftTuple(a, lifted.a);
  liftTuple(b, lifted.b);
  liftTuple(c, lifted.c);
  return lifted;
}

function encloses({ a, b, c }: ReadOnly<Triangle2D>, point: ReadOnly<Point2D>): boolean {
  plain2D(point);
  const winding = Math.sign(turn(a, b, c));
  if (winding === 0) return isOnSegment(held.set(a, b), point) || isOnSegment(held.set(b, c), point);
  return winding * turn(a, b, point) >= 0 && winding * turn(b, c, point) >= 0 && winding * turn(c, a, point) >= 0;
}

/** Returns how far `point` is from the line through a side. */
function depth(start: ReadOnly<Point2D>, end: ReadOnly<Point2D>, point: ReadOnly<Point2D>): number {
  const twiceArea = Math.abs(turn(start, end, point));
  return twiceArea === 0 ? 0 : twiceArea / start.distance(end);
}
