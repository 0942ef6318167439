import type { NumberArray, Twist, Wrench } from "@orthoframe/core";
import { checkSameFrame } from "../tree/checks";
import { checkSameType, type Framed } from "../value/frame-value";
import type { Reframing } from "../value/movable-frame-value";
import { type Spatial, SpatialFrameValue } from "./spatial-frame-value";

/** What `FrameTwist` and `FrameWrench` share. */
export abstract class FrameSixVector<
  in out F extends string,
  V extends (Twist | Wrench) & Spatial<V>,
  R extends Reframing,
> extends SpatialFrameValue<F, V, R> {
  /** Reads six numbers from `offset` on, the linear part first; throws if the array is too short. */
  setFromArray(array: ArrayLike<number>, offset = 0): this {
    this.value.setFromArray(array, offset);
    return this;
  }

  /** Flips the sign of both parts. */
  negate(): this {
    this.value.negate();
    return this;
  }

  /** Multiplies both parts by `factor`. */
  scale(factor: number): this {
    this.value.scale(factor);
    return this;
  }

  /** Adds `other`, which must be taken at the same point. */
  add(other: Framed<F, V>): this {
    checkSameFrame(this.frame, other.frame);
    checkSameType(this, other);
    this.value.add(other.value as never);
    return this;
  }

  /** Subtracts `other`, which must be taken at the same point. */
  sub(other: Framed<F, V>): this {
    checkSameFrame(this.frame, other.frame);
    checkSameType(this, other);
    this.value.sub(other.value as never);
    return this;
  }

  /** Adds `factor` times `other`, which must be taken at the same point. */
  addScaled(other: Framed<F, V>, factor: number): this {
    checkSameFrame(this.frame, other.frame);
    checkSameType(this, other);
    this.value.addScaled(other.value as never, factor);
    return this;
  }

  /** Moves this the fraction `alpha` of the way to `other`, component by component. */
  interpolate(other: Framed<F, V>, alpha: number): this {
    checkSameFrame(this.frame, other.frame);
    checkSameType(this, other);
    this.value.interpolate(other.value as never, alpha);
    return this;
  }

  /** Writes six numbers from `offset` on, the linear part first; throws if a typed array is too short. */
  toArray<Out extends NumberArray = number[]>(out?: Out, offset = 0): NoInfer<Out> {
    return this.value.toArray(out, offset);
  }
}
