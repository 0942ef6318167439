import { EntryGrid, type MatrixShape } from "../matrix/entry-grid";
import { checkPlain } from "../value/arguments";
import type { ReadOnly } from "../value/read-only";

const SHAPE: MatrixShape = { rows: 6, columns: 6 };

/** What `Matrix6D` and `Covariance6D` share. Rows and columns 0 to 2 are linear, 3 to 5 angular. */
export abstract class SixBySix<Kind extends string = string> extends EntryGrid<Kind> {
  /** @internal Row by row. */
  readonly entries: Float64Array = new Float64Array(36);

  /** Sets this to `other`. */
  copy(other: ReadOnly<SixBySix<Kind>>): this {
    checkPlain(other);
    this.entries.set(other.entries);
    return this;
  }

  /** @internal */
  protected shape(): MatrixShape {
    return SHAPE;
  }

  /** @internal */
  protected store(array: Float64Array): Float64Array {
    array.set(this.entries);
    return array;
  }

  /** @internal */
  protected load(array: Float64Array): this {
    this.entries.set(array);
    return this;
  }
}

const product = /* @__PURE__ */ new Float64Array(36);

/** Swaps rows and columns in place. */
export function transposeEntries(entries: Float64Array): void {
  for (let row = 1; row < 6; row++) {
    for (let column = 0; column < row; column++) {
      const below = entries[6 * row + column];
      entries[6 * row + column] = entries[6 * column + row];
      entries[6 * column + row] = below;
    }
  }
}

/** Sets `out`, which may be either input, to `a · b`. */
export function multiplyEntries(a: Float64Array, b: Float64Array, out: Float64Array): void {
  for (let row = 0; row < 36; row += 6) {
    for (let column = 0; column < 6; column++) {
      let sum = 0;
      for (let k = 0; k < 6; k++) sum += a[row + k] * b[6 * k + column];
      product[row + column] = sum;
    }
  }
  out.set(product);
}
