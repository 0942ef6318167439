import {
  type BodyAxis,
  checkPlain,
  Matrix3D,
  type NumberArray,
  type Orientation3D,
  type ReadOnly,
  refuseType,
  Vector3D,
} from "@orthoframe/core";
import { FrameRotationMatrix } from "../orientation/frame-rotation-matrix";
import { plainIn } from "../tree/checks";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { FrameVector3D } from "../tuple/frame-vector-3d";
import { type Framed, type PlainOrFramed, readFramedJSON, relabel } from "../value/frame-value";
import { MovableFrameValue, type Reframing } from "../value/movable-frame-value";

interface MatrixReframing extends Reframing {
  readonly type: FrameMatrix3D<this["frame"]>;
}

/** A 3×3 matrix from vectors in a frame to vectors in that frame, such as an inertia. In another frame it is `R M Rᵀ`. */
export class FrameMatrix3D<in out F extends string = Open> extends MovableFrameValue<F, Matrix3D, MatrixReframing> {
  /** Copies a matrix, plain or in `frame`; without one it is the identity. */
  constructor(frame: ReferenceFrame<F>, matrix?: PlainOrFramed<F, Matrix3D>) {
    super(frame, new Matrix3D());
    const plain = plainIn(frame, matrix);
    if (plain !== undefined) this.value.copy(plain instanceof Matrix3D ? plain : refuseType("a Matrix3D", plain));
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameMatrix3D<F> {
    return readFramedJSON(json, new FrameMatrix3D(frame), Matrix3D);
  }

  clone(): FrameMatrix3D<F> {
    return new FrameMatrix3D(this.frame, this.value);
  }

  /** Sets this to the matrix that changes nothing. */
  setIdentity(): this {
    this.value.setIdentity();
    return this;
  }

  /** Sets every entry to `value`. */
  fill(value: number): this {
    this.value.fill(value);
    return this;
  }

  /** Reads the entries, row by row, from `offset` on; throws if the array is too short. */
  setFromRowMajor(array: ArrayLike<number>, offset = 0): this {
    this.value.setFromRowMajor(array, offset);
    return this;
  }

  /** Reads the entries, column by column as three.js and gl-matrix hold them; throws if the array is too short. */
  setFromColumnMajor(array: ArrayLike<number>, offset = 0): this {
    this.value.setFromColumnMajor(array, offset);
    return this;
  }

  /** Sets this to the matrix of the rotation `orientation`. */
  setOrientation(orientation: Framed<F, Orientation3D>): this {
    this.value.setOrientation(this.plainOf(orientation));
    return this;
  }

  /** Sets the diagonal, and the other entries to 0. */
  setDiagonal(x: number, y: number, z: number): this {
    this.value.setDiagonal(x, y, z);
    return this;
  }

  /** Sets this to the matrix K with `K u = vector × u`. */
  setSkewSymmetric(vector: Framed<F, Vector3D>): this {
    this.value.setSkewSymmetric(this.plainOf(vector));
    return this;
  }

  /** Sets this to `a bᵀ`. */
  setOuterProduct(a: Framed<F, Vector3D>, b: Framed<F, Vector3D>): this {
    this.value.setOuterProduct(this.plainOf(a), this.plainOf(b));
    return this;
  }

  /** Sets this to the matrix that sends x, y and z to the axes named; throws if one is named twice. */
  setAxisMap(x: BodyAxis, y: BodyAxis, z: BodyAxis): this {
    this.value.setAxisMap(x, y, z);
    return this;
  }

  /** Returns one entry, counting from 0; throws outside the matrix. */
  element(row: number, column: number): number {
    return this.value.element(row, column);
  }

  /** Sets one entry, counting from 0; throws outside the matrix. */
  setElement(row: number, column: number, value: number): this {
    this.value.setElement(row, column, value);
    return this;
  }

  /** Returns a row, counting from 0; throws outside the matrix. */
  row(index: number, out: FrameVector3D<F> = new FrameVector3D(this.frame)): FrameVector3D<F> {
    this.value.row(index, this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns a column, counting from 0; throws outside the matrix. */
  column(index: number, out: FrameVector3D<F> = new FrameVector3D(this.frame)): FrameVector3D<F> {
    this.value.column(index, this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Sets a row, counting from 0; throws outside the matrix. */
  setRow(index: number, row: Framed<F, Vector3D>): this {
    this.value.setRow(index, this.plainOf(row));
    return this;
  }

  /** Sets a column, counting from 0; throws outside the matrix. */
  setColumn(index: number, column: Framed<F, Vector3D>): this {
    this.value.setColumn(index, this.plainOf(column));
    return this;
  }

  /** Adds `other`, entry by entry. */
  add(other: Framed<F, Matrix3D>): this {
    this.value.add(this.plainOf(other));
    return this;
  }

  /** Subtracts `other`, entry by entry. */
  sub(other: Framed<F, Matrix3D>): this {
    this.value.sub(this.plainOf(other));
    return this;
  }

  /** Adds `factor` times `other`, entry by entry. */
  addScaled(other: Framed<F, Matrix3D>, factor: number): this {
    this.value.addScaled(this.plainOf(other), factor);
    return this;
  }

  /** Multiplies every entry by `factor`. */
  scale(factor: number): this {
    this.value.scale(factor);
    return this;
  }

  /** Multiplies each entry by the same entry of `other`. For the matrix product, see `multiply`. */
  multiplyComponents(other: Framed<F, Matrix3D>): this {
    this.value.multiplyComponents(this.plainOf(other));
    return this;
  }

  /** Sets every entry to its absolute value. */
  absolute(): this {
    this.value.absolute();
    return this;
  }

  /** Moves each entry the fraction `alpha` of the way to `other`'s, and beyond the ends outside [0, 1]. */
  interpolate(other: Framed<F, Matrix3D>, alpha: number): this {
    this.value.interpolate(this.plainOf(other), alpha);
    return this;
  }

  /** Sets this to `a · b`, which applies `b` first; either may be this. */
  setProduct(a: Framed<F, Matrix3D>, b: Framed<F, Matrix3D>): this {
    this.value.setProduct(this.plainOf(a), this.plainOf(b));
    return this;
  }

  /** Sets this to `this · other`, which applies `other` first. */
  multiply(other: Framed<F, Matrix3D>): this {
    this.value.multiply(this.plainOf(other));
    return this;
  }

  /** Sets this to `other · this`, which applies `other` last. */
  preMultiply(other: Framed<F, Matrix3D>): this {
    this.value.preMultiply(this.plainOf(other));
    return this;
  }

  /** Exchanges rows and columns. */
  transpose(): this {
    this.value.transpose();
    return this;
  }

  /** Sets this to its inverse; throws if it is singular to within rounding, whatever the size of its entries. */
  invert(): this {
    this.value.invert();
    return this;
  }

  /** Sets this to the inverse of `other`; throws as `invert` does. */
  setInverse(other: Framed<F, Matrix3D>): this {
    this.value.setInverse(this.plainOf(other));
    return this;
  }

  /** As `invert`, but returns `null` and changes nothing where that throws. */
  tryInvert(): this | null {
    return this.value.tryInvert() === null ? null : this;
  }

  /** Returns the matrix of cofactors: the determinant times the transposed inverse, but defined when singular too. */
  cofactors(out: FrameMatrix3D<F> = new FrameMatrix3D(this.frame)): FrameMatrix3D<F> {
    this.value.cofactors(this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Sets this to `this · R`, which applies the rotation first. */
  appendRotation(orientation: Framed<F, Orientation3D>): this {
    this.value.appendRotation(this.plainOf(orientation));
    return this;
  }

  /** Sets this to `R · this`, which applies the rotation last. */
  prependRotation(orientation: Framed<F, Orientation3D>): this {
    this.value.prependRotation(this.plainOf(orientation));
    return this;
  }

  /** Sets this to `this · diag(factors)`, which scales the columns. */
  appendScale(factors: ReadOnly<Vector3D>): this {
    this.value.appendScale(factors);
    return this;
  }

  /** Sets this to `diag(factors) · this`, which scales the rows. */
  prependScale(factors: ReadOnly<Vector3D>): this {
    this.value.prependScale(factors);
    return this;
  }

  /** Scales each column to unit length; throws if one is zero. */
  normalizeColumns(): this {
    this.value.normalizeColumns();
    return this;
  }

  /** Sets this to `R · this · Rᵀ`: the same inertia or covariance for a body turned by `orientation`. */
  rotate(orientation: Framed<F, Orientation3D>): this {
    this.value.rotate(this.plainOf(orientation));
    return this;
  }

  /** Returns `this · vector`. */
  transformVector(
    vector: Framed<F, Vector3D>,
    out: FrameVector3D<F> = new FrameVector3D(this.frame),
  ): FrameVector3D<F> {
    this.value.transformVector(this.plainOf(vector), this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the factor by which this scales volumes, which is negative if it mirrors. */
  determinant(): number {
    return this.value.determinant();
  }

  /** Returns the sum of the diagonal. */
  trace(): number {
    return this.value.trace();
  }

  /** Returns the lengths of the columns: how much this stretches each axis. */
  columnNorms(out: Vector3D = new Vector3D()): Vector3D {
    return this.value.columnNorms(out);
  }

  /** Returns the least entry. */
  minElement(): number {
    return this.value.minElement();
  }

  /** Returns the greatest entry. */
  maxElement(): number {
    return this.value.maxElement();
  }

  /** Whether no entry is further than `epsilon` from the identity's. */
  isIdentity(epsilon = 0): boolean {
    return this.value.isIdentity(epsilon);
  }

  /** Whether no entry is further than `epsilon` from 0. */
  isZero(epsilon = 0): boolean {
    return this.value.isZero(epsilon);
  }

  /** Whether no entry is NaN or infinite. */
  isFinite(): boolean {
    return this.value.isFinite();
  }

  /** Whether no entry is further than `epsilon` from its mirror image across the diagonal. */
  isSymmetric(epsilon = 0): boolean {
    return this.value.isSymmetric(epsilon);
  }

  /** Whether no entry is further than `epsilon` from minus its mirror image across the diagonal. */
  isSkewSymmetric(epsilon = 0): boolean {
    return this.value.isSkewSymmetric(epsilon);
  }

  /** Whether the columns are perpendicular, of unit length and right-handed, to `epsilon` in their dot products. */
  isRotation(epsilon = 1e-6): boolean {
    return this.value.isRotation(epsilon);
  }

  /** Whether this acts in the xy plane alone: its last row and column are the identity's, to `epsilon`. */
  isMatrix2D(epsilon = 0): boolean {
    return this.value.isMatrix2D(epsilon);
  }

  /** Whether `vᵀ · this · v` is positive for every v but zero, as it is for an inertia. */
  isPositiveDefinite(): boolean {
    return this.value.isPositiveDefinite();
  }

  /** Returns the singular values, largest first. They are the same in every frame, so they have none. */
  singularValues(out: Vector3D = new Vector3D()): Vector3D {
    checkPlain(out);
    return out.copy(this.value.singularValueDecomposition(svd).singularValues);
  }

  /** Returns the eigenvalues, most positive first, which are the same in every frame; throws unless symmetric. */
  eigenvalues(out: Vector3D = new Vector3D()): Vector3D {
    checkPlain(out);
    return out.copy(this.value.symmetricEigendecomposition(eigen).eigenvalues);
  }

  /** Returns the orientation whose axes are the eigenvectors, in the order of `eigenvalues`; throws unless symmetric. */
  principalAxes(out: FrameRotationMatrix<F> = new FrameRotationMatrix(this.frame)): FrameRotationMatrix<F> {
    this.value.symmetricEigendecomposition(eigen).eigenvectors.nearestRotation(this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the rotation nearest to this in the Frobenius norm, as an orientation in this frame. */
  nearestRotation(out: FrameRotationMatrix<F> = new FrameRotationMatrix(this.frame)): FrameRotationMatrix<F> {
    this.value.nearestRotation(this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Writes the entries, row by row, from `offset` on; throws if a typed array is too short. */
  toRowMajor<Out extends NumberArray = number[]>(out?: Out, offset = 0): NoInfer<Out> {
    return this.value.toRowMajor(out, offset);
  }

  /** Writes the entries, column by column, from `offset` on; throws if a typed array is too short. */
  toColumnMajor<Out extends NumberArray = number[]>(out?: Out, offset = 0): NoInfer<Out> {
    return this.value.toColumnMajor(out, offset);
  }
}

const svd = {
  u: /* @__PURE__ */ new Matrix3D(),
  singularValues: /* @__PURE__ */ new Vector3D(),
  v: /* @__PURE__ */ new Matrix3D(),
};
const eigen = { eigenvalues: /* @__PURE__ */ new Vector3D(), eigenvectors: /* @__PURE__ */ new Matrix3D() };
