import { InvalidArgumentError } from "../errors/errors";
import { type BodyAxis, readBodyAxis } from "../orientation/constructions";
import type { Orientation3D } from "../orientation/orientation-3d";
import { RotationMatrix } from "../orientation/rotation-matrix";
import type { RigidBodyTransform } from "../transform/rigid-body-transform";
import { Vector3D } from "../tuple/vector-3d";
import { checkFields, checkNumbers, checkOut, plain3D } from "../value/arguments";
import type { ReadOnly } from "../value/read-only";
import { COFACTOR_LIMIT, invertByElimination } from "./elimination";
import { signedSvd, symmetricEigen } from "./jacobi";
import { isLopsided, symmetrize, writeCofactors } from "./nine-entries";
import { SquareMatrix, type SquareShape } from "./square-matrix";

/** The factors of `u · diag(singularValues) · vᵀ`. */
export interface SingularValueDecomposition3D {
  /** Orthonormal: a rotation, or a mirror where the matrix mirrors. */
  readonly u: Matrix3D;
  /** Never negative, and largest first. */
  readonly singularValues: Vector3D;
  /** Always a rotation. */
  readonly v: Matrix3D;
}

/** The factors of `eigenvectors · diag(eigenvalues) · eigenvectorsᵀ`. */
export interface SymmetricEigendecomposition3D {
  /** From the most positive to the most negative. */
  readonly eigenvalues: Vector3D;
  /** A rotation whose columns are the unit eigenvectors, in the order of their values. */
  readonly eigenvectors: Matrix3D;
}

/** Any 3×3 matrix, such as a linear map, an inertia or a covariance. It acts on column vectors; `m01` is row 0, column 1. */
export class Matrix3D extends SquareMatrix<"Matrix3D", Vector3D> {
  /** Makes the identity unless given the entries, row by row. */
  constructor(
    public m00 = 1,
    public m01 = 0,
    public m02 = 0,
    public m10 = 0,
    public m11 = 1,
    public m12 = 0,
    public m20 = 0,
    public m21 = 0,
    public m22 = 1,
  ) {
    checkNumbers(m00, m01, m02);
    checkNumbers(m10, m11, m12);
    checkNumbers(m20, m21, m22);
    super();
  }

  /** Reads nine entries, row by row, from `offset` on; throws if the array is too short. */
  static fromRowMajor(array: ArrayLike<number>, offset = 0): Matrix3D {
    return new Matrix3D().setFromRowMajor(array, offset);
  }

