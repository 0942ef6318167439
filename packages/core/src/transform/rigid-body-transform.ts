import type { PointArray, PointLayout } from "../batch/point-layout";
import { transformPoints } from "../batch/transform-points";
import type { Orientation3D } from "../orientation/orientation-3d";
import { Quaternion } from "../orientation/quaternion";
import { RotationMatrix, type RotationMatrixJSON } from "../orientation/rotation-matrix";
import { Point3D } from "../tuple/point-3d";
import type { Tuple3DJSON } from "../tuple/tuple-3d";
import { Vector3D } from "../tuple/vector-3d";
import { checkFields, checkOut, plain3D } from "../value/arguments";
import type { NumberArray } from "../value/arrays";
import { GeometryValue } from "../value/geometry-value";
import { field } from "../value/json";
import type { ReadOnly } from "../value/read-only";
import { formatTuple } from "../value/text";
import { readHomogeneous, writeHomogeneous } from "./homogeneous";
import type { Pose2D } from "./pose-2d";
import type { Pose3D } from "./pose-3d";

/** The stored form of a rigid transform. */
export interface RigidBodyTransformJSON {
  rotation: RotationMatrixJSON;
  translation: Tuple3DJSON;
}

/** A rotation followed by a translation in metres. Name one `targetFromSource`, after the coordinates it converts. */
export class RigidBodyTransform extends GeometryValue<"RigidBodyTransform"> {
  /** Applied first. */
  readonly rotation: RotationMatrix = new RotationMatrix();
  /** Applied second: where the source's origin is in the target. */
  readonly translation: Vector3D = new Vector3D();

  /** Copies the parts given; the others are the identity's. */
  constructor(rotation?: ReadOnly<Orientation3D>, translation?: ReadOnly<Vector3D>) {
    super();
    if (rotation !== undefined) this.rotation.setOrientation(rotation);
    if (translation !== undefined) this.translation.copy(Vector3D.from(translation));
  }

  /** Returns the transform that moves by `translation` in metres, or by its three components, and does not turn. */
  static fromTranslation(translation: ReadOnly<Vector3D>): RigidBodyTransform;
  static fromTranslation(x: number, y: number, z: number): RigidBodyTransform;
  static fromTranslation(x: ReadOnly<Vector3D> | number, y?: number, z?: number): RigidBodyTransform {
    const translation = typeof x === "object" ? x : offset.set(x, y as number, z as number);
    return new RigidBodyTransform().prependTranslation(translation);
  }

  /** Returns the transform from the coordinates of a body at `pose` to those that the pose is given in. */
  static fromPose(pose: ReadOnly<Pose3D>): RigidBodyTransform {
    return new RigidBodyTransform().setPose(pose);
  }

  /** As `fromPose`, for a body in the xy plane. */
  static fromPose2D(pose: ReadOnly<Pose2D>): RigidBodyTransform {
    return new RigidBodyTransform().setPose2D(pose);
  }

  /** Reads a 4×4 matrix, row by row, from `offset` on; throws unless it is rigid. */
  static fromRowMajor(array: ArrayLike<number>, offset = 0): RigidBodyTransform {
    return new RigidBodyTransform().setFromRowMajor(array, offset);
  }

  /** Reads a 4×4 matrix, column by column as three.js and gl-matrix keep it; throws unless it is rigid. */
  static fromColumnMajor(array: ArrayLike<number>, offset = 0): RigidBodyTransform {
    return new RigidBodyTransform().setFromColumnMajor(array, offset);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): RigidBodyTransform {
    return new RigidBodyTransform(
      RotationMatrix.fromJSON(field(json, "rotation")),
      Vector3D.fromJSON(field(json, "translation")),
    );
  }

  clone(): RigidBodyTransform {
    return new RigidBodyTransform().copy(this);
  }

  /** Sets both parts; throws for a zero quaternion. */
  set(rotation: ReadOnly<Orientation3D>, translation: ReadOnly<Vector3D>): this {
    plain3D(translation);
    this.rotation.setOrientation(rotation);
    this.translation.copy(translation);
    return this;
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<RigidBodyTransform>): this {
    this.rotation.copy(other.rotation);
    this.translation.copy(other.translation);
    return this;
  }

  /** As `fromPose`, in place. */
  setPose({ position, orientation }: ReadOnly<Pose3D>): this {
    this.rotation.setOrientation(orientation);
    this.translation.set(position.x, position.y, position.z);
    return this;
  }

  /** As `fromPose2D`, in place. */
  setPose2D({ position, orientation }: ReadOnly<Pose2D>): this {
    this.rotation.setOrientation(orientation);
    this.translation.set(position.x, position.y, 0);
    return this;
  }

