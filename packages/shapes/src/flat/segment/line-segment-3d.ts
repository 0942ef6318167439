import {
  checkOut,
  checkPlain,
  field,
  GeometryValue,
  Point3D,
  plain3D,
  type ReadOnly,
  type RigidBodyTransform,
  Vector3D,
} from "@orthoframe/core";
import { checkPercentage, MIN_LENGTH_SQUARED } from "../numeric/limits";
import { formatPart } from "../numeric/text";
import { closestPoints } from "./closest-points";

/** The stored form of a 3D segment. */
export type LineSegment3DJSON = Record<"firstEndpoint" | "secondEndpoint", ReturnType<Point3D["toJSON"]>>;

/**
 * The straight path between two points in space, in metres.
 * To a query about a point, a segment under a micrometre long is its first endpoint.
 */
export class LineSegment3D extends GeometryValue<"LineSegment3D"> {
  readonly firstEndpoint: Point3D;
  readonly secondEndpoint: Point3D;

  /** Copies the endpoints given; the others are at the origin. */
  constructor(firstEndpoint?: ReadOnly<Point3D>, secondEndpoint?: ReadOnly<Point3D>) {
    super();
    this.firstEndpoint = firstEndpoint === undefined ? new Point3D() : Point3D.from(firstEndpoint);
    this.secondEndpoint = secondEndpoint === undefined ? new Point3D() : Point3D.from(secondEndpoint);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): LineSegment3D {
    return new LineSegment3D(
      Point3D.fromJSON(field(json, "firstEndpoint")),
      Point3D.fromJSON(field(json, "secondEndpoint")),
    );
  }

  clone(): LineSegment3D {
    return new LineSegment3D().copy(this);
  }

