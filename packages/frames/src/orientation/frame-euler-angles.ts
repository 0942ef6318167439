import { EulerAngles, type EulerConvention } from "@orthoframe/core";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { readFramedJSON } from "../value/frame-value";
import type { Reframing } from "../value/movable-frame-value";
import { FrameOrientation3D } from "./frame-orientation-3d";

interface EulerAnglesReframing extends Reframing {
  readonly type: FrameEulerAngles<this["frame"]>;
}

/** An orientation against the axes of a frame, as three turns about coordinate axes, in radians. */
export class FrameEulerAngles<in out F extends string = Open> extends FrameOrientation3D<
  F,
  EulerAngles,
  EulerAnglesReframing
> {
  /** Throws for an unknown convention. */
  constructor(frame: ReferenceFrame<F>, convention: EulerConvention, first = 0, second = 0, third = 0) {
    super(frame, new EulerAngles(convention, first, second, third));
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameEulerAngles<F> {
    return readFramedJSON(json, new FrameEulerAngles(frame, "intrinsic-zyx"), EulerAngles);
  }

  clone(): FrameEulerAngles<F> {
    return new FrameEulerAngles(this.frame, this.convention).copy(this);
  }

  /** Says what the angles mean. */
  get convention(): EulerConvention {
    return this.value.convention;
  }

  /** The angle about the first axis of the convention. */
  get first(): number {
    return this.value.first;
  }

  /** The angle about its second axis. */
  get second(): number {
    return this.value.second;
  }

  /** The angle about its third axis. */
  get third(): number {
    return this.value.third;
  }

  /** Sets every angle, in radians. */
  set(first: number, second: number, third: number): this {
    this.value.set(first, second, third);
    return this;
  }
}
