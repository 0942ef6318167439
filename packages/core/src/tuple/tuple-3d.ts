import { checkFields, checkIndex, checkNumbers, plain3D, refuseNumbers } from "../value/arguments";
import { checkReadable, checkWritable, type NumberArray } from "../value/arrays";
import { GeometryValue } from "../value/geometry-value";
import { type JSONNumber, toJSONNumber } from "../value/json";
import { isClose } from "../value/numeric";
import type { ReadOnly } from "../value/read-only";
import { clamp, refuseLimits, smoothFraction } from "./components";

/** The stored form of a 3D point or vector. */
export type Tuple3DJSON = Record<"x" | "y" | "z", JSONNumber>;

/** What `Point3D` and `Vector3D` share. */
export abstract class Tuple3D<Kind extends string = string> extends GeometryValue<Kind> {
  x: number;
  y: number;
  z: number;

  constructor(x = 0, y = 0, z = 0) {
    super();
    if (typeof x !== "number" || typeof y !== "number" || typeof z !== "number") refuseNumbers(x, y, z);
    this.x = x;
    this.y = y;
    this.z = z;
  }

  /** @internal */
  get dimension(): number {
    return 3;
  }

  /** Sets every component. */
  set(x: number, y: number, z: number): this {
    if (typeof x !== "number" || typeof y !== "number" || typeof z !== "number") refuseNumbers(x, y, z);
    return this.assign(x, y, z);
  }

  /** @internal As `set`, unchecked, and so short that V8 always inlines it: a hot path boxes no number here. */
  assign(x: number, y: number, z: number): this {
    this.x = x;
    this.y = y;
    this.z = z;
    return this;
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<Tuple3D<Kind>>): this {
    if (other.dimension !== 3) checkFields(other, "xyz");
    return this.assign(other.x, other.y, other.z);
  }

  /** Sets one component, counting x, y, z from 0; throws for any other index. */
  setElement(index: number, value: number): this {
    checkIndex(index, 3);
    checkNumbers(value);
    if (index === 0) this.x = value;
    else if (index === 1) this.y = value;
    else this.z = value;
    return this;
  }

  /** Reads x, y, z from `offset` on; throws if the array is too short. */
  setFromArray(array: ArrayLike<number>, offset = 0): this {
    checkReadable(array, offset, 3);
    return this.assign(array[offset], array[offset + 1], array[offset + 2]);
  }

  setToZero(): this {
    return this.assign(0, 0, 0);
  }

  setToNaN(): this {
    return this.assign(NaN, NaN, NaN);
  }

  /** Flips the sign of every component. */
  negate(): this {
    return this.assign(-this.x, -this.y, -this.z);
  }

  /** Adds `vector`. */
  add(vector: ReadOnly<Tuple3D<"Vector3D">>): this {
    if (vector.dimension !== 3) checkFields(vector, "xyz");
    return this.assign(this.x + vector.x, this.y + vector.y, this.z + vector.z);
  }

  /** Subtracts `vector`. For the vector between two points, see `setDifference` of a vector. */
  sub(vector: ReadOnly<Tuple3D<"Vector3D">>): this {
    if (vector.dimension !== 3) checkFields(vector, "xyz");
    return this.assign(this.x - vector.x, this.y - vector.y, this.z - vector.z);
  }

  /** Adds `factor` times `vector`. */
  addScaled(vector: ReadOnly<Tuple3D<"Vector3D">>, factor: number): this {
    if (vector.dimension !== 3) checkFields(vector, "xyz");
    return this.assign(this.x + factor * vector.x, this.y + factor * vector.y, this.z + factor * vector.z);
  }

  /** Multiplies every component by `factor`. */
  scale(factor: number): this {
    return this.assign(this.x * factor, this.y * factor, this.z * factor);
  }

  /** Multiplies each component by the matching one of `factors`. */
  multiplyComponents(factors: ReadOnly<Tuple3D<"Vector3D">>): this {
    plain3D(factors);
    return this.assign(this.x * factors.x, this.y * factors.y, this.z * factors.z);
  }

  /** Divides each component by the matching one of `divisors`. Division by zero gives an infinity or NaN. */
  divideComponents(divisors: ReadOnly<Tuple3D<"Vector3D">>): this {
    plain3D(divisors);
    return this.assign(this.x / divisors.x, this.y / divisors.y, this.z / divisors.z);
  }

  /** Drops the sign of every component. */
  absolute(): this {
    return this.assign(Math.abs(this.x), Math.abs(this.y), Math.abs(this.z));
  }

  /** Replaces each component with what `change` makes of it, as in `mapComponents(Math.round)`. */
  mapComponents(change: (component: number) => number): this {
    return this.set(change(this.x), change(this.y), change(this.z));
  }

  /** Keeps, in each component, the smaller of this and `other`. */
  min(other: ReadOnly<Tuple3D<Kind>>): this {
    plain3D(other);
    return this.assign(Math.min(this.x, other.x), Math.min(this.y, other.y), Math.min(this.z, other.z));
  }

