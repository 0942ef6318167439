import type { Tuple4DJSON } from "../tuple/tuple-4d";
import type { Vector3D } from "../tuple/vector-3d";
import { checkNumbers, checkPlain } from "../value/arguments";
import type { NumberArray } from "../value/arrays";
import type { ReadOnly } from "../value/read-only";
import { formatTuple } from "../value/text";
import { IndirectOrientation } from "./indirect-orientation";
import type { Orientation3D } from "./orientation-3d";
import { Quaternion } from "./quaternion";

/**
 * A quaternion (x, y, z, w) whose components round to single precision as they are written, which keeps a rotation to
 * about 1e-7 rad. Arithmetic is in double precision. For what it lacks, convert with `Quaternion.fromOrientation`.
 */
export class Quaternion32 extends IndirectOrientation<"Quaternion32"> {
  /** @internal */
  readonly components = new Float32Array(4);

  /** Makes the identity unless given components, which are rounded but not normalised. */
  constructor(x = 0, y = 0, z = 0, w = 1) {
    super();
    this.set(x, y, z, w);
  }

  /** Returns the same rotation as `orientation`. */
  static fromOrientation(orientation: ReadOnly<Orientation3D>): Quaternion32 {
    return new Quaternion32().setOrientation(orientation);
  }

  /** Returns the right-handed turn about `vector` by its length in radians; a zero vector gives the identity. */
  static fromRotationVector(vector: ReadOnly<Vector3D>): Quaternion32 {
    return new Quaternion32().setRotationVector(vector);
  }

  /** Reads x, y, z, w from `offset` on; throws if the array is too short. */
  static fromArray(array: ArrayLike<number>, offset = 0): Quaternion32 {
    return new Quaternion32().setFromArray(array, offset);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Quaternion32 {
    return Quaternion32.fromOrientation(Quaternion.fromJSON(json));
  }

  get x(): number {
    return this.components[0];
  }

  set x(value: number) {
    this.components[0] = value;
  }

  get y(): number {
    return this.components[1];
  }

  set y(value: number) {
    this.components[1] = value;
  }

  get z(): number {
    return this.components[2];
  }

  set z(value: number) {
    this.components[2] = value;
  }

  get w(): number {
    return this.components[3];
  }

  set w(value: number) {
    this.components[3] = value;
  }

  clone(): Quaternion32 {
    return new Quaternion32().copy(this);
  }

  /** Sets every component, with w last. */
  set(x: number, y: number, z: number, w: number): this {
    checkNumbers(x, y, z, w);
    this.x = x;
    this.y = y;
    this.z = z;
    this.w = w;
    return this;
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<Quaternion32>): this {
    checkPlain(other);
    return this.set(other.x, other.y, other.z, other.w);
  }

  /** Reads x, y, z, w from `offset` on; throws if the array is too short. */
  setFromArray(array: ArrayLike<number>, offset = 0): this {
    return this.setOrientation(wide.setFromArray(array, offset));
  }

  setToZero(): this {
    return this.set(0, 0, 0, 1);
  }

  setToNaN(): this {
    return this.set(NaN, NaN, NaN, NaN);
  }

  /** Sets this to the same rotation as `orientation`. A quaternion keeps its sign and its length. */
  setOrientation(orientation: ReadOnly<Orientation3D>): this {
    const { x, y, z, w } = wide.setOrientation(orientation);
    return this.set(x, y, z, w);
  }

  /** Flips the sign of every component, which leaves the rotation the same. */
  negate(): this {
    return this.set(-this.x, -this.y, -this.z, -this.w);
  }

  /** Negates x, y and z, which gives the opposite rotation at the same length. */
  conjugate(): this {
    return this.set(-this.x, -this.y, -this.z, this.w);
  }

  /** Negates this if w is negative, so that its angle is at most π. */
  limitToPi(): this {
    return this.w < 0 ? this.negate() : this;
  }

  /** Scales this to unit length; throws if it is zero or infinite. NaN is left as it is. */
  normalize(): this {
    return this.setOrientation(this.writeQuaternion(wide).normalize());
  }

  /** As `normalize`, but returns `null` and changes nothing where that throws. */
  tryNormalize(): this | null {
    return this.writeQuaternion(wide).tryNormalize() && this.setOrientation(wide);
  }

  /** Multiplies `angle()` by `exponent`, about the same axis. Gives unit length. */
  override pow(exponent: number): this {
    return this.setOrientation(this.writeQuaternion(wide).pow(exponent));
  }

  /** Returns the dot product. */
  dot(other: ReadOnly<Quaternion32>): number {
    checkPlain(other);
    return this.writeQuaternion(wide).dot(other.writeQuaternion(otherWide));
  }

  /** Returns the Euclidean length. */
  norm(): number {
    return this.writeQuaternion(wide).norm();
  }

  /** Returns the square of the Euclidean length. */
  normSquared(): number {
    return this.dot(this);
  }

  /** Returns one component, counting x, y, z, w from 0; throws for any other index. */
  element(index: number): number {
    return this.writeQuaternion(wide).element(index);
  }

  /** Returns the angle of the turn in [0, 2π] radians, which is above π where w is negative. */
  angle(): number {
    return this.writeQuaternion(wide).angle();
  }

  /** Returns the turn about z in [−π, π] radians. At gimbal lock it carries the roll too. */
  yaw(): number {
    return this.writeQuaternion(wide).yaw();
  }

  /** Returns the turn about y in [−π/2, π/2] radians. */
  pitch(): number {
    return this.writeQuaternion(wide).pitch();
  }

  /** Returns the turn about x in [−π, π] radians, which is 0 at gimbal lock. */
  roll(): number {
    return this.writeQuaternion(wide).roll();
  }

  /** Whether no component differs by more than `epsilon`; q and −q differ. */
  epsilonEquals(other: ReadOnly<Quaternion32>, epsilon: number): boolean {
    checkPlain(other);
    return this.writeQuaternion(wide).epsilonEquals(other.writeQuaternion(otherWide), epsilon);
  }

  /** @internal */
  writeQuaternion(out: Quaternion): Quaternion {
    return out.set(this.x, this.y, this.z, this.w);
  }

  /** Writes x, y, z, w from `offset` on; throws if a typed array is too short. */
  toArray<Out extends NumberArray = number[]>(out: Out = [] as NumberArray as Out, offset = 0): NoInfer<Out> {
    return this.writeQuaternion(wide).toArray(out, offset);
  }

  toJSON(): Tuple4DJSON {
    return this.writeQuaternion(wide).toJSON();
  }

  toString(digits?: number): string {
    return `Quaternion32${formatTuple(this.toArray(), digits)}`;
  }
}

const wide = /* @__PURE__ */ new Quaternion();
const otherWide = /* @__PURE__ */ new Quaternion();
