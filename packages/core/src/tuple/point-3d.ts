import type { RigidBodyTransform } from "../transform/rigid-body-transform";
import { checkPlain, plain3D, refuseFramed } from "../value/arguments";
import { jsonNumberField, numberField } from "../value/json";
import type { ReadOnly } from "../value/read-only";
import { formatTuple } from "../value/text";
import { Tuple3D } from "./tuple-3d";

/** A position in space, in metres. */
export class Point3D extends Tuple3D<"Point3D"> {
  /** Copies any object with the numbers x, y, z; throws if one is missing or is no number. */
  static from(object: Readonly<Record<"x" | "y" | "z", number>>): Point3D {
    checkPlain(object);
    return new Point3D(numberField(object, "x"), numberField(object, "y"), numberField(object, "z"));
  }

  /** Reads x, y, z from `offset` on; throws if the array is too short. */
  static fromArray(array: ArrayLike<number>, offset = 0): Point3D {
    return new Point3D().setFromArray(array, offset);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Point3D {
    return new Point3D(jsonNumberField(json, "x"), jsonNumberField(json, "y"), jsonNumberField(json, "z"));
  }

  /** @internal */
  override get typeName(): string {
    return "Point3D";
  }

  clone(): Point3D {
    return new Point3D(this.x, this.y, this.z);
  }

  /** Rotates this, then translates it. */
  applyTransform(transform: ReadOnly<RigidBodyTransform>): this {
    if (transform.isFramed === true) refuseFramed(transform);
    transform.transformPoint(this, this);
    return this;
  }

  /** Undoes `applyTransform`. */
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): this {
    if (transform.isFramed === true) refuseFramed(transform);
    transform.inverseTransformPoint(this, this);
    return this;
  }

  /** Returns the distance to `other` as seen from above, ignoring z, in metres. */
  distanceXY(other: ReadOnly<Point3D>): number {
    plain3D(other);
    const dx = this.x - other.x;
    const dy = this.y - other.y;
    return Math.sqrt(dx * dx + dy * dy);
  }

  /** Returns the distance from the origin, in metres. */
  distanceFromOrigin(): number {
    return Math.sqrt(this.x * this.x + this.y * this.y + this.z * this.z);
  }

  toString(digits?: number): string {
    return `Point3D${formatTuple(this.toArray(), digits)}`;
  }
}
