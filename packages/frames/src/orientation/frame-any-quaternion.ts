import type { Orientation3D, Quaternion, Quaternion32, Vector3D } from "@orthoframe/core";
import { FrameTuple4D } from "../tuple/frame-tuple-4d";
import { FrameVector3D } from "../tuple/frame-vector-3d";
import { type Framed, relabel } from "../value/frame-value";
import type { Movable, Reframing } from "../value/movable-frame-value";

/** What `FrameQuaternion` and `FrameQuaternion32` share. */
export abstract class FrameAnyQuaternion<
  in out F extends string,
  V extends (Quaternion | Quaternion32) & Movable<V>,
  R extends Reframing,
> extends FrameTuple4D<F, V, R> {
  /** Sets this to the same rotation as `orientation`. A matrix gives unit length and `w ≥ 0`. */
  setOrientation(orientation: Framed<F, Orientation3D>): this {
    this.value.setOrientation(this.plainOf(orientation));
    return this;
  }

  /** Sets this to the right-handed turn about `vector` by its length in radians. */
  setRotationVector(vector: Framed<F, Vector3D>): this {
    this.value.setRotationVector(this.plainOf(vector));
    return this;
  }

  /** Sets this to `a · b`, the rotation that applies `b` first; either may be this. */
  setProduct(a: Framed<F, Orientation3D>, b: Framed<F, Orientation3D>): this {
    this.value.setProduct(this.plainOf(a), this.plainOf(b));
    return this;
  }

  /** Sets this to `a⁻¹ · b`, the turn from `a` to `b` about `a`'s own axes; either may be this. */
  setInverseTimes(a: Framed<F, Orientation3D>, b: Framed<F, Orientation3D>): this {
    this.value.setInverseTimes(this.plainOf(a), this.plainOf(b));
    return this;
  }

  /** Sets this to `a · b⁻¹`, the turn from `b` to `a` about the frame's axes; either may be this. */
  setTimesInverse(a: Framed<F, Orientation3D>, b: Framed<F, Orientation3D>): this {
    this.value.setTimesInverse(this.plainOf(a), this.plainOf(b));
    return this;
  }

  /** Sets this to `this · other`: a further turn about this orientation's own axes. */
  multiply(other: Framed<F, Orientation3D>): this {
    this.value.multiply(this.plainOf(other));
    return this;
  }

  /** Sets this to `other · this`: a further turn about the frame's axes. */
  preMultiply(other: Framed<F, Orientation3D>): this {
    this.value.preMultiply(this.plainOf(other));
    return this;
  }

  /** Negates x, y and z, which gives the opposite rotation at the same length. */
  conjugate(): this {
    this.value.conjugate();
    return this;
  }

  /** Sets this to the quaternion whose product with it is the identity; throws if this is zero. */
  invert(): this {
    this.value.invert();
    return this;
  }

  /** Negates this if w is negative, so that its angle is at most π. */
  limitToPi(): this {
    this.value.limitToPi();
    return this;
  }

  /** Multiplies `angle()` by `exponent`, about the same axis. Gives unit length. */
  pow(exponent: number): this {
    this.value.pow(exponent);
    return this;
  }

  /** Turns this the fraction `alpha` of the shorter way to `other`, at constant speed (slerp). */
  interpolate(other: Framed<F, Orientation3D>, alpha: number): this {
    this.value.interpolate(this.plainOf(other), alpha);
    return this;
  }

  /** Returns `vector` turned by this rotation, in the same frame. */
  transformVector(
    vector: Framed<F, Vector3D>,
    out: FrameVector3D<F> = new FrameVector3D(this.frame),
  ): FrameVector3D<F> {
    this.value.transformVector(this.plainOf(vector), this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns `vector` turned by the opposite rotation, in the same frame. */
  inverseTransformVector(
    vector: Framed<F, Vector3D>,
    out: FrameVector3D<F> = new FrameVector3D(this.frame),
  ): FrameVector3D<F> {
    this.value.inverseTransformVector(this.plainOf(vector), this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the axis of this rotation times its angle in radians, the shorter way: no longer than π. */
  toRotationVector(out: FrameVector3D<F> = new FrameVector3D(this.frame)): FrameVector3D<F> {
    this.value.toRotationVector(this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the angle of the turn in [0, 2π] radians, which is above π where w is negative. */
  angle(): number {
    return this.value.angle();
  }

  /** Returns the turn about z in [−π, π] radians. At gimbal lock it carries the roll too. */
  yaw(): number {
    return this.value.yaw();
  }

  /** Returns the turn about y in [−π/2, π/2] radians. */
  pitch(): number {
    return this.value.pitch();
  }

  /** Returns the turn about x in [−π, π] radians, which is 0 at gimbal lock. */
  roll(): number {
    return this.value.roll();
  }

  /** Returns the angle of the smallest turn from this to `other`, in [0, π] radians. */
  distance(other: Framed<F, Orientation3D>): number {
    return this.value.distance(this.plainOf(other));
  }

  /** Whether the rotations are at most `epsilon` radians apart, however they are written; throws across frames. */
  override geometricallyEquals(other: Framed<F, Orientation3D | V>, epsilon: number): boolean {
    return this.distance(other as Framed<F, Orientation3D>) <= epsilon;
  }
}
