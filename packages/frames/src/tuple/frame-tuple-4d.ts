import type { NumberArray, Quaternion32, Tuple4D } from "@orthoframe/core";
import { checkSameFrame } from "../tree/checks";
import type { Framed } from "../value/frame-value";
import { type Movable, MovableFrameValue, type Reframing } from "../value/movable-frame-value";

/** What `FrameVector4D` and the framed quaternions share. */
export abstract class FrameTuple4D<
  in out F extends string,
  V extends (Tuple4D | Quaternion32) & Movable<V>,
  R extends Reframing,
> extends MovableFrameValue<F, V, R> {
  /** The first component. */
  get x(): number {
    return this.value.x;
  }

  /** The second component. */
  get y(): number {
    return this.value.y;
  }

  /** The third component. */
  get z(): number {
    return this.value.z;
  }

  /** The fourth component, which is a quaternion's scalar. */
  get w(): number {
    return this.value.w;
  }

  /** Sets every component, with w last. */
  set(x: number, y: number, z: number, w: number): this {
    this.value.set(x, y, z, w);
    return this;
  }

  /** Reads x, y, z, w from `offset` on; throws if the array is too short. */
  setFromArray(array: ArrayLike<number>, offset = 0): this {
    this.value.setFromArray(array, offset);
    return this;
  }

  /** Flips the sign of every component. A quaternion stays the same rotation. */
  negate(): this {
    this.value.negate();
    return this;
  }

  /** Scales this to unit length; throws if it is zero or infinite. NaN is left as it is. */
  normalize(): this {
    this.value.normalize();
    return this;
  }

  /** As `normalize`, but returns `null` and changes nothing where that throws. */
  tryNormalize(): this | null {
    return this.value.tryNormalize() === null ? null : this;
  }

  /** Returns the dot product. */
  dot(other: Framed<F, V>): number {
    checkSameFrame(this.frame, other.frame);
    return this.value.dot(other.value as never);
  }

  /** Returns the Euclidean length. */
  norm(): number {
    return this.value.norm();
  }

  /** Returns the square of the Euclidean length. */
  normSquared(): number {
    return this.value.normSquared();
  }

  /** Writes x, y, z, w from `offset` on; throws if a typed array is too short. */
  toArray<Out extends NumberArray = number[]>(out?: Out, offset = 0): NoInfer<Out> {
    return this.value.toArray<Out>(out, offset);
  }

  /** Returns one component, counting x, y, z, w from 0; throws for any other index. */
  element(index: number): number {
    return this.value.element(index);
  }
}
