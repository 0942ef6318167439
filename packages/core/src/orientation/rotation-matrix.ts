import { InvalidArgumentError, NotARotationError } from "../errors/errors";
import type { RigidBodyTransform } from "../transform/rigid-body-transform";
import { Vector3D } from "../tuple/vector-3d";
import { checkFields, checkOut, checkPlain } from "../value/arguments";
import { checkReadable, checkWritable, type NumberArray } from "../value/arrays";
import { GeometryValue } from "../value/geometry-value";
import { type JSONNumber, jsonNumbersField, numberField, toJSONNumber } from "../value/json";
import { isClose } from "../value/numeric";
import type { ReadOnly } from "../value/read-only";
import { formatTuple } from "../value/text";
import type { Orientation3D } from "./orientation-3d";
import { Quaternion } from "./quaternion";
import { refuseZero, setFromMatrix } from "./quaternion-kernels";

// Each is a bound on how far the dot products of the rows may be from 0 and 1.
/** What a product may gather. It is a quarter of the exact tolerance, since the columns may show more than the rows. */
const PRODUCT_TOLERANCE = 1e-14;
/** What is read from an array, which holds for single-precision entries. */
const READ_TOLERANCE = 1e-6;
/** What is read from JSON. Release 0.1 let the error of such entries grow in products, and stored it. */
const STORED_TOLERANCE = 1e-2;
/** What is read and keeps its bits. Every rotation that is computed here is within it. */
const EXACT_TOLERANCE = 4e-14;

/** The stored form of a rotation matrix: nine entries, row by row. */
export interface RotationMatrixJSON {
  rowMajor: JSONNumber[];
}

/**
 * An active rotation as a 3×3 matrix that acts on column vectors; `m01` is row 0, column 1. It starts as the identity.
 * Methods refuse a matrix that is no rotation, and clean one that is only rounded. A direct write is not checked.
 */
export class RotationMatrix extends GeometryValue<"RotationMatrix"> {
  m00 = 1;
  m01 = 0;
  m02 = 0;
  m10 = 0;
  m11 = 1;
  m12 = 0;
  m20 = 0;
  m21 = 0;
  m22 = 1;

  /** Returns the right-handed turn about `vector` by its length in radians; a zero vector gives the identity. */
  static fromRotationVector(vector: ReadOnly<Vector3D>): RotationMatrix {
    return new RotationMatrix().setRotationVector(vector);
  }

  /** Returns the same rotation as `orientation`. */
  static fromOrientation(orientation: ReadOnly<Orientation3D>): RotationMatrix {
    return new RotationMatrix().setOrientation(orientation);
  }

  /** Returns `Rz(yaw) Ry(pitch) Rx(roll)`, in radians. */
  static fromYawPitchRoll(yaw: number, pitch: number, roll: number): RotationMatrix {
    return new RotationMatrix().setYawPitchRoll(yaw, pitch, roll);
  }

  /** Returns the right-handed turn by `angle` radians about `axis`, which may have any length but zero. */
  static fromAxisAngle(axis: ReadOnly<Vector3D>, angle: number): RotationMatrix {
    return new RotationMatrix().setAxisAngle(axis, angle);
  }

  /** Reads nine entries, row by row, from `offset` on; throws unless they are a rotation. */
  static fromRowMajor(array: ArrayLike<number>, offset = 0): RotationMatrix {
    return new RotationMatrix().setFromRowMajor(array, offset);
  }

  /** Reads nine entries, column by column, from `offset` on; throws unless they are a rotation. */
  static fromColumnMajor(array: ArrayLike<number>, offset = 0): RotationMatrix {
    return new RotationMatrix().setFromColumnMajor(array, offset);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): RotationMatrix {
    const entries = jsonNumbersField(json, "rowMajor");
    if (entries.length !== 9) {
      throw new InvalidArgumentError(`"rowMajor" must have 9 entries, but has ${entries.length}.`);
    }
    const matrix = readRowMajor(new RotationMatrix(), entries, 0);
    return matrix.containsNaN() ? matrix : cleanRotation(matrix, STORED_TOLERANCE);
  }