  /** Reads nine entries, column by column as three.js and gl-matrix hold them; throws if the array is too short. */
  static fromColumnMajor(array: ArrayLike<number>, offset = 0): Matrix3D {
    return new Matrix3D().setFromColumnMajor(array, offset);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Matrix3D {
    return new Matrix3D().loadJSON(json);
  }

  /** Returns the matrix of the rotation `orientation`. */
  static fromOrientation(orientation: ReadOnly<Orientation3D>): Matrix3D {
    return new Matrix3D().setOrientation(orientation);
  }

  /** Returns the matrix that scales the axes by these factors. */
  static fromDiagonal(x: number, y: number, z: number): Matrix3D {
    return new Matrix3D().setDiagonal(x, y, z);
  }

  /** Returns the matrix K with `K u = vector × u`. */
  static fromSkewSymmetric(vector: ReadOnly<Vector3D>): Matrix3D {
    return new Matrix3D().setSkewSymmetric(vector);
  }

  /** Returns `a bᵀ`. */
  static fromOuterProduct(a: ReadOnly<Vector3D>, b: ReadOnly<Vector3D>): Matrix3D {
    return new Matrix3D().setOuterProduct(a, b);
  }

  /** Returns the matrix that sends x, y and z to the axes named, which may mirror; throws if one is named twice. */
  static fromAxisMap(x: BodyAxis, y: BodyAxis, z: BodyAxis): Matrix3D {
    return new Matrix3D().setAxisMap(x, y, z);
  }

  /** Returns the shear of an oblique projection, which adds `xPerZ · z` to x and `yPerZ · z` to y. */
  static fromShearByZ(xPerZ: number, yPerZ: number): Matrix3D {
    return new Matrix3D(1, 0, xPerZ, 0, 1, yPerZ);
  }

  /** @internal */
  override get typeName(): string {
    return "Matrix3D";
  }

  clone(): Matrix3D {
    return new Matrix3D().copy(this);
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<Matrix3D>): this {
    if (other.typeName !== "Matrix3D") checkFields(other, Object.keys(this));
    this.m00 = other.m00;
    this.m01 = other.m01;
    this.m02 = other.m02;
    this.m10 = other.m10;
    this.m11 = other.m11;
    this.m12 = other.m12;
    this.m20 = other.m20;
    this.m21 = other.m21;
    this.m22 = other.m22;
    return this;
  }

  /** As `fromOrientation`, in place. */
  setOrientation(orientation: ReadOnly<Orientation3D>): this {
    return this.load(rotation.setOrientation(orientation).toRowMajor(entries));
  }

  /** As `fromDiagonal`, in place: the other entries become 0. */
  setDiagonal(x: number, y: number, z: number): this {
    checkNumbers(x, y, z);
    this.m01 = this.m02 = this.m10 = this.m12 = this.m20 = this.m21 = 0;
    this.m00 = x;
    this.m11 = y;
    this.m22 = z;
    return this;
  }

  /** As `fromSkewSymmetric`, in place. */
  setSkewSymmetric(vector: ReadOnly<Vector3D>): this {
    const { x, y, z } = plain3D(vector);
    this.m00 = this.m11 = this.m22 = 0;
    this.m01 = -z;
    this.m02 = y;
    this.m10 = z;
    this.m12 = -x;
    this.m20 = -y;
    this.m21 = x;
    return this;
  }

  /** As `fromOuterProduct`, in place. */
  setOuterProduct(a: ReadOnly<Vector3D>, b: ReadOnly<Vector3D>): this {
    return this.copy(scratch.fill(1).appendScale(a).transpose().appendScale(b));
  }

  /** As `fromAxisMap`, in place. */
  setAxisMap(x: BodyAxis, y: BodyAxis, z: BodyAxis): this {
    scratch.setColumn(0, readBodyAxis(vector, x)).setColumn(1, readBodyAxis(vector, y));
    if (scratch.setColumn(2, readBodyAxis(vector, z)).determinant() !== 0) return this.copy(scratch);
    throw new InvalidArgumentError(`An axis map names x, y and z once each, but got ${x}, ${y} and ${z}.`);
  }

  /** Sets this to `a · b`, which applies `b` first; either may be this. */
  setProduct(a: ReadOnly<Matrix3D>, b: ReadOnly<Matrix3D>): this {
    if (a.typeName !== "Matrix3D") checkFields(a, Object.keys(this));
    if (b.typeName !== "Matrix3D") checkFields(b, Object.keys(this));
    const { m00: a00, m01: a01, m02: a02, m10: a10, m11: a11, m12: a12, m20: a20, m21: a21, m22: a22 } = a;
    const { m00: b00, m01: b01, m02: b02, m10: b10, m11: b11, m12: b12, m20: b20, m21: b21, m22: b22 } = b;
    this.m00 = a00 * b00 + a01 * b10 + a02 * b20;
    this.m01 = a00 * b01 + a01 * b11 + a02 * b21;
    this.m02 = a00 * b02 + a01 * b12 + a02 * b22;
    this.m10 = a10 * b00 + a11 * b10 + a12 * b20;
    this.m11 = a10 * b01 + a11 * b11 + a12 * b21;
    this.m12 = a10 * b02 + a11 * b12 + a12 * b22;
    this.m20 = a20 * b00 + a21 * b10 + a22 * b20;
    this.m21 = a20 * b01 + a21 * b11 + a22 * b21;
    this.m22 = a20 * b02 + a21 * b12 + a22 * b22;
    return this;
  }

  /** Exchanges rows and columns. */
  transpose(): this {
    const { m01, m02, m12 } = this;
    this.m01 = this.m10;
    this.m02 = this.m20;
    this.m12 = this.m21;
    this.m10 = m01;
    this.m20 = m02;
    this.m21 = m12;
    return this;
  }

  /** @internal */
  protected trySetInverse(other: ReadOnly<Matrix3D>): this | null {
    if (other.typeName !== "Matrix3D") checkFields(other, Object.keys(this));
    const { m00, m01, m02, m10, m11, m12, m20, m21, m22 } = other;
    const c00 = m11 * m22 - m12 * m21;
    const c01 = m12 * m20 - m10 * m22;
    const c02 = m10 * m21 - m11 * m20;
    const determinant = m00 * c00 + m01 * c01 + m02 * c02;
    const bound =
      (m00 * m00 + m10 * m10 + m20 * m20) * (m01 * m01 + m11 * m11 + m21 * m21) * (m02 * m02 + m12 * m12 + m22 * m22);
    if (!(determinant * determinant > COFACTOR_LIMIT * bound)) {
      return invertByElimination(other.toRowMajor(entries), 3) ? this.load(entries) : null;
    }
    const factor = 1 / determinant;
    this.m00 = c00 * factor;
    this.m01 = (m02 * m21 - m01 * m22) * factor;
    this.m02 = (m01 * m12 - m02 * m11) * factor;
    this.m10 = c01 * factor;
    this.m11 = (m00 * m22 - m02 * m20) * factor;
    this.m12 = (m02 * m10 - m00 * m12) * factor;
    this.m20 = c02 * factor;
    this.m21 = (m01 * m20 - m00 * m21) * factor;
    this.m22 = (m00 * m11 - m01 * m10) * factor;
    return this;
  }

  /** Returns the matrix of cofactors: the determinant times the transposed inverse, but defined when singular too. */
  cofactors(out: Matrix3D = new Matrix3D()): Matrix3D {
    return checkOut(out, Matrix3D).load(writeCofactors(this.store(entries), right));
  }

  /** Sets this to `this · R`, which applies the rotation first. */
  appendRotation(orientation: ReadOnly<Orientation3D>): this {
    return this.multiply(scratch.setOrientation(orientation));
  }

  /** Sets this to `R · this`, which applies the rotation last. */
  prependRotation(orientation: ReadOnly<Orientation3D>): this {
    return this.preMultiply(scratch.setOrientation(orientation));
  }

  /** Sets this to `this · diag(factors)`, which scales the columns. */
  appendScale(factors: ReadOnly<Vector3D>): this {
    this.store(entries);
    plain3D(factors).toArray(values);
    for (let i = 0; i < 9; i++) entries[i] *= values[i % 3];
    return this.load(entries);
  }

  /** Sets this to `diag(factors) · this`, which scales the rows. */
  prependScale(factors: ReadOnly<Vector3D>): this {
    return this.copy(scratch.copy(this).transpose().appendScale(factors).transpose());
  }

  /** Sets this to `R · this · Rᵀ`: the same inertia or covariance for a body turned by `orientation`. */
  rotate(orientation: ReadOnly<Orientation3D>): this {
    return this.preMultiply(scratch.setOrientation(orientation)).multiply(scratch.transpose());
  }

  /** Sets this to `R · this · Rᵀ`, the same map in the target's axes. Translation has no effect. */
  applyTransform(transform: ReadOnly<RigidBodyTransform>): this {
    return this.rotate(transform.rotation);
  }

  /** Undoes `applyTransform`. */
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): this {
    return this.rotate(rotation.copy(transform.rotation).invert());
  }

