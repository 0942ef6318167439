import { DegenerateError, InvalidArgumentError, NotARotationError } from "../errors/errors";
import type { MatrixShape } from "../matrix/entry-grid";
import { Matrix3D } from "../matrix/matrix-3d";
import type { Orientation3D } from "../orientation/orientation-3d";
import { Quaternion } from "../orientation/quaternion";
import { RotationMatrix } from "../orientation/rotation-matrix";
import { Point3D } from "../tuple/point-3d";
import { Vector3D } from "../tuple/vector-3d";
import { Vector4D } from "../tuple/vector-4d";
import { checkOut, checkPlain, plain3D, plain4D, refuseType } from "../value/arguments";
import type { ReadOnly } from "../value/read-only";
import { AffineMatrix } from "./affine-matrix";
import { type Bounds, newBounds3D, transformBounds } from "./bounds";
import { RigidBodyTransform } from "./rigid-body-transform";

const SHAPE: MatrixShape = { rows: 3, columns: 4 };

/** The three steps of a transform without shear, in the order they apply. */
export interface ScaleRotationTranslation {
  readonly scale: Vector3D;
  readonly rotation: Quaternion;
  readonly translation: Vector3D;
}

/** Any linear map of space followed by a translation in metres. Name one `targetFromSource`. */
export class AffineTransform extends AffineMatrix<"AffineTransform", RigidBodyTransform> {
  /** Applied first: rotation, scale, shear and mirroring. */
  readonly linear: Matrix3D = new Matrix3D();
  /** Applied second: where the source's origin is in the target. */
  readonly translation: Vector3D = new Vector3D();

  /** Copies the parts given; the others are the identity's. */
  constructor(linear?: ReadOnly<Matrix3D>, translation?: ReadOnly<Vector3D>) {
    super();
    if (linear !== undefined) this.linear.copy(linear instanceof Matrix3D ? linear : refuseType("a Matrix3D", linear));
    if (translation !== undefined) this.translation.copy(Vector3D.from(translation));
  }

  /** Reads the 4×4 matrix row by row; throws if the array is too short or the matrix is not affine. */
  static fromRowMajor(array: ArrayLike<number>, offset = 0): AffineTransform {
    return new AffineTransform().setFromRowMajor(array, offset);
  }

  /** Reads the 4×4 matrix column by column, as three.js and gl-matrix hold it; throws unless it is affine. */
  static fromColumnMajor(array: ArrayLike<number>, offset = 0): AffineTransform {
    return new AffineTransform().setFromColumnMajor(array, offset);
  }

  /** Reads the 12 entries of the top 3 rows, row by row. */
  static fromCompactRowMajor(array: ArrayLike<number>, offset = 0): AffineTransform {
    return new AffineTransform().setFromCompactRowMajor(array, offset);
  }

  /** Reads the 12 entries of the top 3 rows, column by column. */
  static fromCompactColumnMajor(array: ArrayLike<number>, offset = 0): AffineTransform {
    return new AffineTransform().setFromCompactColumnMajor(array, offset);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): AffineTransform {
    return new AffineTransform().loadJSON(json);
  }

  /** Returns the same map as `transform`. */
  static fromTransform(transform: ReadOnly<AffineTransform | RigidBodyTransform>): AffineTransform {
    return new AffineTransform().setTransform(transform);
  }

  /** Returns the transform that scales the axes, then turns, then moves. */
  static fromScaleRotationTranslation(
    scale: ReadOnly<Vector3D>,
    rotation: ReadOnly<Orientation3D>,
    translation: ReadOnly<Vector3D>,
  ): AffineTransform {
    return new AffineTransform().setScaleRotationTranslation(scale, rotation, translation);
  }

  /** Returns the mirror in the plane through `point`, whose `normal` may have any length but zero. */
  static fromReflection(point: ReadOnly<Point3D>, normal: ReadOnly<Vector3D>): AffineTransform {
    return new AffineTransform().setReflection(point, normal);
  }

  /** @internal */
  override get typeName(): string {
    return "AffineTransform";
  }

