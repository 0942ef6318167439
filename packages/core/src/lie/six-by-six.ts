import { InvalidArgumentError, OutOfRangeError } from "../errors/errors";
import type { MatrixJSON } from "../matrix/matrix";
import { checkPlain } from "../value/arguments";
import { checkReadable, checkWritable, type NumberArray } from "../value/arrays";
import { GeometryValue } from "../value/geometry-value";
import { jsonNumbersField, toJSONNumber } from "../value/json";
import { isClose } from "../value/numeric";
import type { ReadOnly } from "../value/read-only";
import { formatTuple, quote } from "../value/text";

/** What `Matrix6D` and `Covariance6D` share. Rows and columns 0 to 2 are linear, 3 to 5 angular. */
export abstract class SixBySix<Kind extends string = string> extends GeometryValue<Kind> {
  /** @internal Row by row. */
  readonly entries: Float64Array = new Float64Array(36);

  /** Returns one entry; throws unless both indices are from 0 to 5. */
  element(row: number, column: number): number {
    return this.entries[indexOf(row, column)];
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<SixBySix<Kind>>): this {
    checkPlain(other);
    this.entries.set(other.entries);
    return this;
  }

  /** Reads 36 entries, row by row, from `offset` on; throws if the array is too short. */
  setFromRowMajor(array: ArrayLike<number>, offset = 0): this {
    checkReadable(array, offset, 36);
    for (let i = 0; i < 36; i++) this.entries[i] = array[offset + i];
    return this;
  }

  /** Reads 36 entries, column by column, from `offset` on; throws if the array is too short. */
  setFromColumnMajor(array: ArrayLike<number>, offset = 0): this {
    transposeEntries(this.setFromRowMajor(array, offset).entries);
    return this;
  }

  setToZero(): this {
    this.entries.fill(0);
    return this;
  }

  setToNaN(): this {
    this.entries.fill(NaN);
    return this;
  }

  /** Adds `other`, entry by entry. */
  add(other: ReadOnly<SixBySix<Kind>>): this {
    checkPlain(other);
    for (let i = 0; i < 36; i++) this.entries[i] += other.entries[i];
    return this;
  }

  /** Multiplies every entry by `factor`. */
  scale(factor: number): this {
    for (let i = 0; i < 36; i++) this.entries[i] *= factor;
    return this;
  }

  containsNaN(): boolean {
    return this.entries.includes(NaN);
  }

  /** Whether all entries are exactly equal. NaN equals nothing. */
  equals(other: ReadOnly<SixBySix<Kind>>): boolean {
    return this.epsilonEquals(other, 0);
  }

  /** Whether no entry differs by more than `epsilon`. */
  epsilonEquals(other: ReadOnly<SixBySix<Kind>>, epsilon: number): boolean {
    checkPlain(other);
    for (let i = 0; i < 36; i++) if (!isClose(this.entries[i], other.entries[i], epsilon)) return false;
    return true;
  }

  /** Whether the Frobenius norm of the difference, which no turn of the axes changes, is at most `epsilon`. */
  geometricallyEquals(other: ReadOnly<SixBySix<Kind>>, epsilon: number): boolean {
    checkPlain(other);
    let sum = 0;
    for (let i = 0; i < 36; i++) sum += (this.entries[i] - other.entries[i]) ** 2;
    return Math.sqrt(sum) <= epsilon;
  }

  /** Writes the 36 entries, row by row, from `offset` on; throws if a typed array is too short. */
  toRowMajor<Out extends NumberArray = number[]>(out: Out = [] as NumberArray as Out, offset = 0): NoInfer<Out> {
    checkWritable(out, offset, 36);
    for (let i = 0; i < 36; i++) out[offset + i] = this.entries[i];
    return out;
  }

  /** Writes the 36 entries, column by column, from `offset` on; throws if a typed array is too short. */
  toColumnMajor<Out extends NumberArray = number[]>(out: Out = [] as NumberArray as Out, offset = 0): NoInfer<Out> {
    checkWritable(out, offset, 36);
    for (let column = 0; column < 6; column++) {
      for (let row = 0; row < 6; row++) out[offset + 6 * column + row] = this.entries[6 * row + column];
    }
    return out;
  }

  toJSON(): MatrixJSON {
    return { rowMajor: Array.from(this.entries, toJSONNumber) };
  }
}

const product = /* @__PURE__ */ new Float64Array(36);

/** Returns the place of an entry in a row-major array; throws unless both indices are from 0 to 5. */
export function indexOf(row: number, column: number): number {
  if (!(Number.isInteger(row) && Number.isInteger(column) && row >= 0 && row < 6 && column >= 0 && column < 6)) {
    throw new OutOfRangeError(`Rows and columns run from 0 to 5, but got row ${quote(row)}, column ${quote(column)}.`);
  }
  return 6 * row + column;
}

/** Returns the 36 entries that `toJSON` wrote. */
export function readEntries(json: unknown): number[] {
  const entries = jsonNumbersField(json, "rowMajor");
  if (entries.length !== 36) {
    throw new InvalidArgumentError(`"rowMajor" must have 36 entries, but has ${entries.length}.`);
  }
  return entries;
}

/** Writes 36 entries as six tuples. */
export function formatRows(entries: Float64Array, digits?: number): string {
  return [0, 6, 12, 18, 24, 30].map((start) => formatTuple([...entries.subarray(start, start + 6)], digits)).join(", ");
}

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