  /** Keeps, in each component, the larger of this and `other`. */
  max(other: ReadOnly<Tuple3D<Kind>>): this {
    plain3D(other);
    return this.assign(Math.max(this.x, other.x), Math.max(this.y, other.y), Math.max(this.z, other.z));
  }

  /** Brings every component into [min, max]; an infinite limit leaves that side open. Throws if min is above max. */
  clipToMinMax(min: number, max: number): this {
    if (min > max) refuseLimits(min, max);
    return this.assign(clamp(this.x, min, max), clamp(this.y, min, max), clamp(this.z, min, max));
  }

  /** Moves this the fraction `alpha` of the way to `other`, and beyond the ends outside [0, 1]. */
  interpolate(other: ReadOnly<Tuple3D<Kind>>, alpha: number): this {
    plain3D(other);
    const rest = 1 - alpha;
    return this.assign(
      rest * this.x + alpha * other.x,
      rest * this.y + alpha * other.y,
      rest * this.z + alpha * other.z,
    );
  }

  /** As `interpolate`, but starting and ending at rest: by 3α² − 2α³ of the way, for `alpha` in [0, 1]. */
  smoothStep(other: ReadOnly<Tuple3D<Kind>>, alpha: number): this {
    return this.interpolate(other, smoothFraction(alpha));
  }

  /** Moves this to `alpha` on the cubic that leaves here with `tangent` at 0 and reaches `end` with `endTangent` at 1. */
  hermite(
    tangent: ReadOnly<Tuple3D<"Vector3D">>,
    end: ReadOnly<Tuple3D<Kind>>,
    endTangent: ReadOnly<Tuple3D<"Vector3D">>,
    alpha: number,
  ): this {
    plain3D(tangent);
    plain3D(end);
    plain3D(endTangent);
    const arrived = smoothFraction(alpha);
    const leaving = alpha * (1 - alpha) * (1 - alpha);
    const arriving = alpha * alpha * (alpha - 1);
    return this.assign(
      (1 - arrived) * this.x + arrived * end.x + leaving * tangent.x + arriving * endTangent.x,
      (1 - arrived) * this.y + arrived * end.y + leaving * tangent.y + arriving * endTangent.y,
      (1 - arrived) * this.z + arrived * end.z + leaving * tangent.z + arriving * endTangent.z,
    );
  }

  /** Returns the Euclidean distance to `other`, in metres for points. */
  distance(other: ReadOnly<Tuple3D<Kind>>): number {
    return Math.sqrt(this.distanceSquared(other));
  }

  /** Returns the square of the distance to `other`. */
  distanceSquared(other: ReadOnly<Tuple3D<Kind>>): number {
    if (other.dimension !== 3) checkFields(other, "xyz");
    const dx = this.x - other.x;
    const dy = this.y - other.y;
    const dz = this.z - other.z;
    return dx * dx + dy * dy + dz * dz;
  }

  /** Whether the distance to `other` is at most `epsilon`. */
  geometricallyEquals(other: ReadOnly<Tuple3D<Kind>>, epsilon: number): boolean {
    return this.distance(other) <= epsilon;
  }

  /** Returns one component, counting x, y, z from 0; throws for any other index. */
  element(index: number): number {
    checkIndex(index, 3);
    return index === 0 ? this.x : index === 1 ? this.y : this.z;
  }

  /** Whether no component is NaN or infinite. */
  isFinite(): boolean {
    return Number.isFinite(this.x) && Number.isFinite(this.y) && Number.isFinite(this.z);
  }

  containsNaN(): boolean {
    return Number.isNaN(this.x) || Number.isNaN(this.y) || Number.isNaN(this.z);
  }

  /** Whether all components are exactly equal. NaN equals nothing. */
  equals(other: ReadOnly<Tuple3D<Kind>>): boolean {
    plain3D(other);
    return this.x === other.x && this.y === other.y && this.z === other.z;
  }

  /** Whether no component differs by more than `epsilon`. */
  epsilonEquals(other: ReadOnly<Tuple3D<Kind>>, epsilon: number): boolean {
    plain3D(other);
    return isClose(this.x, other.x, epsilon) && isClose(this.y, other.y, epsilon) && isClose(this.z, other.z, epsilon);
  }

  /** Writes x, y, z from `offset` on; throws if a typed array is too short. */
  toArray<Out extends NumberArray = number[]>(out: Out = [] as NumberArray as Out, offset = 0): NoInfer<Out> {
    checkWritable(out, offset, 3);
    out[offset] = this.x;
    out[offset + 1] = this.y;
    out[offset + 2] = this.z;
    return out;
  }

  toJSON(): Tuple3DJSON {
    return { x: toJSONNumber(this.x), y: toJSONNumber(this.y), z: toJSONNumber(this.z) };
  }
}
