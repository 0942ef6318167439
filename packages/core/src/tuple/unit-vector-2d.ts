import type { ReadOnly } from "../value/read-only";
import { formatTuple } from "../value/text";
import { normalizeUnlessUnit } from "./rescale";
import type { Tuple2DJSON } from "./tuple-2d";
import { UnitVector } from "./unit-vector";
import { Vector2D } from "./vector-2d";

/** A direction in the xy plane that stays of unit length. Every write normalises, and throws for a zero vector. */
export class UnitVector2D extends UnitVector<"UnitVector2D"> {
  /** This direction, live, for wherever a vector is read. */
  readonly vector: ReadOnly<Vector2D> = new Vector2D();

  /** Makes +x unless given components. */
  constructor(x = 1, y = 0) {
    super();
    this.set(x, y);
  }

  /** Returns the direction of any object with the numbers x, y; throws if one is missing or is no number. */
  static from(object: Readonly<Record<"x" | "y", number>>): UnitVector2D {
    return new UnitVector2D().setDirection(Vector2D.from(object));
  }

  /** Returns the direction of x, y, read from `offset` on; throws if the array is too short. */
  static fromArray(array: ArrayLike<number>, offset = 0): UnitVector2D {
    return new UnitVector2D().setFromArray(array, offset);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): UnitVector2D {
    return new UnitVector2D().setDirection(Vector2D.fromJSON(json));
  }

  clone(): UnitVector2D {
    return new UnitVector2D().copy(this);
  }

  /** Sets this to the direction of (x, y). */
  set(x: number, y: number): this {
    return this.setDirection(scratch.set(x, y));
  }

  /** Sets this to the direction of `vector`. */
  setDirection(vector: ReadOnly<Vector2D>): this {
    normalizeUnlessUnit(scratch.copy(vector));
    (this.vector as Vector2D).copy(scratch);
    return this;
  }

  /** Sets this to +x. */
  setToZero(): this {
    return this.set(1, 0);
  }

  toJSON(): Tuple2DJSON {
    return this.vector.toJSON();
  }

  toString(digits?: number): string {
    return `UnitVector2D${formatTuple(this.toArray(), digits)}`;
  }

  /** @internal */
  protected draft(): Vector2D {
    return scratch.copy(this.vector);
  }
}

const scratch = /* @__PURE__ */ new Vector2D();
