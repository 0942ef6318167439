import type { Orientation3D } from "../orientation/orientation-3d";
import { RotationMatrix } from "../orientation/rotation-matrix";
import type { Vector3D } from "../tuple/vector-3d";
import { checkPlain } from "../value/arguments";
import { checkReadable, checkWritable, type NumberArray } from "../value/arrays";
import { GeometryValue } from "../value/geometry-value";
import type { ReadOnly } from "../value/read-only";

/** What `Twist` and `Wrench` share: a linear and an angular part, taken at some reference point. */
export abstract class SixVector<Kind extends string = string> extends GeometryValue<Kind> {
  /** @internal The linear part, which each subclass also shows under its own name. */
  abstract get head(): Vector3D;
  /** @internal The angular part. */
  abstract get tail(): Vector3D;

  /** Sets this to `other`. */
  copy(other: ReadOnly<SixVector<Kind>>): this {
    checkPlain(other);
    this.head.copy(other.head);
    this.tail.copy(other.tail);
    return this;
  }

  /** Reads six numbers from `offset` on, the linear part first; throws if the array is too short. */
  setFromArray(array: ArrayLike<number>, offset = 0): this {
    checkReadable(array, offset, 6);
    this.head.setFromArray(array, offset);
    this.tail.setFromArray(array, offset + 3);
    return this;
  }

  setToZero(): this {
    this.head.setToZero();
    this.tail.setToZero();
    return this;
  }

  setToNaN(): this {
    this.head.setToNaN();
    this.tail.setToNaN();
    return this;
  }

  /** Flips the sign of both parts. */
  negate(): this {
    return this.scale(-1);
  }

  /** Adds `other`, which must be taken at the same point. */
  add(other: ReadOnly<SixVector<Kind>>): this {
    return this.addScaled(other, 1);
  }

  /** Subtracts `other`, which must be taken at the same point. */
  sub(other: ReadOnly<SixVector<Kind>>): this {
    return this.addScaled(other, -1);
  }

  /** Adds `factor` times `other`, which must be taken at the same point. */
  addScaled(other: ReadOnly<SixVector<Kind>>, factor: number): this {
    checkPlain(other);
    this.head.addScaled(other.head, factor);
    this.tail.addScaled(other.tail, factor);
    return this;
  }

  /** Multiplies both parts by `factor`. */
  scale(factor: number): this {
    this.head.scale(factor);
    this.tail.scale(factor);
    return this;
  }

  /** Moves this the fraction `alpha` of the way to `other`, component by component. */
  interpolate(other: ReadOnly<SixVector<Kind>>, alpha: number): this {
    checkPlain(other);
    this.head.interpolate(other.head, alpha);
    this.tail.interpolate(other.tail, alpha);
    return this;
  }

  /** Rotates both parts into the target's axes. The reference point stays where it is in space. */
  turnAxes(targetFromSource: ReadOnly<Orientation3D>): this {
    turn.setOrientation(targetFromSource);
    turn.transformVector(this.head, this.head);
    turn.transformVector(this.tail, this.tail);
    return this;
  }

  containsNaN(): boolean {
    return this.head.containsNaN() || this.tail.containsNaN();
  }

  /** Whether all components are exactly equal. NaN equals nothing. */
  equals(other: ReadOnly<SixVector<Kind>>): boolean {
    return this.epsilonEquals(other, 0);
  }

  /** Whether no component differs by more than `epsilon`. */
  epsilonEquals(other: ReadOnly<SixVector<Kind>>, epsilon: number): boolean {
    checkPlain(other);
    return this.head.epsilonEquals(other.head, epsilon) && this.tail.epsilonEquals(other.tail, epsilon);
  }

  /** Whether the difference of each part is no longer than `epsilon`, in that part's unit. */
  geometricallyEquals(other: ReadOnly<SixVector<Kind>>, epsilon: number): boolean {
    checkPlain(other);
    return this.head.geometricallyEquals(other.head, epsilon) && this.tail.geometricallyEquals(other.tail, epsilon);
  }

  /** Writes six numbers from `offset` on, the linear part first; throws if a typed array is too short. */
  toArray<Out extends NumberArray = number[]>(out: Out = [] as NumberArray as Out, offset = 0): NoInfer<Out> {
    checkWritable(out, offset, 6);
    this.head.toArray(out, offset);
    this.tail.toArray(out, offset + 3);
    return out;
  }
}

const turn = /* @__PURE__ */ new RotationMatrix();
