import { DegenerateError } from "../errors/errors";
import type { RigidBodyTransform } from "../transform/rigid-body-transform";
import { Tuple4D } from "../tuple/tuple-4d";
import { Vector3D } from "../tuple/vector-3d";
import { checkPlain } from "../value/geometry-value";
import { jsonNumberField, numberField } from "../value/json";
import type { ReadOnly } from "../value/read-only";
import { formatTuple } from "../value/text";
import { type Orientation3D, refuseOrientation } from "./orientation-3d";
import type { RotationMatrix } from "./rotation-matrix";
import { pitchOf, rollOf, yawOf } from "./yaw-pitch-roll-angles";

/**
 * A Hamilton quaternion in the order (x, y, z, w), as in ROS, standing for an active rotation.
 * Components are stored as given. Length has no effect on the rotation; using a zero quaternion as one throws.
 */
export class Quaternion extends Tuple4D<"Quaternion"> {
  /** Makes the identity unless given components. */
  constructor(x = 0, y = 0, z = 0, w = 1) {
    super(x, y, z, w);
  }

  /** Copies any object with the numbers x, y, z, w; throws if one is missing or is no number. */
  static from(object: Readonly<Record<"x" | "y" | "z" | "w", number>>): Quaternion {
    checkPlain(object);
    const read = (key: string): number => numberField(object, key);
    return new Quaternion(read("x"), read("y"), read("z"), read("w"));
  }

