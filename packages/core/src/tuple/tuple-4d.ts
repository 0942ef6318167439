import { checkFields, checkIndex, checkNumbers, plain4D, refuseNumbers } from "../value/arguments";
import { checkReadable, checkWritable, type NumberArray } from "../value/arrays";
import { GeometryValue } from "../value/geometry-value";
import { type JSONNumber, toJSONNumber } from "../value/json";
import { isClose, isWellScaled } from "../value/numeric";
import type { ReadOnly } from "../value/read-only";
import { normalizeExtreme, refuseToNormalize } from "./rescale";

/** The stored form of a 4D vector or a quaternion. */
export type Tuple4DJSON = Record<"x" | "y" | "z" | "w", JSONNumber>;

/** What `Vector4D` and `Quaternion` share: four numbers in the order x, y, z, w. */
export abstract class Tuple4D<Kind extends string = string> extends GeometryValue<Kind> {
  x: number;
  y: number;
  z: number;
  w: number;

  constructor(x = 0, y = 0, z = 0, w = 0) {
    super();
    if (typeof x !== "number" || typeof y !== "number" || typeof z !== "number" || typeof w !== "number")
      refuseNumbers(x, y, z, w);
    this.x = x;
    this.y = y;
    this.z = z;
    this.w = w;
  }

  /** @internal */
  get dimension(): number {
    return 4;
  }

  /** Sets every component, with w last. */
  set(x: number, y: number, z: number, w: number): this {
    if (typeof x !== "number" || typeof y !== "number" || typeof z !== "number" || typeof w !== "number")
      refuseNumbers(x, y, z, w);
    return this.assign(x, y, z, w);
  }

  /** @internal As `set`, unchecked, and so short that V8 always inlines it: a hot path boxes no number here. */
  assign(x: number, y: number, z: number, w: number): this {
    this.x = x;
    this.y = y;
    this.z = z;
    this.w = w;
    return this;
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<Tuple4D<Kind>>): this {
    if (other.dimension !== 4) checkFields(other, "xyzw");
    this.x = other.x;
    this.y = other.y;
    this.z = other.z;
    this.w = other.w;
    return this;
  }

  /** Sets one component, counting x, y, z, w from 0; throws for any other index. */
  setElement(index: number, value: number): this {
    checkIndex(index, 4);
    checkNumbers(value);
    if (index === 0) this.x = value;
    else if (index === 1) this.y = value;
    else if (index === 2) this.z = value;
    else this.w = value;
    return this;
  }

  /** Reads x, y, z, w from `offset` on; throws if the array is too short. */
  setFromArray(array: ArrayLike<number>, offset = 0): this {
    checkReadable(array, offset, 4);
    return this.assign(array[offset], array[offset + 1], array[offset + 2], array[offset + 3]);
  }

  setToNaN(): this {
    return this.assign(NaN, NaN, NaN, NaN);
  }

  /** Flips the sign of every component. A quaternion stays the same rotation. */
  negate(): this {
    return this.assign(-this.x, -this.y, -this.z, -this.w);
  }

  /** Adds `other`, component by component. */
  add(other: ReadOnly<Tuple4D<Kind>>): this {
    plain4D(other);
    return this.assign(this.x + other.x, this.y + other.y, this.z + other.z, this.w + other.w);
  }

  /** Subtracts `other`, component by component. */
  sub(other: ReadOnly<Tuple4D<Kind>>): this {
    plain4D(other);
    return this.assign(this.x - other.x, this.y - other.y, this.z - other.z, this.w - other.w);
  }

  /** Multiplies every component by `factor`. */
  scale(factor: number): this {
    return this.assign(this.x * factor, this.y * factor, this.z * factor, this.w * factor);
  }

  /** Scales this to unit length; throws if it is zero or infinite. NaN is left as it is. */
  normalize(): this {
    return this.tryNormalize() ?? refuseToNormalize(this);
  }

  /** As `normalize`, but returns `null` and changes nothing where that throws. */
  tryNormalize(): this | null {
    const normSquared = this.normSquared();
    if (!isWellScaled(normSquared)) return normalizeExtreme(this) ? this : null;
    const norm = Math.sqrt(normSquared);
    return this.assign(this.x / norm, this.y / norm, this.z / norm, this.w / norm);
  }

  /** Returns the dot product. */
  dot(other: ReadOnly<Tuple4D<Kind>>): number {
    plain4D(other);
    return this.x * other.x + this.y * other.y + this.z * other.z + this.w * other.w;
  }

  /** Returns the Euclidean length. */
  norm(): number {
    return Math.sqrt(this.normSquared());
  }

  /** Returns the square of the Euclidean length. */
  normSquared(): number {
    return this.x * this.x + this.y * this.y + this.z * this.z + this.w * this.w;
  }

  /** Returns one component, counting x, y, z, w from 0; throws for any other index. */
  element(index: number): number {
    checkIndex(index, 4);
    return index === 0 ? this.x : index === 1 ? this.y : index === 2 ? this.z : this.w;
  }

  /** Whether no component is NaN or infinite. */
  isFinite(): boolean {
    return Number.isFinite(this.x) && Number.isFinite(this.y) && Number.isFinite(this.z) && Number.isFinite(this.w);
  }

  containsNaN(): boolean {
    return Number.isNaN(this.x) || Number.isNaN(this.y) || Number.isNaN(this.z) || Number.isNaN(this.w);
  }

  /** Whether all components are exactly equal. NaN equals nothing. */
  equals(other: ReadOnly<Tuple4D<Kind>>): boolean {
    plain4D(other);
    return this.x === other.x && this.y === other.y && this.z === other.z && this.w === other.w;
  }

  /** Whether no component differs by more than `epsilon`. */
  epsilonEquals(other: ReadOnly<Tuple4D<Kind>>, epsilon: number): boolean {
    plain4D(other);
    return (
      isClose(this.x, other.x, epsilon) &&
      isClose(this.y, other.y, epsilon) &&
      isClose(this.z, other.z, epsilon) &&
      isClose(this.w, other.w, epsilon)
    );
  }

  /** Writes x, y, z, w from `offset` on; throws if a typed array is too short. */
  toArray<Out extends NumberArray = number[]>(out: Out = [] as NumberArray as Out, offset = 0): NoInfer<Out> {
    checkWritable(out, offset, 4);
    out[offset] = this.x;
    out[offset + 1] = this.y;
    out[offset + 2] = this.z;
    out[offset + 3] = this.w;
    return out;
  }

  toJSON(): Tuple4DJSON {
    return { x: toJSONNumber(this.x), y: toJSONNumber(this.y), z: toJSONNumber(this.z), w: toJSONNumber(this.w) };
  }
}
