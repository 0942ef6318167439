import { DegenerateError, InvalidArgumentError, NotUnitError } from "../errors/errors";
import type { RigidBodyTransform } from "../transform/rigid-body-transform";
import { Tuple4D } from "../tuple/tuple-4d";
import { Vector3D } from "../tuple/vector-3d";
import { checkFields, checkOut, checkPlain, plain3D } from "../value/arguments";
import { checkReadable, type NumberArray } from "../value/arrays";
import { GeometryValue } from "../value/geometry-value";
import { jsonNumberField, numberField } from "../value/json";
import type { ReadOnly } from "../value/read-only";
import { formatTuple, quote } from "../value/text";
import { eulerPhases, INTRINSIC_ZYX } from "./euler-phases";
import type { IndirectOrientation } from "./indirect-orientation";
import type { Orientation3D } from "./orientation-3d";
import { checkNotZero, refuseZero, setFromMatrix, slerp } from "./quaternion-kernels";

const UNIT_TOLERANCE = 1e-7;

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

  /** Reads the scalar-first order w, x, y, z from `offset` on; throws if the array is too short. */
  static fromWXYZ(array: ArrayLike<number>, offset = 0): Quaternion {
    return new Quaternion().setFromWXYZ(array, offset);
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

  /** Returns the same rotation as `fromYawPitchRoll`, with the angles in the order of ROS and URDF. */
  static fromRollPitchYaw(roll: number, pitch: number, yaw: number): Quaternion {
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
    return this.assign(0, 0, 0, 1);
  }

  /** As `fromWXYZ`, in place. */
  setFromWXYZ(array: ArrayLike<number>, offset = 0): this {
    checkReadable(array, offset, 4);
    return this.assign(array[offset + 1], array[offset + 2], array[offset + 3], array[offset]);
  }

  /** Sets this to `Rz(yaw) Ry(pitch) Rx(roll)`, in radians. */
  setYawPitchRoll(yaw: number, pitch: number, roll: number): this {
    const cy = Math.cos(yaw / 2);
    const sy = Math.sin(yaw / 2);
    const cp = Math.cos(pitch / 2);
    const sp = Math.sin(pitch / 2);
    const cr = Math.cos(roll / 2);
    const sr = Math.sin(roll / 2);
    return this.assign(
      cy * cp * sr - sy * sp * cr,
      cy * sp * cr + sy * cp * sr,
      sy * cp * cr - cy * sp * sr,
      cy * cp * cr + sy * sp * sr,
    );
  }

  /** Sets this to the right-handed turn by `angle` radians about `axis`, which may have any length but zero. */
  setAxisAngle(axis: ReadOnly<Vector3D>, angle: number): this {
    const { x, y, z } = unitAxisOf(axis);
    const sine = Math.sin(angle / 2);
    return this.assign(x * sine, y * sine, z * sine, Math.cos(angle / 2));
  }

  /** As `fromRotationVector`, in place. */
  setRotationVector(vector: ReadOnly<Vector3D>): this {
    const { x, y, z } = plain3D(vector);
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
    if (orientation instanceof Quaternion) return this.copy(orientation);
    const source = orientation as Partial<Pick<IndirectOrientation, "writeQuaternion">> | undefined;
    if (source?.writeQuaternion === undefined) return this.copy(readBareQuaternion(orientation));
    source.writeQuaternion(this);
    return this;
  }

  /** Sets this to `a · b`, the rotation that applies `b` first; either may be this. */
  setProduct(a: ReadOnly<Orientation3D>, b: ReadOnly<Orientation3D>): this {
    if (!(isQuaternion(a) && isQuaternion(b))) return this.setMixedProduct(a, b);
    const { x: ax, y: ay, z: az, w: aw } = a;
    const { x: bx, y: by, z: bz, w: bw } = b;
    const x = aw * bx + ax * bw + (ay * bz - az * by);
    const y = aw * by + ay * bw + (az * bx - ax * bz);
    const z = aw * bz + az * bw + (ax * by - ay * bx);
    const w = aw * bw - ax * bx - (ay * by + az * bz);
    this.assign(x, y, z, w);
    // Feedback would multiply the rounding error of the length. Any other length is kept, as the algebra asks.
    return Math.abs(x * x + y * y + (z * z + w * w) - 1) > 1e-14 ? this.removeDrift(1e-12) : this;
  }

  /** @internal Normalises this if its squared length is within `limit` of 1, and so was meant to be 1. */
  removeDrift(limit: number): this {
    return Math.abs(this.normSquared() - 1) < limit ? this.normalize() : this;
  }

  private setMixedProduct(a: ReadOnly<Orientation3D>, b: ReadOnly<Orientation3D>): this {
    return this.setProduct(first.setOrientation(a), second.setOrientation(b));
  }

  /** Sets this to `a⁻¹ · b`, the turn from `a` to `b` about `a`'s own axes; either may be this. */
  setInverseTimes(a: ReadOnly<Orientation3D>, b: ReadOnly<Orientation3D>): this {
    return this.setProduct(first.setOrientation(a).invert(), second.setOrientation(b));
  }

  /** Sets this to `a · b⁻¹`, the turn from `b` to `a` about the fixed axes; either may be this. */
  setTimesInverse(a: ReadOnly<Orientation3D>, b: ReadOnly<Orientation3D>): this {
    return this.setProduct(first.setOrientation(a), second.setOrientation(b).invert());
  }

  /** Sets this to `this · other`: a further turn about this orientation's own axes. */
  multiply(other: ReadOnly<Orientation3D>): this {
    return this.setProduct(this, other);
  }

  /** Sets this to `other · this`: a further turn about the fixed axes. */
  preMultiply(other: ReadOnly<Orientation3D>): this {
    return this.setProduct(other, this);
  }

  /** Negates x, y and z, which gives the opposite rotation at the same length. */
  conjugate(): this {
    return this.assign(-this.x, -this.y, -this.z, this.w);
  }

  /** Sets this to the quaternion whose product with it is the identity; throws if this is zero. */
  invert(): this {
    checkNotZero(this);
    const normSquared = this.normSquared();
    return this.assign(-this.x / normSquared, -this.y / normSquared, -this.z / normSquared, this.w / normSquared);
  }

  /** Negates this if w is negative, so that its angle is at most π. */
  limitToPi(): this {
    return this.w < 0 ? this.negate() : this;
  }

  /** Multiplies `angle()` by `exponent`, about the same axis. Gives unit length. */
  pow(exponent: number): this {
    const half = (exponent * this.angle()) / 2;
    const { x, y, z } = this;
    const sine = Math.sqrt(x * x + y * y + z * z);
    if (sine === 0) return Number.isNaN(half) ? this.setToNaN() : this.setToZero();
    const factor = Math.sin(half) / sine;
    return this.assign(factor * x, factor * y, factor * z, Math.cos(half));
  }

  /** Turns this the fraction `alpha` of the shorter way to `other`, at constant speed (slerp). Gives unit length. */
  interpolate(other: ReadOnly<Orientation3D>, alpha: number): this {
    fraction[0] = alpha;
    slerp(this, other instanceof Quaternion ? other : second.setOrientation(other), fraction);
    return this;
  }

  /** As `interpolate`, but blends the components in a line and then normalises: the same path, at uneven speed. */
  nlerp(other: ReadOnly<Orientation3D>, alpha: number): this {
    second.setOrientation(other).normalize();
    this.normalize();
    second.scale(this.dot(second) < 0 ? -alpha : alpha);
    return this.scale(1 - alpha)
      .add(second)
      .normalize();
  }

  /** Prepends the rotation of `transform`. Translation has no effect on an orientation. */
  applyTransform(transform: ReadOnly<RigidBodyTransform>): this {
    setFromMatrix(first, transform.rotation);
    return this.preMultiply(first);
  }

  /** Undoes `applyTransform`. */
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): this {
    setFromMatrix(first, transform.rotation);
    return this.preMultiply(first.conjugate());
  }

  /** Returns `vector` turned by this rotation. */
  transformVector(vector: ReadOnly<Vector3D>, out: Vector3D = new Vector3D()): Vector3D {
    if (vector.dimension !== 3) checkFields(vector, "xyz");
    if (out.typeName !== "Vector3D") checkOut(out, Vector3D);
    const { x, y, z, w } = this;
    const { x: vx, y: vy, z: vz } = vector;
    const normSquared = x * x + y * y + (z * z + w * w);
    if (normSquared === 0) refuseZero();
    const factor = 2 / normSquared;
    const tx = y * vz - z * vy;
    const ty = z * vx - x * vz;
    const tz = x * vy - y * vx;
    out.x = vx + factor * (w * tx + y * tz - z * ty);
    out.y = vy + factor * (w * ty + z * tx - x * tz);
    out.z = vz + factor * (w * tz + x * ty - y * tx);
    return out;
  }

  /** Returns `vector` turned by the opposite rotation. */
  inverseTransformVector(vector: ReadOnly<Vector3D>, out: Vector3D = new Vector3D()): Vector3D {
    return first.copy(this).conjugate().transformVector(vector, out);
  }

  /** Returns the axis of this rotation times its angle in radians, the shorter way: no longer than π. */
  toRotationVector(out: Vector3D = new Vector3D()): Vector3D {
    if (out.typeName !== "Vector3D") checkOut(out, Vector3D);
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
    return anglesOf(this).first();
  }

  /** Returns the turn about y in [−π/2, π/2] radians. */
  pitch(): number {
    return anglesOf(this).second();
  }

  /** Returns the turn about x in [−π, π] radians, which is 0 at gimbal lock. */
  roll(): number {
    return anglesOf(this).third();
  }

  /** Returns the angle of the turn in [0, 2π] radians, which is above π where w is negative. */
  angle(): number {
    checkNotZero(this);
    const { x, y, z, w } = this;
    return 2 * Math.atan2(Math.sqrt(x * x + y * y + z * z), w);
  }

  /** Returns the angle of the smallest turn from this to `other`, in [0, π] radians; 0 between q and −q. */
  distance(other: ReadOnly<Orientation3D>): number {
    second.setOrientation(other);
    return first.copy(this).conjugate().multiply(second).limitToPi().angle();
  }

  /** Whether the length is within `epsilon` of 1. */
  isUnit(epsilon = UNIT_TOLERANCE): boolean {
    return Math.abs(this.norm() - 1) <= epsilon;
  }

  /** Throws unless the length is within `epsilon` of 1. */
  checkUnit(epsilon = UNIT_TOLERANCE): void {
    if (!this.isUnit(epsilon)) {
      throw new NotUnitError(`${this} has the length ${this.norm()}, not 1 to ${epsilon}. normalize() rescales it.`);
    }
  }

  /** Whether this turns about z alone: at unit length, x and y are both within `epsilon` of 0. */
  isOrientation2D(epsilon: number): boolean {
    checkNotZero(this);
    return Math.max(Math.abs(this.x), Math.abs(this.y)) <= epsilon * this.norm();
  }

  /** Whether the rotations are at most `epsilon` radians apart; q and −q are the same rotation. */
  geometricallyEquals(other: ReadOnly<Orientation3D>, epsilon: number): boolean {
    return this.distance(other) <= epsilon;
  }

  /** Writes the scalar-first order w, x, y, z from `offset` on; throws if a typed array is too short. */
  toWXYZ<Out extends NumberArray = number[]>(out: Out = [] as NumberArray as Out, offset = 0): NoInfer<Out> {
    return first.set(this.w, this.x, this.y, this.z).toArray(out, offset);
  }

  toString(digits?: number): string {
    return `Quaternion${formatTuple(this.toArray(), digits)}`;
  }
}

