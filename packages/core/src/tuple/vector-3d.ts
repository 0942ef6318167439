import type { RigidBodyTransform } from "../transform/rigid-body-transform";
import { checkFields, checkPlain, refuseFramed } from "../value/arguments";
import { jsonNumberField, numberField } from "../value/json";
import { isWellScaled } from "../value/numeric";
import type { ReadOnly } from "../value/read-only";
import { formatTuple } from "../value/text";
import { refuseLimits } from "./components";
import type { Point3D } from "./point-3d";
import { normalizeExtreme, refuseToNormalize } from "./rescale";
import { Tuple3D } from "./tuple-3d";

/** A direction with a length in space: a displacement, a velocity, a force. */
export class Vector3D extends Tuple3D<"Vector3D"> {
  /** Copies any object with the numbers x, y, z; throws if one is missing or is no number. */
  static from(object: Readonly<Record<"x" | "y" | "z", number>>): Vector3D {
    checkPlain(object);
    return new Vector3D(numberField(object, "x"), numberField(object, "y"), numberField(object, "z"));
  }

  /** Reads x, y, z from `offset` on; throws if the array is too short. */
  static fromArray(array: ArrayLike<number>, offset = 0): Vector3D {
    return new Vector3D().setFromArray(array, offset);
  }

  /** Returns a new unit vector along +x. */
  static unitX(): Vector3D {
    return new Vector3D(1, 0, 0);
  }

  /** Returns a new unit vector along +y. */
  static unitY(): Vector3D {
    return new Vector3D(0, 1, 0);
  }

  /** Returns a new unit vector along +z. */
  static unitZ(): Vector3D {
    return new Vector3D(0, 0, 1);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Vector3D {
    return new Vector3D(jsonNumberField(json, "x"), jsonNumberField(json, "y"), jsonNumberField(json, "z"));
  }

  /** @internal */
  override get typeName(): string {
    return "Vector3D";
  }

  clone(): Vector3D {
    return new Vector3D(this.x, this.y, this.z);
  }

  /** Sets this to `head − tail`, the vector that leads from `tail` to `head`. */
  setDifference(head: ReadOnly<Point3D>, tail: ReadOnly<Point3D>): this {
    if (head.dimension !== 3) checkFields(head, "xyz");
    if (tail.dimension !== 3) checkFields(tail, "xyz");
    return this.assign(head.x - tail.x, head.y - tail.y, head.z - tail.z);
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
    return this.assign(this.x / norm, this.y / norm, this.z / norm);
  }

  /** Shortens this to the length `max` if it is longer; throws if `max` is negative. */
  clipToMaxNorm(max: number): this {
    if (max < 0) refuseLimits(0, max);
    return this.norm() <= max ? this : this.normalize().scale(max);
  }

  /** Keeps only the part of this along `direction`, which may have any length but zero. */
  projectOnto(direction: ReadOnly<Vector3D>): this {
    const along = this.dot(to.copy(direction).normalize());
    return this.copy(to).scale(along);
  }

  /** Keeps only the part of this perpendicular to `direction`, which may have any length but zero. */
  rejectFrom(direction: ReadOnly<Vector3D>): this {
    to.copy(direction).normalize();
    // The second pass removes what rounding left along a nearly parallel direction.
    return this.addScaled(to, -this.dot(to)).addScaled(to, -this.dot(to));
  }

  /** Mirrors this in the plane perpendicular to `normal`, which may have any length but zero. */
  reflect(normal: ReadOnly<Vector3D>): this {
    to.copy(normal).normalize();
    return this.addScaled(to, -2 * this.dot(to));
  }

  /** Returns the index of the component of least magnitude, counted from 0; the first of equals. */
  indexOfSmallest(): number {
    const extreme = Math.min(Math.abs(this.x), Math.abs(this.y), Math.abs(this.z));
    return Math.abs(this.x) === extreme ? 0 : Math.abs(this.y) === extreme ? 1 : 2;
  }

  /** Returns the index of the component of greatest magnitude, counted from 0; the first of equals. */
  indexOfLargest(): number {
    const extreme = Math.max(Math.abs(this.x), Math.abs(this.y), Math.abs(this.z));
    return Math.abs(this.x) === extreme ? 0 : Math.abs(this.y) === extreme ? 1 : 2;
  }

  /** Returns the dot product. */
  dot(other: ReadOnly<Vector3D>): number {
    if (other.dimension !== 3) checkFields(other, "xyz");
    return this.x * other.x + this.y * other.y + this.z * other.z;
  }

  /** Returns the Euclidean length. */
  norm(): number {
    return Math.sqrt(this.normSquared());
  }

  /** Returns the square of the Euclidean length. */
  normSquared(): number {
    return this.x * this.x + this.y * this.y + this.z * this.z;
  }

  /** Sets this to the right-handed product `this × other`, which is zero for parallel vectors. */
  cross(other: ReadOnly<Vector3D>): this {
    return this.setCross(this, other);
  }

  /** Sets this to the right-handed product `a × b`; either may be this. */
  setCross(a: ReadOnly<Vector3D>, b: ReadOnly<Vector3D>): this {
    if (a.dimension !== 3) checkFields(a, "xyz");
    if (b.dimension !== 3) checkFields(b, "xyz");
    return this.assign(a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x);
  }

  /** Returns the angle to `other` in [0, π] radians, accurate near both ends; throws if either is zero. */
  angle(other: ReadOnly<Vector3D>): number {
    from.copy(this).normalize();
    to.copy(other).normalize();
    const cosine = from.dot(to);
    return Math.atan2(from.cross(to).norm(), cosine);
  }

  /** As `angle`, but negative where the turn to `other` is left-handed about `normal`; throws if any of them is zero. */
  signedAngle(other: ReadOnly<Vector3D>, normal: ReadOnly<Vector3D>): number {
    const angle = this.angle(other);
    const side = from.setCross(this, other).dot(to.copy(normal).normalize());
    return Number.isNaN(side) ? NaN : side < 0 ? -angle : angle;
  }

  /** Rotates this. Translation has no effect on a vector. */
  applyTransform(transform: ReadOnly<RigidBodyTransform>): this {
    if (transform.isFramed === true) refuseFramed(transform);
    transform.transformVector(this, this);
    return this;
  }

  /** Undoes `applyTransform`. */
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): this {
    if (transform.isFramed === true) refuseFramed(transform);
    transform.inverseTransformVector(this, this);
    return this;
  }

  toString(digits?: number): string {
    return `Vector3D${formatTuple(this.toArray(), digits)}`;
  }
}

const from = /* @__PURE__ */ new Vector3D();
const to = /* @__PURE__ */ new Vector3D();