  /** Returns `this · vector`. */
  transformVector(vector: ReadOnly<Vector3D>, out: Vector3D = new Vector3D()): Vector3D {
    if (out.typeName !== "Vector3D") checkOut(out, Vector3D);
    const { x, y, z } = plain3D(vector);
    out.x = this.m00 * x + this.m01 * y + this.m02 * z;
    out.y = this.m10 * x + this.m11 * y + this.m12 * z;
    out.z = this.m20 * x + this.m21 * y + this.m22 * z;
    return out;
  }

  /** Returns the factor by which this scales volumes, which is negative if it mirrors. */
  determinant(): number {
    const { m00, m01, m02, m10, m11, m12, m20, m21, m22 } = this;
    return m00 * (m11 * m22 - m12 * m21) + m01 * (m12 * m20 - m10 * m22) + m02 * (m10 * m21 - m11 * m20);
  }

  /** Returns the sum of the diagonal. */
  trace(): number {
    return this.m00 + this.m11 + this.m22;
  }

  /** Returns the lengths of the columns: how much this stretches each axis. */
  columnNorms(out: Vector3D = new Vector3D()): Vector3D {
    const m = this.store(entries);
    for (let k = 0; k < 3; k++) values[k] = Math.sqrt(m[k] * m[k] + m[k + 3] * m[k + 3] + m[k + 6] * m[k + 6]);
    return checkOut(out, Vector3D).setFromArray(values);
  }

  /** Scales each column to unit length; throws if one is zero. */
  normalizeColumns(): this {
    for (let k = 0; k < 3; k++) scratch.setColumn(k, this.column(k, vector).normalize());
    return this.copy(scratch);
  }

