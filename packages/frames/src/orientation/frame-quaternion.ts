import { type NumberArray, type Orientation3D, Quaternion, type Vector3D } from "@orthoframe/core";
import { checkSameFrame } from "../tree/checks";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { type AnyFramed, type Framed, type NotAny, readFramedJSON } from "../value/frame-value";
import type { Reframing } from "../value/movable-frame-value";
import { FrameAnyQuaternion } from "./frame-any-quaternion";

interface QuaternionReframing extends Reframing {
  readonly type: FrameQuaternion<this["frame"]>;
}

/** An orientation against the axes of a frame, as a Hamilton quaternion (x, y, z, w). It starts as the identity. */
export class FrameQuaternion<in out F extends string = Open> extends FrameAnyQuaternion<
  F,
  Quaternion,
  QuaternionReframing
> {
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

  /** Adds `other`, component by component. */
  add(other: Framed<F, Quaternion>): this {
    this.value.add(this.plainOf(other));
    return this;
  }

  /** Subtracts `other`, component by component. */
  sub(other: Framed<F, Quaternion>): this {
    this.value.sub(this.plainOf(other));
    return this;
  }

  /** Multiplies every component by `factor`. */
  scale(factor: number): this {
    this.value.scale(factor);
    return this;
  }

  /** Sets one component, counting x, y, z, w from 0; throws for any other index. */
  setElement(index: number, value: number): this {
    this.value.setElement(index, value);
    return this;
  }

  /** Whether no component is NaN or infinite. */
  isFinite(): boolean {
    return this.value.isFinite();
  }

  /** Sets this to `Rz(yaw) Ry(pitch) Rx(roll)`, in radians. */
  setYawPitchRoll(yaw: number, pitch: number, roll: number): this {
    this.value.setYawPitchRoll(yaw, pitch, roll);
    return this;
  }

  /** Sets this to the right-handed turn by `angle` radians about `axis`, which may have any length but zero. */
  setAxisAngle(axis: Framed<F, Vector3D>, angle: number): this {
    this.value.setAxisAngle(this.plainOf(axis), angle);
    return this;
  }

  /** Reads the scalar-first order w, x, y, z from `offset` on; throws if the array is too short. */
  setFromWXYZ(array: ArrayLike<number>, offset = 0): this {
    this.value.setFromWXYZ(array, offset);
    return this;
  }

  /** As `interpolate`, but blends the components in a line and then normalises: the same path, at uneven speed. */
  nlerp(other: Framed<F, Orientation3D>, alpha: number): this {
    this.value.nlerp(this.plainOf(other), alpha);
    return this;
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
}
