import { InvalidArgumentError } from "../errors/errors";
import { hasAffineLastRow, readColumnMajor, readRowMajor, writeColumnMajor, writeRowMajor } from "../matrix/entries";
import { Matrix } from "../matrix/matrix";
import type { NumberArray } from "../value/arrays";
import { formatTuple } from "../value/text";

/** Rounding leaves the zeros of a last row all but exact, and its one within single precision. */
const ZERO_TOLERANCE = 1e-12;
const ONE_TOLERANCE = 1e-6;

/**
 * What the affine transforms share: a homogeneous matrix whose last row, (0, …, 0, 1), is implied.
 * Arrays hold that row too, unless the method is named `Compact`. Entry-by-entry methods leave it out.
 */
export abstract class AffineMatrix<Kind extends string = string, Foreign = never> extends Matrix<Kind, Foreign> {
  /** Sets this to the identity. */
  override setToZero(): this {
    return this.setIdentity();
  }

  /** Reads the homogeneous matrix row by row; throws if the array is too short or the matrix is not affine. */
  override setFromRowMajor(array: ArrayLike<number>, offset = 0): this {
    const { columns } = this.shape();
    return this.loadSquare(readRowMajor(square, columns * columns, array, offset));
  }

  /** Reads the homogeneous matrix column by column, as three.js and gl-matrix hold it; throws unless it is affine. */
  override setFromColumnMajor(array: ArrayLike<number>, offset = 0): this {
    const { columns } = this.shape();
    return this.loadSquare(readColumnMajor(square, columns, columns, array, offset));
  }

  /** Reads the matrix without its last row, row by row; throws if the array is too short. */
  setFromCompactRowMajor(array: ArrayLike<number>, offset = 0): this {
    return super.setFromRowMajor(array, offset);
  }

  /** Reads the matrix without its last row, column by column; throws if the array is too short. */
  setFromCompactColumnMajor(array: ArrayLike<number>, offset = 0): this {
    return super.setFromColumnMajor(array, offset);
  }

  /** Writes the homogeneous matrix row by row; throws if a typed array is too short. */
  override toRowMajor<Out extends NumberArray = number[]>(
    out: Out = [] as NumberArray as Out,
    offset = 0,
  ): NoInfer<Out> {
    const { columns } = this.shape();
    writeRowMajor(this.storeSquare(), columns * columns, out, offset);
    return out;
  }

  /** Writes the homogeneous matrix column by column, as three.js and gl-matrix hold it. */
  override toColumnMajor<Out extends NumberArray = number[]>(
    out: Out = [] as NumberArray as Out,
    offset = 0,
  ): NoInfer<Out> {
    const { columns } = this.shape();
    writeColumnMajor(this.storeSquare(), columns, columns, out, offset);
    return out;
  }

  /** Writes the matrix without its last row, row by row; throws if a typed array is too short. */
  toCompactRowMajor<Out extends NumberArray = number[]>(out: Out = [] as NumberArray as Out, offset = 0): NoInfer<Out> {
    return super.toRowMajor(out, offset);
  }

  /** Writes the matrix without its last row, column by column; throws if a typed array is too short. */
  toCompactColumnMajor<Out extends NumberArray = number[]>(
    out: Out = [] as NumberArray as Out,
    offset = 0,
  ): NoInfer<Out> {
    return super.toColumnMajor(out, offset);
  }

  private storeSquare(): Float64Array {
    const { columns } = this.shape();
    square.fill(0)[columns * columns - 1] = 1;
    return this.store(square);
  }

  private loadSquare(entries: Float64Array): this {
    const { rows, columns } = this.shape();
    if (hasAffineLastRow(entries, columns, ZERO_TOLERANCE, ONE_TOLERANCE)) return this.load(entries);
    const lastRow = formatTuple(Array.from(entries.subarray(rows * columns, columns * columns)));
    throw new InvalidArgumentError(
      `The last row of an affine matrix is (${"0, ".repeat(rows)}1), but this one's is ${lastRow}. ` +
        `Check whether the array is row- or column-major, or read it into a Matrix${columns}D.`,
    );
  }
}

const square = /* @__PURE__ */ new Float64Array(16);
