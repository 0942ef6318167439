import type { NumberArray, Tuple2D, Tuple3D } from "@orthoframe/core";
import { checkSameFrame } from "../tree/checks";
import type { Framed } from "../value/frame-value";
import { type Movable, MovableFrameValue, type Reframing } from "../value/movable-frame-value";

/** What the framed points and vectors share, in the plane and in space. `Vector` is the plain vector of their size. */
export abstract class FrameTuple<
  in out F extends string,
  V extends (Tuple2D | Tuple3D) & Movable<V>,
  Vector,
  R extends Reframing,
> extends MovableFrameValue<F, V, R> {
  /** The first coordinate. */
  get x(): number {
    return this.value.x;
  }

  /** The second coordinate. */
  get y(): number {
    return this.value.y;
  }

  /** @internal The inherited method again, since V8 cannot specialise what every class shares. */
  override copy(other: Framed<F, V>): this {
    checkSameFrame(this.frame, other.frame);
    if (other.value?.constructor !== this.value.constructor) return super.copy(other);
    this.value.copy(other.value as never);
    return this;
  }

  /** Reads the components from `offset` on; throws if the array is too short. */
  setFromArray(array: ArrayLike<number>, offset = 0): this {
    this.value.setFromArray(array, offset);
    return this;
  }

  /** Flips the sign of every component. */
  negate(): this {
    this.value.negate();
    return this;
  }

  /** Adds `vector`. */
  add(vector: Framed<F, Vector>): this {
    checkSameFrame(this.frame, vector.frame);
    this.value.add(vector.value as never);
    return this;
  }

  /** Subtracts `vector`. For the vector between two points, see `setDifference` of a vector. */
  sub(vector: Framed<F, Vector>): this {
    checkSameFrame(this.frame, vector.frame);
    this.value.sub(vector.value as never);
    return this;
  }

  /** Adds `factor` times `vector`. */
  addScaled(vector: Framed<F, Vector>, factor: number): this {
    checkSameFrame(this.frame, vector.frame);
    this.value.addScaled(vector.value as never, factor);
    return this;
  }

  /** Multiplies every component by `factor`. */
  scale(factor: number): this {
    this.value.scale(factor);
    return this;
  }

  /** Moves this the fraction `alpha` of the way to `other`, and beyond the ends outside [0, 1]. */
  interpolate(other: Framed<F, V>, alpha: number): this {
    checkSameFrame(this.frame, other.frame);
    this.value.interpolate(other.value as never, alpha);
    return this;
  }

  /** Returns the Euclidean distance to `other`, in metres for points. */
  distance(other: Framed<F, V>): number {
    checkSameFrame(this.frame, other.frame);
    return this.value.distance(other.value as never);
  }

  /** Returns the square of the distance to `other`. */
  distanceSquared(other: Framed<F, V>): number {
    checkSameFrame(this.frame, other.frame);
    return this.value.distanceSquared(other.value as never);
  }

  /** Writes the components from `offset` on; throws if a typed array is too short. */
  toArray<Out extends NumberArray = number[]>(out?: Out, offset = 0): NoInfer<Out> {
    return this.value.toArray<Out>(out, offset);
  }

  /** Sets one component, counting from 0 for x; throws for any other index. */
  setElement(index: number, value: number): this {
    this.value.setElement(index, value);
    return this;
  }

  /** Returns one component, counting from 0 for x; throws for any other index. */
  element(index: number): number {
    return this.value.element(index);
  }

  /** Whether no component is NaN or infinite. */
  isFinite(): boolean {
    return this.value.isFinite();
  }

  /** Multiplies each component by the matching one of `factors`. */
  multiplyComponents(factors: Framed<F, Vector>): this {
    this.value.multiplyComponents(this.plainOf(factors) as never);
    return this;
  }

  /** Divides each component by the matching one of `divisors`. Division by zero gives an infinity or NaN. */
  divideComponents(divisors: Framed<F, Vector>): this {
    this.value.divideComponents(this.plainOf(divisors) as never);
    return this;
  }

  /** Drops the sign of every component. */
  absolute(): this {
    this.value.absolute();
    return this;
  }

  /** Replaces each component with what `change` makes of it, as in `mapComponents(Math.round)`. */
  mapComponents(change: (component: number) => number): this {
    this.value.mapComponents(change);
    return this;
  }

  /** Keeps, in each component, the smaller of this and `other`. */
  min(other: Framed<F, V>): this {
    this.value.min(this.plainOf(other) as never);
    return this;
  }

  /** Keeps, in each component, the larger of this and `other`. */
  max(other: Framed<F, V>): this {
    this.value.max(this.plainOf(other) as never);
    return this;
  }

  /** Brings every component into [min, max]; an infinite limit leaves that side open. Throws if min is above max. */
  clipToMinMax(min: number, max: number): this {
    this.value.clipToMinMax(min, max);
    return this;
  }

  /** As `interpolate`, but starting and ending at rest: by 3α² − 2α³ of the way, for `alpha` in [0, 1]. */
  smoothStep(other: Framed<F, V>, alpha: number): this {
    this.value.smoothStep(this.plainOf(other) as never, alpha);
    return this;
  }

  /** Moves this to `alpha` on the cubic that leaves here with `tangent` at 0 and reaches `end` with `endTangent` at 1. */
  hermite(tangent: Framed<F, Vector>, end: Framed<F, V>, endTangent: Framed<F, Vector>, alpha: number): this {
    this.value.hermite(
      this.plainOf(tangent) as never,
      this.plainOf(end) as never,
      this.plainOf(endTangent) as never,
      alpha,
    );
    return this;
  }
}
