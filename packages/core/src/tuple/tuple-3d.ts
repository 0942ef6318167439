import { checkReadable, checkWritable, type NumberArray } from "../value/arrays";
import { GeometryValue } from "../value/geometry-value";
import { type JSONNumber, toJSONNumber } from "../value/json";
import { isClose } from "../value/numeric";
import type { ReadOnly } from "../value/read-only";

/** The stored form of a 3D point or vector. */
export type Tuple3DJSON = Record<"x" | "y" | "z", JSONNumber>;

/** What `Point3D` and `Vector3D` share. */
export abstract class Tuple3D<Kind extends string = string> extends GeometryValue<Kind> {
  x: number;
  y: number;
  z: number;

  constructor(x = 0, y = 0, z = 0) {
    super();
    this.x = x;
    this.y = y;
    this.z = z;
  }

  /** Sets every component. */
  set(x: number, y: number, z: number): this {
    this.x = x;
    this.y = y;
    this.z = z;
    return this;
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<Tuple3D<Kind>>): this {
    return this.set(other.x, other.y, other.z);
  }

  /** Reads x, y, z from `offset` on; throws if the array is too short. */
  setFromArray(array: ArrayLike<number>, offset = 0): this {
    checkReadable(array, offset, 3);
    return this.set(array[offset], array[offset + 1], array[offset + 2]);
  }

  setToZero(): this {
    return this.set(0, 0, 0);
  }

  setToNaN(): this {
    return this.set(NaN, NaN, NaN);
  }

  /** Flips the sign of every component. */
  negate(): this {
    return this.set(-this.x, -this.y, -this.z);
  }

  /** Adds `vector`. */
  add(vector: ReadOnly<Tuple3D<"Vector3D">>): this {
    return this.set(this.x + vector.x, this.y + vector.y, this.z + vector.z);
  }

  /** Subtracts `vector`. For the vector between two points, see `setDifference` of a vector. */
  sub(vector: ReadOnly<Tuple3D<"Vector3D">>): this {
    return this.set(this.x - vector.x, this.y - vector.y, this.z - vector.z);
  }

  /** Adds `factor` times `vector`. */
  addScaled(vector: ReadOnly<Tuple3D<"Vector3D">>, factor: number): this {
    return this.set(this.x + factor * vector.x, this.y + factor * vector.y, this.z + factor * vector.z);
  }

  /** Multiplies every component by `factor`. */
  scale(factor: number): this {
    return this.set(this.x * factor, this.y * factor, this.z * factor);
  }

  /** Moves this the fraction `alpha` of the way to `other`, and beyond the ends outside [0, 1]. */
  interpolate(other: ReadOnly<Tuple3D<Kind>>, alpha: number): this {
    const rest = 1 - alpha;
    return this.set(rest * this.x + alpha * other.x, rest * this.y + alpha * other.y, rest * this.z + alpha * other.z);
  }

  /** Returns the Euclidean distance to `other`, in metres for points. */
  distance(other: ReadOnly<Tuple3D<Kind>>): number {
    return Math.sqrt(this.distanceSquared(other));
  }

  /** Returns the square of the distance to `other`. */
  distanceSquared(other: ReadOnly<Tuple3D<Kind>>): number {
    const dx = this.x - other.x;
    const dy = this.y - other.y;
    const dz = this.z - other.z;
    return dx * dx + dy * dy + dz * dz;
  }

  /** Whether the distance to `other` is at most `epsilon`. */
  geometricallyEquals(other: ReadOnly<Tuple3D<Kind>>, epsilon: number): boolean {
    return this.distance(other) <= epsilon;
  }

  containsNaN(): boolean {
    return Number.isNaN(this.x) || Number.isNaN(this.y) || Number.isNaN(this.z);
  }

  /** Whether all components are exactly equal. NaN equals nothing. */
  equals(other: ReadOnly<Tuple3D<Kind>>): boolean {
    return this.x === other.x && this.y === other.y && this.z === other.z;
  }

  /** Whether no component differs by more than `epsilon`. */
  epsilonEquals(other: ReadOnly<Tuple3D<Kind>>, epsilon: number): boolean {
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
