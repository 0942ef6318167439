import { checkReadable, checkWritable, type NumberArray } from "../value/arrays";
import { GeometryValue } from "../value/geometry-value";
import { type JSONNumber, toJSONNumber } from "../value/json";
import { isClose } from "../value/numeric";
import type { ReadOnly } from "../value/read-only";

/** The stored form of a 2D point or vector. */
export type Tuple2DJSON = Record<"x" | "y", JSONNumber>;

/** What `Point2D` and `Vector2D` share. */
export abstract class Tuple2D<Kind extends string = string> extends GeometryValue<Kind> {
  x: number;
  y: number;

  constructor(x = 0, y = 0) {
    super();
    this.x = x;
    this.y = y;
  }

  /** Sets every component. */
  set(x: number, y: number): this {
    this.x = x;
    this.y = y;
    return this;
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<Tuple2D<Kind>>): this {
    return this.set(other.x, other.y);
  }

  /** Reads x, y from `offset` on; throws if the array is too short. */
  setFromArray(array: ArrayLike<number>, offset = 0): this {
    checkReadable(array, offset, 2);
    return this.set(array[offset], array[offset + 1]);
  }

  setToZero(): this {
    return this.set(0, 0);
  }

  setToNaN(): this {
    return this.set(NaN, NaN);
  }

  /** Flips the sign of every component. */
  negate(): this {
    return this.set(-this.x, -this.y);
  }

  /** Adds `vector`. */
  add(vector: ReadOnly<Tuple2D<"Vector2D">>): this {
    return this.set(this.x + vector.x, this.y + vector.y);
  }

  /** Subtracts `vector`. For the vector between two points, see `setDifference` of a vector. */
  sub(vector: ReadOnly<Tuple2D<"Vector2D">>): this {
    return this.set(this.x - vector.x, this.y - vector.y);
  }

  /** Adds `factor` times `vector`. */
  addScaled(vector: ReadOnly<Tuple2D<"Vector2D">>, factor: number): this {
    return this.set(this.x + factor * vector.x, this.y + factor * vector.y);
  }

  /** Multiplies every component by `factor`. */
  scale(factor: number): this {
    return this.set(this.x * factor, this.y * factor);
  }

  /** Moves this the fraction `alpha` of the way to `other`, and beyond the ends outside [0, 1]. */
  interpolate(other: ReadOnly<Tuple2D<Kind>>, alpha: number): this {
    const rest = 1 - alpha;
    return this.set(rest * this.x + alpha * other.x, rest * this.y + alpha * other.y);
  }

  /** Returns the Euclidean distance to `other`, in metres for points. */
  distance(other: ReadOnly<Tuple2D<Kind>>): number {
    return Math.sqrt(this.distanceSquared(other));
  }

  /** Returns the square of the distance to `other`. */
  distanceSquared(other: ReadOnly<Tuple2D<Kind>>): number {
    const dx = this.x - other.x;
    const dy = this.y - other.y;
    return dx * dx + dy * dy;
  }

  /** Whether the distance to `other` is at most `epsilon`. */
  geometricallyEquals(other: ReadOnly<Tuple2D<Kind>>, epsilon: number): boolean {
    return this.distance(other) <= epsilon;
  }

  containsNaN(): boolean {
    return Number.isNaN(this.x) || Number.isNaN(this.y);
  }

  /** Whether all components are exactly equal. NaN equals nothing. */
  equals(other: ReadOnly<Tuple2D<Kind>>): boolean {
    return this.x === other.x && this.y === other.y;
  }

  /** Whether no component differs by more than `epsilon`. */
  epsilonEquals(other: ReadOnly<Tuple2D<Kind>>, epsilon: number): boolean {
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
