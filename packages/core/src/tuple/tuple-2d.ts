import { checkIndex, checkNumbers, plain2D, refuseNumbers } from "../value/arguments";
import { checkReadable, checkWritable, type NumberArray } from "../value/arrays";
import { GeometryValue } from "../value/geometry-value";
import { type JSONNumber, toJSONNumber } from "../value/json";
import { isClose } from "../value/numeric";
import type { ReadOnly } from "../value/read-only";
import { clamp, refuseLimits, smoothFraction } from "./components";

/** The stored form of a 2D point or vector. */
export type Tuple2DJSON = Record<"x" | "y", JSONNumber>;

/** What `Point2D` and `Vector2D` share. */
export abstract class Tuple2D<Kind extends string = string> extends GeometryValue<Kind> {
  x: number;
  y: number;

  constructor(x = 0, y = 0) {
    super();
    if (typeof x !== "number" || typeof y !== "number") refuseNumbers(x, y);
    this.x = x;
    this.y = y;
  }

  /** @internal */
  get dimension(): number {
    return 2;
  }

  /** Sets every component. */
  set(x: number, y: number): this {
    if (typeof x !== "number" || typeof y !== "number") refuseNumbers(x, y);
    return this.assign(x, y);
  }

  /** @internal As `set`, unchecked, and so short that V8 always inlines it: a hot path boxes no number here. */
  assign(x: number, y: number): this {
    this.x = x;
    this.y = y;
    return this;
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<Tuple2D<Kind>>): this {
    plain2D(other);
    return this.assign(other.x, other.y);
  }

  /** Sets one component, counting x, y from 0; throws for any other index. */
  setElement(index: number, value: number): this {
    checkIndex(index, 2);
    checkNumbers(value);
    if (index === 0) this.x = value;
    else this.y = value;
    return this;
  }

  /** Reads x, y from `offset` on; throws if the array is too short. */
  setFromArray(array: ArrayLike<number>, offset = 0): this {
    checkReadable(array, offset, 2);
    return this.assign(array[offset], array[offset + 1]);
  }

  setToZero(): this {
    return this.assign(0, 0);
  }

  setToNaN(): this {
    return this.assign(NaN, NaN);
  }

  /** Flips the sign of every component. */
  negate(): this {
    return this.assign(-this.x, -this.y);
  }

  /** Adds `vector`. */
  add(vector: ReadOnly<Tuple2D<"Vector2D">>): this {
    plain2D(vector);
    return this.assign(this.x + vector.x, this.y + vector.y);
  }

  /** Subtracts `vector`. For the vector between two points, see `setDifference` of a vector. */
  sub(vector: ReadOnly<Tuple2D<"Vector2D">>): this {
    plain2D(vector);
    return this.assign(this.x - vector.x, this.y - vector.y);
  }

  /** Adds `factor` times `vector`. */
  addScaled(vector: ReadOnly<Tuple2D<"Vector2D">>, factor: number): this {
    plain2D(vector);
    return this.assign(this.x + factor * vector.x, this.y + factor * vector.y);
  }

  /** Multiplies every component by `factor`. */
  scale(factor: number): this {
    return this.assign(this.x * factor, this.y * factor);
  }

  /** Multiplies each component by the matching one of `factors`. */
  multiplyComponents(factors: ReadOnly<Tuple2D<"Vector2D">>): this {
    plain2D(factors);
    return this.assign(this.x * factors.x, this.y * factors.y);
  }

  /** Divides each component by the matching one of `divisors`. Division by zero gives an infinity or NaN. */
  divideComponents(divisors: ReadOnly<Tuple2D<"Vector2D">>): this {
    plain2D(divisors);
    return this.assign(this.x / divisors.x, this.y / divisors.y);
  }

  /** Drops the sign of every component. */
  absolute(): this {
    return this.assign(Math.abs(this.x), Math.abs(this.y));
  }

  /** Replaces each component with what `change` makes of it, as in `mapComponents(Math.round)`. */
  mapComponents(change: (component: number) => number): this {
    return this.set(change(this.x), change(this.y));
  }

  /** Keeps, in each component, the smaller of this and `other`. */
  min(other: ReadOnly<Tuple2D<Kind>>): this {
    plain2D(other);
    return this.assign(Math.min(this.x, other.x), Math.min(this.y, other.y));
  }

