import { NotAnOrientation2DError } from "../errors/errors";
import type { MatrixShape } from "../matrix/entry-grid";
import { Matrix2D } from "../matrix/matrix-2d";
import type { Orientation2D } from "../orientation/orientation-2d";
import { Point2D } from "../tuple/point-2d";
import { Vector2D } from "../tuple/vector-2d";
import { checkOut, plain2D, refuseType } from "../value/arguments";
import type { ReadOnly } from "../value/read-only";
import { AffineMatrix } from "./affine-matrix";
import { AffineTransform } from "./affine-transform";
import type { RigidBodyTransform } from "./rigid-body-transform";

const SHAPE: MatrixShape = { rows: 2, columns: 3 };

/** The tilt, in radians, that still counts as rounding error. */
const MAX_TILT = 1e-8;

/** Any linear map of the plane followed by a translation in metres. Name one `targetFromSource`. */
export class AffineTransform2D extends AffineMatrix<"AffineTransform2D"> {
  /** Applied first: rotation, scale, shear and mirroring. */
  readonly linear: Matrix2D = new Matrix2D();
  /** Applied second: where the source's origin is in the target. */
  readonly translation: Vector2D = new Vector2D();

  /** Copies the parts given; the others are the identity's. */
  constructor(linear?: ReadOnly<Matrix2D>, translation?: ReadOnly<Vector2D>) {
    super();
    if (linear !== undefined) this.linear.copy(linear instanceof Matrix2D ? linear : refuseType("a Matrix2D", linear));
    if (translation !== undefined) this.translation.copy(Vector2D.from(translation));
  }

  /** Reads the 3×3 matrix row by row; throws if the array is too short or the matrix is not affine. */
  static fromRowMajor(array: ArrayLike<number>, offset = 0): AffineTransform2D {
    return new AffineTransform2D().setFromRowMajor(array, offset);
  }

  /** Reads the 3×3 matrix column by column, as three.js and gl-matrix hold it; throws unless it is affine. */
  static fromColumnMajor(array: ArrayLike<number>, offset = 0): AffineTransform2D {
    return new AffineTransform2D().setFromColumnMajor(array, offset);
  }

  /** Reads the 6 entries of the top 2 rows, row by row. */
  static fromCompactRowMajor(array: ArrayLike<number>, offset = 0): AffineTransform2D {
    return new AffineTransform2D().setFromCompactRowMajor(array, offset);
  }

  /** Reads the 6 entries of the top 2 rows, column by column, as gl-matrix's `mat2d` holds them. */
  static fromCompactColumnMajor(array: ArrayLike<number>, offset = 0): AffineTransform2D {
    return new AffineTransform2D().setFromCompactColumnMajor(array, offset);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): AffineTransform2D {
    return new AffineTransform2D().loadJSON(json);
  }

  /** Returns what `transform` does to x and y; throws if it tilts the xy plane. */
  static fromTransform(transform: ReadOnly<AffineTransform | RigidBodyTransform>): AffineTransform2D {
    return new AffineTransform2D().setTransform(transform);
  }

  /** @internal */
  override get typeName(): string {
    return "AffineTransform2D";
  }

  clone(): AffineTransform2D {
    return new AffineTransform2D().copy(this);
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<AffineTransform2D>): this {
    this.linear.copy(other.linear);
    this.translation.copy(other.translation);
    return this;
  }

  /** As `fromTransform`, in place. */
  setTransform(transform: ReadOnly<AffineTransform | RigidBodyTransform>): this {
    const { linear, translation } = spatial.setTransform(transform);
    const { m00, m01, m10, m11, m20, m21 } = linear;
    if (m20 * m20 + m21 * m21 > MAX_TILT * MAX_TILT * (m00 * m00 + m01 * m01 + m10 * m10 + m11 * m11)) {
      throw new NotAnOrientation2DError(`${transform} tilts the xy plane, so it is no 2D transform.`);
    }
    this.linear.m00 = m00;
    this.linear.m01 = m01;
    this.linear.m10 = m10;
    this.linear.m11 = m11;
    this.translation.set(translation.x, translation.y);
    return this;
  }

  /** Returns the transform of space that does the same to x and y, and leaves z alone. */
  to3D(out: AffineTransform = new AffineTransform()): AffineTransform {
    const { linear, translation } = out.setIdentity();
    linear.m00 = this.linear.m00;
    linear.m01 = this.linear.m01;
    linear.m10 = this.linear.m10;
    linear.m11 = this.linear.m11;
    translation.set(this.translation.x, this.translation.y, 0);
    return out;
  }

  /** Sets this to `a · b`, which applies `b` first; either may be this. */
  setProduct(a: ReadOnly<AffineTransform2D>, b: ReadOnly<AffineTransform2D>): this {
    a.linear.transformVector(b.translation, offset).add(a.translation);
    this.linear.setProduct(a.linear, b.linear);
    this.translation.copy(offset);
    return this;
  }

