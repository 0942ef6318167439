import { InvalidArgumentError } from "../errors/errors";
import { refuseType } from "../value/arguments";
import type { NumberArray } from "../value/arrays";
import { GeometryValue } from "../value/geometry-value";
import { type JSONNumber, jsonNumbersField, toJSONNumber } from "../value/json";
import { isClose } from "../value/numeric";
import type { ReadOnly } from "../value/read-only";
import { formatTuple } from "../value/text";
import { checkIndex, readColumnMajor, readRowMajor, writeColumnMajor, writeRowMajor } from "./entries";

/** The stored form of a matrix or an affine transform: its entries, row by row, without an implied last row. */
export interface MatrixJSON {
  rowMajor: JSONNumber[];
}

/** The name and size of a matrix type. */
export interface MatrixShape {
  readonly name: string;
  readonly rows: number;
  readonly columns: number;
}

/** What matrices and affine transforms share: everything that treats the entries alike. */
export abstract class Matrix<Kind extends string = string> extends GeometryValue<Kind> {
  /** @internal */
  protected abstract shape(): MatrixShape;

  /** @internal Writes the entries, row by row, and returns `entries`. */
  protected abstract store(entries: Float64Array): Float64Array;

  /** @internal Undoes `store`. */
  protected abstract load(entries: Float64Array): this;

  /** Sets this to the matrix that changes nothing. */
  setIdentity(): this {
    const { rows, columns } = this.shape();
    mine.fill(0);
    for (let row = 0; row < rows; row++) mine[row * columns + row] = 1;
    return this.load(mine);
  }

  /** Sets every entry to 0. */
  setToZero(): this {
    return this.fill(0);
  }

  setToNaN(): this {
    return this.fill(NaN);
  }

  /** Sets every entry to `value`. */
  fill(value: number): this {
    return this.load(mine.fill(value));
  }

  /** Reads the entries, row by row, from `offset` on; throws if the array is too short. */
  setFromRowMajor(array: ArrayLike<number>, offset = 0): this {
    return this.load(readRowMajor(mine, this.count(), array, offset));
  }

  /** Reads the entries, column by column as three.js and gl-matrix hold them; throws if the array is too short. */
  setFromColumnMajor(array: ArrayLike<number>, offset = 0): this {
    const { rows, columns } = this.shape();
    return this.load(readColumnMajor(mine, rows, columns, array, offset));
  }

  /** Returns one entry, counting from 0; throws outside the matrix. */
  element(row: number, column: number): number {
    return this.store(mine)[this.indexOf(row, column)];
  }

  /** Sets one entry, counting from 0; throws outside the matrix. */
  setElement(row: number, column: number, value: number): this {
    this.store(mine)[this.indexOf(row, column)] = value;
    return this.load(mine);
  }

  /** Adds `other`, entry by entry. */
  add(other: ReadOnly<Matrix<Kind>>): this {
    return this.addScaled(other, 1);
  }

  /** Subtracts `other`, entry by entry. */
  sub(other: ReadOnly<Matrix<Kind>>): this {
    return this.addScaled(other, -1);
  }

  /** Adds `factor` times `other`, entry by entry. */
  addScaled(other: ReadOnly<Matrix<Kind>>, factor: number): this {
    for (let i = this.storePair(other); i-- > 0; ) mine[i] += factor * theirs[i];
    return this.load(mine);
  }

  /** Multiplies every entry by `factor`. */
  scale(factor: number): this {
    this.store(mine);
    for (let i = this.count(); i-- > 0; ) mine[i] *= factor;
    return this.load(mine);
  }

  /** Multiplies each entry by the same entry of `other`. For the matrix product, see `multiply`. */
  multiplyComponents(other: ReadOnly<Matrix<Kind>>): this {
    for (let i = this.storePair(other); i-- > 0; ) mine[i] *= theirs[i];
    return this.load(mine);
  }

  /** Moves each entry the fraction `alpha` of the way to `other`'s, and beyond the ends outside [0, 1]. */
  interpolate(other: ReadOnly<Matrix<Kind>>, alpha: number): this {
    for (let i = this.storePair(other); i-- > 0; ) mine[i] = (1 - alpha) * mine[i] + alpha * theirs[i];
    return this.load(mine);
  }

  /** Returns the least entry. */
  minElement(): number {
    let least = this.store(mine)[0];
    for (let i = this.count(); i-- > 1; ) least = Math.min(least, mine[i]);
    return least;
  }

