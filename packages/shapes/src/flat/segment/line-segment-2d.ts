import {
  checkOut,
  checkPlain,
  field,
  GeometryValue,
  Point2D,
  plain2D,
  type ReadOnly,
  type RigidBodyTransform,
  Vector2D,
} from "@orthoframe/core";
import { liftSegment, lowerSegment } from "../numeric/lift";
import { checkPercentage, MIN_LENGTH_SQUARED } from "../numeric/limits";
import { formatPart } from "../numeric/text";
import { turn } from "../numeric/turn";
import { circleCrossings } from "./circle-crossings";
import { LineSegment3D } from "./line-segment-3d";
import { intersectSegments } from "./segment-intersection";

/** The stored form of a 2D segment. */
export type LineSegment2DJSON = Record<"firstEndpoint" | "secondEndpoint", ReturnType<Point2D["toJSON"]>>;

/**
 * The straight path between two points of the xy plane, in metres.
 * To a query about a point, a segment under a micrometre long is its first endpoint.
 */
export class LineSegment2D extends GeometryValue<"LineSegment2D"> {
  readonly firstEndpoint: Point2D;
  readonly secondEndpoint: Point2D;

  /** Copies the endpoints given; the others are at the origin. */
  constructor(firstEndpoint?: ReadOnly<Point2D>, secondEndpoint?: ReadOnly<Point2D>) {
    super();
    this.firstEndpoint = firstEndpoint === undefined ? new Point2D() : Point2D.from(firstEndpoint);
    this.secondEndpoint = secondEndpoint === undefined ? new Point2D() : Point2D.from(secondEndpoint);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): LineSegment2D {
    return new LineSegment2D(
      Point2D.fromJSON(field(json, "firstEndpoint")),
      Point2D.fromJSON(field(json, "secondEndpoint")),
    );
  }

  clone(): LineSegment2D {
    return new LineSegment2D().copy(this);
  }

  /** Sets both endpoints. */
  set(firstEndpoint: ReadOnly<Point2D>, secondEndpoint: ReadOnly<Point2D>): this {
    const { x, y } = plain2D(secondEndpoint);
    this.firstEndpoint.copy(firstEndpoint);
    this.secondEndpoint.set(x, y);
    return this;
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<LineSegment2D>): this {
    return this.set(other.firstEndpoint, other.secondEndpoint);
  }

  setToZero(): this {
    this.secondEndpoint.copy(this.firstEndpoint.setToZero());
    return this;
  }

  setToNaN(): this {
    this.secondEndpoint.copy(this.firstEndpoint.setToNaN());
    return this;
  }

  /** Swaps the endpoints. */
  flipDirection(): this {
    return this.set(this.secondEndpoint, this.firstEndpoint);
  }

  /** Moves both endpoints by `offset`. */
  translate(offset: ReadOnly<Vector2D>): this {
    this.firstEndpoint.add(offset);
    this.secondEndpoint.add(offset);
    return this;
  }

  /** Moves this `distance` metres to its left, or to its right if negative; throws if it has no length. */
  shiftToLeft(distance: number): this {
    return this.translate(this.perpendicularVector(span).scale(distance));
  }

  /** Moves both endpoints; throws if the rotation tilts. */
  applyTransform(transform: ReadOnly<RigidBodyTransform>): this {
    this.firstEndpoint.applyTransform(transform);
    this.secondEndpoint.applyTransform(transform);
    return this;
  }