  /** Sets both endpoints. */
  set(firstEndpoint: ReadOnly<Point3D>, secondEndpoint: ReadOnly<Point3D>): this {
    const { x, y, z } = plain3D(secondEndpoint);
    this.firstEndpoint.copy(firstEndpoint);
    this.secondEndpoint.set(x, y, z);
    return this;
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<LineSegment3D>): this {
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
  translate(offset: ReadOnly<Vector3D>): this {
    this.firstEndpoint.add(offset);
    this.secondEndpoint.add(offset);
    return this;
  }

  /** Moves both endpoints. */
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
  midpoint(out: Point3D = new Point3D()): Point3D {
    return this.pointOnLineGivenPercentage(0.5, out);
  }

  /** Returns the vector from the first endpoint to the second, which is as long as the segment. */
  direction(out: Vector3D = new Vector3D()): Vector3D {
    return out.setDifference(this.secondEndpoint, this.firstEndpoint);
  }

  /** Returns the dot product of the two segments' `direction`. */
  dotProduct(other: ReadOnly<LineSegment3D>): number {
    return this.direction(span).dot(other.direction(offset));
  }

  /** Returns where `point` projects on the line through this: 0 at the first endpoint, 1 at the second, not clamped. */
  percentageAlongLineSegment(point: ReadOnly<Point3D>): number {
    const lengthSquared = this.direction(span).normSquared();
    const along = offset.setDifference(point, this.firstEndpoint).dot(span);
    return lengthSquared < MIN_LENGTH_SQUARED && !Number.isNaN(along) ? 0 : along / lengthSquared;
  }

  /** Whether `point` projects on this once `epsilon` times the length is cut off each end, or added if negative. */
  isBetweenEndpoints(point: ReadOnly<Point3D>, epsilon = 0): boolean {
    const percentage = this.percentageAlongLineSegment(point);
    return percentage >= epsilon && percentage <= 1 - epsilon;
  }

  /** As `pointOnLineGivenPercentage`, but throws outside [0, 1]. */
  pointBetweenEndpointsGivenPercentage(percentage: number, out: Point3D = new Point3D()): Point3D {
    checkPercentage(percentage);
    return this.pointOnLineGivenPercentage(percentage, out);
  }

  /** Returns the point of the line through this that is the first endpoint for 0 and the second for 1. */
  pointOnLineGivenPercentage(percentage: number, out: Point3D = new Point3D()): Point3D {
    checkOut(out, Point3D);
    if (percentage === 1) return out.copy(this.secondEndpoint);
    this.direction(span);
    return out.copy(this.firstEndpoint).addScaled(span, percentage);
  }

  /** Returns the point of this that is nearest to `point`, never beyond the endpoints. */
  orthogonalProjection(point: ReadOnly<Point3D>, out: Point3D = new Point3D()): Point3D {
    project(this, plain3D(point), checkOut(out, Point3D));
    return out;
  }

  /** Returns the distance from `point` to the nearest point of this. */
  distance(point: ReadOnly<Point3D>): number {
    return Math.sqrt(this.distanceSquared(point));
  }

  /** Returns the square of `distance`. */
  distanceSquared(point: ReadOnly<Point3D>): number {
    return this.orthogonalProjection(point, nearest).distanceSquared(point);
  }

  /** Returns the least distance between a point of this and a point of `other`, however short or parallel they are. */
  distanceToSegment(other: ReadOnly<LineSegment3D>): number {
    return this.closestPointsWith(other, bridge).length();
  }

  /** Returns a shortest segment from a point of this to a point of `other`. Parallel segments may have many. */
  closestPointsWith(other: ReadOnly<LineSegment3D>, out: LineSegment3D = new LineSegment3D()): LineSegment3D {
    checkPlain(other);
    checkOut(out, LineSegment3D);
    closestPoints(this, other, out);
    return out;
  }

  containsNaN(): boolean {
    return this.firstEndpoint.containsNaN() || this.secondEndpoint.containsNaN();
  }

  /** Whether the endpoints are exactly equal, in order. NaN equals nothing. */
  equals(other: ReadOnly<LineSegment3D>): boolean {
    return this.epsilonEquals(other, 0);
  }

  /** Whether no coordinate of the endpoints, in order, differs by more than `epsilon`. */
  epsilonEquals(other: ReadOnly<LineSegment3D>, epsilon: number): boolean {
    return (
      this.firstEndpoint.epsilonEquals(other.firstEndpoint, epsilon) &&
      this.secondEndpoint.epsilonEquals(other.secondEndpoint, epsilon)
    );
  }

  /** Whether the endpoints, in either order, are at most `epsilon` metres apart. */
  geometricallyEquals({ firstEndpoint, secondEndpoint }: ReadOnly<LineSegment3D>, epsilon: number): boolean {
    const { firstEndpoint: first, secondEndpoint: second } = this;
    return (
      (first.distance(firstEndpoint) <= epsilon && second.distance(secondEndpoint) <= epsilon) ||
      (first.distance(secondEndpoint) <= epsilon && second.distance(firstEndpoint) <= epsilon)
    );
  }

  toJSON(): LineSegment3DJSON {
    return { firstEndpoint: this.firstEndpoint.toJSON(), secondEndpoint: this.secondEndpoint.toJSON() };
  }

  toString(digits?: number): string {
    return `LineSegment3D(${formatPart(this.firstEndpoint, digits)} to ${formatPart(this.secondEndpoint, digits)})`;
  }
}

const span = /* @__PURE__ */ new Vector3D();
const offset = /* @__PURE__ */ new Vector3D();
const nearest = /* @__PURE__ */ new Point3D();
const bridge = /* @__PURE__ */ new LineSegment3D();

/** Written out in numbers: passing the percentage from one method to the next would box it. */
function project(
  { firstEndpoint: a, secondEndpoint: b }: ReadOnly<LineSegment3D>,
  point: ReadOnly<Point3D>,
  out: Point3D,
): void {
  const dx = b.x - a.x;
  const dy = b.y - a.y;
  const dz = b.z - a.z;
  const lengthSquared = dx * dx + dy * dy + dz * dz;
  const along = (point.x - a.x) * dx + (point.y - a.y) * dy + (point.z - a.z) * dz;
  // A NaN survives the product with 0.
  const percentage = Math.max(lengthSquared < MIN_LENGTH_SQUARED ? 0 * along : along / lengthSquared, 0);
  out.x = percentage >= 1 ? b.x : a.x + percentage * dx;
  out.y = percentage >= 1 ? b.y : a.y + percentage * dy;
  out.z = percentage >= 1 ? b.z : a.z + percentage * dz;
}
