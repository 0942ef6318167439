import type { AxisAngle, EulerAngles, Orientation3D, RotationMatrix, Vector3D, YawPitchRoll } from "@orthoframe/core";
import { FrameVector3D } from "../tuple/frame-vector-3d";
import { type Framed, relabel } from "../value/frame-value";
import { type Movable, MovableFrameValue, type Reframing } from "../value/movable-frame-value";

type Wrapped = RotationMatrix | AxisAngle | YawPitchRoll | EulerAngles;

/** What the framed orientations in space share, but for the quaternions: V8 is slow once five classes share a method. */
export abstract class FrameOrientation3D<
  in out F extends string,
  V extends Wrapped & Movable<V>,
  R extends Reframing,
> extends MovableFrameValue<F, V, R> {
  /** Sets this to the same rotation as `orientation`; throws for a zero quaternion. */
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

  /** Sets this to the opposite rotation. */
  invert(): this {
    this.value.invert();
    return this;
  }

  /** Multiplies the angle of this rotation by `exponent`, about the same axis. */
  pow(exponent: number): this {
    this.value.pow(exponent);
    return this;
  }

  /** Turns this the fraction `alpha` of the shorter way to `other`, at constant speed. */
  interpolate(other: Framed<F, Orientation3D>, alpha: number): this {
    this.value.interpolate(this.plainOf(other), alpha);
    return this;
  }

  /** Returns `vector` turned by this rotation. */
  transformVector(
    vector: Framed<F, Vector3D>,
    out: FrameVector3D<F> = new FrameVector3D(this.frame),
  ): FrameVector3D<F> {
    this.value.transformVector(this.plainOf(vector), this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns `vector` turned by the opposite rotation. */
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

  /** Returns the angle of the smallest turn from this to `other`, in [0, π] radians. */
  distance(other: Framed<F, Orientation3D>): number {
    return this.value.distance(this.plainOf(other));
  }

  /** Whether the rotations are at most `epsilon` radians apart, however they are written; throws across frames. */
  override geometricallyEquals(other: Framed<F, Orientation3D | V>, epsilon: number): boolean {
    return this.distance(other as Framed<F, Orientation3D>) <= epsilon;
  }
}
