import type { RigidBodyTransform } from "../transform/rigid-body-transform";
import type { NumberArray } from "../value/arrays";
import { GeometryValue } from "../value/geometry-value";
import type { ReadOnly } from "../value/read-only";
import type { Vector2D } from "./vector-2d";
import type { Vector3D } from "./vector-3d";

/** What `UnitVector2D` and `UnitVector3D` share. */
export abstract class UnitVector<Kind extends string = string> extends GeometryValue<Kind> {
  abstract readonly vector: ReadOnly<Vector2D> | ReadOnly<Vector3D>;

  abstract setDirection(vector: ReadOnly<Vector2D> | ReadOnly<Vector3D>): this;

  /** @internal Returns a copy of `vector` in scratch. */
  protected abstract draft(): Vector2D | Vector3D;

  get x(): number {
    return this.vector.x;
  }

  get y(): number {
    return this.vector.y;
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<UnitVector<Kind>>): this {
    return this.setDirection(other.vector);
  }

  /** As `fromArray`, in place. */
  setFromArray(array: ArrayLike<number>, offset = 0): this {
    return this.setDirection(this.draft().setFromArray(array, offset));
  }

  setToNaN(): this {
    return this.setDirection(this.draft().setToNaN());
  }

  /** Points this the opposite way. */
  negate(): this {
    return this.setDirection(this.draft().negate());
  }

  /** Rotates this. Translation has no effect on a direction, and a 2D one throws if the rotation tilts. */
  applyTransform(transform: ReadOnly<RigidBodyTransform>): this {
    return this.setDirection(this.draft().applyTransform(transform));
  }

  /** Undoes `applyTransform`. */
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): this {
    return this.setDirection(this.draft().applyInverseTransform(transform));
  }

  /** Returns the cosine of the angle to `other`. */
  dot(other: ReadOnly<UnitVector<Kind>>): number {
    return this.vector.dot(other.vector as never);
  }

  /** Returns the angle to `other` in radians: in [0, π] in space, and counter-clockwise in [−π, π] in the plane. */
  angle(other: ReadOnly<UnitVector<Kind>>): number {
    return this.vector.angle(other.vector as never);
  }

  containsNaN(): boolean {
    return this.vector.containsNaN();
  }

  /** Whether all components are exactly equal. NaN equals nothing. */
  equals(other: ReadOnly<UnitVector<Kind>>): boolean {
    return this.vector.equals(other.vector as never);
  }

  /** Whether no component differs by more than `epsilon`. */
  epsilonEquals(other: ReadOnly<UnitVector<Kind>>, epsilon: number): boolean {
    return this.vector.epsilonEquals(other.vector as never, epsilon);
  }

  /** Whether the directions are at most `epsilon` radians apart. */
  geometricallyEquals(other: ReadOnly<UnitVector<Kind>>, epsilon: number): boolean {
    return Math.abs(this.angle(other)) <= epsilon;
  }

  /** Writes the components from `offset` on; throws if a typed array is too short. */
  toArray<Out extends NumberArray = number[]>(out: Out = [] as NumberArray as Out, offset = 0): NoInfer<Out> {
    return this.vector.toArray(out, offset);
  }
}