  /** Reads x, y, z, w from `offset` on; throws if the array is too short. */
  static fromArray(array: ArrayLike<number>, offset = 0): Quaternion {
    return new Quaternion().setFromArray(array, offset);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Quaternion {
    const read = (key: string): number => jsonNumberField(json, key);
    return new Quaternion(read("x"), read("y"), read("z"), read("w"));
  }

  /** Returns `Rz(yaw) Ry(pitch) Rx(roll)`, in radians. */
  static fromYawPitchRoll(yaw: number, pitch: number, roll: number): Quaternion {
    return new Quaternion().setYawPitchRoll(yaw, pitch, roll);
  }

  /** Returns the right-handed turn by `angle` radians about `axis`, which may have any length but zero. */
  static fromAxisAngle(axis: ReadOnly<Vector3D>, angle: number): Quaternion {
    return new Quaternion().setAxisAngle(axis, angle);
  }

  /** Returns the right-handed turn about `vector` by its length in radians; a zero vector gives the identity. */
  static fromRotationVector(vector: ReadOnly<Vector3D>): Quaternion {
    return new Quaternion().setRotationVector(vector);
  }

  /** Returns the same rotation as `orientation`. */
  static fromOrientation(orientation: ReadOnly<Orientation3D>): Quaternion {
    return new Quaternion().setOrientation(orientation);
  }

  clone(): Quaternion {
    return new Quaternion(this.x, this.y, this.z, this.w);
  }

  setToZero(): this {
    return this.set(0, 0, 0, 1);
  }

  /** Sets this to `Rz(yaw) Ry(pitch) Rx(roll)`, in radians. */
  setYawPitchRoll(yaw: number, pitch: number, roll: number): this {
    const cy = Math.cos(yaw / 2);
    const sy = Math.sin(yaw / 2);
    const cp = Math.cos(pitch / 2);
    const sp = Math.sin(pitch / 2);
    const cr = Math.cos(roll / 2);
    const sr = Math.sin(roll / 2);
    return this.set(
      cy * cp * sr - sy * sp * cr,
      cy * sp * cr + sy * cp * sr,
      sy * cp * cr - cy * sp * sr,
      cy * cp * cr + sy * sp * sr,
    );
  }

  /** Sets this to the right-handed turn by `angle` radians about `axis`, which may have any length but zero. */
  setAxisAngle(axis: ReadOnly<Vector3D>, angle: number): this {
    const { x, y, z } = unitAxis.copy(axis).tryNormalize() ?? refuseAxis(axis);
    const sine = Math.sin(angle / 2);
    return this.set(x * sine, y * sine, z * sine, Math.cos(angle / 2));
  }

  /** As `fromRotationVector`, in place. */
  setRotationVector({ x, y, z }: ReadOnly<Vector3D>): this {
    const angle = Math.sqrt(x * x + y * y + z * z);
    const factor = angle === 0 ? 0.5 : Math.sin(angle / 2) / angle;
    this.x = factor * x;
    this.y = factor * y;
    this.z = factor * z;
    this.w = Math.cos(angle / 2);
    return this;
  }

  /** Sets this to the same rotation as `orientation`. A matrix gives unit length and `w ≥ 0`. */
  setOrientation(orientation: ReadOnly<Orientation3D>): this {
    if (typeof orientation !== "object" || orientation === null || "frame" in orientation)
      refuseOrientation(orientation);
    if ("w" in orientation) this.set(orientation.x, orientation.y, orientation.z, orientation.w);
    else if ("m00" in orientation) setFromMatrix(this, orientation);
    else if ("writeQuaternion" in orientation) orientation.writeQuaternion(this);
    else refuseOrientation(orientation);
    return this;
  }

  /** Sets this to `a · b`, the rotation that applies `b` first; either may be this. */
  setProduct(a: ReadOnly<Quaternion>, b: ReadOnly<Quaternion>): this {
    const { x: ax, y: ay, z: az, w: aw } = a;
    const { x: bx, y: by, z: bz, w: bw } = b;
    this.x = aw * bx + ax * bw + (ay * bz - az * by);
    this.y = aw * by + ay * bw + (az * bx - ax * bz);
    this.z = aw * bz + az * bw + (ax * by - ay * bx);
    this.w = aw * bw - ax * bx - ay * by - az * bz;
    return this;
  }

  /** Sets this to `this · other`: a further turn about this orientation's own axes. */
  multiply(other: ReadOnly<Quaternion>): this {
    return this.setProduct(this, other);
  }

  /** Sets this to `other · this`: a further turn about the fixed axes. */
  preMultiply(other: ReadOnly<Quaternion>): this {
    return this.setProduct(other, this);
  }

  /** Negates x, y and z, which gives the opposite rotation at the same length. */
  conjugate(): this {
    return this.set(-this.x, -this.y, -this.z, this.w);
  }

  /** Sets this to the quaternion whose product with it is the identity; throws if this is zero. */
  invert(): this {
    checkNotZero(this);
    const normSquared = this.normSquared();
    return this.set(-this.x / normSquared, -this.y / normSquared, -this.z / normSquared, this.w / normSquared);
  }

  /** Turns this the fraction `alpha` of the shorter way to `other`, at constant speed (slerp). Gives unit length. */
  interpolate(other: ReadOnly<Quaternion>, alpha: number): this {
    setDifference(step, this, other);
    const sine = Math.sqrt(step.x * step.x + step.y * step.y + step.z * step.z);
    const halfAngle = alpha * Math.atan2(sine, Math.abs(step.w));
    const factor = sine === 0 ? 0 : Math.sin(halfAngle) / (step.w < 0 ? -sine : sine);
    return this.multiply(step.set(step.x * factor, step.y * factor, step.z * factor, Math.cos(halfAngle))).normalize();
  }

  /** Prepends the rotation of `transform`. Translation has no effect on an orientation. */
  applyTransform(transform: ReadOnly<RigidBodyTransform>): this {
    setFromMatrix(step, transform.rotation);
    return this.preMultiply(step);
  }

  /** Undoes `applyTransform`. */
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): this {
    setFromMatrix(step, transform.rotation);
    return this.preMultiply(step.conjugate());
  }

  /** Returns `vector` turned by this rotation. */
  transformVector(vector: ReadOnly<Vector3D>, out: Vector3D = new Vector3D()): Vector3D {
    checkNotZero(this);
    const { x, y, z, w } = this;
    const { x: vx, y: vy, z: vz } = vector;
    const factor = 2 / (x * x + y * y + z * z + w * w);
    const tx = factor * (y * vz - z * vy);
    const ty = factor * (z * vx - x * vz);
    const tz = factor * (x * vy - y * vx);
    return out.set(vx + w * tx + y * tz - z * ty, vy + w * ty + z * tx - x * tz, vz + w * tz + x * ty - y * tx);
  }

  /** Returns `vector` turned by the opposite rotation. */
  inverseTransformVector(vector: ReadOnly<Vector3D>, out: Vector3D = new Vector3D()): Vector3D {
    return step.copy(this).conjugate().transformVector(vector, out);
  }

