import { AxisAngle, type Vector3D } from "@orthoframe/core";
import { plainIn } from "../tree/checks";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { FrameVector3D } from "../tuple/frame-vector-3d";
import { adoptPart, type Framed, type PlainOrFramed, readFramedJSON } from "../value/frame-value";
import type { Reframing } from "../value/movable-frame-value";
import { FrameOrientation3D } from "./frame-orientation-3d";

interface AxisAngleReframing extends Reframing {
  readonly type: FrameAxisAngle<this["frame"]>;
}

/** An orientation against the axes of a frame, as a right-handed turn about an axis. */
export class FrameAxisAngle<in out F extends string = Open> extends FrameOrientation3D<
  F,
  AxisAngle,
  AxisAngleReframing
> {
  /** Of any length but zero. It is a live part of the orientation, locked to its frame. */
  declare readonly axis: FrameVector3D<F>;

  /** Copies the parts given, plain or in `frame`; throws for a zero axis. */
  constructor(frame: ReferenceFrame<F>, axis?: PlainOrFramed<F, Vector3D>, angle = 0) {
    super(frame, new AxisAngle(plainIn(frame, axis), angle));
    adoptPart(this, "axis", new FrameVector3D(frame));
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameAxisAngle<F> {
    return readFramedJSON(json, new FrameAxisAngle(frame), AxisAngle);
  }

  clone(): FrameAxisAngle<F> {
    return new FrameAxisAngle(this.frame).copy(this);
  }

  /** In radians. */
  get angle(): number {
    return this.value.angle;
  }

  /** Sets both parts; throws for a zero axis. */
  set(axis: Framed<F, Vector3D>, angle: number): this {
    this.value.set(this.plainOf(axis), angle);
    return this;
  }
}