  /** Sets this to the inverse of `other`; throws as `invert` does. */
  setInverse(other: ReadOnly<AffineTransform2D>): this {
    return this.copy(step.copy(other).invert());
  }

  /** As `invert`, but returns `null` and changes nothing where that throws. */
  tryInvert(): this | null {
    if (this.linear.tryInvert() === null) return null;
    this.linear.transformVector(this.translation, this.translation).negate();
    return this;
  }

  /** Adds a move by `vector` that applies first, so it is along the source's axes. */
  appendTranslation(vector: ReadOnly<Vector2D>): this {
    this.translation.add(this.linear.transformVector(vector, offset));
    return this;
  }

  /** Adds a move by `vector` that applies last, so it is along the target's axes. */
  prependTranslation(vector: ReadOnly<Vector2D>): this {
    this.translation.add(vector);
    return this;
  }

  /** Adds a turn that applies first, about `pivot` or else the origin. */
  appendRotation(orientation: ReadOnly<Orientation2D>, pivot?: ReadOnly<Point2D>): this {
    return this.multiply(about(matrix.setOrientation(orientation), pivot));
  }

  /** Adds a turn that applies last, about `pivot` or else the origin. */
  prependRotation(orientation: ReadOnly<Orientation2D>, pivot?: ReadOnly<Point2D>): this {
    return this.preMultiply(about(matrix.setOrientation(orientation), pivot));
  }

  /** Adds a scaling of the axes that applies first, about `pivot` or else the origin. */
  appendScale(factors: ReadOnly<Vector2D>, pivot?: ReadOnly<Point2D>): this {
    return this.multiply(about(matrix.setIdentity().appendScale(factors), pivot));
  }

  /** Adds a scaling of the axes that applies last, about `pivot` or else the origin. */
  prependScale(factors: ReadOnly<Vector2D>, pivot?: ReadOnly<Point2D>): this {
    return this.preMultiply(about(matrix.setIdentity().appendScale(factors), pivot));
  }

  /** Returns the factor by which this scales areas, which is negative if it mirrors. */
  determinant(): number {
    return this.linear.determinant();
  }

  /** Returns `linear · point + translation`. */
  transformPoint(point: ReadOnly<Point2D>, out: Point2D = new Point2D()): Point2D {
    plain2D(point);
    this.linear.transformVector(offset.assign(point.x, point.y), offset).add(this.translation);
    return checkOut(out, Point2D).set(offset.x, offset.y);
  }

  /** Undoes `transformPoint`; throws if the linear part is singular. */
  inverseTransformPoint(point: ReadOnly<Point2D>, out: Point2D = new Point2D()): Point2D {
    plain2D(point);
    this.inverseTransformVector(offset.assign(point.x, point.y).sub(this.translation), offset);
    return checkOut(out, Point2D).set(offset.x, offset.y);
  }

  /** Returns `linear · vector`. Translation has no effect on a vector. */
  transformVector(vector: ReadOnly<Vector2D>, out: Vector2D = new Vector2D()): Vector2D {
    return this.linear.transformVector(vector, out);
  }

  /** Undoes `transformVector`; throws if the linear part is singular. */
  inverseTransformVector(vector: ReadOnly<Vector2D>, out: Vector2D = new Vector2D()): Vector2D {
    return matrix.copy(this.linear).invert().transformVector(vector, out);
  }

  /** Returns the transposed inverse of the linear part, which carries normals; throws if that part is singular. */
  normalMatrix(out: Matrix2D = new Matrix2D()): Matrix2D {
    return checkOut(out, Matrix2D).copy(matrix.copy(this.linear).invert().transpose());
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
    array[2] = translation.x;
    array[3] = linear.m10;
    array[4] = linear.m11;
    array[5] = translation.y;
    return array;
  }

  /** @internal */
  protected load(array: Float64Array): this {
    const { linear, translation } = this;
    linear.m00 = array[0];
    linear.m01 = array[1];
    translation.x = array[2];
    linear.m10 = array[3];
    linear.m11 = array[4];
    translation.y = array[5];
    return this;
  }
}

const step = /* @__PURE__ */ new AffineTransform2D();
const spatial = /* @__PURE__ */ new AffineTransform();
const matrix = /* @__PURE__ */ new Matrix2D();
const offset = /* @__PURE__ */ new Vector2D();

/** Returns, in scratch, the transform with the part `linear` that leaves `pivot` where it is. */
function about(linear: ReadOnly<Matrix2D>, pivot: ReadOnly<Point2D> | undefined): AffineTransform2D {
  step.linear.copy(linear);
  step.translation.setToZero();
  if (pivot !== undefined)
    step.translation.set(plain2D(pivot).x, pivot.y).sub(linear.transformVector(step.translation, offset));
  return step;
}
