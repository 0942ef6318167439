import {
  checkReadable,
  formatTuple,
  GeometryValue,
  isClose,
  type JSONNumber,
  jsonNumberField,
  OutOfRangeError,
  type Point2D,
  type Point3D,
  plain2D,
  plain3D,
  type ReadOnly,
  refuseNumbers,
  toJSONNumber,
  type Vector2D,
  type Vector3D,
} from "@orthoframe/core";
import type { Line2D } from "../line/line-2d";
import type { Line3D } from "../line/line-3d";
import { LineSegment2D } from "./line-segment-2d";
import { LineSegment3D } from "./line-segment-3d";

/** The stored form of a 1D segment. */
export type LineSegment1DJSON = Record<"firstEndpoint" | "secondEndpoint", JSONNumber>;

/** An interval with a direction: its first endpoint may be the higher one. */
export class LineSegment1D extends GeometryValue<"LineSegment1D"> {
  firstEndpoint: number;
  secondEndpoint: number;

  /** An endpoint that is not given is NaN. */
  constructor(firstEndpoint = NaN, secondEndpoint = NaN) {
    super();
    if (typeof firstEndpoint !== "number" || typeof secondEndpoint !== "number")
      refuseNumbers(firstEndpoint, secondEndpoint);
    this.firstEndpoint = firstEndpoint;
    this.secondEndpoint = secondEndpoint;
  }

  /** Reads the two endpoints; throws unless the array holds exactly two numbers. */
  static fromArray(endpoints: ArrayLike<number>): LineSegment1D {
    return new LineSegment1D().setFromArray(endpoints);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): LineSegment1D {
    return new LineSegment1D(jsonNumberField(json, "firstEndpoint"), jsonNumberField(json, "secondEndpoint"));
  }

  clone(): LineSegment1D {
    return new LineSegment1D(this.firstEndpoint, this.secondEndpoint);
  }

  /** Sets both endpoints. */
  set(firstEndpoint: number, secondEndpoint: number): this {
    if (typeof firstEndpoint !== "number" || typeof secondEndpoint !== "number")
      refuseNumbers(firstEndpoint, secondEndpoint);
    this.firstEndpoint = firstEndpoint;
    this.secondEndpoint = secondEndpoint;
    return this;
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<LineSegment1D>): this {
    return this.set(other.firstEndpoint, other.secondEndpoint);
  }

  /** As `fromArray`, in place. */
  setFromArray(endpoints: ArrayLike<number>): this {
    checkReadable(endpoints, 0, 2);
    if (endpoints.length !== 2) {
      throw new OutOfRangeError(`A segment has two endpoints, but the array holds ${endpoints.length} entries.`);
    }
    return this.set(endpoints[0], endpoints[1]);
  }

  setToZero(): this {
    return this.set(0, 0);
  }

  setToNaN(): this {
    return this.set(NaN, NaN);
  }

  /** Moves the lower endpoint; throws unless `value` is below the higher one, so the direction cannot flip. */
  setMinPoint(value: number): this {
    if (!(value < this.maxPoint())) {
      throw new OutOfRangeError(`The lower end of ${this} must stay below the higher, so it cannot be ${value}.`);
    }
    return this.isRising() ? this.set(value, this.secondEndpoint) : this.set(this.firstEndpoint, value);
  }

  /** Moves the higher endpoint; throws unless `value` is above the lower one, so the direction cannot flip. */
  setMaxPoint(value: number): this {
    if (!(value > this.minPoint())) {
      throw new OutOfRangeError(`The higher end of ${this} must stay above the lower, so it cannot be ${value}.`);
    }
    return this.isRising() ? this.set(this.firstEndpoint, value) : this.set(value, this.secondEndpoint);
  }

  /** Grows this just enough to hold `point`, keeping its direction. */
  extendSegmentToPoint(point: number): this {
    const low = Math.min(this.minPoint(), point);
    const high = Math.max(this.maxPoint(), point);
    return this.isRising() ? this.set(low, high) : this.set(high, low);
  }

