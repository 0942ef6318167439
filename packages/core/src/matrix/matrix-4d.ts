import { AffineTransform } from "../transform/affine-transform";
import type { RigidBodyTransform } from "../transform/rigid-body-transform";
import { Point3D } from "../tuple/point-3d";
import { Vector4D } from "../tuple/vector-4d";
import { checkFields, checkNumbers, checkOut, checkPlain, plain4D } from "../value/arguments";
import type { ReadOnly } from "../value/read-only";
import { COFACTOR_LIMIT, invertByElimination } from "./elimination";
import { hasAffineLastRow } from "./entries";
import { SquareMatrix, type SquareShape } from "./square-matrix";

/** Any 4×4 matrix, such as a projection. It acts on column vectors; `m03` is row 0, column 3. */
export class Matrix4D extends SquareMatrix<"Matrix4D", Vector4D> {
  /** Makes the identity unless given the entries, row by row. */
  constructor(
    public m00 = 1,
    public m01 = 0,
    public m02 = 0,
    public m03 = 0,
    public m10 = 0,
    public m11 = 1,
    public m12 = 0,
    public m13 = 0,
    public m20 = 0,
    public m21 = 0,
    public m22 = 1,
    public m23 = 0,
    public m30 = 0,
    public m31 = 0,
    public m32 = 0,
    public m33 = 1,
  ) {
    checkNumbers(m00, m01, m02, m03);
    checkNumbers(m10, m11, m12, m13);
    checkNumbers(m20, m21, m22, m23);
    checkNumbers(m30, m31, m32, m33);
    super();
  }

  /** Reads sixteen entries, row by row, from `offset` on; throws if the array is too short. */
  static fromRowMajor(array: ArrayLike<number>, offset = 0): Matrix4D {
    return new Matrix4D().setFromRowMajor(array, offset);
  }

