import { angleDifference, interpolateAngle, wrapAngle } from "../angle/angles";
import type { RigidBodyTransform } from "../transform/rigid-body-transform";
import { Vector2D } from "../tuple/vector-2d";
import { checkNumbers, checkOut, checkPlain, plain2D } from "../value/arguments";
import { GeometryValue } from "../value/geometry-value";
import { type JSONNumber, jsonNumberField, toJSONNumber } from "../value/json";
import { isClose } from "../value/numeric";
import type { ReadOnly } from "../value/read-only";
import { formatNumber } from "../value/text";
import type { Orientation3D } from "./orientation-3d";
import { checkOrientation2D } from "./planar";
import type { Quaternion } from "./quaternion";
import { RotationMatrix } from "./rotation-matrix";

/** The stored form of a 2D orientation. */
export interface Orientation2DJSON {
  yaw: JSONNumber;
}

/**
 * A rotation in the xy plane, which in space is a turn about z.
 * It takes any other orientation as an argument, and throws for one that tilts z.
 */
export class Orientation2D extends GeometryValue<"Orientation2D"> {
  /** Counter-clockwise, in radians. It is stored as given; a computed one lies in (−π, π]. */
  yaw: number;

  constructor(yaw = 0) {
    super();
    checkNumbers(yaw);
    this.yaw = yaw;
  }

  /** Returns the same rotation as `orientation`; throws if that tilts z. */
  static fromOrientation(orientation: ReadOnly<Orientation3D>): Orientation2D {
    return new Orientation2D().setOrientation(orientation);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Orientation2D {
    return new Orientation2D(jsonNumberField(json, "yaw"));
  }

  clone(): Orientation2D {
    return new Orientation2D(this.yaw);
  }

  /** Sets the yaw, in radians. */
  set(yaw: number): this {
    checkNumbers(yaw);
    this.yaw = yaw;
    return this;
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<Orientation2D>): this {
    checkPlain(other);
    return this.set(other.yaw);
  }

  setToZero(): this {
    return this.set(0);
  }

  setToNaN(): this {
    return this.set(NaN);
  }

  /** As `fromOrientation`, in place. */
  setOrientation(orientation: ReadOnly<Orientation3D>): this {
    if (orientation instanceof Orientation2D) return this.copy(orientation);
    checkOrientation2D(matrix.setOrientation(orientation));
    return this.set(wrapAngle(Math.atan2(matrix.m10, matrix.m00)));
  }

  /** Sets this to the sum of the two turns; either may be this. */
  setProduct(a: ReadOnly<Orientation3D>, b: ReadOnly<Orientation3D>): this {
    return this.set(wrapAngle(first.setOrientation(a).yaw + second.setOrientation(b).yaw));
  }

  /** Sets this to `a⁻¹ · b`, the turn that leads from `a` to `b`; either may be this. */
  setInverseTimes(a: ReadOnly<Orientation3D>, b: ReadOnly<Orientation3D>): this {
    return this.set(wrapAngle(second.setOrientation(b).yaw - first.setOrientation(a).yaw));
  }

  /** Adds the turn of `other`. In the plane the order makes no difference. */
  multiply(other: ReadOnly<Orientation3D>): this {
    return this.setProduct(this, other);
  }

  /** Sets this to the opposite rotation. */
  invert(): this {
    return this.set(wrapAngle(-this.yaw));
  }

  /** Turns this the fraction `alpha` of the shorter way to `other`. */
  interpolate(other: ReadOnly<Orientation3D>, alpha: number): this {
    return this.set(interpolateAngle(this.yaw, first.setOrientation(other).yaw, alpha));
  }

  /** Adds the rotation of `transform`; throws if that tilts z. Translation has no effect on an orientation. */
  applyTransform(transform: ReadOnly<RigidBodyTransform>): this {
    return this.setProduct(transform.rotation, this);
  }

  /** Undoes `applyTransform`. */
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): this {
    return this.setInverseTimes(transform.rotation, this);
  }

  /** Returns `vector` turned by this rotation. */
  transformVector(vector: ReadOnly<Vector2D>, out: Vector2D = new Vector2D()): Vector2D {
    plain2D(vector);
    const cosine = Math.cos(this.yaw);
    const sine = Math.sin(this.yaw);
    return checkOut(out, Vector2D).set(cosine * vector.x - sine * vector.y, sine * vector.x + cosine * vector.y);
  }

  /** Returns `vector` turned by the opposite rotation. */
  inverseTransformVector(vector: ReadOnly<Vector2D>, out: Vector2D = new Vector2D()): Vector2D {
    return first.set(-this.yaw).transformVector(vector, out);
  }

  /** Returns the angle of the smallest turn from this to `other`, in [0, π] radians. */
  distance(other: ReadOnly<Orientation3D>): number {
    return Math.abs(angleDifference(first.setOrientation(other).yaw, this.yaw));
  }

  containsNaN(): boolean {
    return Number.isNaN(this.yaw);
  }

  /** Whether the yaws are exactly equal. NaN equals nothing. */
  equals(other: ReadOnly<Orientation2D>): boolean {
    checkPlain(other);
    return this.yaw === other.yaw;
  }

  /** Whether the yaws, as stored, differ by at most `epsilon`; π and −π differ. */
  epsilonEquals(other: ReadOnly<Orientation2D>, epsilon: number): boolean {
    checkPlain(other);
    return isClose(this.yaw, other.yaw, epsilon);
  }

  /** Whether the rotations are at most `epsilon` radians apart; π and −π are the same rotation. */
  geometricallyEquals(other: ReadOnly<Orientation3D>, epsilon: number): boolean {
    return this.distance(other) <= epsilon;
  }

  /** @internal Sets `out` to this rotation, and returns it. */
  writeQuaternion(out: Quaternion): Quaternion {
    return out.set(0, 0, Math.sin(this.yaw / 2), Math.cos(this.yaw / 2));
  }

  toJSON(): Orientation2DJSON {
    return { yaw: toJSONNumber(this.yaw) };
  }

  toString(digits?: number): string {
    return `Orientation2D(yaw ${formatNumber(this.yaw, digits)})`;
  }
}

const first = /* @__PURE__ */ new Orientation2D();
const second = /* @__PURE__ */ new Orientation2D();
const matrix = /* @__PURE__ */ new RotationMatrix();
