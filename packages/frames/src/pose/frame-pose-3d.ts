import {
  checkPlain,
  type Orientation3D,
  type Point3D,
  type Pose2D,
  Pose3D,
  type ReadOnly,
  type RigidBodyTransform,
  type Vector3D,
} from "@orthoframe/core";
import { FrameQuaternion } from "../orientation/frame-quaternion";
import type { FrameTransform } from "../transform/frame-transform";
import { checkPlainTransform, checkSameFrame, plainIn } from "../tree/checks";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { FramePoint3D } from "../tuple/frame-point-3d";
import { adoptPart, checkOutput, type Framed, type PlainOrFramed, readFramedJSON, relabel } from "../value/frame-value";
import { MovableFrameValue, type Reframing } from "../value/movable-frame-value";

interface PoseReframing extends Reframing {
  readonly type: FramePose3D<this["frame"]>;
}

/** Where a body is in a frame, and which way it faces. */
export class FramePose3D<in out F extends string = Open> extends MovableFrameValue<F, Pose3D, PoseReframing> {
  /** The body's origin, in metres. It is a live part of the pose, locked to the pose's frame. */
  declare readonly position: FramePoint3D<F>;
  /** The rotation that takes the frame's axes onto the body's; live and locked, as the position is. */
  declare readonly orientation: FrameQuaternion<F>;

  /** Copies the parts given, plain or in `frame`; without them it is the pose of the frame itself. */
  constructor(
    frame: ReferenceFrame<F>,
    position?: PlainOrFramed<F, Point3D>,
    orientation?: PlainOrFramed<F, Orientation3D>,
  ) {
    super(frame, new Pose3D(plainIn(frame, position), plainIn(frame, orientation)));
    adoptPart(this, "position", new FramePoint3D(frame));
    adoptPart(this, "orientation", new FrameQuaternion(frame));
  }

  /** Returns the pose of the source of `transform`, in its target. */
  static fromTransform<F extends string>(transform: ReadOnly<FrameTransform<F, Open>>): FramePose3D<F> {
    return new FramePose3D(transform.target).setTransform(transform);
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FramePose3D<F> {
    return readFramedJSON(json, new FramePose3D(frame), Pose3D);
  }

  clone(): FramePose3D<F> {
    return new FramePose3D(this.frame, this.value.position, this.value.orientation);
  }

  /** @internal The inherited method again, since V8 cannot specialise what every class shares. */
  override copy(other: Framed<F, Pose3D>): this {
    checkSameFrame(this.frame, other.frame);
    if (!(other.value instanceof Pose3D)) return super.copy(other);
    this.value.copy(other.value);
    return this;
  }

  /** Sets both parts. */
  set(position: Framed<F, Point3D>, orientation: Framed<F, Orientation3D>): this {
    checkSameFrame(this.frame, position.frame);
    checkSameFrame(this.frame, orientation.frame);
    this.value.set(position.value, orientation.value);
    return this;
  }

  /** As `fromTransform`, in place; the target must be this pose's frame. */
  setTransform(transform: ReadOnly<FrameTransform<F, Open>>): this {
    checkSameFrame(this.frame, transform.target);
    this.value.setTransform(transform.value);
    return this;
  }

  /** Moves this the fraction `alpha` of the way to `other`: position in a line, orientation the shorter way. */
  interpolate(other: Framed<F, Pose3D>, alpha: number): this {
    checkSameFrame(this.frame, other.frame);
    this.value.interpolate(other.value, alpha);
    return this;
  }

  /** Sets this to `pose`, at z = 0. */
  setPose2D(pose: Framed<F, Pose2D>): this {
    checkSameFrame(this.frame, pose.frame);
    this.value.setPose2D(pose.value);
    return this;
  }

  /** Moves this by `other`, which is plain, as it is given in the body's own axes. */
  multiply(other: ReadOnly<Pose3D>): this {
    checkPlain(other);
    this.value.multiply(other);
    return this;
  }

  /** Moves this by `translation`, which is plain, as it is given in the body's own axes. */
  appendTranslation(translation: ReadOnly<Vector3D>): this {
    checkPlain(translation);
    this.value.appendTranslation(translation);
    return this;
  }

  /** Turns this on the spot by `rotation`, which is plain, as it is given in the body's own axes. */
  appendRotation(rotation: ReadOnly<Orientation3D>): this {
    checkPlain(rotation);
    this.value.appendRotation(rotation);
    return this;
  }

  /** Moves this by `bodyFromNext`, which is plain, as it is given in the body's own axes. */
  appendTransform(bodyFromNext: ReadOnly<RigidBodyTransform>): this {
    checkPlainTransform(bodyFromNext);
    this.value.appendTransform(bodyFromNext);
    return this;
  }

  /** Moves this by `translation` along the frame's axes. */
  prependTranslation(translation: Framed<F, Vector3D>): this {
    checkSameFrame(this.frame, translation.frame);
    this.value.prependTranslation(translation.value);
    return this;
  }

  /** Turns position and orientation about the frame's origin. */
  prependRotation(rotation: Framed<F, Orientation3D>): this {
    checkSameFrame(this.frame, rotation.frame);
    this.value.prependRotation(rotation.value);
    return this;
  }

  /** Sets this to `other · this`: a further move along the frame's axes. */
  preMultiply(other: Framed<F, Pose3D>): this {
    checkSameFrame(this.frame, other.frame);
    this.value.preMultiply(other.value);
    return this;
  }

  /** Returns `point`, which is plain, as it is given in the body's own coordinates, in this frame. */
  transformPoint(point: ReadOnly<Point3D>, out: FramePoint3D<F> = new FramePoint3D(this.frame)): FramePoint3D<F> {
    checkPlain(point);
    checkOutput(out, this.frame);
    this.value.transformPoint(point, out.value);
    return relabel(out, this.frame);
  }

  /** Returns `point` in the body's own coordinates, which have no frame. */
  inverseTransformPoint(point: Framed<F, Point3D>, out?: Point3D): Point3D {
    checkSameFrame(this.frame, point.frame);
    checkPlain(out);
    return this.value.inverseTransformPoint(point.value, out);
  }
}