  /** Reads sixteen entries, column by column as three.js and gl-matrix hold them; throws if the array is too short. */
  static fromColumnMajor(array: ArrayLike<number>, offset = 0): Matrix4D {
    return new Matrix4D().setFromColumnMajor(array, offset);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Matrix4D {
    return new Matrix4D().loadJSON(json);
  }

  /** Returns the homogeneous matrix of `transform`. */
  static fromTransform(transform: ReadOnly<AffineTransform | RigidBodyTransform>): Matrix4D {
    return new Matrix4D().setAffinePart(transform);
  }

  /** @internal */
  override get typeName(): string {
    return "Matrix4D";
  }

  clone(): Matrix4D {
    return new Matrix4D().copy(this);
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<Matrix4D>): this {
    if (other.typeName !== "Matrix4D") checkFields(other, Object.keys(this));
    this.m00 = other.m00;
    this.m01 = other.m01;
    this.m02 = other.m02;
    this.m03 = other.m03;
    this.m10 = other.m10;
    this.m11 = other.m11;
    this.m12 = other.m12;
    this.m13 = other.m13;
    this.m20 = other.m20;
    this.m21 = other.m21;
    this.m22 = other.m22;
    this.m23 = other.m23;
    this.m30 = other.m30;
    this.m31 = other.m31;
    this.m32 = other.m32;
    this.m33 = other.m33;
    return this;
  }

  /** As `fromTransform`, in place. */
  setTransform(transform: ReadOnly<AffineTransform | RigidBodyTransform>): this {
    return this.load(affine.setTransform(transform).toRowMajor(entries));
  }

  /** Sets the top three rows to those of `transform`, and keeps the last. */
  setAffinePart(transform: ReadOnly<AffineTransform | RigidBodyTransform>): this {
    return this.load(affine.setTransform(transform).toCompactRowMajor(this.store(entries)));
  }

  /** Returns the top three rows as a transform, whatever the last row holds. */
  affinePart(out: AffineTransform = new AffineTransform()): AffineTransform {
    return out.setFromCompactRowMajor(this.store(entries));
  }

  /** Whether the last row is (0, 0, 0, 1), to `epsilon`. */
  isAffine(epsilon = 0): boolean {
    return hasAffineLastRow(this.store(entries), 4, epsilon, epsilon);
  }

  /** Sets this to `a · b`, which applies `b` first; either may be this. */
  setProduct(a: ReadOnly<Matrix4D>, b: ReadOnly<Matrix4D>): this {
    if (a.typeName !== "Matrix4D") checkFields(a, Object.keys(this));
    if (b.typeName !== "Matrix4D") checkFields(b, Object.keys(this));
    const { m00: b00, m01: b01, m02: b02, m03: b03, m10: b10, m11: b11, m12: b12, m13: b13 } = b;
    const { m20: b20, m21: b21, m22: b22, m23: b23, m30: b30, m31: b31, m32: b32, m33: b33 } = b;
    // Each row of `a` is read as it is needed, so that fewer numbers spill out of the registers.
    const { m00: a00, m01: a01, m02: a02, m03: a03 } = a;
    this.m00 = a00 * b00 + a01 * b10 + a02 * b20 + a03 * b30;
    this.m01 = a00 * b01 + a01 * b11 + a02 * b21 + a03 * b31;
    this.m02 = a00 * b02 + a01 * b12 + a02 * b22 + a03 * b32;
    this.m03 = a00 * b03 + a01 * b13 + a02 * b23 + a03 * b33;
    const { m10: a10, m11: a11, m12: a12, m13: a13 } = a;
    this.m10 = a10 * b00 + a11 * b10 + a12 * b20 + a13 * b30;
    this.m11 = a10 * b01 + a11 * b11 + a12 * b21 + a13 * b31;
    this.m12 = a10 * b02 + a11 * b12 + a12 * b22 + a13 * b32;
    this.m13 = a10 * b03 + a11 * b13 + a12 * b23 + a13 * b33;
    const { m20: a20, m21: a21, m22: a22, m23: a23 } = a;
    this.m20 = a20 * b00 + a21 * b10 + a22 * b20 + a23 * b30;
    this.m21 = a20 * b01 + a21 * b11 + a22 * b21 + a23 * b31;
    this.m22 = a20 * b02 + a21 * b12 + a22 * b22 + a23 * b32;
    this.m23 = a20 * b03 + a21 * b13 + a22 * b23 + a23 * b33;
    const { m30: a30, m31: a31, m32: a32, m33: a33 } = a;
    this.m30 = a30 * b00 + a31 * b10 + a32 * b20 + a33 * b30;
    this.m31 = a30 * b01 + a31 * b11 + a32 * b21 + a33 * b31;
    this.m32 = a30 * b02 + a31 * b12 + a32 * b22 + a33 * b32;
    this.m33 = a30 * b03 + a31 * b13 + a32 * b23 + a33 * b33;
    return this;
  }

  /** Exchanges rows and columns. */
  transpose(): this {
    const { m01, m02, m03, m12, m13, m23 } = this;
    this.m01 = this.m10;
    this.m02 = this.m20;
    this.m03 = this.m30;
    this.m12 = this.m21;
    this.m13 = this.m31;
    this.m23 = this.m32;
    this.m10 = m01;
    this.m20 = m02;
    this.m30 = m03;
    this.m21 = m12;
    this.m31 = m13;
    this.m32 = m23;
    return this;
  }

  /** Sets this to `this · transform`, which applies `transform` first: a projection and a view give both in one. */
  appendTransform(transform: ReadOnly<AffineTransform | RigidBodyTransform>): this {
    return this.multiply(scratch.setTransform(transform));
  }

  /** Sets this to `transform · this`, which applies `transform` last. */
  prependTransform(transform: ReadOnly<AffineTransform | RigidBodyTransform>): this {
    return this.preMultiply(scratch.setTransform(transform));
  }

  /** Returns `this · vector`. */
  transformVector(vector: ReadOnly<Vector4D>, out: Vector4D = new Vector4D()): Vector4D {
    if (out.constructor !== Vector4D) checkOut(out, Vector4D);
    const { x, y, z, w } = plain4D(vector);
    out.x = this.m00 * x + this.m01 * y + this.m02 * z + this.m03 * w;
    out.y = this.m10 * x + this.m11 * y + this.m12 * z + this.m13 * w;
    out.z = this.m20 * x + this.m21 * y + this.m22 * z + this.m23 * w;
    out.w = this.m30 * x + this.m31 * y + this.m32 * z + this.m33 * w;
    return out;
  }

  /** Returns `this · point` divided by its w, or `null` if that w is 0. A `Point3D` counts as having w = 1. */
  projectPoint(point: ReadOnly<Point3D | Vector4D>, out: Point3D = new Point3D()): Point3D | null {
    checkPlain(point);
    checkOut(out, Point3D);
    entries[3] = 1;
    point.toArray(entries);
    const { x, y, z, w } = this.transformVector(vector.setFromArray(entries), vector);
    return w === 0 ? null : out.set(x / w, y / w, z / w);
  }

  /** Returns the determinant of the whole matrix. */
  determinant(): number {
    const { m00, m01, m02, m03, m10, m11, m12, m13, m20, m21, m22, m23, m30, m31, m32, m33 } = this;
    return (
      (m00 * m11 - m01 * m10) * (m22 * m33 - m23 * m32) -
      (m00 * m12 - m02 * m10) * (m21 * m33 - m23 * m31) +
      (m00 * m13 - m03 * m10) * (m21 * m32 - m22 * m31) +
      (m01 * m12 - m02 * m11) * (m20 * m33 - m23 * m30) -
      (m01 * m13 - m03 * m11) * (m20 * m32 - m22 * m30) +
      (m02 * m13 - m03 * m12) * (m20 * m31 - m21 * m30)
    );
  }

  /** Returns the sum of the diagonal. */
  trace(): number {
    return this.m00 + this.m11 + this.m22 + this.m33;
  }

  /** @internal */
  protected shape(): SquareShape<Vector4D> {
    return SHAPE;
  }

  /** @internal */
  protected store(array: Float64Array): Float64Array {
    array[0] = this.m00;
    array[1] = this.m01;
    array[2] = this.m02;
    array[3] = this.m03;
    array[4] = this.m10;
    array[5] = this.m11;
    array[6] = this.m12;
    array[7] = this.m13;
    array[8] = this.m20;
    array[9] = this.m21;
    array[10] = this.m22;
    array[11] = this.m23;
    array[12] = this.m30;
    array[13] = this.m31;
    array[14] = this.m32;
    array[15] = this.m33;
    return array;
  }

  /** @internal */
  protected load(array: Float64Array): this {
    this.m00 = array[0];
    this.m01 = array[1];
    this.m02 = array[2];
    this.m03 = array[3];
    this.m10 = array[4];
    this.m11 = array[5];
    this.m12 = array[6];
    this.m13 = array[7];
    this.m20 = array[8];
    this.m21 = array[9];
    this.m22 = array[10];
    this.m23 = array[11];
    this.m30 = array[12];
    this.m31 = array[13];
    this.m32 = array[14];
    this.m33 = array[15];
    return this;
  }

  /** @internal */
  protected trySetInverse(other: ReadOnly<Matrix4D>): this | null {
    if (other.typeName !== "Matrix4D") checkFields(other, Object.keys(this));
    const { m00, m01, m02, m03, m10, m11, m12, m13, m20, m21, m22, m23, m30, m31, m32, m33 } = other;
    // Laplace's expansion, by the 2×2 minors of the top two and the bottom two rows, named after their columns.
    const top01 = m00 * m11 - m01 * m10;
    const top02 = m00 * m12 - m02 * m10;
    const top03 = m00 * m13 - m03 * m10;
    const top12 = m01 * m12 - m02 * m11;
    const top13 = m01 * m13 - m03 * m11;
    const top23 = m02 * m13 - m03 * m12;
    const low01 = m20 * m31 - m21 * m30;
    const low02 = m20 * m32 - m22 * m30;
    const low03 = m20 * m33 - m23 * m30;
    const low12 = m21 * m32 - m22 * m31;
    const low13 = m21 * m33 - m23 * m31;
    const low23 = m22 * m33 - m23 * m32;
    const determinant = top01 * low23 - top02 * low13 + top03 * low12 + (top12 * low03 - top13 * low02 + top23 * low01);
    const bound =
      (m00 * m00 + m10 * m10 + (m20 * m20 + m30 * m30)) *
      (m01 * m01 + m11 * m11 + (m21 * m21 + m31 * m31)) *
      ((m02 * m02 + m12 * m12 + (m22 * m22 + m32 * m32)) * (m03 * m03 + m13 * m13 + (m23 * m23 + m33 * m33)));
    if (!(determinant * determinant > COFACTOR_LIMIT * bound)) {
      return invertByElimination(other.toRowMajor(entries), 4) ? this.load(entries) : null;
    }
    const factor = 1 / determinant;
    this.m00 = (m11 * low23 - m12 * low13 + m13 * low12) * factor;
    this.m10 = (m12 * low03 - m10 * low23 - m13 * low02) * factor;
    this.m20 = (m10 * low13 - m11 * low03 + m13 * low01) * factor;
    this.m30 = (m11 * low02 - m10 * low12 - m12 * low01) * factor;
    this.m01 = (m02 * low13 - m01 * low23 - m03 * low12) * factor;
    this.m11 = (m00 * low23 - m02 * low03 + m03 * low02) * factor;
    this.m21 = (m01 * low03 - m00 * low13 - m03 * low01) * factor;
    this.m31 = (m00 * low12 - m01 * low02 + m02 * low01) * factor;
    this.m02 = (m31 * top23 - m32 * top13 + m33 * top12) * factor;
    this.m12 = (m32 * top03 - m30 * top23 - m33 * top02) * factor;
    this.m22 = (m30 * top13 - m31 * top03 + m33 * top01) * factor;
    this.m32 = (m31 * top02 - m30 * top12 - m32 * top01) * factor;
    this.m03 = (m22 * top13 - m21 * top23 - m23 * top12) * factor;
    this.m13 = (m20 * top23 - m22 * top03 + m23 * top02) * factor;
    this.m23 = (m21 * top03 - m20 * top13 - m23 * top01) * factor;
    this.m33 = (m20 * top12 - m21 * top02 + m22 * top01) * factor;
    return this;
  }
}

const scratch = /* @__PURE__ */ new Matrix4D();
const affine = /* @__PURE__ */ new AffineTransform();
const vector = /* @__PURE__ */ new Vector4D();
const SHAPE = { rows: 4, columns: 4, vector };
const entries = /* @__PURE__ */ new Float64Array(16);
