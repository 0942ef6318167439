import { type Point3D, type Pose3D, Twist, type Vector3D } from "@orthoframe/core";
import { checkSameFrame, plainIn } from "../tree/checks";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { FrameVector3D } from "../tuple/frame-vector-3d";
import { adoptPart, checkOutput, type Framed, type PlainOrFramed, readFramedJSON, relabel } from "../value/frame-value";
import type { Reframing } from "../value/movable-frame-value";
import { FrameSixVector } from "./frame-six-vector";

interface TwistReframing extends Reframing {
  readonly type: FrameTwist<this["frame"]>;
}

/** The velocity of a rigid body in a frame. It changes frame by `inAxesOf` or by `inAxesAndAtOriginOf`. */
export class FrameTwist<in out F extends string = Open> extends FrameSixVector<F, Twist, TwistReframing> {
  /** At the reference point, in metres a second. It is a live part, locked to this value's frame. */
  declare readonly linear: FrameVector3D<F>;
  /** In radians a second. Live and locked, as `linear` is. */
  declare readonly angular: FrameVector3D<F>;

  /** Copies the parts given, plain or in `frame`; the others are zero. */
  constructor(frame: ReferenceFrame<F>, linear?: PlainOrFramed<F, Vector3D>, angular?: PlainOrFramed<F, Vector3D>) {
    super(frame, new Twist(plainIn(frame, linear), plainIn(frame, angular)));
    adoptPart(this, "linear", new FrameVector3D(frame));
    adoptPart(this, "angular", new FrameVector3D(frame));
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameTwist<F> {
    return readFramedJSON(json, new FrameTwist(frame), Twist);
  }

  clone(): FrameTwist<F> {
    return new FrameTwist(this.frame, this.value.linear, this.value.angular);
  }

  /** Sets both parts. */
  set(linear: Framed<F, Vector3D>, angular: Framed<F, Vector3D>): this {
    checkSameFrame(this.frame, linear.frame);
    checkSameFrame(this.frame, angular.frame);
    this.value.set(linear.value, angular.value);
    return this;
  }

  /** Sets this to the twist, taken at a body's origin, that takes it straight from the pose `from` to `to` in one second. */
  setDifference(to: Framed<F, Pose3D>, from: Framed<F, Pose3D>): this {
    checkSameFrame(this.frame, to.frame);
    checkSameFrame(this.frame, from.frame);
    this.value.setDifference(to.value, from.value);
    return this;
  }

  /** Returns the velocity of the body at `point`, given that this is taken at its frame's origin. */
  velocityAt(point: Framed<F, Point3D>, out: FrameVector3D<F> = new FrameVector3D(this.frame)): FrameVector3D<F> {
    checkSameFrame(this.frame, point.frame);
    checkOutput(out, this.frame);
    this.value.velocityAt(point.value, out.value);
    return relabel(out, this.frame);
  }
}
