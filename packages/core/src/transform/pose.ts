import { GeometryValue } from "../value/geometry-value";
import type { ReadOnly } from "../value/read-only";
import type { RigidBodyTransform } from "./rigid-body-transform";

/** A pose's position or orientation. Each `other` is the same part of another pose. */
interface PosePart extends GeometryValue {
  interpolate(other: object, alpha: number): this;
  applyTransform(transform: ReadOnly<RigidBodyTransform>): this;
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): this;
  epsilonEquals(other: object, epsilon: number): boolean;
  geometricallyEquals(other: object, epsilon: number): boolean;
}

/** What `Pose2D` and `Pose3D` share. */
export abstract class Pose<Kind extends string = string> extends GeometryValue<Kind> {
  abstract readonly position: PosePart;
  abstract readonly orientation: PosePart;

  abstract setProduct(a: ReadOnly<Pose<Kind>>, b: ReadOnly<Pose<Kind>>): this;

  setToZero(): this {
    this.position.setToZero();
    this.orientation.setToZero();
    return this;
  }

  setToNaN(): this {
    this.position.setToNaN();
    this.orientation.setToNaN();
    return this;
  }

  /** Sets this to `this · other`: a further move along the body's own axes. */
  multiply(other: ReadOnly<Pose<Kind>>): this {
    return this.setProduct(this, other);
  }

  /** Sets this to `other · this`: a further move along the fixed axes. */
  preMultiply(other: ReadOnly<Pose<Kind>>): this {
    return this.setProduct(other, this);
  }

  /** Moves this the fraction `alpha` of the way to `other`: position in a line, orientation the shorter way. */
  interpolate(other: ReadOnly<Pose<Kind>>, alpha: number): this {
    this.orientation.interpolate(other.orientation, alpha);
    this.position.interpolate(other.position, alpha);
    return this;
  }

  /** Moves the position as a point, and prepends the rotation to the orientation. A 2D pose throws if that tilts z. */
  applyTransform(transform: ReadOnly<RigidBodyTransform>): this {
    this.orientation.applyTransform(transform);
    this.position.applyTransform(transform);
    return this;
  }

  /** Undoes `applyTransform`. */
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): this {
    this.orientation.applyInverseTransform(transform);
    this.position.applyInverseTransform(transform);
    return this;
  }

  containsNaN(): boolean {
    return this.position.containsNaN() || this.orientation.containsNaN();
  }

  /** Whether all components are exactly equal. NaN equals nothing. */
  equals(other: ReadOnly<Pose<Kind>>): boolean {
    return this.epsilonEquals(other, 0);
  }

  /** Whether no component differs by more than `epsilon`; q and −q differ, as do yaws of π and −π. */
  epsilonEquals(other: ReadOnly<Pose<Kind>>, epsilon: number): boolean {
    return (
      this.position.epsilonEquals(other.position, epsilon) && this.orientation.epsilonEquals(other.orientation, epsilon)
    );
  }

  /** Whether the positions are at most `epsilon` metres apart, and the orientations `epsilon` radians. */
  geometricallyEquals(other: ReadOnly<Pose<Kind>>, epsilon: number): boolean {
    return (
      this.position.geometricallyEquals(other.position, epsilon) &&
      this.orientation.geometricallyEquals(other.orientation, epsilon)
    );
  }
}
