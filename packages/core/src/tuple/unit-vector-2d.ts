import type { RigidBodyTransform } from "../transform/rigid-body-transform";
import { checkPlain } from "../value/arguments";
import type { NumberArray } from "../value/arrays";
import { GeometryValue } from "../value/geometry-value";
import type { ReadOnly } from "../value/read-only";
import { formatTuple } from "../value/text";
import { normalizeUnlessUnit } from "./rescale";
import type { Tuple2DJSON } from "./tuple-2d";
import { Vector2D } from "./vector-2d";

/** A direction in the xy plane that stays of unit length. Every write normalises, and throws for a zero vector. */
export class UnitVector2D extends GeometryValue<"UnitVector2D"> {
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

  get x(): number {
    return this.vector.x;
  }

  get y(): number {
    return this.vector.y;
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
    checkPlain(vector);
    normalizeUnlessUnit(scratch.copy(vector));
    (this.vector as Vector2D).copy(scratch);
    return this;
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<UnitVector2D>): this {
    return this.setDirection(other.vector);
  }

  /** As `fromArray`, in place. */
  setFromArray(array: ArrayLike<number>, offset = 0): this {
    return this.setDirection(scratch.setFromArray(array, offset));
  }

  /** Sets this to +x. */
  setToZero(): this {
    return this.set(1, 0);
  }

  setToNaN(): this {
    return this.setDirection(scratch.setToNaN());
  }

  /** Points this the opposite way. */
  negate(): this {
    return this.setDirection(scratch.copy(this.vector).negate());
  }

  /** Turns this about z; throws if the rotation tilts. Translation has no effect on a direction. */
  applyTransform(transform: ReadOnly<RigidBodyTransform>): this {
    return this.setDirection(scratch.copy(this.vector).applyTransform(transform));
  }

  /** Undoes `applyTransform`. */
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): this {
    return this.setDirection(scratch.copy(this.vector).applyInverseTransform(transform));
  }

  /** Returns the cosine of the angle to `other`. */
  dot(other: ReadOnly<UnitVector2D>): number {
    return this.vector.dot(other.vector);
  }

  /** Returns the counter-clockwise angle to `other` in [−π, π] radians. */
  angle(other: ReadOnly<UnitVector2D>): number {
    return this.vector.angle(other.vector);
  }

  containsNaN(): boolean {
    return this.vector.containsNaN();
  }

  /** Whether all components are exactly equal. NaN equals nothing. */
  equals(other: ReadOnly<UnitVector2D>): boolean {
    return this.vector.equals(other.vector);
  }

  /** Whether no component differs by more than `epsilon`. */
  epsilonEquals(other: ReadOnly<UnitVector2D>, epsilon: number): boolean {
    return this.vector.epsilonEquals(other.vector, epsilon);
  }

  /** Whether the directions are at most `epsilon` radians apart. */
  geometricallyEquals(other: ReadOnly<UnitVector2D>, epsilon: number): boolean {
    return Math.abs(this.angle(other)) <= epsilon;
  }

  /** Writes x, y from `offset` on; throws if a typed array is too short. */
  toArray<Out extends NumberArray = number[]>(out: Out = [] as NumberArray as Out, offset = 0): NoInfer<Out> {
    return this.vector.toArray(out, offset);
  }

  toJSON(): Tuple2DJSON {
    return this.vector.toJSON();
  }

  toString(digits?: number): string {
    return `UnitVector2D${formatTuple(this.toArray(), digits)}`;
  }
}

const scratch = /* @__PURE__ */ new Vector2D();