  clone(): AffineTransform {
    return new AffineTransform().copy(this);
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<AffineTransform>): this {
    this.linear.copy(other.linear);
    this.translation.copy(other.translation);
    return this;
  }

  /** As `fromTransform`, in place. */
  setTransform(transform: ReadOnly<AffineTransform | RigidBodyTransform>): this {
    if (transform instanceof AffineTransform) return this.copy(transform);
    if (!(transform instanceof RigidBodyTransform)) refuseType("an AffineTransform or a RigidBodyTransform", transform);
    this.linear.setOrientation(transform.rotation);
    this.translation.copy(transform.translation);
    return this;
  }

  /** As `fromScaleRotationTranslation`, in place. */
  setScaleRotationTranslation(
    scale: ReadOnly<Vector3D>,
    rotation: ReadOnly<Orientation3D>,
    translation: ReadOnly<Vector3D>,
  ): this {
    matrix.setOrientation(rotation).appendScale(scale);
    this.translation.copy(translation);
    this.linear.copy(matrix);
    return this;
  }

  /** As `fromReflection`, in place. */
  setReflection(point: ReadOnly<Point3D>, normal: ReadOnly<Vector3D>): this {
    if (offset.copy(normal).tryNormalize() === null) {
      throw new DegenerateError(`${normal} has no direction, so it cannot be the normal of a mirror.`);
    }
    return this.copy(about(matrix.setIdentity().addScaled(otherMatrix.setOuterProduct(offset, offset), -2), point));
  }

  /** Sets this to `a · b`, which applies `b` first; either may be this. */
  setProduct(
    a: ReadOnly<AffineTransform | RigidBodyTransform>,
    b: ReadOnly<AffineTransform | RigidBodyTransform>,
  ): this {
    const last = asAffine(a, left);
    const first = asAffine(b, right);
    last.linear.transformVector(first.translation, offset).add(last.translation);
    this.linear.setProduct(last.linear, first.linear);
    this.translation.copy(offset);
    return this;
  }

  /** Sets this to the inverse of `other`; throws as `invert` does. */
  setInverse(other: ReadOnly<AffineTransform>): this {
    return this.copy(step.copy(other).invert());
  }

  /** As `invert`, but returns `null` and changes nothing where that throws. */
  tryInvert(): this | null {
    if (this.linear.tryInvert() === null) return null;
    this.linear.transformVector(this.translation, this.translation).negate();
    return this;
  }

  /** Adds a move by `vector` that applies first, so it is along the source's axes. */
  appendTranslation(vector: ReadOnly<Vector3D>): this {
    this.translation.add(this.linear.transformVector(vector, offset));
    return this;
  }

  /** Adds a move by `vector` that applies last, so it is along the target's axes. */
  prependTranslation(vector: ReadOnly<Vector3D>): this {
    this.translation.add(vector);
    return this;
  }

  /** Adds a turn that applies first, about `pivot` or else the origin. */
  appendRotation(orientation: ReadOnly<Orientation3D>, pivot?: ReadOnly<Point3D>): this {
    return this.multiply(about(matrix.setOrientation(orientation), pivot));
  }

  /** Adds a turn that applies last, about `pivot` or else the origin. */
  prependRotation(orientation: ReadOnly<Orientation3D>, pivot?: ReadOnly<Point3D>): this {
    return this.preMultiply(about(matrix.setOrientation(orientation), pivot));
  }

  /** Adds a scaling of the axes that applies first, about `pivot` or else the origin. */
  appendScale(factors: ReadOnly<Vector3D>, pivot?: ReadOnly<Point3D>): this {
    return this.multiply(about(matrix.setIdentity().appendScale(factors), pivot));
  }

  /** Adds a scaling of the axes that applies last, about `pivot` or else the origin. */
  prependScale(factors: ReadOnly<Vector3D>, pivot?: ReadOnly<Point3D>): this {
    return this.preMultiply(about(matrix.setIdentity().appendScale(factors), pivot));
  }

  /** Returns the factor by which this scales volumes, which is negative if it mirrors. */
  determinant(): number {
    return this.linear.determinant();
  }

