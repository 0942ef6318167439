import { isClose } from "../value/numeric";
import type { ReadOnly } from "../value/read-only";
import { refuseToInvert } from "./elimination";
import { EntryGrid, mine, theirs } from "./entry-grid";

/** What the square matrices and the affine transforms share. `Foreign` is another type that products take. */
export abstract class Matrix<Kind extends string = string, Foreign = never> extends EntryGrid<Kind> {
  /** Sets this to `a · b`, which applies `b` first; either may be this. */
  abstract setProduct(a: ReadOnly<Matrix<Kind> | Foreign>, b: ReadOnly<Matrix<Kind> | Foreign>): this;

  /** As `invert`, but returns `null` and changes nothing where that throws. */
  abstract tryInvert(): this | null;

  /** Sets this to `this · other`, which applies `other` first. */
  multiply(other: ReadOnly<Matrix<Kind> | Foreign>): this {
    return this.setProduct(this, other);
  }

  /** Sets this to `other · this`, which applies `other` last. */
  preMultiply(other: ReadOnly<Matrix<Kind> | Foreign>): this {
    return this.setProduct(other, this);
  }

  /** Sets this to its inverse; throws if it is singular to within rounding, whatever the size of its entries. */
  invert(): this {
    return this.tryInvert() ?? refuseToInvert(this);
  }

  /** Sets this to the matrix that changes nothing. */
  setIdentity(): this {
    const { rows, columns } = this.shape();
    mine.fill(0);
    for (let row = 0; row < rows; row++) mine[row * columns + row] = 1;
    return this.load(mine);
  }

  /** Sets every entry to `value`. */
  fill(value: number): this {
    return this.load(mine.fill(value));
  }

  /** Sets one entry, counting from 0; throws outside the matrix. */
  setElement(row: number, column: number, value: number): this {
    this.store(mine)[this.indexOf(row, column)] = value;
    return this.load(mine);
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
}
