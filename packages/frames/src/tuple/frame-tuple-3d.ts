import type { NumberArray, ReadOnly, Tuple3D, Vector3D } from "@orthoframe/core";
import { checkSameFrame } from "../tree/checks";
import type { Framed } from "../value/frame-value";
import { type Movable, MovableFrameValue, type Reframing } from "../value/movable-frame-value";

/** What `FramePoint3D` and `FrameVector3D` share. */
export abstract class FrameTuple3D<
  in out F extends string,
  V extends Tuple3D & Movable<V>,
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

  /** The third coordinate. */
  get z(): number {
    return this.value.z;
  }

  /** Sets every component, in this frame. */
  set(x: number, y: number, z: number): this {
    this.value.set(x, y, z);
    return this;
  }

  /** Reads x, y, z from `offset` on; throws if the array is too short. */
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
  add(vector: Framed<F, Vector3D>): this {
    checkSameFrame(this.frame, vector.frame);
    this.value.add(vector.value);
    return this;
  }

  /** Subtracts `vector`. For the vector between two points, see `setDifference` of a vector. */
  sub(vector: Framed<F, Vector3D>): this {
    checkSameFrame(this.frame, vector.frame);
    this.value.sub(vector.value);
    return this;
  }

  /** Adds `factor` times `vector`. */
  addScaled(vector: Framed<F, Vector3D>, factor: number): this {
    checkSameFrame(this.frame, vector.frame);
    this.value.addScaled(vector.value, factor);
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
    this.value.interpolate(other.value as ReadOnly<Tuple3D>, alpha);
    return this;
  }

  /** Returns the Euclidean distance to `other`, in metres for points. */
  distance(other: Framed<F, V>): number {
    checkSameFrame(this.frame, other.frame);
    return this.value.distance(other.value as ReadOnly<Tuple3D>);
  }

  /** Returns the square of the distance to `other`. */
  distanceSquared(other: Framed<F, V>): number {
    checkSameFrame(this.frame, other.frame);
    return this.value.distanceSquared(other.value as ReadOnly<Tuple3D>);
  }

  /** Writes x, y, z from `offset` on; throws if a typed array is too short. */
  toArray<Out extends NumberArray = number[]>(out?: Out, offset = 0): NoInfer<Out> {
    return this.value.toArray<Out>(out, offset);
  }
}
