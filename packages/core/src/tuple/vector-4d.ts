import type { RigidBodyTransform } from "../transform/rigid-body-transform";
import { checkPlain, plain3D, plain4D } from "../value/arguments";
import { jsonNumberField, numberField } from "../value/json";
import type { ReadOnly } from "../value/read-only";
import { formatTuple } from "../value/text";
import { clamp, refuseLimits, smoothFraction } from "./components";
import type { Point3D } from "./point-3d";
import { Tuple4D } from "./tuple-4d";
import { Vector3D } from "./vector-3d";

/** A homogeneous vector: a transform treats it as a point where w is 1, and as a vector where w is 0. */
export class Vector4D extends Tuple4D<"Vector4D"> {
  /** Returns the homogeneous form of a point, whose w is 1. */
  static fromPoint(point: ReadOnly<Point3D>): Vector4D {
    plain3D(point);
    return new Vector4D(point.x, point.y, point.z, 1);
  }

  /** Returns the homogeneous form of a vector, whose w is 0. */
  static fromVector(vector: ReadOnly<Vector3D>): Vector4D {
    plain3D(vector);
    return new Vector4D(vector.x, vector.y, vector.z, 0);
  }

  /** Copies any object with the numbers x, y, z, w; throws if one is missing or is no number. */
  static from(object: Readonly<Record<"x" | "y" | "z" | "w", number>>): Vector4D {
    checkPlain(object);
    return new Vector4D(
      numberField(object, "x"),
      numberField(object, "y"),
      numberField(object, "z"),
      numberField(object, "w"),
    );
  }

  /** Reads x, y, z, w from `offset` on; throws if the array is too short. */
  static fromArray(array: ArrayLike<number>, offset = 0): Vector4D {
    return new Vector4D().setFromArray(array, offset);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Vector4D {
    return new Vector4D(
      jsonNumberField(json, "x"),
      jsonNumberField(json, "y"),
      jsonNumberField(json, "z"),
      jsonNumberField(json, "w"),
    );
  }

  clone(): Vector4D {
    return new Vector4D(this.x, this.y, this.z, this.w);
  }

  setToZero(): this {
    return this.assign(0, 0, 0, 0);
  }

  /** Adds `factor` times `vector`. */
  addScaled(vector: ReadOnly<Vector4D>, factor: number): this {
    plain4D(vector);
    return this.assign(
      this.x + factor * vector.x,
      this.y + factor * vector.y,
      this.z + factor * vector.z,
      this.w + factor * vector.w,
    );
  }

  /** Multiplies each component by the matching one of `factors`. */
  multiplyComponents(factors: ReadOnly<Vector4D>): this {
    plain4D(factors);
    return this.assign(this.x * factors.x, this.y * factors.y, this.z * factors.z, this.w * factors.w);
  }

  /** Divides each component by the matching one of `divisors`. Division by zero gives an infinity or NaN. */
  divideComponents(divisors: ReadOnly<Vector4D>): this {
    plain4D(divisors);
    return this.assign(this.x / divisors.x, this.y / divisors.y, this.z / divisors.z, this.w / divisors.w);
  }

  /** Drops the sign of every component. */
  absolute(): this {
    return this.assign(Math.abs(this.x), Math.abs(this.y), Math.abs(this.z), Math.abs(this.w));
  }

  /** Replaces each component with what `change` makes of it, as in `mapComponents(Math.round)`. */
  mapComponents(change: (component: number) => number): this {
    return this.set(change(this.x), change(this.y), change(this.z), change(this.w));
  }

  /** Keeps, in each component, the smaller of this and `other`. */
  min(other: ReadOnly<Vector4D>): this {
    plain4D(other);
    return this.assign(
      Math.min(this.x, other.x),
      Math.min(this.y, other.y),
      Math.min(this.z, other.z),
      Math.min(this.w, other.w),
    );
  }

  /** Keeps, in each component, the larger of this and `other`. */
  max(other: ReadOnly<Vector4D>): this {
    plain4D(other);
    return this.assign(
      Math.max(this.x, other.x),
      Math.max(this.y, other.y),
      Math.max(this.z, other.z),
      Math.max(this.w, other.w),
    );
  }

  /** Brings every component into [min, max]; an infinite limit leaves that side open. Throws if min is above max. */
  clipToMinMax(min: number, max: number): this {
    if (min > max) refuseLimits(min, max);
    return this.assign(
      clamp(this.x, min, max),
      clamp(this.y, min, max),
      clamp(this.z, min, max),
      clamp(this.w, min, max),
    );
  }

  /** Moves this the fraction `alpha` of the way to `other`, and beyond the ends outside [0, 1]. */
  interpolate(other: ReadOnly<Vector4D>, alpha: number): this {
    plain4D(other);
    const rest = 1 - alpha;
    return this.assign(
      rest * this.x + alpha * other.x,
      rest * this.y + alpha * other.y,
      rest * this.z + alpha * other.z,
      rest * this.w + alpha * other.w,
    );
  }

  /** As `interpolate`, but starting and ending at rest: by 3α² − 2α³ of the way, for `alpha` in [0, 1]. */
  smoothStep(other: ReadOnly<Vector4D>, alpha: number): this {
    return this.interpolate(other, smoothFraction(alpha));
  }

  /** Moves this to `alpha` on the cubic that leaves here with `tangent` at 0 and reaches `end` with `endTangent` at 1. */
  hermite(tangent: ReadOnly<Vector4D>, end: ReadOnly<Vector4D>, endTangent: ReadOnly<Vector4D>, alpha: number): this {
    plain4D(tangent);
    plain4D(end);
    plain4D(endTangent);
    const arrived = smoothFraction(alpha);
    const leaving = alpha * (1 - alpha) * (1 - alpha);
    const arriving = alpha * alpha * (alpha - 1);
    return this.assign(
      (1 - arrived) * this.x + arrived * end.x + leaving * tangent.x + arriving * endTangent.x,
      (1 - arrived) * this.y + arrived * end.y + leaving * tangent.y + arriving * endTangent.y,
      (1 - arrived) * this.z + arrived * end.z + leaving * tangent.z + arriving * endTangent.z,
      (1 - arrived) * this.w + arrived * end.w + leaving * tangent.w + arriving * endTangent.w,
    );
  }

  /** Rotates xyz, then moves it by w times the translation. w stays. */
  applyTransform(transform: ReadOnly<RigidBodyTransform>): this {
    xyz.assign(this.x, this.y, this.z).applyTransform(transform).addScaled(transform.translation, this.w);
    return this.assign(xyz.x, xyz.y, xyz.z, this.w);
  }

  /** Undoes `applyTransform`. */
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): this {
    xyz.assign(this.x, this.y, this.z).addScaled(transform.translation, -this.w).applyInverseTransform(transform);
    return this.assign(xyz.x, xyz.y, xyz.z, this.w);
  }

