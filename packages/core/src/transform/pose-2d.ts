import { Orientation2D, type Orientation2DJSON } from "../orientation/orientation-2d";
import type { Orientation3D } from "../orientation/orientation-3d";
import { Point2D } from "../tuple/point-2d";
import type { Tuple2DJSON } from "../tuple/tuple-2d";
import { Vector2D } from "../tuple/vector-2d";
import { checkOut, checkPlain, plain2D } from "../value/arguments";
import { field } from "../value/json";
import type { ReadOnly } from "../value/read-only";
import { formatNumber, formatTuple } from "../value/text";
import { Pose } from "./pose";
import type { Pose3D } from "./pose-3d";
import type { RigidBodyTransform } from "./rigid-body-transform";

/** The stored form of a 2D pose. */
export interface Pose2DJSON {
  position: Tuple2DJSON;
  orientation: Orientation2DJSON;
}

/**
 * Where a body is in the xy plane and which way it faces. It is also the rigid transform of the plane that takes the
 * body's coordinates to those that the pose is given in.
 */
export class Pose2D extends Pose<"Pose2D"> {
  /** The body's origin, in metres. */
  readonly position: Point2D;
  /** The turn that takes the reference axes onto the body's. */
  readonly orientation: Orientation2D;

  /** Copies the parts given; the others are the origin and no turn. Throws if `orientation` tilts z. */
  constructor(position?: ReadOnly<Point2D>, orientation?: ReadOnly<Orientation3D>) {
    super();
    this.position = position === undefined ? new Point2D() : Point2D.from(position);
    this.orientation = orientation === undefined ? new Orientation2D() : Orientation2D.fromOrientation(orientation);
  }

  /** Returns the pose of the source of `targetFromSource` in its target, whatever its height; throws if it tilts z. */
  static fromTransform(targetFromSource: ReadOnly<RigidBodyTransform>): Pose2D {
    return new Pose2D().setTransform(targetFromSource);
  }

  /** Returns the x, y and yaw of `pose`, dropping its height, pitch and roll. */
  static fromProjection(pose: ReadOnly<Pose3D>): Pose2D {
    return new Pose2D().setProjection(pose);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Pose2D {
    return new Pose2D(Point2D.fromJSON(field(json, "position")), Orientation2D.fromJSON(field(json, "orientation")));
  }

  clone(): Pose2D {
    return new Pose2D().copy(this);
  }

  /** Sets both parts; throws if `orientation` tilts z. */
  set(position: ReadOnly<Point2D>, orientation: ReadOnly<Orientation3D>): this {
    plain2D(position);
    this.orientation.setOrientation(orientation);
    this.position.copy(position);
    return this;
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<Pose2D>): this {
    return this.set(other.position, other.orientation);
  }

  /** As `fromTransform`, in place. */
  setTransform({ rotation, translation }: ReadOnly<RigidBodyTransform>): this {
    this.orientation.setOrientation(rotation);
    this.position.set(translation.x, translation.y);
    return this;
  }

  /** As `fromProjection`, in place. */
  setProjection(pose: ReadOnly<Pose3D>): this {
    checkPlain(pose);
    const { position, orientation } = pose;
    this.orientation.set(orientation.yaw());
    this.position.set(position.x, position.y);
    return this;
  }

  /** Sets this to `a · b`: the pose `b`, given relative to `a`, in the coordinates of `a`'s parent. */
  setProduct(a: ReadOnly<Pose2D>, b: ReadOnly<Pose2D>): this {
    checkPlain(b);
    a.transformPoint(b.position, this.position);
    this.orientation.setProduct(a.orientation, b.orientation);
    return this;
  }

  /** Sets this to `a⁻¹ · b`: the pose `b` as seen from `a`. Either may be this. */
  setInverseTimes(a: ReadOnly<Pose2D>, b: ReadOnly<Pose2D>): this {
    checkPlain(b);
    a.inverseTransformPoint(b.position, this.position);
    this.orientation.setInverseTimes(a.orientation, b.orientation);
    return this;
  }

  /** Sets this to the pose of the reference axes as seen from the body. */
  invert(): this {
    return this.setInverseTimes(this, IDENTITY);
  }

  /** Moves this by `translation` along the body's own axes. */
  appendTranslation(translation: ReadOnly<Vector2D>): this {
    this.position.add(this.orientation.transformVector(translation, offset));
    return this;
  }

  /** Moves this by `translation` along the fixed axes. */
  prependTranslation(translation: ReadOnly<Vector2D>): this {
    this.position.add(translation);
    return this;
  }

  /** Turns this on the spot, about the body's own axes. */
  appendRotation(rotation: ReadOnly<Orientation3D>): this {
    this.orientation.multiply(rotation);
    return this;
  }

  /** Turns position and orientation about the fixed origin. */
  prependRotation(rotation: ReadOnly<Orientation3D>): this {
    return this.preMultiply(turn.set(IDENTITY.position, rotation));
  }

  /** Returns `point`, given in the body's coordinates, in those that the pose is given in. */
  transformPoint(point: ReadOnly<Point2D>, out: Point2D = new Point2D()): Point2D {
    plain2D(point);
    this.orientation.transformVector(offset.assign(point.x, point.y), offset);
    return checkOut(out, Point2D).copy(this.position).add(offset);
  }

  /** Undoes `transformPoint`. */
  inverseTransformPoint(point: ReadOnly<Point2D>, out: Point2D = new Point2D()): Point2D {
    this.orientation.inverseTransformVector(offset.setDifference(point, this.position), offset);
    return checkOut(out, Point2D).set(offset.x, offset.y);
  }

  toJSON(): Pose2DJSON {
    return { position: this.position.toJSON(), orientation: this.orientation.toJSON() };
  }

  toString(digits?: number): string {
    const position = formatTuple(this.position.toArray(), digits);
    return `Pose2D(position ${position}, yaw ${formatNumber(this.orientation.yaw, digits)})`;
  }
}

const IDENTITY: ReadOnly<Pose2D> = /* @__PURE__ */ new Pose2D();
const turn = /* @__PURE__ */ new Pose2D();
const offset = /* @__PURE__ */ new Vector2D();