  /** Undoes `applyTransform`. */
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): this {
    this.firstEndpoint.applyInverseTransform(transform);
    this.secondEndpoint.applyInverseTransform(transform);
    return this;
  }

  /** Returns the distance between the endpoints. */
  length(): number {
    return this.firstEndpoint.distance(this.secondEndpoint);
  }

  /** Returns the square of the length. */
  lengthSquared(): number {
    return this.firstEndpoint.distanceSquared(this.secondEndpoint);
  }

  /** Returns the point halfway between the endpoints. */
  midpoint(out: Point2D = new Point2D()): Point2D {
    return this.pointOnLineGivenPercentage(0.5, out);
  }

  /** Returns the vector from the first endpoint to the second, which is as long as the segment. */
  direction(out: Vector2D = new Vector2D()): Vector2D {
    return out.setDifference(this.secondEndpoint, this.firstEndpoint);
  }

  /** Returns the unit vector that points to the left; throws if this has no length. */
  perpendicularVector(out: Vector2D = new Vector2D()): Vector2D {
    const { x, y } = this.direction(span).normalize();
    return checkOut(out, Vector2D).set(-y, x);
  }

  /** Returns the dot product of the two segments' `direction`. */
  dotProduct(other: ReadOnly<LineSegment2D>): number {
    return this.direction(span).dot(other.direction(offset));
  }

  /** Returns where `point` projects on the line through this: 0 at the first endpoint, 1 at the second, not clamped. */
  percentageAlongLineSegment(point: ReadOnly<Point2D>): number {
    const lengthSquared = this.direction(span).normSquared();
    const along = offset.setDifference(point, this.firstEndpoint).dot(span);
    return lengthSquared < MIN_LENGTH_SQUARED && !Number.isNaN(along) ? 0 : along / lengthSquared;
  }

  /** Whether `point` projects on this once `epsilon` times the length is cut off each end, or added if negative. */
  isBetweenEndpoints(point: ReadOnly<Point2D>, epsilon = 0): boolean {
    const percentage = this.percentageAlongLineSegment(point);
    return percentage >= epsilon && percentage <= 1 - epsilon;
  }

  /** As `pointOnLineGivenPercentage`, but throws outside [0, 1]. */
  pointBetweenEndpointsGivenPercentage(percentage: number, out: Point2D = new Point2D()): Point2D {
    checkPercentage(percentage);
    return this.pointOnLineGivenPercentage(percentage, out);
  }

  /** Returns the point of the line through this that is the first endpoint for 0 and the second for 1. */
  pointOnLineGivenPercentage(percentage: number, out: Point2D = new Point2D()): Point2D {
    checkOut(out, Point2D);
    if (percentage === 1) return out.copy(this.secondEndpoint);
    this.direction(span);
    return out.copy(this.firstEndpoint).addScaled(span, percentage);
  }

  /** Returns the point of this that is nearest to `point`, never beyond the endpoints. */
  orthogonalProjection(point: ReadOnly<Point2D>, out: Point2D = new Point2D()): Point2D {
    project(this, plain2D(point), checkOut(out, Point2D));
    return out;
  }

  /** Returns the distance from `point` to the nearest point of this. */
  distance(point: ReadOnly<Point2D>): number {
    return Math.sqrt(this.distanceSquared(point));
  }

  /** Returns the square of `distance`. */
  distanceSquared(point: ReadOnly<Point2D>): number {
    return this.orthogonalProjection(point, nearest).distanceSquared(point);
  }

  /** Returns the least distance between a point of this and a point of `other`, however short or parallel they are. */
  distanceToSegment(other: ReadOnly<LineSegment2D>): number {
    return this.closestPointsWith(other, bridge).length();
  }

  /** Returns a shortest segment from a point of this to a point of `other`. Parallel segments may have many. */
  closestPointsWith(other: ReadOnly<LineSegment2D>, out: LineSegment2D = new LineSegment2D()): LineSegment2D {
    checkPlain(other);
    checkOut(out, LineSegment2D);
    if (intersectSegments(this, other, nearest)) return out.set(nearest, nearest);
    return lowerSegment(liftSegment(this, lifted).closestPointsWith(liftSegment(other, otherLifted), lifted), out);
  }

  /** Returns 1 if `point` is left of the line through this, −1 if right, and 0 if on it or this is a point. Exact. */
  side(point: ReadOnly<Point2D>): number {
    return Math.sign(turn(this.firstEndpoint, this.secondEndpoint, plain2D(point))) + 0;
  }

  /** Whether this and `other` share a point, endpoints included. Exact. */
  intersectsSegment(other: ReadOnly<LineSegment2D>): boolean {
    checkPlain(other);
    return intersectSegments(this, other, nearest);
  }

  /** Returns the first point of this that is also on `other`, endpoints included, or `null`. */
  intersectionWithSegment(other: ReadOnly<LineSegment2D>, out?: Point2D): Point2D | null {
    checkPlain(other);
    checkOut(out, Point2D);
    return intersectSegments(this, other, nearest) ? (out ?? new Point2D()).copy(nearest) : null;
  }

  /** Returns the first and last point of this on a circle, which are equal if there is one, or `null` for none. */
  crossingsWithCircle(center: ReadOnly<Point2D>, radius: number, out?: LineSegment2D): LineSegment2D | null {
    checkOut(out, LineSegment2D);
    const meets = circleCrossings(this.firstEndpoint, this.direction(span), 0, 1, center, radius, bridge);
    return meets ? (out ?? new LineSegment2D()).copy(bridge) : null;
  }

  containsNaN(): boolean {
    return this.firstEndpoint.containsNaN() || this.secondEndpoint.containsNaN();
  }

  /** Whether the endpoints are exactly equal, in order. NaN equals nothing. */
  equals(other: ReadOnly<LineSegment2D>): boolean {
    return this.epsilonEquals(other, 0);
  }

  /** Whether no coordinate of the endpoints, in order, differs by more than `epsilon`. */
  epsilonEquals(other: ReadOnly<LineSegment2D>, epsilon: number): boolean {
    return (
      this.firstEndpoint.epsilonEquals(other.firstEndpoint, epsilon) &&
      this.secondEndpoint.epsilonEquals(other.secondEndpoint, epsilon)
    );
  }

  /** Whether the endpoints, in either order, are at most `epsilon` metres apart. */
  geometricallyEquals({ firstEndpoint, secondEndpoint }: ReadOnly<LineSegment2D>, epsilon: number): boolean {
    const { firstEndpoint: first, secondEndpoint: second } = this;
    return (
      (first.distance(firstEndpoint) <= epsilon && second.distance(secondEndpoint) <= epsilon) ||
      (first.distance(secondEndpoint) <= epsilon && second.distance(firstEndpoint) <= epsilon)
    );
  }

  toJSON(): LineSegment2DJSON {
    return { firstEndpoint: this.firstEndpoint.toJSON(), secondEndpoint: this.secondEndpoint.toJSON() };
  }

  toString(digits?: number): string {
    return `LineSegment2D(${formatPart(this.firstEndpoint, digits)} to ${formatPart(this.secondEndpoint, digits)})`;
  }
}

const span = /* @__PURE__ */ new Vector2D();
const offset = /* @__PURE__ */ new Vector2D();
const nearest = /* @__PURE__ */ new Point2D();
const bridge = /* @__PURE__ */ new LineSegment2D();
const lifted = /* @__PURE__ */ new LineSegment3D();
const otherLifted = /* @__PURE__ */ new LineSegment3D();

/** Written out in numbers: passing the percentage from one method to the next would box it. */
function project(
  { firstEndpoint: a, secondEndpoint: b }: ReadOnly<LineSegment2D>,
  point: ReadOnly<Point2D>,
  out: Point2D,
): void {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const lengthSquared = dx * dx + dy * dy;
  const along = (point.x - a.x) * dx + (point.y - a.y) * dy;
  // A NaN survives the product with 0.
  const percentage = Math.max(lengthSquared < MIN_LENGTH_SQUARED ? 0 * along : along / lengthSquared, 0);
  out.x = percentage >= 1 ? b.x : a.x + percentage * dx;
  out.y = percentage >= 1 ? b.y : a.y + percentage * dy;
}