  /** Whether no entry is further than `epsilon` from its mirror image across the diagonal. */
  isSymmetric(epsilon = 0): boolean {
    return scratch.copy(this).transpose().epsilonEquals(this, epsilon);
  }

  /** Whether no entry is further than `epsilon` from minus its mirror image across the diagonal. */
  isSkewSymmetric(epsilon = 0): boolean {
    return scratch.copy(this).transpose().add(this).isZero(epsilon);
  }

  /** Whether the columns are perpendicular, of unit length and right-handed, to `epsilon` in their dot products. */
  isRotation(epsilon = 1e-6): boolean {
    return scratch.copy(this).transpose().multiply(this).isIdentity(epsilon) && this.determinant() > 0;
  }

  /** Whether this acts in the xy plane alone: its last row and column are the identity's, to `epsilon`. */
  isMatrix2D(epsilon = 0): boolean {
    scratch.copy(this);
    scratch.m00 = scratch.m11 = 1;
    scratch.m01 = scratch.m10 = 0;
    return scratch.isIdentity(epsilon) && !this.containsNaN();
  }

  /** Whether `vᵀ · this · v` is positive for every v but zero, as it is for an inertia. */
  isPositiveDefinite(): boolean {
    symmetricEigen(symmetrize(this.store(entries)), values, right);
    return values[2] > 0;
  }

  /** Returns the singular value decomposition. A matrix that is not finite gives NaN. */
  singularValueDecomposition(
    out: SingularValueDecomposition3D = { u: new Matrix3D(), singularValues: new Vector3D(), v: new Matrix3D() },
  ): SingularValueDecomposition3D {
    signedSvd(this.store(entries), values, right);
    if (values[2] < 0) for (let i = 2; i < 9; i += 3) entries[i] = -entries[i];
    values[2] = Math.abs(values[2]);
    out.u.load(entries);
    out.singularValues.setFromArray(values);
    out.v.load(right);
    return out;
  }

  /** Returns the eigenvalues and eigenvectors; throws unless this is symmetric to a millionth of its largest entry. */
  symmetricEigendecomposition(
    out: SymmetricEigendecomposition3D = { eigenvalues: new Vector3D(), eigenvectors: new Matrix3D() },
  ): SymmetricEigendecomposition3D {
    if (isLopsided(this.store(entries))) {
      throw new InvalidArgumentError(`${this} is not symmetric. singularValueDecomposition() takes any matrix.`);
    }
    symmetricEigen(symmetrize(this.store(entries)), values, right);
    out.eigenvalues.setFromArray(values);
    out.eigenvectors.load(right);
    return out;
  }

  /**
   * Returns the rotation nearest to this in the Frobenius norm, which removes scale, shear and rounding error.
   * Where several are equally near, as for a mirror or below rank 2, it returns one of them.
   */
  nearestRotation(out: RotationMatrix = new RotationMatrix()): RotationMatrix {
    checkOut(out, RotationMatrix);
    signedSvd(this.store(entries), values, right);
    if (Number.isNaN(values[0])) return out.setToNaN();
    scratch.load(entries).multiply(otherScratch.load(right).transpose());
    return out.setFromRowMajor(scratch.store(entries));
  }

  /** @internal */
  protected shape(): SquareShape<Vector3D> {
    return SHAPE;
  }

  /** @internal */
  protected store(array: Float64Array): Float64Array {
    array[0] = this.m00;
    array[1] = this.m01;
    array[2] = this.m02;
    array[3] = this.m10;
    array[4] = this.m11;
    array[5] = this.m12;
    array[6] = this.m20;
    array[7] = this.m21;
    array[8] = this.m22;
    return array;
  }

  /** @internal */
  protected load(array: Float64Array): this {
    this.m00 = array[0];
    this.m01 = array[1];
    this.m02 = array[2];
    this.m10 = array[3];
    this.m11 = array[4];
    this.m12 = array[5];
    this.m20 = array[6];
    this.m21 = array[7];
    this.m22 = array[8];
    return this;
  }
}

const scratch = /* @__PURE__ */ new Matrix3D();
const otherScratch = /* @__PURE__ */ new Matrix3D();
const rotation = /* @__PURE__ */ new RotationMatrix();
const vector = /* @__PURE__ */ new Vector3D();
const SHAPE = { rows: 3, columns: 3, vector };
const entries = /* @__PURE__ */ new Float64Array(9);
const right = /* @__PURE__ */ new Float64Array(9);
const values = /* @__PURE__ */ new Float64Array(3);