  /** Returns `linear · point + translation`. */
  transformPoint(point: ReadOnly<Point3D>, out: Point3D = new Point3D()): Point3D {
    plain3D(point);
    this.linear.transformVector(offset.assign(point.x, point.y, point.z), offset).add(this.translation);
    return checkOut(out, Point3D).set(offset.x, offset.y, offset.z);
  }

  /** Undoes `transformPoint`; throws if the linear part is singular. */
  inverseTransformPoint(point: ReadOnly<Point3D>, out: Point3D = new Point3D()): Point3D {
    plain3D(point);
    this.inverseTransformVector(offset.assign(point.x, point.y, point.z).sub(this.translation), offset);
    return checkOut(out, Point3D).set(offset.x, offset.y, offset.z);
  }

  /** Returns `linear · vector`. Translation has no effect on a vector. */
  transformVector(vector: ReadOnly<Vector3D>, out: Vector3D = new Vector3D()): Vector3D {
    return this.linear.transformVector(vector, out);
  }

  /** Undoes `transformVector`; throws if the linear part is singular. */
  inverseTransformVector(vector: ReadOnly<Vector3D>, out: Vector3D = new Vector3D()): Vector3D {
    return matrix.copy(this.linear).invert().transformVector(vector, out);
  }

  /** Returns the transposed inverse of the linear part, which carries normals; throws if that part is singular. */
  normalMatrix(out: Matrix3D = new Matrix3D()): Matrix3D {
    return checkOut(out, Matrix3D).copy(matrix.copy(this.linear).invert().transpose());
  }

  /** Returns xyz under the linear part, moved by w times the translation. w stays. */
  transformVector4D(vector: ReadOnly<Vector4D>, out: Vector4D = new Vector4D()): Vector4D {
    plain4D(vector);
    this.transformVector(offset.assign(vector.x, vector.y, vector.z), offset).addScaled(this.translation, vector.w);
    return checkOut(out, Vector4D).set(offset.x, offset.y, offset.z, vector.w);
  }

  /** Undoes `transformVector4D`; throws if the linear part is singular. */
  inverseTransformVector4D(vector: ReadOnly<Vector4D>, out: Vector4D = new Vector4D()): Vector4D {
    plain4D(vector);
    this.inverseTransformVector(
      offset.assign(vector.x, vector.y, vector.z).addScaled(this.translation, -vector.w),
      offset,
    );
    return checkOut(out, Vector4D).set(offset.x, offset.y, offset.z, vector.w);
  }

  /** Returns `orientation` turned by the rotation of `nearestRigid`; throws if this mirrors or flattens. */
  transformOrientation(orientation: ReadOnly<Orientation3D>, out: Quaternion = new Quaternion()): Quaternion {
    this.nearestRigid(rigid);
    return checkOut(out, Quaternion).setOrientation(orientation).applyTransform(rigid);
  }

  /** Undoes `transformOrientation`. */
  inverseTransformOrientation(orientation: ReadOnly<Orientation3D>, out: Quaternion = new Quaternion()): Quaternion {
    this.nearestRigid(rigid);
    return checkOut(out, Quaternion).setOrientation(orientation).applyInverseTransform(rigid);
  }

  /** Returns `linear · map · linear⁻¹`, the same map in the target's axes; throws if the linear part is singular. */
  transformMatrix(map: ReadOnly<Matrix3D>, out: Matrix3D = new Matrix3D()): Matrix3D {
    return checkOut(out, Matrix3D).setProduct(this.linear, matrix.copy(this.linear).invert().preMultiply(map));
  }

  /** Undoes `transformMatrix`. */
  inverseTransformMatrix(map: ReadOnly<Matrix3D>, out: Matrix3D = new Matrix3D()): Matrix3D {
    return checkOut(out, Matrix3D).setProduct(matrix.copy(this.linear).invert().multiply(map), this.linear);
  }

  /** Returns the smallest axis-aligned box around the image of `bounds`. An empty box stays empty. */
  transformBounds<Out extends Bounds<Point3D> = Bounds<Point3D>>(
    bounds: Bounds<ReadOnly<Point3D>>,
    out: Out = newBounds3D() as Out,
  ): Out {
    checkPlain(bounds);
    transformBounds(this.store(entries), bounds, out);
    return out;
  }

