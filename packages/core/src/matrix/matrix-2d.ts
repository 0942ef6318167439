import { Orientation2D } from "../orientation/orientation-2d";
import type { RigidBodyTransform } from "../transform/rigid-body-transform";
import { Vector2D } from "../tuple/vector-2d";
import { checkFields, checkNumbers, checkOut, plain2D, refuseType } from "../value/arguments";
import type { ReadOnly } from "../value/read-only";
import { COFACTOR_LIMIT, invertByElimination } from "./elimination";
import { SquareMatrix, type SquareShape } from "./square-matrix";

/** Any 2×2 matrix. It acts on column vectors; `m01` is row 0, column 1. */
export class Matrix2D extends SquareMatrix<"Matrix2D", Vector2D> {
  /** Makes the identity unless given the entries, row by row. */
  constructor(
    public m00 = 1,
    public m01 = 0,
    public m10 = 0,
    public m11 = 1,
  ) {
    checkNumbers(m00, m01, m10, m11);
    super();
  }

  /** Reads four entries, row by row, from `offset` on; throws if the array is too short. */
  static fromRowMajor(array: ArrayLike<number>, offset = 0): Matrix2D {
    return new Matrix2D().setFromRowMajor(array, offset);
  }

  /** Reads four entries, column by column as three.js and gl-matrix hold them; throws if the array is too short. */
  static fromColumnMajor(array: ArrayLike<number>, offset = 0): Matrix2D {
    return new Matrix2D().setFromColumnMajor(array, offset);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Matrix2D {
    return new Matrix2D().loadJSON(json);
  }

  /** Returns the matrix of the rotation `orientation`. */
  static fromOrientation(orientation: ReadOnly<Orientation2D>): Matrix2D {
    return new Matrix2D().setOrientation(orientation);
  }

  /** Returns the matrix that scales the axes by these factors. */
  static fromDiagonal(x: number, y: number): Matrix2D {
    return new Matrix2D(x, 0, 0, y);
  }

  /** @internal */
  override get typeName(): string {
    return "Matrix2D";
  }

  clone(): Matrix2D {
    return new Matrix2D().copy(this);
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<Matrix2D>): this {
    if (other.typeName !== "Matrix2D") checkFields(other, Object.keys(this));
    this.m00 = other.m00;
    this.m01 = other.m01;
    this.m10 = other.m10;
    this.m11 = other.m11;
    return this;
  }

  /** As `fromOrientation`, in place. */
  setOrientation(orientation: ReadOnly<Orientation2D>): this {
    if (!(orientation instanceof Orientation2D)) refuseType("an Orientation2D", orientation);
    this.m00 = this.m11 = Math.cos(orientation.yaw);
    this.m10 = Math.sin(orientation.yaw);
    this.m01 = -this.m10;
    return this;
  }

  /** As `fromDiagonal`, in place: the other entries become 0. */
  setDiagonal(x: number, y: number): this {
    checkNumbers(x, y);
    this.m01 = this.m10 = 0;
    this.m00 = x;
    this.m11 = y;
    return this;
  }

  /** Sets this to `a · b`, which applies `b` first; either may be this. */
  setProduct(a: ReadOnly<Matrix2D>, b: ReadOnly<Matrix2D>): this {
    if (a.typeName !== "Matrix2D") checkFields(a, Object.keys(this));
    if (b.typeName !== "Matrix2D") checkFields(b, Object.keys(this));
    const { m00: a00, m01: a01, m10: a10, m11: a11 } = a;
    const { m00: b00, m01: b01, m10: b10, m11: b11 } = b;
    this.m00 = a00 * b00 + a01 * b10;
    this.m01 = a00 * b01 + a01 * b11;
    this.m10 = a10 * b00 + a11 * b10;
    this.m11 = a10 * b01 + a11 * b11;
    return this;
  }

  /** Exchanges rows and columns. */
  transpose(): this {
    const { m01 } = this;
    this.m01 = this.m10;
    this.m10 = m01;
    return this;
  }

  /** @internal */
  protected trySetInverse(other: ReadOnly<Matrix2D>): this | null {
    if (other.typeName !== "Matrix2D") checkFields(other, Object.keys(this));
    const { m00, m01, m10, m11 } = other;
    const determinant = m00 * m11 - m01 * m10;
    if (!(determinant * determinant > COFACTOR_LIMIT * ((m00 * m00 + m10 * m10) * (m01 * m01 + m11 * m11)))) {
      return invertByElimination(other.toRowMajor(entries), 2) ? this.load(entries) : null;
    }
    this.m00 = m11 / determinant;
    this.m01 = -m01 / determinant;
    this.m10 = -m10 / determinant;
    this.m11 = m00 / determinant;
    return this;
  }

  /** Sets this to `this · R`, which applies the rotation first. */
  appendRotation(orientation: ReadOnly<Orientation2D>): this {
    return this.multiply(scratch.setOrientation(orientation));
  }

  /** Sets this to `R · this`, which applies the rotation last. */
  prependRotation(orientation: ReadOnly<Orientation2D>): this {
    return this.preMultiply(scratch.setOrientation(orientation));
  }

  /** Sets this to `this · diag(factors)`, which scales the columns. */
  appendScale(factors: ReadOnly<Vector2D>): this {
    const { x, y } = plain2D(factors);
    this.m00 *= x;
    this.m10 *= x;
    this.m01 *= y;
    this.m11 *= y;
    return this;
  }

  /** Sets this to `diag(factors) · this`, which scales the rows. */
  prependScale(factors: ReadOnly<Vector2D>): this {
    return this.copy(scratch.copy(this).transpose().appendScale(factors).transpose());
  }

  /** Sets this to `R · this · Rᵀ`: the same covariance for a body turned by `orientation`. */
  rotate(orientation: ReadOnly<Orientation2D>): this {
    return this.preMultiply(scratch.setOrientation(orientation)).multiply(scratch.transpose());
  }

  /** Sets this to `R · this · Rᵀ`, the same map in the target's axes; throws if the rotation tilts. */
  applyTransform(transform: ReadOnly<RigidBodyTransform>): this {
    return this.rotate(turn.setOrientation(transform.rotation));
  }

  /** Undoes `applyTransform`. */
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): this {
    return this.rotate(turn.setOrientation(transform.rotation).invert());
  }

