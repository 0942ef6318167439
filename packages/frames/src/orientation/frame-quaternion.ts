import { type NumberArray, type Orientation3D, Quaternion, type Vector3D } from "@orthoframe/core";
import { checkSameFrame } from "../tree/checks";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { FrameTuple4D } from "../tuple/frame-tuple-4d";
import { FrameVector3D } from "../tuple/frame-vector-3d";
import { type AnyFramed, checkOutput, type Framed, type NotAny, readFramedJSON, relabel } from "../value/frame-value";
import type { Reframing } from "../value/movable-frame-value";

interface QuaternionReframing extends Reframing {
  readonly type: FrameQuaternion<this["frame"]>;
}

/** An orientation against the axes of a frame, as a Hamilton quaternion (x, y, z, w). It starts as the identity. */
export class FrameQuaternion<in out F extends string = Open> extends FrameTuple4D<F, Quaternion, QuaternionReframing> {
  constructor(frame: ReferenceFrame<F>, x = 0, y = 0, z = 0, w = 1) {
    super(frame, new Quaternion(x, y, z, w));
  }

  /** @deprecated This would relabel a framed value, and throws. Move it with `in(frame)`, or pass its `.value`. */
  static from<F extends string, V extends AnyFramed>(frame: ReferenceFrame<F>, framed: NotAny<V>): FrameQuaternion<F>;
  /** Copies any plain object with the numbers x, y, z, w, such as a `Quaternion`, and takes them to be in `frame`. */
  static from<F extends string>(
    frame: ReferenceFrame<F>,
    object: Readonly<Record<"x" | "y" | "z" | "w", number>>,
  ): FrameQuaternion<F>;
  static from<F extends string>(frame: ReferenceFrame<F>, object: object): FrameQuaternion<F> {
    const { x, y, z, w } = Quaternion.from(object as never);
    return new FrameQuaternion(frame, x, y, z, w);
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameQuaternion<F> {
    return readFramedJSON(json, new FrameQuaternion(frame), Quaternion);
  }

  clone(): FrameQuaternion<F> {
    return FrameQuaternion.from(this.frame, this.value);
  }

  /** @internal The inherited method again, since V8 cannot specialise what every class shares. */
  override copy(other: Framed<F, Quaternion>): this {
    checkSameFrame(this.frame, other.frame);
    if (!(other.value instanceof Quaternion)) return super.copy(other);
    this.value.copy(other.value);
    return this;
  }

  /** Sets this to `Rz(yaw) Ry(pitch) Rx(roll)`, in radians. */
  setYawPitchRoll(yaw: number, pitch: number, roll: number): this {
    this.value.setYawPitchRoll(yaw, pitch, roll);
    return this;
  }

  /** Sets this to the right-handed turn by `angle` radians about `axis`, which may have any length but zero. */
  setAxisAngle(axis: Framed<F, Vector3D>, angle: number): this {
    checkSameFrame(this.frame, axis.frame);
    this.value.setAxisAngle(axis.value, angle);
    return this;
  }

  /** Sets this to `a · b`, the rotation that applies `b` first; either may be this. */
  setProduct(a: Framed<F, Orientation3D>, b: Framed<F, Orientation3D>): this {
    checkSameFrame(this.frame, a.frame);
    checkSameFrame(this.frame, b.frame);
    this.value.setProduct(a.value, b.value);
    return this;
  }

  /** Sets this to `this · other`: a further turn about this orientation's own axes. */
  multiply(other: Framed<F, Orientation3D>): this {
    checkSameFrame(this.frame, other.frame);
    this.value.multiply(other.value);
    return this;
  }

  /** Sets this to `other · this`: a further turn about the frame's axes. */
  preMultiply(other: Framed<F, Orientation3D>): this {
    checkSameFrame(this.frame, other.frame);
    this.value.preMultiply(other.value);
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

  /** Turns this the fraction `alpha` of the shorter way to `other`, at constant speed (slerp). */
  interpolate(other: Framed<F, Orientation3D>, alpha: number): this {
    checkSameFrame(this.frame, other.frame);
    this.value.interpolate(other.value, alpha);
    return this;
  }

  /** Returns `vector` turned by this rotation, in the same frame. */
  transformVector(
    vector: Framed<F, Vector3D>,
    out: FrameVector3D<F> = new FrameVector3D(this.frame),
  ): FrameVector3D<F> {
    checkSameFrame(this.frame, vector.frame);
    checkOutput(out, this.frame);
    this.value.transformVector(vector.value, out.value);
    return relabel(out, this.frame);
  }

  /** Returns `vector` turned by the opposite rotation, in the same frame. */
  inverseTransformVector(
    vector: Framed<F, Vector3D>,
    out: FrameVector3D<F> = new FrameVector3D(this.frame),
  ): FrameVector3D<F> {
    checkSameFrame(this.frame, vector.frame);
    checkOutput(out, this.frame);
    this.value.inverseTransformVector(vector.value, out.value);
    return relabel(out, this.frame);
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
    checkSameFrame(this.frame, other.frame);
    return this.value.distance(other.value);
  }

  /** Sets this to the same rotation as `orientation`. A matrix gives unit length and `w ≥ 0`. */
  setOrientation(orientation: Framed<F, Orientation3D>): this {
    checkSameFrame(this.frame, orientation.frame);
    this.value.setOrientation(orientation.value);
    return this;
  }

  /** Sets this to the right-handed turn about `vector` by its length in radians. */
  setRotationVector(vector: Framed<F, Vector3D>): this {
    checkSameFrame(this.frame, vector.frame);
    this.value.setRotationVector(vector.value);
    return this;
  }

  /** Reads the scalar-first order w, x, y, z from `offset` on; throws if the array is too short. */
  setFromWXYZ(array: ArrayLike<number>, offset = 0): this {
    this.value.setFromWXYZ(array, offset);
    return this;
  }

  /** Sets this to `a⁻¹ · b`, the turn from `a` to `b` about `a`'s own axes; either may be this. */
  setInverseTimes(a: Framed<F, Orientation3D>, b: Framed<F, Orientation3D>): this {
    checkSameFrame(this.frame, a.frame);
    checkSameFrame(this.frame, b.frame);
    this.value.setInverseTimes(a.value, b.value);
    return this;
  }

  /** Sets this to `a · b⁻¹`, the turn from `b` to `a` about the frame's axes; either may be this. */
  setTimesInverse(a: Framed<F, Orientation3D>, b: Framed<F, Orientation3D>): this {
    checkSameFrame(this.frame, a.frame);
    checkSameFrame(this.frame, b.frame);
    this.value.setTimesInverse(a.value, b.value);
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

  /** As `interpolate`, but blends the components in a line and then normalises: the same path, at uneven speed. */
  nlerp(other: Framed<F, Orientation3D>, alpha: number): this {
    checkSameFrame(this.frame, other.frame);
    this.value.nlerp(other.value, alpha);
    return this;
  }

  /** Returns the axis of this rotation times its angle in radians, the shorter way: no longer than π. */
  toRotationVector(out: FrameVector3D<F> = new FrameVector3D(this.frame)): FrameVector3D<F> {
    checkOutput(out, this.frame);
    this.value.toRotationVector(out.value);
    return relabel(out, this.frame);
  }

  /** Returns the angle of the turn in [0, 2π] radians, which is above π where w is negative. */
  angle(): number {
    return this.value.angle();
  }

  /** Whether the length is within `epsilon` of 1. */
  isUnit(epsilon?: number): boolean {
    return this.value.isUnit(epsilon);
  }

  /** Throws unless the length is within `epsilon` of 1. */
  checkUnit(epsilon?: number): void {
    this.value.checkUnit(epsilon);
  }

  /** Whether this turns about z alone: at unit length, x and y are both within `epsilon` of 0. */
  isOrientation2D(epsilon: number): boolean {
    return this.value.isOrientation2D(epsilon);
  }

  /** Writes the scalar-first order w, x, y, z from `offset` on; throws if a typed array is too short. */
  toWXYZ<Out extends NumberArray = number[]>(out?: Out, offset = 0): NoInfer<Out> {
    return this.value.toWXYZ<Out>(out, offset);
  }

  /** Whether the rotations are at most `epsilon` radians apart, however they are written; throws across frames. */
  override geometricallyEquals(other: Framed<F, Orientation3D>, epsilon: number): boolean {
    return this.distance(other) <= epsilon;
  }
}