const first = /* @__PURE__ */ new Quaternion();
const second = /* @__PURE__ */ new Quaternion();
const unitAxis = /* @__PURE__ */ new Vector3D();
const fraction = /* @__PURE__ */ new Float64Array(1);

/** Returns the direction of `axis` in shared scratch; throws if it has none. */
export function unitAxisOf(axis: ReadOnly<Vector3D>): ReadOnly<Vector3D> {
  if (unitAxis.copy(axis).tryNormalize() === null) {
    throw new DegenerateError(`${axis} has no direction, so it cannot be an axis of rotation.`);
  }
  return unitAxis;
}

/** Returns the Euler angles of `quaternion` in shared scratch; throws if it is zero. */
export function anglesOf(quaternion: ReadOnly<Quaternion>, sequence = INTRINSIC_ZYX): typeof eulerPhases {
  checkNotZero(quaternion);
  return eulerPhases.read(quaternion, sequence);
}

/** Lets JavaScript pass a bare `{ x, y, z, w }` as an orientation, and refuses all else, a `Vector4D` included. */
function readBareQuaternion(value: unknown): Quaternion {
  checkPlain(value);
  if (typeof value === "object" && value !== null && "w" in value && !(value instanceof GeometryValue)) {
    return Quaternion.from(value as Quaternion);
  }
  throw new InvalidArgumentError(
    `Expected an orientation, such as a Quaternion or a RotationMatrix, but got ${quote(value)}.`,
  );
}

/** V8 shares this test with the reads that follow, as long as few types pass through it. */
function isQuaternion(orientation: ReadOnly<Orientation3D>): orientation is ReadOnly<Quaternion> {
  return orientation?.constructor === Quaternion;
}
