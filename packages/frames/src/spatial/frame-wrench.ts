import { type Point3D, type Twist, type Vector3D, Wrench } from "@orthoframe/core";
import { checkSameFrame, plainIn } from "../tree/checks";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { FrameVector3D } from "../tuple/frame-vector-3d";
import { adoptPart, checkOutput, type Framed, type PlainOrFramed, readFramedJSON, relabel } from "../value/frame-value";
import type { Reframing } from "../value/movable-frame-value";
import { FrameSixVector } from "./frame-six-vector";

interface WrenchReframing extends Reframing {
  readonly type: FrameWrench<this["frame"]>;
}

/** A load on a rigid body in a frame. It changes frame by `inAxesOf` or by `inAxesAndAtOriginOf`. */
export class FrameWrench<in out F extends string = Open> extends FrameSixVector<F, Wrench, WrenchReframing> {
  /** In newtons. It is a live part, locked to this value's frame. */
  declare readonly force: FrameVector3D<F>;
  /** About the reference point, in newton metres. Live and locked, as `force` is. */
  declare readonly torque: FrameVector3D<F>;

  /** Copies the parts given, plain or in `frame`; the others are zero. */
  constructor(frame: ReferenceFrame<F>, force?: PlainOrFramed<F, Vector3D>, torque?: PlainOrFramed<F, Vector3D>) {
    super(frame, new Wrench(plainIn(frame, force), plainIn(frame, torque)));
    adoptPart(this, "force", new FrameVector3D(frame));
    adoptPart(this, "torque", new FrameVector3D(frame));
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameWrench<F> {
    return readFramedJSON(json, new FrameWrench(frame), Wrench);
  }

  clone(): FrameWrench<F> {
    return new FrameWrench(this.frame, this.value.force, this.value.torque);
  }

  /** Sets both parts. */
  set(force: Framed<F, Vector3D>, torque: Framed<F, Vector3D>): this {
    checkSameFrame(this.frame, force.frame);
    checkSameFrame(this.frame, torque.frame);
    this.value.set(force.value, torque.value);
    return this;
  }

  /** Returns the torque about `point`, given that this is taken at its frame's origin. */
  torqueAt(point: Framed<F, Point3D>, out: FrameVector3D<F> = new FrameVector3D(this.frame)): FrameVector3D<F> {
    checkSameFrame(this.frame, point.frame);
    checkOutput(out, this.frame);
    this.value.torqueAt(point.value, out.value);
    return relabel(out, this.frame);
  }

  /** Returns the power in watts that this load puts into a body moving at `twist`, taken at the same point. */
  power(twist: Framed<F, Twist>): number {
    checkSameFrame(this.frame, twist.frame);
    return this.value.power(twist.value);
  }
}