  /** Swaps the endpoints. */
  flipDirection(): this {
    return this.set(this.secondEndpoint, this.firstEndpoint);
  }

  /** Returns the lower endpoint. */
  minPoint(): number {
    return Math.min(this.firstEndpoint, this.secondEndpoint);
  }

  /** Returns the higher endpoint. */
  maxPoint(): number {
    return Math.max(this.firstEndpoint, this.secondEndpoint);
  }

  /** Returns the coordinate halfway between the endpoints. */
  midpoint(): number {
    return (this.firstEndpoint + this.secondEndpoint) / 2;
  }

  /** Returns the distance between the endpoints, which is never negative. */
  length(): number {
    return Math.abs(this.secondEndpoint - this.firstEndpoint);
  }

  /** Returns the part shared with `other`, from low to high: of zero length if they touch, `null` if they are apart. */
  computeOverlap(other: ReadOnly<LineSegment1D>, out?: LineSegment1D): LineSegment1D | null {
    const low = Math.max(this.minPoint(), other.minPoint());
    const high = Math.min(this.maxPoint(), other.maxPoint());
    return low > high ? null : (out ?? new LineSegment1D()).set(low, high);
  }

  /** Whether this and `other` share at least a point. */
  isOverlappingInclusive(other: ReadOnly<LineSegment1D>): boolean {
    return this.minPoint() <= other.maxPoint() && other.minPoint() <= this.maxPoint();
  }

  /** Whether this and `other` overlap by more than touching at an end. */
  isOverlappingExclusive(other: ReadOnly<LineSegment1D>): boolean {
    return this.minPoint() < other.maxPoint() && other.minPoint() < this.maxPoint();
  }

  /** Whether `point` is in this or on an end. */
  isBetweenEndpointsInclusive(point: number): boolean {
    return this.minPoint() <= point && point <= this.maxPoint();
  }

  /** Whether `point` is in this and on neither end. */
  isBetweenEndpointsExclusive(point: number): boolean {
    return this.minPoint() < point && point < this.maxPoint();
  }

  /** Whether all of `other` is in this; it may reach the ends. */
  isSegmentBetweenEndpointsInclusive(other: ReadOnly<LineSegment1D>): boolean {
    return this.minPoint() <= other.minPoint() && other.maxPoint() <= this.maxPoint();
  }

  /** Whether all of `other` is in this and reaches neither end. */
  isSegmentBetweenEndpointsExclusive(other: ReadOnly<LineSegment1D>): boolean {
    return this.minPoint() < other.minPoint() && other.maxPoint() < this.maxPoint();
  }

  /** Whether `point` is in this once `epsilon` times the length is cut off each end, or added if negative. */
  isBetweenEndpoints(point: number, epsilon = 0): boolean {
    const { firstEndpoint, secondEndpoint } = this;
    const isOnlyPoint = point === firstEndpoint && point === secondEndpoint;
    const percentage = isOnlyPoint ? 0 : (point - firstEndpoint) / (secondEndpoint - firstEndpoint);
    return percentage >= epsilon && percentage <= 1 - epsilon;
  }

  /** Returns the distance from `point` to the nearer endpoint, or 0 between them. */
  distance(point: number): number {
    return Math.max(this.signedDistance(point), 0);
  }

  /** Returns the distance from `point` to the nearer endpoint, negative between them. */
  signedDistance(point: number): number {
    return Math.max(this.minPoint() - point, point - this.maxPoint());
  }

  /** Whether `point` is outside, beyond the first endpoint. A segment of zero length counts as rising. */
  isBefore(point: number): boolean {
    return this.isRising() ? point < this.minPoint() : point > this.maxPoint();
  }

  /** Whether `point` is outside, beyond the second endpoint. A segment of zero length counts as rising. */
  isAfter(point: number): boolean {
    return this.isRising() ? point > this.maxPoint() : point < this.minPoint();
  }

