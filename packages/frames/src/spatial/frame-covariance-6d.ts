import { Covariance6D, type Matrix6D, type NumberArray, type ReadOnly, refuseType } from "@orthoframe/core";
import { checkSameFrame, plainIn } from "../tree/checks";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { checkSameType, type Framed, type PlainOrFramed, readFramedJSON } from "../value/frame-value";
import type { Reframing } from "../value/movable-frame-value";
import { SpatialFrameValue } from "./spatial-frame-value";

interface CovarianceReframing extends Reframing {
  readonly type: FrameCovariance6D<this["frame"]>;
}

/**
 * The covariance of a pose or a twist in a frame. That of a pose follows the pose's `in(frame)` by `inAxesOf(frame)`;
 * that of a twist changes frame by the same method as the twist.
 */
export class FrameCovariance6D<in out F extends string = Open> extends SpatialFrameValue<
  F,
  Covariance6D,
  CovarianceReframing
> {
  /** Copies `covariance`, plain or in `frame`, or is zero. */
  constructor(frame: ReferenceFrame<F>, covariance?: PlainOrFramed<F, Covariance6D>) {
    super(frame, new Covariance6D());
    const plain = plainIn(frame, covariance);
    if (plain === undefined) return;
    this.value.copy(plain instanceof Covariance6D ? plain : refuseType("a Covariance6D, as from fromRowMajor", plain));
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameCovariance6D<F> {
    return readFramedJSON(json, new FrameCovariance6D(frame), Covariance6D);
  }

  clone(): FrameCovariance6D<F> {
    return new FrameCovariance6D(this.frame, this.value);
  }

  /** Returns one entry; throws unless both indices are from 0 to 5. */
  element(row: number, column: number): number {
    return this.value.element(row, column);
  }

  /** Sets an entry and its mirror image across the diagonal; throws unless both indices are from 0 to 5. */
  setElement(row: number, column: number, value: number): this {
    this.value.setElement(row, column, value);
    return this;
  }

  /** Sets this to the covariance of six independent errors with these variances, in m² and then rad². */
  setDiagonal(variances: ArrayLike<number>): this {
    this.value.setDiagonal(variances);
    return this;
  }

  /** Reads 36 entries, row by row, from `offset` on; throws if the array is too short. */
  setFromRowMajor(array: ArrayLike<number>, offset = 0): this {
    this.value.setFromRowMajor(array, offset);
    return this;
  }

  /** Reads 36 entries, column by column, from `offset` on; throws if the array is too short. */
  setFromColumnMajor(array: ArrayLike<number>, offset = 0): this {
    this.value.setFromColumnMajor(array, offset);
    return this;
  }

  /** Multiplies every entry by `factor`. */
  scale(factor: number): this {
    this.value.scale(factor);
    return this;
  }

  /** Sets this to `jacobian · this · jacobianᵀ`, within its frame. */
  propagate(jacobian: ReadOnly<Matrix6D>): this {
    this.value.propagate(jacobian);
    return this;
  }

  /** Adds `other`, which gives the covariance of the sum of two independent errors. */
  add(other: Framed<F, Covariance6D>): this {
    checkSameFrame(this.frame, other.frame);
    checkSameType(this, other);
    this.value.add(other.value);
    return this;
  }

  /** Writes the 36 entries, row by row, from `offset` on; throws if a typed array is too short. */
  toRowMajor<Out extends NumberArray = number[]>(out?: Out, offset = 0): NoInfer<Out> {
    return this.value.toRowMajor(out, offset);
  }

  /** Writes the 36 entries, column by column, from `offset` on; throws if a typed array is too short. */
  toColumnMajor<Out extends NumberArray = number[]>(out?: Out, offset = 0): NoInfer<Out> {
    return this.value.toColumnMajor(out, offset);
  }
}
