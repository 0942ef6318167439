import {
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
import type { Reframing } from "../value/movable-frame-value";
import { FramePose } from "./frame-pose";

interface PoseReframing extends Reframing {
  readonly type: FramePose3D<this["frame"]>;
}

/** Where a body is in a frame, and which way it faces. */
export class FramePose3D<in out F extends string = Open> extends FramePose<F, Pose3D, Vector3D, PoseReframing> {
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

  /** Sets this to `pose`, at z = 0. */
  setPose2D(pose: Framed<F, Pose2D>): this {
    checkSameFrame(this.frame, pose.frame);
    this.value.setPose2D(pose.value);
    return this;
  }

  /** Moves this by `bodyFromNext`, which is plain, as it is given in the body's own axes. */
  appendTransform(bodyFromNext: ReadOnly<RigidBodyTransform>): this {
    checkPlainTransform(bodyFromNext);
    this.value.appendTransform(bodyFromNext);
    return this;
  }

  /** Returns `point`, which is plain, as it is given in the body's own coordinates, in this frame. */
  transformPoint(point: ReadOnly<Point3D>, out: FramePoint3D<F> = new FramePoint3D(this.frame)): FramePoint3D<F> {
    checkOutput(out, this.frame);
    this.value.transformPoint(point, out.value);
    return relabel(out, this.frame);
  }

  /** Returns `point` in the body's own coordinates, which have no frame. */
  inverseTransformPoint(point: Framed<F, Point3D>, out?: Point3D): Point3D {
    checkSameFrame(this.frame, point.frame);
    return this.value.inverseTransformPoint(point.value, out);
  }
}