  /** Keeps, in each component, the larger of this and `other`. */
  max(other: ReadOnly<Tuple2D<Kind>>): this {
    plain2D(other);
    return this.assign(Math.max(this.x, other.x), Math.max(this.y, other.y));
  }

  /** Brings every component into [min, max]; an infinite limit leaves that side open. Throws if min is above max. */
  clipToMinMax(min: number, max: number): this {
    if (min > max) refuseLimits(min, max);
    return this.assign(clamp(this.x, min, max), clamp(this.y, min, max));
  }

  /** Moves this the fraction `alpha` of the way to `other`, and beyond the ends outside [0, 1]. */
  interpolate(other: ReadOnly<Tuple2D<Kind>>, alpha: number): this {
    plain2D(other);
    const rest = 1 - alpha;
    return this.assign(rest * this.x + alpha * other.x, rest * this.y + alpha * other.y);
  }

  /** As `interpolate`, but starting and ending at rest: by 3α² − 2α³ of the way, for `alpha` in [0, 1]. */
  smoothStep(other: ReadOnly<Tuple2D<Kind>>, alpha: number): this {
    return this.interpolate(other, smoothFraction(alpha));
  }

  /** Moves this to `alpha` on the cubic that leaves here with `tangent` at 0 and reaches `end` with `endTangent` at 1. */
  hermite(
    tangent: ReadOnly<Tuple2D<"Vector2D">>,
    end: ReadOnly<Tuple2D<Kind>>,
    endTangent: ReadOnly<Tuple2D<"Vector2D">>,
    alpha: number,
  ): this {
    plain2D(tangent);
    plain2D(end);
    plain2D(endTangent);
    const arrived = smoothFraction(alpha);
    const leaving = alpha * (1 - alpha) * (1 - alpha);
    const arriving = alpha * alpha * (alpha - 1);
    return this.assign(
      (1 - arrived) * this.x + arrived * end.x + leaving * tangent.x + arriving * endTangent.x,
      (1 - arrived) * this.y + arrived * end.y + leaving * tangent.y + arriving * endTangent.y,
    );
  }

  /** Returns the Euclidean distance to `other`, in metres for points. */
  distance(other: ReadOnly<Tuple2D<Kind>>): number {
    return Math.sqrt(this.distanceSquared(other));
  }

  /** Returns the square of the distance to `other`. */
  distanceSquared(other: ReadOnly<Tuple2D<Kind>>): number {
    plain2D(other);
    const dx = this.x - other.x;
    const dy = this.y - other.y;
    return dx * dx + dy * dy;
  }

  /** Whether the distance to `other` is at most `epsilon`. */
  geometricallyEquals(other: ReadOnly<Tuple2D<Kind>>, epsilon: number): boolean {
    return this.distance(other) <= epsilon;
  }

  /** Returns one component, counting x, y from 0; throws for any other index. */
  element(index: number): number {
    checkIndex(index, 2);
    return index === 0 ? this.x : this.y;
  }

  /** Whether no component is NaN or infinite. */
  isFinite(): boolean {
    return Number.isFinite(this.x) && Number.isFinite(this.y);
  }

  containsNaN(): boolean {
    return Number.isNaN(this.x) || Number.isNaN(this.y);
  }

  /** Whether all components are exactly equal. NaN equals nothing. */
  equals(other: ReadOnly<Tuple2D<Kind>>): boolean {
    plain2D(other);
    return this.x === other.x && this.y === other.y;
  }

  /** Whether no component differs by more than `epsilon`. */
  epsilonEquals(other: ReadOnly<Tuple2D<Kind>>, epsilon: number): boolean {
    plain2D(other);
    return isClose(this.x, other.x, epsilon) && isClose(this.y, other.y, epsilon);
  }

  /** Writes x, y from `offset` on; throws if a typed array is too short. */
  toArray<Out extends NumberArray = number[]>(out: Out = [] as NumberArray as Out, offset = 0): NoInfer<Out> {
    checkWritable(out, offset, 2);
    out[offset] = this.x;
    out[offset + 1] = this.y;
    return out;
  }

  toJSON(): Tuple2DJSON {
    return { x: toJSONNumber(this.x), y: toJSONNumber(this.y) };
  }
}
