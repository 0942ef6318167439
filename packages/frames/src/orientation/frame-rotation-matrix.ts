import { type NumberArray, type Orientation3D, RotationMatrix, type Vector3D } from "@orthoframe/core";
import { plainIn } from "../tree/checks";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { type Framed, type PlainOrFramed, readFramedJSON } from "../value/frame-value";
import type { Reframing } from "../value/movable-frame-value";
import { FrameOrientation3D } from "./frame-orientation-3d";

interface RotationMatrixReframing extends Reframing {
  readonly type: FrameRotationMatrix<this["frame"]>;
}

/** An orientation against the axes of a frame, as a 3×3 matrix. */
export class FrameRotationMatrix<in out F extends string = Open> extends FrameOrientation3D<
  F,
  RotationMatrix,
  RotationMatrixReframing
> {
  /** Copies any orientation, plain or in `frame`; without one it is the identity. */
  constructor(frame: ReferenceFrame<F>, orientation?: PlainOrFramed<F, Orientation3D>) {
    super(frame, new RotationMatrix());
    if (orientation !== undefined) this.value.setOrientation(plainIn(frame, orientation));
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameRotationMatrix<F> {
    return readFramedJSON(json, new FrameRotationMatrix(frame), RotationMatrix);
  }

  clone(): FrameRotationMatrix<F> {
    return new FrameRotationMatrix(this.frame).copy(this);
  }

  /** Reads nine entries, row by row, from `offset` on; throws unless they are a rotation. */
  setFromRowMajor(array: ArrayLike<number>, offset = 0): this {
    this.value.setFromRowMajor(array, offset);
    return this;
  }

  /** Reads nine entries, column by column, from `offset` on; throws unless they are a rotation. */
  setFromColumnMajor(array: ArrayLike<number>, offset = 0): this {
    this.value.setFromColumnMajor(array, offset);
    return this;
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

  /** Removes the rounding error of entries that were written directly. Products do this by themselves. */
  normalize(): this {
    this.value.normalize();
    return this;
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

  /** Writes the nine entries, row by row, from `offset` on; throws if a typed array is too short. */
  toRowMajor<Out extends NumberArray = number[]>(out?: Out, offset = 0): NoInfer<Out> {
    return this.value.toRowMajor<Out>(out, offset);
  }

  /** Writes the nine entries, column by column, from `offset` on; throws if a typed array is too short. */
  toColumnMajor<Out extends NumberArray = number[]>(out?: Out, offset = 0): NoInfer<Out> {
    return this.value.toColumnMajor<Out>(out, offset);
  }
}