  clone(): RotationMatrix {
    return new RotationMatrix().copy(this);
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<RotationMatrix>): this {
    if (!isMatrix(other)) return this.copyForeign(other);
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

  private copyForeign(other: object): this {
    checkPlain(other);
    return this.setFromRowMajor(Object.keys(this).map((key) => numberField(other, key)));
  }

  setToZero(): this {
    return this.copy(IDENTITY);
  }

  setToNaN(): this {
    this.m00 = this.m01 = this.m02 = this.m10 = this.m11 = this.m12 = this.m20 = this.m21 = this.m22 = NaN;
    return this;
  }

  /** Reads nine entries, row by row, from `offset` on; throws unless they are a rotation. */
  setFromRowMajor(array: ArrayLike<number>, offset = 0): this {
    return this.copy(cleanRotation(readRowMajor(scratch, array, offset)));
  }

  /** Reads nine entries, column by column, from `offset` on; throws unless they are a rotation. */
  setFromColumnMajor(array: ArrayLike<number>, offset = 0): this {
    return this.copy(cleanRotation(readRowMajor(scratch, array, offset).invert()));
  }

  /** Sets this to the same rotation as `orientation`; throws for a zero quaternion. */
  setOrientation(orientation: ReadOnly<Orientation3D>): this {
    if (orientation instanceof Quaternion) return this.setQuaternion(orientation);
    if (orientation instanceof RotationMatrix) return this.copy(orientation);
    return this.setQuaternion(quaternion.setOrientation(orientation));
  }

  /** @internal */
  setQuaternion({ x, y, z, w }: ReadOnly<Quaternion>): this {
    const normSquared = x * x + y * y + z * z + w * w;
    if (normSquared === 0) refuseZero();
    const factor = 2 / normSquared;
    this.m00 = 1 - factor * (y * y + z * z);
    this.m01 = factor * (x * y - z * w);
    this.m02 = factor * (x * z + y * w);
    this.m10 = factor * (x * y + z * w);
    this.m11 = 1 - factor * (x * x + z * z);
    this.m12 = factor * (y * z - x * w);
    this.m20 = factor * (x * z - y * w);
    this.m21 = factor * (y * z + x * w);
    this.m22 = 1 - factor * (x * x + y * y);
    return this;
  }

  /** Sets this to `Rz(yaw) Ry(pitch) Rx(roll)`, in radians. */
  setYawPitchRoll(yaw: number, pitch: number, roll: number): this {
    return this.setOrientation(quaternion.setYawPitchRoll(yaw, pitch, roll));
  }

  /** Sets this to the right-handed turn by `angle` radians about `axis`, which may have any length but zero. */
  setAxisAngle(axis: ReadOnly<Vector3D>, angle: number): this {
    return this.setOrientation(quaternion.setAxisAngle(axis, angle));
  }

  /** As `fromRotationVector`, in place. */
  setRotationVector(vector: ReadOnly<Vector3D>): this {
    return this.setOrientation(quaternion.setRotationVector(vector));
  }

  /** Sets this to `a · b`, the rotation that applies `b` first; either may be this. */
  setProduct(a: ReadOnly<Orientation3D>, b: ReadOnly<Orientation3D>): this {
    if (!(isMatrix(a) && isMatrix(b))) return this.setMixedProduct(a, b);
    const { m00: b00, m01: b01, m02: b02, m10: b10, m11: b11, m12: b12, m20: b20, m21: b21, m22: b22 } = b;
    const { m00: a00, m01: a01, m02: a02, m10: a10, m11: a11, m12: a12 } = a;
    const m00 = a00 * b00 + a01 * b10 + a02 * b20;
    const m01 = a00 * b01 + a01 * b11 + a02 * b21;
    const m02 = a00 * b02 + a01 * b12 + a02 * b22;
    const m10 = a10 * b00 + a11 * b10 + a12 * b20;
    const m11 = a10 * b01 + a11 * b11 + a12 * b21;
    const m12 = a10 * b02 + a11 * b12 + a12 * b22;
    this.m00 = m00;
    this.m01 = m01;
    this.m02 = m02;
    this.m10 = m10;
    this.m11 = m11;
    this.m12 = m12;
    // The last row is the cross product of the others, so it has no error of its own.
    this.m20 = m01 * m12 - m02 * m11;
    this.m21 = m02 * m10 - m00 * m12;
    this.m22 = m00 * m11 - m01 * m10;
    return this.removeDrift(PRODUCT_TOLERANCE);
  }

  private setMixedProduct(a: ReadOnly<Orientation3D>, b: ReadOnly<Orientation3D>): this {
    return this.setProduct(scratch.setOrientation(a), operand.setOrientation(b));
  }

  /** @internal Normalises this if the error of its first two rows, which feedback would multiply, is above `limit`. */
  removeDrift(limit = EXACT_TOLERANCE): this {
    const { m00, m01, m02, m10, m11, m12 } = this;
    const first = m00 * m00 + m01 * m01 + (m02 * m02 - 1);
    const second = m10 * m10 + m11 * m11 + (m12 * m12 - 1);
    const across = m00 * m10 + m01 * m11 + m02 * m12;
    return first * first + second * second + across * across > limit * limit ? this.normalize() : this;
  }

  /** Sets this to `a⁻¹ · b`, the turn from `a` to `b` about `a`'s own axes; either may be this. */
  setInverseTimes(a: ReadOnly<Orientation3D>, b: ReadOnly<Orientation3D>): this {
    return this.setProduct(scratch.setOrientation(a).invert(), b);
  }

  /** Sets this to `a · b⁻¹`, the turn from `b` to `a` about the fixed axes; either may be this. */
  setTimesInverse(a: ReadOnly<Orientation3D>, b: ReadOnly<Orientation3D>): this {
    return this.setProduct(a, operand.setOrientation(b).invert());
  }

  /** Sets this to `this · other`: a further turn about this orientation's own axes. */
  multiply(other: ReadOnly<Orientation3D>): this {
    return this.setProduct(this, other);
  }

  /** Sets this to `other · this`: a further turn about the fixed axes. */
  preMultiply(other: ReadOnly<Orientation3D>): this {
    return this.setProduct(other, this);
  }

  /** Sets this to the opposite rotation, which is the transpose. */
  invert(): this {
    const { m01, m02, m12 } = this;
    this.m01 = this.m10;
    this.m02 = this.m20;
    this.m12 = this.m21;
    this.m10 = m01;
    this.m20 = m02;
    this.m21 = m12;
    return this;
  }

  /** Removes the rounding error of entries that were written directly. Products do this by themselves. */
  normalize(): this {
    return this.setOrientation(quaternion.setOrientation(this));
  }

  /** Multiplies the angle of this rotation, taken in [0, π], by `exponent`. */
  pow(exponent: number): this {
    return this.setOrientation(quaternion.setOrientation(this).pow(exponent));
  }

  /** Turns this the fraction `alpha` of the shorter way to `other`, at constant speed. */
  interpolate(other: ReadOnly<Orientation3D>, alpha: number): this {
    quaternion.setOrientation(this).interpolate(otherQuaternion.setOrientation(other), alpha);
    return this.setOrientation(quaternion);
  }

  /** Prepends the rotation of `transform`. Translation has no effect on an orientation. */
  applyTransform(transform: ReadOnly<RigidBodyTransform>): this {
    return this.preMultiply(transform.rotation);
  }

  /** Undoes `applyTransform`. */
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): this {
    return this.preMultiply(scratch.copy(transform.rotation).invert());
  }