  /** Returns the axis of this rotation times its angle in radians, the shorter way: no longer than π. */
  toRotationVector(out: Vector3D = new Vector3D()): Vector3D {
    checkNotZero(this);
    const { x, y, z, w } = this;
    const sine = Math.sqrt(x * x + y * y + z * z);
    const factor = sine === 0 ? 2 / w : ((w < 0 ? -2 : 2) * Math.atan2(sine, Math.abs(w))) / sine;
    out.x = factor * x;
    out.y = factor * y;
    out.z = factor * z;
    return out;
  }

  /** Returns the turn about z in [−π, π] radians. At gimbal lock it carries the roll too. */
  yaw(): number {
    checkNotZero(this);
    return yawOf(this);
  }

  /** Returns the turn about y in [−π/2, π/2] radians. */
  pitch(): number {
    checkNotZero(this);
    return pitchOf(this);
  }

  /** Returns the turn about x in [−π, π] radians, which is 0 at gimbal lock. */
  roll(): number {
    checkNotZero(this);
    return rollOf(this);
  }

  /** Returns the angle of the smallest turn from this to `other`, in [0, π] radians; 0 between q and −q. */
  distance(other: ReadOnly<Quaternion>): number {
    const { x, y, z, w } = setDifference(step, this, other);
    return 2 * Math.atan2(Math.sqrt(x * x + y * y + z * z), Math.abs(w));
  }

  /** Whether the rotations are at most `epsilon` radians apart; q and −q are the same rotation. */
  geometricallyEquals(other: ReadOnly<Quaternion>, epsilon: number): boolean {
    return this.distance(other) <= epsilon;
  }

  toString(digits?: number): string {
    return `Quaternion${formatTuple(this.toArray(), digits)}`;
  }
}

const step = /* @__PURE__ */ new Quaternion();
const unitAxis = /* @__PURE__ */ new Vector3D();

/** Throws if `quaternion` is zero, and so stands for no rotation. */
export function checkNotZero(quaternion: ReadOnly<Quaternion>): void {
  const { x, y, z, w } = quaternion;
  if (x * x + y * y + z * z + w * w === 0) {
    throw new DegenerateError("A zero quaternion is not a rotation. The identity is (x, y, z, w) = (0, 0, 0, 1).");
  }
}

function refuseAxis(axis: ReadOnly<Vector3D>): never {
  throw new DegenerateError(`${axis} has no direction, so it cannot be an axis of rotation.`);
}

/** Sets `out` to the turn that gives `to` when appended to `from`. */
function setDifference(out: Quaternion, from: ReadOnly<Quaternion>, to: ReadOnly<Quaternion>): Quaternion {
  checkNotZero(from);
  checkNotZero(to);
  return out.copy(from).conjugate().multiply(to);
}

/** Each branch is the quaternion times four times its largest component, so no branch loses digits. */
function setFromMatrix(out: Quaternion, matrix: ReadOnly<RotationMatrix>): void {
  const { m00, m01, m02, m10, m11, m12, m20, m21, m22 } = matrix;
  const trace = m00 + m11 + m22;
  if (trace >= m00 && trace >= m11 && trace >= m22) {
    out.x = m21 - m12;
    out.y = m02 - m20;
    out.z = m10 - m01;
    out.w = 1 + trace;
  } else if (m00 >= m11 && m00 >= m22) {
    out.x = 1 + m00 - m11 - m22;
    out.y = m01 + m10;
    out.z = m02 + m20;
    out.w = m21 - m12;
  } else if (m11 >= m22) {
    out.x = m01 + m10;
    out.y = 1 + m11 - m00 - m22;
    out.z = m12 + m21;
    out.w = m02 - m20;
  } else {
    out.x = m02 + m20;
    out.y = m12 + m21;
    out.z = 1 + m22 - m00 - m11;
    out.w = m10 - m01;
  }
  const { x, y, z, w } = out;
  const norm = (w < 0 ? -1 : 1) * Math.sqrt(x * x + y * y + z * z + w * w);
  out.x = x / norm;
  out.y = y / norm;
  out.z = z / norm;
  out.w = w / norm;
}