  /** Returns the greatest entry. */
  maxElement(): number {
    let greatest = this.store(mine)[0];
    for (let i = this.count(); i-- > 1; ) greatest = Math.max(greatest, mine[i]);
    return greatest;
  }

  /** Sets every entry to its absolute value. */
  absolute(): this {
    this.store(mine);
    for (let i = this.count(); i-- > 0; ) mine[i] = Math.abs(mine[i]);
    return this.load(mine);
  }

  /** Whether no entry is further than `epsilon` from the identity's. */
  isIdentity(epsilon = 0): boolean {
    const { columns } = this.shape();
    this.store(mine);
    for (let i = this.count(); i-- > 0; ) if (!isClose(mine[i], i % (columns + 1) === 0 ? 1 : 0, epsilon)) return false;
    return true;
  }

  /** Whether no entry is further than `epsilon` from 0. */
  isZero(epsilon = 0): boolean {
    return this.maxElement() <= epsilon && this.minElement() >= -epsilon;
  }

  /** Whether no entry is NaN or infinite. */
  isFinite(): boolean {
    return this.isZero(Number.MAX_VALUE);
  }

  containsNaN(): boolean {
    return !this.equals(this);
  }

  /** Whether all entries are exactly equal. NaN equals nothing. */
  equals(other: ReadOnly<Matrix<Kind>>): boolean {
    return this.epsilonEquals(other, 0);
  }

  /** Whether no entry differs by more than `epsilon`. */
  epsilonEquals(other: ReadOnly<Matrix<Kind>>, epsilon: number): boolean {
    for (let i = this.storePair(other); i-- > 0; ) if (!isClose(mine[i], theirs[i], epsilon)) return false;
    return true;
  }

  /** Whether the Frobenius norm of the difference, which no turn of the axes changes, is at most `epsilon`. */
  geometricallyEquals(other: ReadOnly<Matrix<Kind>>, epsilon: number): boolean {
    let sum = 0;
    for (let i = this.storePair(other); i-- > 0; ) sum += (mine[i] - theirs[i]) ** 2;
    return Math.sqrt(sum) <= epsilon;
  }

  /** Writes the entries, row by row, from `offset` on; throws if a typed array is too short. */
  toRowMajor<Out extends NumberArray = number[]>(out: Out = [] as NumberArray as Out, offset = 0): NoInfer<Out> {
    writeRowMajor(this.store(mine), this.count(), out, offset);
    return out;
  }

  /** Writes the entries, column by column as three.js and gl-matrix hold them; throws if a typed array is too short. */
  toColumnMajor<Out extends NumberArray = number[]>(out: Out = [] as NumberArray as Out, offset = 0): NoInfer<Out> {
    const { rows, columns } = this.shape();
    writeColumnMajor(this.store(mine), rows, columns, out, offset);
    return out;
  }

  toJSON(): MatrixJSON {
    return { rowMajor: this.list().map(toJSONNumber) };
  }

  toString(digits?: number): string {
    const { name, rows, columns } = this.shape();
    const entries = this.list();
    const formatRow = (_: unknown, row: number): string =>
      formatTuple(entries.slice(row * columns, (row + 1) * columns), digits);
    return `${name}(${Array.from({ length: rows }, formatRow).join(", ")})`;
  }

  /** @internal Reads what `toJSON` wrote. */
  protected loadJSON(json: unknown): this {
    const entries = jsonNumbersField(json, "rowMajor");
    if (entries.length !== this.count()) {
      throw new InvalidArgumentError(`"rowMajor" must have ${this.count()} entries, but has ${entries.length}.`);
    }
    mine.set(entries);
    return this.load(mine);
  }

  private count(): number {
    const { rows, columns } = this.shape();
    return rows * columns;
  }

  private list(): number[] {
    return Array.from(this.store(mine).subarray(0, this.count()));
  }

  private indexOf(row: number, column: number): number {
    const { rows, columns } = this.shape();
    return checkIndex(row, rows, "row") * columns + checkIndex(column, columns, "column");
  }

  /** Stores this in `mine` and `other` in `theirs`, and returns how many entries each has. */
  private storePair(other: unknown): number {
    if (!(other instanceof Matrix && other.shape() === this.shape())) {
      refuseType(`another ${this.shape().name}`, other);
    }
    this.store(mine);
    other.store(theirs);
    return this.count();
  }
}

const mine = /* @__PURE__ */ new Float64Array(16);
const theirs = /* @__PURE__ */ new Float64Array(16);