  /** Returns `vector` turned by this rotation. */
  transformVector(vector: ReadOnly<Vector3D>, out: Vector3D = new Vector3D()): Vector3D {
    if (vector.dimension !== 3) checkFields(vector, "xyz");
    if (out.typeName !== "Vector3D") checkOut(out, Vector3D);
    const { x, y, z } = vector;
    out.x = this.m00 * x + this.m01 * y + this.m02 * z;
    out.y = this.m10 * x + this.m11 * y + this.m12 * z;
    out.z = this.m20 * x + this.m21 * y + this.m22 * z;
    return out;
  }

  /** Returns `vector` turned by the opposite rotation. */
  inverseTransformVector(vector: ReadOnly<Vector3D>, out: Vector3D = new Vector3D()): Vector3D {
    if (vector.dimension !== 3) checkFields(vector, "xyz");
    if (out.typeName !== "Vector3D") checkOut(out, Vector3D);
    const { x, y, z } = vector;
    out.x = this.m00 * x + this.m10 * y + this.m20 * z;
    out.y = this.m01 * x + this.m11 * y + this.m21 * z;
    out.z = this.m02 * x + this.m12 * y + this.m22 * z;
    return out;
  }

  /** Returns the axis of this rotation times its angle in radians, the shorter way: no longer than π. */
  toRotationVector(out: Vector3D = new Vector3D()): Vector3D {
    return quaternion.setOrientation(this).toRotationVector(out);
  }

  /** Returns the turn about z in [−π, π] radians. At gimbal lock it carries the roll too. */
  yaw(): number {
    return quaternion.setOrientation(this).yaw();
  }

  /** Returns the turn about y in [−π/2, π/2] radians. */
  pitch(): number {
    return quaternion.setOrientation(this).pitch();
  }

  /** Returns the turn about x in [−π, π] radians, which is 0 at gimbal lock. */
  roll(): number {
    return quaternion.setOrientation(this).roll();
  }

  /** Returns the angle of the smallest turn from this to `other`, in [0, π] radians. */
  distance(other: ReadOnly<Orientation3D>): number {
    return quaternion.setOrientation(this).distance(otherQuaternion.setOrientation(other));
  }

  containsNaN(): boolean {
    return !this.equals(this);
  }

  /** Whether all entries are exactly equal. NaN equals nothing. */
  equals(other: ReadOnly<RotationMatrix>): boolean {
    return this.epsilonEquals(other, 0);
  }

