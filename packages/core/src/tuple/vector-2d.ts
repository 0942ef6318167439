import { checkOrientation2D } from "../orientation/planar";
import type { RigidBodyTransform } from "../transform/rigid-body-transform";
import { checkPlain, plain2D } from "../value/arguments";
import { jsonNumberField, numberField } from "../value/json";
import { isWellScaled } from "../value/numeric";
import type { ReadOnly } from "../value/read-only";
import { formatTuple } from "../value/text";
import { refuseLimits } from "./components";
import type { Point2D } from "./point-2d";
import { normalizeExtreme, refuseToNormalize } from "./rescale";
import { Tuple2D } from "./tuple-2d";

/** A direction with a length in the xy plane: a displacement, a velocity, a force. */
export class Vector2D extends Tuple2D<"Vector2D"> {
  /** Copies any object with the numbers x, y; throws if one is missing or is no number. */
  static from(object: Readonly<Record<"x" | "y", number>>): Vector2D {
    checkPlain(object);
    return new Vector2D(numberField(object, "x"), numberField(object, "y"));
  }

  /** Reads x, y from `offset` on; throws if the array is too short. */
  static fromArray(array: ArrayLike<number>, offset = 0): Vector2D {
    return new Vector2D().setFromArray(array, offset);
  }

  /** Returns a new unit vector along +x. */
  static unitX(): Vector2D {
    return new Vector2D(1, 0);
  }

  /** Returns a new unit vector along +y. */
  static unitY(): Vector2D {
    return new Vector2D(0, 1);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Vector2D {
    return new Vector2D(jsonNumberField(json, "x"), jsonNumberField(json, "y"));
  }

  clone(): Vector2D {
    return new Vector2D(this.x, this.y);
  }

  /** Sets this to `head − tail`, the vector that leads from `tail` to `head`. */
  setDifference(head: ReadOnly<Point2D>, tail: ReadOnly<Point2D>): this {
    plain2D(head);
    plain2D(tail);
    return this.assign(head.x - tail.x, head.y - tail.y);
  }

  /** Scales this to unit length; throws if it is zero or infinite. NaN is left as it is. */
  normalize(): this {
    return this.tryNormalize() ?? refuseToNormalize(this);
  }

  /** As `normalize`, but returns `null` and changes nothing where that throws. */
  tryNormalize(): this | null {
    const normSquared = this.normSquared();
    if (!isWellScaled(normSquared)) return normalizeExtreme(this) ? this : null;
    const norm = Math.sqrt(normSquared);
    return this.assign(this.x / norm, this.y / norm);
  }

  /** Turns this a quarter turn counter-clockwise, exactly. */
  perpendicular(): this {
    return this.assign(-this.y, this.x);
  }

  /** Shortens this to the length `max` if it is longer; throws if `max` is negative. */
  clipToMaxNorm(max: number): this {
    if (max < 0) refuseLimits(0, max);
    return this.norm() <= max ? this : this.normalize().scale(max);
  }

  /** Keeps only the part of this along `direction`, which may have any length but zero. */
  projectOnto(direction: ReadOnly<Vector2D>): this {
    const along = this.dot(to.copy(direction).normalize());
    return this.copy(to).scale(along);
  }

  /** Keeps only the part of this perpendicular to `direction`, which may have any length but zero. */
  rejectFrom(direction: ReadOnly<Vector2D>): this {
    to.copy(direction).normalize();
    // The second pass removes what rounding left along a nearly parallel direction.
    return this.addScaled(to, -this.dot(to)).addScaled(to, -this.dot(to));
  }

  /** Mirrors this in the line perpendicular to `normal`, which may have any length but zero. */
  reflect(normal: ReadOnly<Vector2D>): this {
    to.copy(normal).normalize();
    return this.addScaled(to, -2 * this.dot(to));
  }

  /** Returns the index of the component of least magnitude, counted from 0; the first of equals. */
  indexOfSmallest(): number {
    return Math.abs(this.y) < Math.abs(this.x) ? 1 : 0;
  }

  /** Returns the index of the component of greatest magnitude, counted from 0; the first of equals. */
  indexOfLargest(): number {
    return Math.abs(this.y) > Math.abs(this.x) ? 1 : 0;
  }

  /** Returns the dot product. */
  dot(other: ReadOnly<Vector2D>): number {
    plain2D(other);
    return this.x * other.x + this.y * other.y;
  }

  /** Returns the Euclidean length. */
  norm(): number {
    return Math.sqrt(this.normSquared());
  }

  /** Returns the square of the Euclidean length. */
  normSquared(): number {
    return this.x * this.x + this.y * this.y;
  }

  /** Returns the z of the cross product, which is positive when `other` points to the left of this. */
  cross(other: ReadOnly<Vector2D>): number {
    plain2D(other);
    return this.x * other.y - this.y * other.x;
  }

  /** Returns the counter-clockwise angle to `other` in [−π, π] radians; throws if either is zero. */
  angle(other: ReadOnly<Vector2D>): number {
    from.copy(this).normalize();
    to.copy(other).normalize();
    return Math.atan2(from.cross(to), from.dot(to));
  }

  /** Turns this about z; throws if the rotation tilts. Translation has no effect on a vector. */
  applyTransform(transform: ReadOnly<RigidBodyTransform>): this {
    const { rotation } = transform;
    checkOrientation2D(rotation);
    return this.assign(rotation.m00 * this.x + rotation.m01 * this.y, rotation.m10 * this.x + rotation.m11 * this.y);
  }

  /** Undoes `applyTransform`. */
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): this {
    const { rotation } = transform;
    checkOrientation2D(rotation);
    return this.assign(rotation.m00 * this.x + rotation.m10 * this.y, rotation.m01 * this.x + rotation.m11 * this.y);
  }

  toString(digits?: number): string {
    return `Vector2D${formatTuple(this.toArray(), digits)}`;
  }
}

const from = /* @__PURE__ */ new Vector2D();
const to = /* @__PURE__ */ new Vector2D();
