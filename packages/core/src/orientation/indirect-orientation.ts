import type { RigidBodyTransform } from "../transform/rigid-body-transform";
import { Vector3D } from "../tuple/vector-3d";
import { GeometryValue } from "../value/geometry-value";
import type { ReadOnly } from "../value/read-only";
import type { Orientation3D } from "./orientation-3d";
import { Quaternion } from "./quaternion";

/** A `Quaternion32` rounds at each step, so its squared length may be this far from 1 and still be meant as 1. */
const SINGLE_PRECISION_DRIFT = 1e-5;

/** What the orientations share that are made for reading, writing or storing, and compute through a quaternion. */
export abstract class IndirectOrientation<Kind extends string = string> extends GeometryValue<Kind> {
  /** Sets this to the same rotation as `orientation`; throws for a zero quaternion. */
  abstract setOrientation(orientation: ReadOnly<Orientation3D>): this;

  /** Whether no number, as stored, differs by more than `epsilon`. */
  abstract epsilonEquals(other: ReadOnly<IndirectOrientation<Kind>>, epsilon: number): boolean;

  /** @internal Sets `out` to this rotation, and returns it. */
  abstract writeQuaternion(out: Quaternion): Quaternion;

  /** Sets this to the right-handed turn about `vector` by its length in radians. */
  setRotationVector(vector: ReadOnly<Vector3D>): this {
    return this.setOrientation(quaternion.setRotationVector(vector));
  }

  /** Sets this to `a · b`, the rotation that applies `b` first; either may be this. */
  setProduct(a: ReadOnly<Orientation3D>, b: ReadOnly<Orientation3D>): this {
    quaternion.setOrientation(a).multiply(operand.setOrientation(b));
    return this.setOrientation(quaternion.removeDrift(SINGLE_PRECISION_DRIFT));
  }

  /** Sets this to `a⁻¹ · b`, the turn from `a` to `b` about `a`'s own axes; either may be this. */
  setInverseTimes(a: ReadOnly<Orientation3D>, b: ReadOnly<Orientation3D>): this {
    return this.setOrientation(quaternion.setInverseTimes(a, b));
  }

  /** Sets this to `a · b⁻¹`, the turn from `b` to `a` about the fixed axes; either may be this. */
  setTimesInverse(a: ReadOnly<Orientation3D>, b: ReadOnly<Orientation3D>): this {
    return this.setOrientation(quaternion.setTimesInverse(a, b));
  }

  /** Sets this to `this · other`: a further turn about this orientation's own axes. */
  multiply(other: ReadOnly<Orientation3D>): this {
    return this.setProduct(this.writeQuaternion(quaternion), other);
  }

  /** Sets this to `other · this`: a further turn about the fixed axes. */
  preMultiply(other: ReadOnly<Orientation3D>): this {
    return this.setProduct(other, this.writeQuaternion(operand));
  }

  /** Sets this to the opposite rotation. */
  invert(): this {
    return this.setOrientation(this.writeQuaternion(quaternion).invert());
  }

  /** Multiplies the angle of this rotation, taken in [0, π], by `exponent`. */
  pow(exponent: number): this {
    return this.setOrientation(this.writeQuaternion(quaternion).limitToPi().pow(exponent));
  }

  /** Turns this the fraction `alpha` of the shorter way to `other`, at constant speed. */
  interpolate(other: ReadOnly<Orientation3D>, alpha: number): this {
    return this.setOrientation(this.writeQuaternion(quaternion).interpolate(operand.setOrientation(other), alpha));
  }

  /** Prepends the rotation of `transform`. Translation has no effect on an orientation. */
  applyTransform(transform: ReadOnly<RigidBodyTransform>): this {
    return this.preMultiply(transform.rotation);
  }

  /** Undoes `applyTransform`. */
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): this {
    return this.setOrientation(this.writeQuaternion(quaternion).applyInverseTransform(transform));
  }

  /** Returns `vector` turned by this rotation. */
  transformVector(vector: ReadOnly<Vector3D>, out: Vector3D = new Vector3D()): Vector3D {
    return this.writeQuaternion(quaternion).transformVector(vector, out);
  }

  /** Returns `vector` turned by the opposite rotation. */
  inverseTransformVector(vector: ReadOnly<Vector3D>, out: Vector3D = new Vector3D()): Vector3D {
    return this.writeQuaternion(quaternion).inverseTransformVector(vector, out);
  }

  /** Returns the axis of this rotation times its angle in radians, the shorter way: no longer than π. */
  toRotationVector(out: Vector3D = new Vector3D()): Vector3D {
    return this.writeQuaternion(quaternion).toRotationVector(out);
  }

  /** Returns the angle of the smallest turn from this to `other`, in [0, π] radians. */
  distance(other: ReadOnly<Orientation3D>): number {
    return this.writeQuaternion(quaternion).distance(other);
  }

  containsNaN(): boolean {
    return !this.equals(this);
  }

  /** Whether both are written in exactly the same way. NaN equals nothing. */
  equals(other: ReadOnly<IndirectOrientation<Kind>>): boolean {
    return this.epsilonEquals(other, 0);
  }

  /** Whether the rotations are at most `epsilon` radians apart, however they are written. */
  geometricallyEquals(other: ReadOnly<Orientation3D>, epsilon: number): boolean {
    return this.distance(other) <= epsilon;
  }
}

const quaternion = /* @__PURE__ */ new Quaternion();
const operand = /* @__PURE__ */ new Quaternion();
