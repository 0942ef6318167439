import {
  checkOrientation2D,
  type Orientation3D,
  type Point2D,
  Pose2D,
  type Pose3D,
  type ReadOnly,
  type RigidBodyTransform,
  type Vector2D,
} from "@orthoframe/core";
import { FrameOrientation2D } from "../orientation/frame-orientation-2d";
import type { FrameTransform } from "../transform/frame-transform";
import { checkSameFrame, plainIn } from "../tree/checks";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { FramePoint2D } from "../tuple/frame-point-2d";
import { projectInto, projectOrientation, projectPoint } from "../tuple/projection";
import { adoptPart, checkOutput, type Framed, type PlainOrFramed, readFramedJSON, relabel } from "../value/frame-value";
import type { InFrame, Reframing } from "../value/movable-frame-value";
import { FramePose } from "./frame-pose";

interface Pose2DReframing extends Reframing {
  readonly type: FramePose2D<this["frame"]>;
}

/** Where a body is in the xy plane of a frame, and which way it faces. */
export class FramePose2D<in out F extends string = Open> extends FramePose<F, Pose2D, Vector2D, Pose2DReframing> {
  /** The body's origin, in metres. It is a live part of the pose, locked to the pose's frame. */
  declare readonly position: FramePoint2D<F>;
  /** The turn that takes the frame's axes onto the body's; live and locked, as the position is. */
  declare readonly orientation: FrameOrientation2D<F>;

  /** Copies the parts given, plain or in `frame`; without them it is the pose of the frame itself. Throws if `orientation` tilts z. */
  constructor(
    frame: ReferenceFrame<F>,
    position?: PlainOrFramed<F, Point2D>,
    orientation?: PlainOrFramed<F, Orientation3D>,
  ) {
    super(frame, new Pose2D(plainIn(frame, position), plainIn(frame, orientation)));
    adoptPart(this, "position", new FramePoint2D(frame));
    adoptPart(this, "orientation", new FrameOrientation2D(frame));
  }

  /** Returns the pose of the source of `transform` in its target, whatever its height; throws if it tilts z. */
  static fromTransform<F extends string>(transform: ReadOnly<FrameTransform<F, Open>>): FramePose2D<F> {
    return new FramePose2D(transform.target).setTransform(transform);
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FramePose2D<F> {
    return readFramedJSON(json, new FramePose2D(frame), Pose2D);
  }

  /** @internal */
  override moveValue(transform: ReadOnly<RigidBodyTransform>, out: Pose2D): void {
    checkOrientation2D(transform.rotation);
    super.moveValue(transform, out);
  }

  clone(): FramePose2D<F> {
    return new FramePose2D(this.frame).copy(this);
  }

  /** Sets this to the x, y and yaw of `pose`, dropping its height, pitch and roll. */
  setProjection(pose: Framed<F, Pose3D>): this {
    checkSameFrame(this.frame, pose.frame);
    this.value.setProjection(pose.value);
    return this;
  }

  /** Returns `point`, which is plain, as it is given in the body's own coordinates, in this frame. */
  transformPoint(point: ReadOnly<Point2D>, out: FramePoint2D<F> = new FramePoint2D(this.frame)): FramePoint2D<F> {
    checkOutput(out, this.frame);
    this.value.transformPoint(point, out.value);
    return relabel(out, this.frame);
  }

  /** Returns `point` in the body's own coordinates, which have no frame. */
  inverseTransformPoint(point: Framed<F, Point2D>, out?: Point2D): Point2D {
    checkSameFrame(this.frame, point.frame);
    return this.value.inverseTransformPoint(point.value, out);
  }

  /** As `in`, but also for a tilted `frame`: only x, y and yaw there are kept. */
  projectedIn<G extends string>(frame: ReferenceFrame<G>, out?: InFrame<this, NoInfer<G>>): InFrame<this, G> {
    return projectInto(this, frame, out, projectPose);
  }
}

function projectPose(transform: ReadOnly<RigidBodyTransform>, pose: Pose2D, out: Pose2D): void {
  projectOrientation(transform, pose.orientation, out.orientation);
  projectPoint(transform, pose.position, out.position);
}
