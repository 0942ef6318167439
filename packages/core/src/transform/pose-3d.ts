import type { Orientation3D } from "../orientation/orientation-3d";
import { Quaternion } from "../orientation/quaternion";
import { Point3D } from "../tuple/point-3d";
import type { Tuple3DJSON } from "../tuple/tuple-3d";
import type { Tuple4DJSON } from "../tuple/tuple-4d";
import { Vector3D } from "../tuple/vector-3d";
import { checkOut, plain3D } from "../value/arguments";
import { field } from "../value/json";
import type { ReadOnly } from "../value/read-only";
import { formatTuple } from "../value/text";
import { Pose } from "./pose";
import type { Pose2D } from "./pose-2d";
import type { RigidBodyTransform } from "./rigid-body-transform";

/** The stored form of a pose. */
export interface Pose3DJSON {
  position: Tuple3DJSON;
  orientation: Tuple4DJSON;
}

/**
 * Where a body is and which way it faces. It is also a rigid transform held as a quaternion and a translation: the one
 * that takes the body's coordinates to those that the pose is given in.
 */
export class Pose3D extends Pose<"Pose3D"> {
  /** The body's origin, in metres. */
  readonly position: Point3D;
  /** The rotation that takes the reference axes onto the body's. */
  readonly orientation: Quaternion;

  /** Copies the parts given; the others are the origin and the identity. */
  constructor(position?: ReadOnly<Point3D>, orientation?: ReadOnly<Orientation3D>) {
    super();
    this.position = position === undefined ? new Point3D() : Point3D.from(position);
    this.orientation = orientation === undefined ? new Quaternion() : Quaternion.fromOrientation(orientation);
  }

  /** Returns the pose of the source of `targetFromSource`, in its target. */
  static fromTransform(targetFromSource: ReadOnly<RigidBodyTransform>): Pose3D {
    return new Pose3D().setTransform(targetFromSource);
  }

  /** Returns `pose` as a pose in space, at z = 0. */
  static fromPose2D(pose: ReadOnly<Pose2D>): Pose3D {
    return new Pose3D().setPose2D(pose);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Pose3D {
    return new Pose3D(Point3D.fromJSON(field(json, "position")), Quaternion.fromJSON(field(json, "orientation")));
  }

  clone(): Pose3D {
    return new Pose3D().copy(this);
  }

  /** Sets both parts. */
  set(position: ReadOnly<Point3D>, orientation: ReadOnly<Orientation3D>): this {
    plain3D(position);
    this.orientation.setOrientation(orientation);
    this.position.copy(position);
    return this;
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<Pose3D>): this {
    return this.set(other.position, other.orientation);
  }

  /** As `fromTransform`, in place. */
  setTransform({ rotation, translation }: ReadOnly<RigidBodyTransform>): this {
    this.orientation.setOrientation(rotation);
    this.position.set(translation.x, translation.y, translation.z);
    return this;
  }

  /** As `fromPose2D`, in place. */
  setPose2D({ position, orientation }: ReadOnly<Pose2D>): this {
    this.orientation.setOrientation(orientation);
    this.position.set(position.x, position.y, 0);
    return this;
  }

  /** Sets this to `a · b`: the pose `b`, given relative to `a`, in the coordinates of `a`'s parent. */
  setProduct(a: ReadOnly<Pose3D>, b: ReadOnly<Pose3D>): this {
    a.transformPoint(b.position, this.position);
    this.orientation.setProduct(a.orientation, b.orientation);
    return this.removeDrift();
  }

  /** Sets this to `a⁻¹ · b`: the pose `b` as seen from `a`. Either may be this. */
  setInverseTimes(a: ReadOnly<Pose3D>, b: ReadOnly<Pose3D>): this {
    a.inverseTransformPoint(b.position, this.position);
    this.orientation.setInverseTimes(a.orientation, b.orientation);
    return this.removeDrift();
  }

  /** Sets this to the pose of the reference axes as seen from the body. */
  invert(): this {
    return this.setInverseTimes(this, IDENTITY);
  }

  /** Moves this by `translation` along the body's own axes. */
  appendTranslation(translation: ReadOnly<Vector3D>): this {
    this.position.add(this.orientation.transformVector(translation, offset));
    return this;
  }

  /** Moves this by `translation` along the fixed axes. */
  prependTranslation(translation: ReadOnly<Vector3D>): this {
    this.position.add(translation);
    return this;
  }

  /** Turns this on the spot, about the body's own axes. */
  appendRotation(rotation: ReadOnly<Orientation3D>): this {
    this.orientation.multiply(rotation);
    return this.removeDrift();
  }

  /** Turns position and orientation about the fixed origin. */
  prependRotation(rotation: ReadOnly<Orientation3D>): this {
    return this.preMultiply(operand.set(IDENTITY.position, rotation));
  }

  /** Moves this by `bodyFromNext`, a transform along the body's own axes. For the fixed axes, see `applyTransform`. */
  appendTransform(bodyFromNext: ReadOnly<RigidBodyTransform>): this {
    return this.multiply(operand.setTransform(bodyFromNext));
  }

  /** Returns `point`, given in the body's coordinates, in those that the pose is given in. */
  transformPoint(point: ReadOnly<Point3D>, out: Point3D = new Point3D()): Point3D {
    plain3D(point);
    this.orientation.transformVector(offset.assign(point.x, point.y, point.z), offset);
    return checkOut(out, Point3D).copy(this.position).add(offset);
  }

  /** Undoes `transformPoint`. */
  inverseTransformPoint(point: ReadOnly<Point3D>, out: Point3D = new Point3D()): Point3D {
    this.orientation.inverseTransformVector(offset.setDifference(point, this.position), offset);
    return checkOut(out, Point3D).set(offset.x, offset.y, offset.z);
  }

  toJSON(): Pose3DJSON {
    return { position: this.position.toJSON(), orientation: this.orientation.toJSON() };
  }

  toString(digits?: number): string {
    const position = formatTuple(this.position.toArray(), digits);
    return `Pose3D(position ${position}, orientation ${formatTuple(this.orientation.toArray(), digits)})`;
  }

  /** Feedback would multiply any error in the length of a product's quaternion. */
  private removeDrift(): this {
    if (Math.abs(this.orientation.normSquared() - 1) > 1e-14) this.orientation.tryNormalize();
    return this;
  }
}

const IDENTITY: ReadOnly<Pose3D> = /* @__PURE__ */ new Pose3D();
const operand = /* @__PURE__ */ new Pose3D();
const offset = /* @__PURE__ */ new Vector3D();