  /** Returns `this · vector`. */
  transformVector(vector: ReadOnly<Vector2D>, out: Vector2D = new Vector2D()): Vector2D {
    checkOut(out, Vector2D);
    const { x, y } = plain2D(vector);
    out.x = this.m00 * x + this.m01 * y;
    out.y = this.m10 * x + this.m11 * y;
    return out;
  }

  /** Returns the factor by which this scales areas, which is negative if it mirrors. */
  determinant(): number {
    return this.m00 * this.m11 - this.m01 * this.m10;
  }

  /** Returns the sum of the diagonal. */
  trace(): number {
    return this.m00 + this.m11;
  }

  /** Returns the lengths of the columns: how much this stretches each axis. */
  columnNorms(out: Vector2D = new Vector2D()): Vector2D {
    const { m00, m01, m10, m11 } = this;
    return checkOut(out, Vector2D).set(Math.sqrt(m00 * m00 + m10 * m10), Math.sqrt(m01 * m01 + m11 * m11));
  }

  /** Scales each column to unit length; throws if one is zero. */
  normalizeColumns(): this {
    for (let k = 0; k < 2; k++) scratch.setColumn(k, this.column(k, vector).normalize());
    return this.copy(scratch);
  }

  /** Returns the rotation nearest to this in the Frobenius norm. To zero or a pure mirror, all are equally near. */
  nearestRotation(out: Orientation2D = new Orientation2D()): Orientation2D {
    return checkOut(out, Orientation2D).set(Math.atan2(this.m10 - this.m01, this.m00 + this.m11));
  }

  /** @internal */
  protected shape(): SquareShape<Vector2D> {
    return SHAPE;
  }

  /** @internal */
  protected store(array: Float64Array): Float64Array {
    array[0] = this.m00;
    array[1] = this.m01;
    array[2] = this.m10;
    array[3] = this.m11;
    return array;
  }

  /** @internal */
  protected load(array: Float64Array): this {
    this.m00 = array[0];
    this.m01 = array[1];
    this.m10 = array[2];
    this.m11 = array[3];
    return this;
  }
}

const scratch = /* @__PURE__ */ new Matrix2D();
const turn = /* @__PURE__ */ new Orientation2D();
const vector = /* @__PURE__ */ new Vector2D();
const SHAPE = { rows: 2, columns: 2, vector };
const entries = /* @__PURE__ */ new Float64Array(4);