  /** As `fromRowMajor`, in place. */
  setFromRowMajor(array: ArrayLike<number>, offset = 0): this {
    readHomogeneous(this, array, offset, 4, 1);
    return this;
  }

  /** As `fromColumnMajor`, in place. */
  setFromColumnMajor(array: ArrayLike<number>, offset = 0): this {
    readHomogeneous(this, array, offset, 1, 4);
    return this;
  }

  setToZero(): this {
    this.rotation.setToZero();
    this.translation.setToZero();
    return this;
  }

  setToNaN(): this {
    this.rotation.setToNaN();
    this.translation.setToNaN();
    return this;
  }

  /** Sets this to `a · b`, which applies `b` first: `aFromB` and `bFromC` give `aFromC`. Either may be this. */
  setProduct(a: ReadOnly<RigidBodyTransform>, b: ReadOnly<RigidBodyTransform>): this {
    const { rotation: r, translation: t } = a;
    const { x, y, z } = b.translation;
    this.translation.assign(
      r.m00 * x + r.m01 * y + r.m02 * z + t.x,
      r.m10 * x + r.m11 * y + r.m12 * z + t.y,
      r.m20 * x + r.m21 * y + r.m22 * z + t.z,
    );
    this.rotation.setProduct(r, b.rotation);
    return this;
  }

  /**
   * Sets this to `a⁻¹ · b`: `worldFromA` and `worldFromB` give `aFromB`. Either may be this.
   * Translations are subtracted first, so two bodies far from the origin keep their digits.
   */
  setInverseTimes(a: ReadOnly<RigidBodyTransform>, b: ReadOnly<RigidBodyTransform>): this {
    a.rotation.inverseTransformVector(offset.copy(b.translation).sub(a.translation), this.translation);
    this.rotation.setInverseTimes(a.rotation, b.rotation);
    return this;
  }

  /** Sets this to `a · b⁻¹`: `aFromBody` and `bFromBody` give `aFromB`. Either may be this. */
  setTimesInverse(a: ReadOnly<RigidBodyTransform>, b: ReadOnly<RigidBodyTransform>): this {
    this.rotation.setTimesInverse(a.rotation, b.rotation).transformVector(b.translation, offset);
    this.translation.copy(a.translation).sub(offset);
    return this;
  }

  /** Sets this to `this · other`, which applies `other` first. */
  multiply(other: ReadOnly<RigidBodyTransform>): this {
    return this.setProduct(this, other);
  }

  /** Sets this to `other · this`, which applies `other` last. */
  preMultiply(other: ReadOnly<RigidBodyTransform>): this {
    return this.setProduct(other, this);
  }

  /** Turns `targetFromSource` into `sourceFromTarget`. */
  invert(): this {
    return this.setInverse(this);
  }

  /** Sets this to the transform that undoes `other`, which may be this. */
  setInverse(other: ReadOnly<RigidBodyTransform>): this {
    const { m00, m01, m02, m10, m11, m12, m20, m21, m22 } = other.rotation;
    const { x, y, z } = other.translation;
    const { rotation, translation } = this;
    rotation.m00 = m00;
    rotation.m01 = m10;
    rotation.m02 = m20;
    rotation.m10 = m01;
    rotation.m11 = m11;
    rotation.m12 = m21;
    rotation.m20 = m02;
    rotation.m21 = m12;
    rotation.m22 = m22;
    translation.x = 0 - (m00 * x + m10 * y + m20 * z);
    translation.y = 0 - (m01 * x + m11 * y + m21 * z);
    translation.z = 0 - (m02 * x + m12 * y + m22 * z);
    return this;
  }

  /** Moves the source's origin by `translation` along its own axes. */
  appendTranslation(translation: ReadOnly<Vector3D>): this {
    return this.prependTranslation(this.rotation.transformVector(translation, offset));
  }

  /** Moves the source's origin by `translation` along the target's axes. */
  prependTranslation(translation: ReadOnly<Vector3D>): this {
    this.translation.add(translation);
    return this;
  }

  /** Turns the source about its own origin and axes. */
  appendRotation(rotation: ReadOnly<Orientation3D>): this {
    this.rotation.multiply(rotation);
    return this;
  }

  /** Turns the source about the target's origin and axes, which also moves it. */
  prependRotation(rotation: ReadOnly<Orientation3D>): this {
    turn.setOrientation(rotation).transformVector(this.translation, this.translation);
    this.rotation.preMultiply(turn);
    return this;
  }

  /** Moves this the fraction `alpha` of the way to `other`: translation in a line, rotation the shorter way. */
  interpolate(other: ReadOnly<RigidBodyTransform>, alpha: number): this {
    this.rotation.interpolate(other.rotation, alpha);
    this.translation.interpolate(other.translation, alpha);
    return this;
  }

