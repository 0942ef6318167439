import type { ReadOnly } from "../value/read-only";
import { formatTuple } from "../value/text";
import { normalizeUnlessUnit } from "./rescale";
import type { Tuple3DJSON } from "./tuple-3d";
import { UnitVector } from "./unit-vector";
import { Vector3D } from "./vector-3d";

/** A direction in space that stays of unit length. Every write normalises, and throws for a zero vector. */
export class UnitVector3D extends UnitVector<"UnitVector3D"> {
  /** This direction, live, for wherever a vector is read. */
  readonly vector: ReadOnly<Vector3D> = new Vector3D();

  /** Makes +x unless given components. */
  constructor(x = 1, y = 0, z = 0) {
    super();
    this.set(x, y, z);
  }

  /** Returns the direction of any object with the numbers x, y, z; throws if one is missing or is no number. */
  static from(object: Readonly<Record<"x" | "y" | "z", number>>): UnitVector3D {
    return new UnitVector3D().setDirection(Vector3D.from(object));
  }

  /** Returns the direction of x, y, z, read from `offset` on; throws if the array is too short. */
  static fromArray(array: ArrayLike<number>, offset = 0): UnitVector3D {
    return new UnitVector3D().setFromArray(array, offset);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): UnitVector3D {
    return new UnitVector3D().setDirection(Vector3D.fromJSON(json));
  }

  get z(): number {
    return this.vector.z;
  }

  clone(): UnitVector3D {
    return new UnitVector3D().copy(this);
  }

  /** Sets this to the direction of (x, y, z). */
  set(x: number, y: number, z: number): this {
    return this.setDirection(scratch.set(x, y, z));
  }

  /** Sets this to the direction of `vector`. */
  setDirection(vector: ReadOnly<Vector3D>): this {
    normalizeUnlessUnit(scratch.copy(vector));
    (this.vector as Vector3D).copy(scratch);
    return this;
  }

  /** Sets this to +x. */
  setToZero(): this {
    return this.set(1, 0, 0);
  }

  toJSON(): Tuple3DJSON {
    return this.vector.toJSON();
  }

  toString(digits?: number): string {
    return `UnitVector3D${formatTuple(this.toArray(), digits)}`;
  }

  /** @internal */
  protected draft(): Vector3D {
    return scratch.copy(this.vector);
  }
}

const scratch = /* @__PURE__ */ new Vector3D();
