import { InvalidArgumentError } from "../errors/errors";
import { checkIndex, refuseType } from "../value/arguments";
import type { NumberArray } from "../value/arrays";
import { GeometryValue } from "../value/geometry-value";
import { type JSONNumber, jsonNumbersField, toJSONNumber } from "../value/json";
import { isClose } from "../value/numeric";
import type { ReadOnly } from "../value/read-only";
import { formatTuple } from "../value/text";
import { readColumnMajor, readRowMajor, writeColumnMajor, writeRowMajor } from "./entries";

/** The stored form of a matrix or an affine transform: its entries, row by row, without an implied last row. */
export interface MatrixJSON {
  rowMajor: JSONNumber[];
}

/** The size of a matrix type. */
export interface MatrixShape {
  readonly rows: number;
  readonly columns: number;
}

/** What the matrices of every size share: reading, writing and comparing their entries. */
export abstract class EntryGrid<Kind extends string = string> extends GeometryValue<Kind> {
  /** @internal */
  protected abstract shape(): MatrixShape;

  /** @internal Writes the entries, row by row, and returns `entries`. */
  protected abstract store(entries: Float64Array): Float64Array;

  /** @internal Undoes `store`. */
  protected abstract load(entries: Float64Array): this;

  /** Sets every entry to 0. */
  setToZero(): this {
    return this.load(mine.fill(0));
  }

  setToNaN(): this {
    return this.load(mine.fill(NaN));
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

  /** Adds `other`, entry by entry. */
  add(other: ReadOnly<EntryGrid<Kind>>): this {
    for (let i = this.storePair(other); i-- > 0; ) mine[i] += theirs[i];
    return this.load(mine);
  }

  /** Multiplies every entry by `factor`. */
  scale(factor: number): this {
    this.store(mine);
    for (let i = this.count(); i-- > 0; ) mine[i] *= factor;
    return this.load(mine);
  }

  containsNaN(): boolean {
    return !this.equals(this);
  }

  /** Whether all entries are exactly equal. NaN equals nothing. */
  equals(other: ReadOnly<EntryGrid<Kind>>): boolean {
    return this.epsilonEquals(other, 0);
  }

  /** Whether no entry differs by more than `epsilon`. */
  epsilonEquals(other: ReadOnly<EntryGrid<Kind>>, epsilon: number): boolean {
    for (let i = this.storePair(other); i-- > 0; ) if (!isClose(mine[i], theirs[i], epsilon)) return false;
    return true;
  }

  /** Whether the Frobenius norm of the difference, which no turn of the axes changes, is at most `epsilon`. */
  geometricallyEquals(other: ReadOnly<EntryGrid<Kind>>, epsilon: number): boolean {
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
    const { rows, columns } = this.shape();
    const entries = this.list();
    const formatRow = (_: unknown, row: number): string =>
      formatTuple(entries.slice(row * columns, (row + 1) * columns), digits);
    return `${this.typeName}(${Array.from({ length: rows }, formatRow).join(", ")})`;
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

  /** @internal */
  protected count(): number {
    const { rows, columns } = this.shape();
    return rows * columns;
  }

  private list(): number[] {
    return Array.from(this.store(mine).subarray(0, this.count()));
  }

  /** @internal Returns the place of an entry in what `store` writes; throws outside the matrix. */
  protected indexOf(row: number, column: number): number {
    const { rows, columns } = this.shape();
    return checkIndex(row, rows, "row") * columns + checkIndex(column, columns, "column");
  }

  /** @internal Stores this in `mine` and `other` in `theirs`, and returns how many entries each has. */
  protected storePair(other: unknown): number {
    if (!(other instanceof EntryGrid && other.typeName === this.typeName)) {
      refuseType(`another ${this.typeName}`, other);
    }
    this.store(mine);
    other.store(theirs);
    return this.count();
  }
}

// Scratch for the entries of the receiver and of the argument.
export const mine = /* @__PURE__ */ new Float64Array(36);
export const theirs = /* @__PURE__ */ new Float64Array(36);