  /** Returns `point` rotated, then translated. */
  transformPoint(point: ReadOnly<Point3D>, out: Point3D = new Point3D()): Point3D {
    if (point.dimension !== 3) checkFields(point, "xyz");
    if (out.typeName !== "Point3D") checkOut(out, Point3D);
    const { rotation, translation } = this;
    const { x, y, z } = point;
    out.x = rotation.m00 * x + rotation.m01 * y + rotation.m02 * z + translation.x;
    out.y = rotation.m10 * x + rotation.m11 * y + rotation.m12 * z + translation.y;
    out.z = rotation.m20 * x + rotation.m21 * y + rotation.m22 * z + translation.z;
    return out;
  }

  /** Undoes `transformPoint`. */
  inverseTransformPoint(point: ReadOnly<Point3D>, out: Point3D = new Point3D()): Point3D {
    plain3D(point);
    if (out.typeName !== "Point3D") checkOut(out, Point3D);
    offset.assign(point.x, point.y, point.z).sub(this.translation);
    const { x, y, z } = this.rotation.inverseTransformVector(offset, offset);
    out.x = x;
    out.y = y;
    out.z = z;
    return out;
  }

  /** Returns `vector` rotated. Translation has no effect on a vector. */
  transformVector(vector: ReadOnly<Vector3D>, out: Vector3D = new Vector3D()): Vector3D {
    return this.rotation.transformVector(vector, out);
  }

  /** Undoes `transformVector`. */
  inverseTransformVector(vector: ReadOnly<Vector3D>, out: Vector3D = new Vector3D()): Vector3D {
    return this.rotation.inverseTransformVector(vector, out);
  }

  /**
   * Moves every point of `source` into the same places of `target`, or in place without one, and returns the array
   * written. Only x, y and z are written, and a point that holds NaN stays NaN. From singles to singles a result
   * may be off by 5e-7 of the distances of the point and of the translation; otherwise arithmetic is in doubles.
   * Throws if the layout does not fit `source`, or if `target` is shorter.
   */
  transformPoints<Source extends PointArray, Target extends PointArray = Source>(
    source: Source,
    target: Target = source as PointArray as Target,
    layout?: PointLayout,
  ): NoInfer<Target> {
    transformPoints(this, source, target, layout);
    return target;
  }

  containsNaN(): boolean {
    return this.rotation.containsNaN() || this.translation.containsNaN();
  }

  /** Whether all entries are exactly equal. NaN equals nothing. */
  equals(other: ReadOnly<RigidBodyTransform>): boolean {
    return this.epsilonEquals(other, 0);
  }

  /** Whether no entry of the rotation matrix or the translation differs by more than `epsilon`. */
  epsilonEquals(other: ReadOnly<RigidBodyTransform>, epsilon: number): boolean {
    return (
      this.translation.epsilonEquals(other.translation, epsilon) && this.rotation.epsilonEquals(other.rotation, epsilon)
    );
  }

  /** Whether the translations are at most `epsilon` metres apart, and the rotations `epsilon` radians. */
  geometricallyEquals(other: ReadOnly<RigidBodyTransform>, epsilon: number): boolean {
    return (
      this.translation.geometricallyEquals(other.translation, epsilon) &&
      this.rotation.geometricallyEquals(other.rotation, epsilon)
    );
  }

  /** Writes the 4×4 matrix, row by row, from `offset` on; throws if a typed array is too short. */
  toRowMajor<Out extends NumberArray = number[]>(out: Out = [] as NumberArray as Out, offset = 0): NoInfer<Out> {
    writeHomogeneous(this, out, offset, 4, 1);
    return out;
  }

  /** Writes the 4×4 matrix, column by column as three.js and gl-matrix keep it; throws if a typed array is too short. */
  toColumnMajor<Out extends NumberArray = number[]>(out: Out = [] as NumberArray as Out, offset = 0): NoInfer<Out> {
    writeHomogeneous(this, out, offset, 1, 4);
    return out;
  }

  toJSON(): RigidBodyTransformJSON {
    return { rotation: this.rotation.toJSON(), translation: this.translation.toJSON() };
  }

  toString(digits?: number): string {
    const quaternion = formatTuple(Quaternion.fromOrientation(this.rotation).toArray(), digits);
    const translation = formatTuple(this.translation.toArray(), digits);
    return `RigidBodyTransform(quaternion ${quaternion}, translation ${translation})`;
  }
}

const offset = /* @__PURE__ */ new Vector3D();
const turn = /* @__PURE__ */ new RotationMatrix();