  /** Scales all four components so that xyz has unit length, as for a plane's equation; throws if xyz is zero. */
  normalizeXYZ(): this {
    const largest = xyz.assign(this.x, this.y, this.z).indexOfLargest();
    const factor = xyz.normalize().element(largest) / this.element(largest);
    return this.assign(xyz.x, xyz.y, xyz.z, this.w * factor);
  }

  /** Returns the angle to `other` in [0, π] radians, accurate near both ends; throws if either is zero. */
  angle(other: ReadOnly<Vector4D>): number {
    const chord = from.copy(this).normalize().distance(to.copy(other).normalize());
    return 2 * Math.atan2(chord, from.add(to).norm());
  }

  /** Returns the index of the component of least magnitude, counted from 0; the first of equals. */
  indexOfSmallest(): number {
    const extreme = Math.min(Math.abs(this.x), Math.abs(this.y), Math.abs(this.z), Math.abs(this.w));
    return Math.abs(this.x) === extreme ? 0 : Math.abs(this.y) === extreme ? 1 : Math.abs(this.z) === extreme ? 2 : 3;
  }

  /** Returns the index of the component of greatest magnitude, counted from 0; the first of equals. */
  indexOfLargest(): number {
    const extreme = Math.max(Math.abs(this.x), Math.abs(this.y), Math.abs(this.z), Math.abs(this.w));
    return Math.abs(this.x) === extreme ? 0 : Math.abs(this.y) === extreme ? 1 : Math.abs(this.z) === extreme ? 2 : 3;
  }

  /** Returns the Euclidean distance to `other`. */
  distance(other: ReadOnly<Vector4D>): number {
    return Math.sqrt(this.distanceSquared(other));
  }

  /** Returns the square of the distance to `other`. */
  distanceSquared(other: ReadOnly<Vector4D>): number {
    plain4D(other);
    const dx = this.x - other.x;
    const dy = this.y - other.y;
    const dz = this.z - other.z;
    const dw = this.w - other.w;
    return dx * dx + dy * dy + dz * dz + dw * dw;
  }

  /** Whether the distance to `other` is at most `epsilon`. */
  geometricallyEquals(other: ReadOnly<Vector4D>, epsilon: number): boolean {
    return this.distance(other) <= epsilon;
  }

  toString(digits?: number): string {
    return `Vector4D${formatTuple(this.toArray(), digits)}`;
  }
}

const xyz = /* @__PURE__ */ new Vector3D();
const from = /* @__PURE__ */ new Vector4D();
const to = /* @__PURE__ */ new Vector4D();
