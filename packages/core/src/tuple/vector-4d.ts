import type { RigidBodyTransform } from "../transform/rigid-body-transform";
import { checkPlain } from "../value/geometry-value";
import { jsonNumberField, numberField } from "../value/json";
import type { ReadOnly } from "../value/read-only";
import { formatTuple } from "../value/text";
import type { Point3D } from "./point-3d";
import { Tuple4D } from "./tuple-4d";
import { Vector3D } from "./vector-3d";

/** A homogeneous vector: a transform treats it as a point where w is 1, and as a vector where w is 0. */
export class Vector4D extends Tuple4D<"Vector4D"> {
  /** Returns the homogeneous form of a point, whose w is 1. */
  static fromPoint(point: ReadOnly<Point3D>): Vector4D {
    return new Vector4D(point.x, point.y, point.z, 1);
  }

  /** Returns the homogeneous form of a vector, whose w is 0. */
  static fromVector(vector: ReadOnly<Vector3D>): Vector4D {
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
    return this.set(0, 0, 0, 0);
  }

  /** Adds `vector`. */
  add(vector: ReadOnly<Vector4D>): this {
    return this.set(this.x + vector.x, this.y + vector.y, this.z + vector.z, this.w + vector.w);
  }

  /** Subtracts `vector`. */
  sub(vector: ReadOnly<Vector4D>): this {
    return this.set(this.x - vector.x, this.y - vector.y, this.z - vector.z, this.w - vector.w);
  }

  /** Adds `factor` times `vector`. */
  addScaled(vector: ReadOnly<Vector4D>, factor: number): this {
    return this.set(
      this.x + factor * vector.x,
      this.y + factor * vector.y,
      this.z + factor * vector.z,
      this.w + factor * vector.w,
    );
  }

  /** Multiplies every component by `factor`. */
  scale(factor: number): this {
    return this.set(this.x * factor, this.y * factor, this.z * factor, this.w * factor);
  }

  /** Moves this the fraction `alpha` of the way to `other`, and beyond the ends outside [0, 1]. */
  interpolate(other: ReadOnly<Vector4D>, alpha: number): this {
    const rest = 1 - alpha;
    return this.set(
      rest * this.x + alpha * other.x,
      rest * this.y + alpha * other.y,
      rest * this.z + alpha * other.z,
      rest * this.w + alpha * other.w,
    );
  }

  /** Rotates xyz, then moves it by w times the translation. w stays. */
  applyTransform(transform: ReadOnly<RigidBodyTransform>): this {
    xyz.set(this.x, this.y, this.z).applyTransform(transform).addScaled(transform.translation, this.w);
    return this.set(xyz.x, xyz.y, xyz.z, this.w);
  }

  /** Undoes `applyTransform`. */
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): this {
    xyz.set(this.x, this.y, this.z).addScaled(transform.translation, -this.w).applyInverseTransform(transform);
    return this.set(xyz.x, xyz.y, xyz.z, this.w);
  }

  /** Returns the Euclidean distance to `other`. */
  distance(other: ReadOnly<Vector4D>): number {
    return Math.sqrt(this.distanceSquared(other));
  }

  /** Returns the square of the distance to `other`. */
  distanceSquared(other: ReadOnly<Vector4D>): number {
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
