import { Quaternion32 } from "@orthoframe/core";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { readFramedJSON } from "../value/frame-value";
import type { Reframing } from "../value/movable-frame-value";
import { FrameAnyQuaternion } from "./frame-any-quaternion";

interface Quaternion32Reframing extends Reframing {
  readonly type: FrameQuaternion32<this["frame"]>;
}

/** An orientation against the axes of a frame, as a quaternion (x, y, z, w) in single precision. */
export class FrameQuaternion32<in out F extends string = Open> extends FrameAnyQuaternion<
  F,
  Quaternion32,
  Quaternion32Reframing
> {
  constructor(frame: ReferenceFrame<F>, x = 0, y = 0, z = 0, w = 1) {
    super(frame, new Quaternion32(x, y, z, w));
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameQuaternion32<F> {
    return readFramedJSON(json, new FrameQuaternion32(frame), Quaternion32);
  }

  clone(): FrameQuaternion32<F> {
    return new FrameQuaternion32(this.frame).copy(this);
  }
}