  /** Whether no entry differs by more than `epsilon`. */
  epsilonEquals(other: ReadOnly<RotationMatrix>, epsilon: number): boolean {
    checkPlain(other);
    this.toRowMajor(entryPairs);
    other.toRowMajor(entryPairs, 9);
    for (let i = 0; i < 9; i++) if (!isClose(entryPairs[i], entryPairs[i + 9], epsilon)) return false;
    return true;
  }

  /** Whether the rotations are at most `epsilon` radians apart. */
  geometricallyEquals(other: ReadOnly<Orientation3D>, epsilon: number): boolean {
    return this.distance(other) <= epsilon;
  }

  /** @internal Sets `out` to this rotation, and returns it. */
  writeQuaternion(out: Quaternion): Quaternion {
    setFromMatrix(out, this);
    return out;
  }

  /** Writes the nine entries, row by row, from `offset` on; throws if a typed array is too short. */
  toRowMajor<Out extends NumberArray = number[]>(out: Out = [] as NumberArray as Out, offset = 0): NoInfer<Out> {
    checkWritable(out, offset, 9);
    out[offset] = this.m00;
    out[offset + 1] = this.m01;
    out[offset + 2] = this.m02;
    out[offset + 3] = this.m10;
    out[offset + 4] = this.m11;
    out[offset + 5] = this.m12;
    out[offset + 6] = this.m20;
    out[offset + 7] = this.m21;
    out[offset + 8] = this.m22;
    return out;
  }

  /** Writes the nine entries, column by column, from `offset` on; throws if a typed array is too short. */
  toColumnMajor<Out extends NumberArray = number[]>(out: Out = [] as NumberArray as Out, offset = 0): NoInfer<Out> {
    return scratch.copy(this).invert().toRowMajor(out, offset);
  }

  toJSON(): RotationMatrixJSON {
    return { rowMajor: this.toRowMajor().map(toJSONNumber) };
  }

  toString(digits?: number): string {
    const entries = this.toRowMajor();
    const rows = [0, 3, 6].map((start) => formatTuple(entries.slice(start, start + 3), digits));
    return `RotationMatrix(${rows.join(", ")})`;
  }
}

const IDENTITY: ReadOnly<RotationMatrix> = /* @__PURE__ */ new RotationMatrix();
const operand = /* @__PURE__ */ new RotationMatrix();
const scratch = /* @__PURE__ */ new RotationMatrix();
const quaternion = /* @__PURE__ */ new Quaternion();
const otherQuaternion = /* @__PURE__ */ new Quaternion();
const entryPairs = /* @__PURE__ */ new Float64Array(18);

function readRowMajor(out: RotationMatrix, array: ArrayLike<number>, offset: number): RotationMatrix {
  checkReadable(array, offset, 9);
  out.m00 = array[offset];
  out.m01 = array[offset + 1];
  out.m02 = array[offset + 2];
  out.m10 = array[offset + 3];
  out.m11 = array[offset + 4];
  out.m12 = array[offset + 5];
  out.m20 = array[offset + 6];
  out.m21 = array[offset + 7];
  out.m22 = array[offset + 8];
  return out;
}

/** Returns `matrix`, cleaned unless it is exact; throws unless it is a rotation to `tolerance`. */
function cleanRotation(matrix: RotationMatrix, tolerance = READ_TOLERANCE): RotationMatrix {
  const m = matrix.toRowMajor(entryPairs);
  let error = 0;
  for (let i = 0; i < 9; i += 3) {
    for (let j = i; j < 9; j += 3) {
      error = Math.max(error, Math.abs(m[i] * m[j] + m[i + 1] * m[j + 1] + m[i + 2] * m[j + 2] - (i === j ? 1 : 0)));
    }
  }
  if (!(error <= tolerance)) {
    throw new NotARotationError(
      `${matrix} is not a rotation: its rows must be perpendicular and of unit length to ${tolerance}. ` +
        "If it has few digits, read it into a Matrix3D and take nearestRotation().",
    );
  }
  if (
    m[0] * (m[4] * m[8] - m[5] * m[7]) - m[1] * (m[3] * m[8] - m[5] * m[6]) + m[2] * (m[3] * m[7] - m[4] * m[6]) <
    0
  ) {
    throw new NotARotationError(
      `${matrix} is a mirror, not a rotation. Check that its axes are right-handed: nearestRotation() cannot mend this.`,
    );
  }
  return error > EXACT_TOLERANCE ? matrix.normalize() : matrix;
}

function isMatrix(orientation: ReadOnly<Orientation3D>): orientation is ReadOnly<RotationMatrix> {
  return orientation?.constructor === RotationMatrix;
}
