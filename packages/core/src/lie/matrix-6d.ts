import { checkOut, checkPlain } from "../value/arguments";
import type { ReadOnly } from "../value/read-only";
import { multiplyEntries, SixBySix, transposeEntries } from "./six-by-six";
import { Twist } from "./twist";

/** A 6×6 matrix that acts on twists, linear part first: an adjoint or a Jacobian of SE(3). */
export class Matrix6D extends SixBySix<"Matrix6D"> {
  /** Makes the identity, as the other matrices do. */
  constructor() {
    super();
    this.setIdentity();
  }

  /** Reads 36 entries, row by row, from `offset` on; throws if the array is too short. */
  static fromRowMajor(array: ArrayLike<number>, offset = 0): Matrix6D {
    return new Matrix6D().setFromRowMajor(array, offset);
  }

  /** Reads 36 entries, column by column, from `offset` on; throws if the array is too short. */
  static fromColumnMajor(array: ArrayLike<number>, offset = 0): Matrix6D {
    return new Matrix6D().setFromColumnMajor(array, offset);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Matrix6D {
    return new Matrix6D().loadJSON(json);
  }

  /** @internal */
  override get typeName(): string {
    return "Matrix6D";
  }

  clone(): Matrix6D {
    return new Matrix6D().copy(this);
  }

  /** Sets one entry; throws unless both indices are from 0 to 5. */
  setElement(row: number, column: number, value: number): this {
    this.entries[this.indexOf(row, column)] = value;
    return this;
  }

  /** Sets this to the matrix that changes nothing. */
  setIdentity(): this {
    this.entries.fill(0);
    for (let i = 0; i < 36; i += 7) this.entries[i] = 1;
    return this;
  }

  /** Sets this to `a · b`; either may be this. */
  setProduct(a: ReadOnly<Matrix6D>, b: ReadOnly<Matrix6D>): this {
    multiplyEntries(a.entries, b.entries, this.entries);
    return this;
  }

  /** Sets this to `this · other`. */
  multiply(other: ReadOnly<Matrix6D>): this {
    return this.setProduct(this, other);
  }

  /** Sets this to `other · this`. */
  preMultiply(other: ReadOnly<Matrix6D>): this {
    return this.setProduct(other, this);
  }

  /** Swaps rows and columns. */
  transpose(): this {
    transposeEntries(this.entries);
    return this;
  }

  /** Returns `this · twist`. */
  transformTwist(twist: ReadOnly<Twist>, out: Twist = new Twist()): Twist {
    checkPlain(twist);
    checkOut(out, Twist);
    twist.toArray(columns);
    for (let row = 0; row < 6; row++) {
      let sum = 0;
      for (let k = 0; k < 6; k++) sum += this.entries[6 * row + k] * columns[k];
      columns[6 + row] = sum;
    }
    out.linear.set(columns[6], columns[7], columns[8]);
    out.angular.set(columns[9], columns[10], columns[11]);
    return out;
  }
}

const columns = /* @__PURE__ */ new Float64Array(12);
