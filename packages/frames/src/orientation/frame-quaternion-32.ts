import { type NumberArray, Quaternion32 } from "@orthoframe/core";
import { checkSameFrame } from "../tree/checks";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { type Framed, readFramedJSON } from "../value/frame-value";
import type { Reframing } from "../value/movable-frame-value";
import { FrameOrientation3D } from "./frame-orientation-3d";

interface Quaternion32Reframing extends Reframing {
  readonly type: FrameQuaternion32<this["frame"]>;
}

/** An orientation against the axes of a frame, as a quaternion (x, y, z, w) in single precision. */
export class FrameQuaternion32<in out F extends string = Open> extends FrameOrientation3D<
  F,
  Quaternion32,
  Quaternion32Reframing
> {
  constructor(frame: ReferenceFrame<F>, x = 0, y = 0, z = 0, w = 1) {
    super(frame, new Quaternion32(x, y, z, w));
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameQuaternion32<F> {
    return readFramedJSON(json, new FrameQuaternion32(frame), Quaternion32);
  }

  clone(): FrameQuaternion32<F> {
    return new FrameQuaternion32(this.frame).copy(this);
  }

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

  /** The scalar. */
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

  /** Flips the sign of every component, which leaves the rotation the same. */
  negate(): this {
    this.value.negate();
    return this;
  }

  /** Negates x, y and z, which gives the opposite rotation at the same length. */
  conjugate(): this {
    this.value.conjugate();
    return this;
  }

  /** Negates this if w is negative, so that its angle is at most π. */
  limitToPi(): this {
    this.value.limitToPi();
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
  dot(other: Framed<F, Quaternion32>): number {
    checkSameFrame(this.frame, other.frame);
    return this.value.dot(other.value);
  }

  /** Returns the Euclidean length. */
  norm(): number {
    return this.value.norm();
  }

  /** Returns the square of the Euclidean length. */
  normSquared(): number {
    return this.value.normSquared();
  }

  /** Returns one component, counting x, y, z, w from 0; throws for any other index. */
  element(index: number): number {
    return this.value.element(index);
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

  /** Writes x, y, z, w from `offset` on; throws if a typed array is too short. */
  toArray<Out extends NumberArray = number[]>(out?: Out, offset = 0): NoInfer<Out> {
    return this.value.toArray<Out>(out, offset);
  }
}
