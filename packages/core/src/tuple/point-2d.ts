import { checkOrientation2D } from "../orientation/planar";
import type { RigidBodyTransform } from "../transform/rigid-body-transform";
import { checkPlain } from "../value/arguments";
import { jsonNumberField, numberField } from "../value/json";
import type { ReadOnly } from "../value/read-only";
import { formatTuple } from "../value/text";
import { Tuple2D } from "./tuple-2d";

/** A position in the xy plane, in metres. */
export class Point2D extends Tuple2D<"Point2D"> {
  /** Copies any object with the numbers x, y; throws if one is missing or is no number. */
  static from(object: Readonly<Record<"x" | "y", number>>): Point2D {
    checkPlain(object);
    return new Point2D(numberField(object, "x"), numberField(object, "y"));
  }

  /** Reads x, y from `offset` on; throws if the array is too short. */
  static fromArray(array: ArrayLike<number>, offset = 0): Point2D {
    return new Point2D().setFromArray(array, offset);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Point2D {
    return new Point2D(jsonNumberField(json, "x"), jsonNumberField(json, "y"));
  }

  clone(): Point2D {
    return new Point2D(this.x, this.y);
  }

  /** Turns this about z, then moves it by the x and y of the translation; throws if the rotation tilts. */
  applyTransform(transform: ReadOnly<RigidBodyTransform>): this {
    const { rotation, translation } = transform;
    checkOrientation2D(rotation);
    const { x, y } = this;
    return this.assign(
      rotation.m00 * x + rotation.m01 * y + translation.x,
      rotation.m10 * x + rotation.m11 * y + translation.y,
    );
  }

  /** Undoes `applyTransform`. */
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): this {
    const { rotation, translation } = transform;
    checkOrientation2D(rotation);
    const x = this.x - translation.x;
    const y = this.y - translation.y;
    return this.assign(rotation.m00 * x + rotation.m10 * y, rotation.m01 * x + rotation.m11 * y);
  }

  /** Returns the distance from the origin, in metres. */
  distanceFromOrigin(): number {
    return Math.sqrt(this.x * this.x + this.y * this.y);
  }

  toString(digits?: number): string {
    return `Point2D${formatTuple(this.toArray(), digits)}`;
  }
}
