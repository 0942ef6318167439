import { checkReadable, checkWritable, type NumberArray } from "../value/arrays";

/** Reads a `rows` × `columns` matrix that `array` holds column by column. */
export function readColumnMajor(
  out: Float64Array,
  rows: number,
  columns: number,
  array: ArrayLike<number>,
  offset: number,
): Float64Array {
  checkReadable(array, offset, rows * columns);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) out[row * columns + column] = array[offset + column * rows + row];
  }
  return out;
}

/** Writes a `rows` × `columns` matrix column by column. */
export function writeColumnMajor(
  entries: Float64Array,
  rows: number,
  columns: number,
  out: NumberArray,
  offset: number,
): void {
  checkWritable(out, offset, rows * columns);
  for (let column = 0; column < columns; column++) {
    for (let row = 0; row < rows; row++) out[offset + column * rows + row] = entries[row * columns + column];
  }
}

/** Reads `count` entries in the order they have. */
export function readRowMajor(out: Float64Array, count: number, array: ArrayLike<number>, offset: number): Float64Array {
  return readColumnMajor(out, 1, count, array, offset);
}

/** Writes `count` entries in the order they have. */
export function writeRowMajor(entries: Float64Array, count: number, out: NumberArray, offset: number): void {
  writeColumnMajor(entries, 1, count, out, offset);
}

/** Whether the last row of a square matrix is zeros to `zeroEpsilon`, and then a one to `oneEpsilon`. */
export function hasAffineLastRow(
  entries: Float64Array,
  size: number,
  zeroEpsilon: number,
  oneEpsilon: number,
): boolean {
  const last = size * size - 1;
  for (let i = last - size + 1; i < last; i++) if (!(Math.abs(entries[i]) <= zeroEpsilon)) return false;
  return Math.abs(entries[last] - 1) <= oneEpsilon;
}