  /** Returns the segment whose ends are `origin + endpoint · direction`; `direction` is not normalised. */
  toLineSegment2D(origin: ReadOnly<Point2D>, direction: ReadOnly<Vector2D>, out?: LineSegment2D): LineSegment2D;
  /** Returns the part of `line` between the parameters that are this segment's endpoints. */
  toLineSegment2D(line: ReadOnly<Line2D>, out?: LineSegment2D): LineSegment2D;
  toLineSegment2D(
    origin: ReadOnly<Point2D> | ReadOnly<Line2D>,
    direction?: ReadOnly<Vector2D> | LineSegment2D,
    out?: LineSegment2D,
  ): LineSegment2D {
    if ("point" in origin) {
      return this.toLineSegment2D(origin.point, origin.direction, direction as LineSegment2D | undefined);
    }
    const along = plain2D(direction as ReadOnly<Vector2D>);
    const result = (out ?? new LineSegment2D()).set(origin, origin);
    result.firstEndpoint.addScaled(along, this.firstEndpoint);
    result.secondEndpoint.addScaled(along, this.secondEndpoint);
    return result;
  }

  /** Returns the segment whose ends are `origin + endpoint · direction`; `direction` is not normalised. */
  toLineSegment3D(origin: ReadOnly<Point3D>, direction: ReadOnly<Vector3D>, out?: LineSegment3D): LineSegment3D;
  /** Returns the part of `line` between the parameters that are this segment's endpoints. */
  toLineSegment3D(line: ReadOnly<Line3D>, out?: LineSegment3D): LineSegment3D;
  toLineSegment3D(
    origin: ReadOnly<Point3D> | ReadOnly<Line3D>,
    direction?: ReadOnly<Vector3D> | LineSegment3D,
    out?: LineSegment3D,
  ): LineSegment3D {
    if ("point" in origin) {
      return this.toLineSegment3D(origin.point, origin.direction, direction as LineSegment3D | undefined);
    }
    const along = plain3D(direction as ReadOnly<Vector3D>);
    const result = (out ?? new LineSegment3D()).set(origin, origin);
    result.firstEndpoint.addScaled(along, this.firstEndpoint);
    result.secondEndpoint.addScaled(along, this.secondEndpoint);
    return result;
  }

  containsNaN(): boolean {
    return Number.isNaN(this.firstEndpoint) || Number.isNaN(this.secondEndpoint);
  }

  /** Whether the endpoints are exactly equal, in order. NaN equals nothing. */
  equals(other: ReadOnly<LineSegment1D>): boolean {
    return this.epsilonEquals(other, 0);
  }

  /** Whether the endpoints, in order, differ by at most `epsilon`. */
  epsilonEquals(other: ReadOnly<LineSegment1D>, epsilon: number): boolean {
    return (
      isClose(this.firstEndpoint, other.firstEndpoint, epsilon) &&
      isClose(this.secondEndpoint, other.secondEndpoint, epsilon)
    );
  }

  /** Whether the endpoints, in either order, differ by at most `epsilon`. */
  geometricallyEquals(other: ReadOnly<LineSegment1D>, epsilon: number): boolean {
    return isClose(this.minPoint(), other.minPoint(), epsilon) && isClose(this.maxPoint(), other.maxPoint(), epsilon);
  }

  /** Returns the first and the second endpoint. */
  toArray(): [number, number] {
    return [this.firstEndpoint, this.secondEndpoint];
  }

  toJSON(): LineSegment1DJSON {
    return { firstEndpoint: toJSONNumber(this.firstEndpoint), secondEndpoint: toJSONNumber(this.secondEndpoint) };
  }

  toString(digits?: number): string {
    return `LineSegment1D${formatTuple(this.toArray(), digits)}`;
  }

  /** Whether the second endpoint is not below the first. */
  isRising(): boolean {
    return this.firstEndpoint <= this.secondEndpoint;
  }
}