  /** Returns this without its scale and shear; throws if it mirrors or flattens, as no rotation then stands for it. */
  nearestRigid(out: RigidBodyTransform = new RigidBodyTransform()): RigidBodyTransform {
    if (matrix.copy(this.linear).tryInvert() === null || matrix.normalizeColumns().determinant() < 0) {
      throw new NotARotationError(`${this} mirrors or flattens space, so no rotation stands for it.`);
    }
    return checkOut(out, RigidBodyTransform).set(this.linear.nearestRotation(turn), this.translation);
  }

  /** Undoes `fromScaleRotationTranslation`. A mirror gives a negative x scale; shear or a zero scale throws. */
  decompose(
    out: ScaleRotationTranslation = { scale: new Vector3D(), rotation: new Quaternion(), translation: new Vector3D() },
  ): ScaleRotationTranslation {
    const { x, y, z } = this.linear.columnNorms(offset);
    if (x === 0 || y === 0 || z === 0) throw new DegenerateError(`${this} has a zero scale, so its rotation is lost.`);
    if (matrix.copy(this.linear).normalizeColumns().determinant() < 0) {
      matrix.multiply(otherMatrix.setDiagonal(-1, 1, 1));
      offset.x = -x;
    }
    if (!matrix.isRotation() && !matrix.containsNaN()) {
      throw new InvalidArgumentError(
        `${this} shears, so it is no scale and rotation. See nearestRigid() and linear.singularValueDecomposition().`,
      );
    }
    out.rotation.setOrientation(matrix.nearestRotation(turn));
    out.translation.copy(this.translation);
    out.scale.copy(offset);
    return out;
  }

  /** @internal */
  protected shape(): MatrixShape {
    return SHAPE;
  }

  /** @internal */
  protected store(array: Float64Array): Float64Array {
    const { linear, translation } = this;
    array[0] = linear.m00;
    array[1] = linear.m01;
    array[2] = linear.m02;
    array[3] = translation.x;
    array[4] = linear.m10;
    array[5] = linear.m11;
    array[6] = linear.m12;
    array[7] = translation.y;
    array[8] = linear.m20;
    array[9] = linear.m21;
    array[10] = linear.m22;
    array[11] = translation.z;
    return array;
  }

  /** @internal */
  protected load(array: Float64Array): this {
    const { linear, translation } = this;
    linear.m00 = array[0];
    linear.m01 = array[1];
    linear.m02 = array[2];
    translation.x = array[3];
    linear.m10 = array[4];
    linear.m11 = array[5];
    linear.m12 = array[6];
    translation.y = array[7];
    linear.m20 = array[8];
    linear.m21 = array[9];
    linear.m22 = array[10];
    translation.z = array[11];
    return this;
  }
}

const step = /* @__PURE__ */ new AffineTransform();
const left = /* @__PURE__ */ new AffineTransform();
const right = /* @__PURE__ */ new AffineTransform();
const matrix = /* @__PURE__ */ new Matrix3D();
const otherMatrix = /* @__PURE__ */ new Matrix3D();
const rigid = /* @__PURE__ */ new RigidBodyTransform();
const turn = /* @__PURE__ */ new RotationMatrix();
const offset = /* @__PURE__ */ new Vector3D();
const entries = /* @__PURE__ */ new Float64Array(12);

function asAffine(transform: ReadOnly<AffineTransform | RigidBodyTransform>, spare: AffineTransform): AffineTransform {
  return transform instanceof AffineTransform ? transform : spare.setTransform(transform);
}

/** Returns, in scratch, the transform with the part `linear` that leaves `pivot` where it is. */
function about(linear: ReadOnly<Matrix3D>, pivot: ReadOnly<Point3D> | undefined): AffineTransform {
  step.linear.copy(linear);
  step.translation.setToZero();
  if (pivot !== undefined)
    step.translation.set(plain3D(pivot).x, pivot.y, pivot.z).sub(linear.transformVector(step.translation, offset));
  return step;
}
