import { YawPitchRoll } from "@orthoframe/core";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { readFramedJSON } from "../value/frame-value";
import type { Reframing } from "../value/movable-frame-value";
import { FrameOrientation3D } from "./frame-orientation-3d";

interface YawPitchRollReframing extends Reframing {
  readonly type: FrameYawPitchRoll<this["frame"]>;
}

/** An orientation against the axes of a frame, as `Rz(yaw) Ry(pitch) Rx(roll)` in radians. */
export class FrameYawPitchRoll<in out F extends string = Open> extends FrameOrientation3D<
  F,
  YawPitchRoll,
  YawPitchRollReframing
> {
  constructor(frame: ReferenceFrame<F>, yaw = 0, pitch = 0, roll = 0) {
    super(frame, new YawPitchRoll(yaw, pitch, roll));
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameYawPitchRoll<F> {
    return readFramedJSON(json, new FrameYawPitchRoll(frame), YawPitchRoll);
  }

  clone(): FrameYawPitchRoll<F> {
    return new FrameYawPitchRoll(this.frame).copy(this);
  }

  /** The turn about z. */
  get yaw(): number {
    return this.value.yaw;
  }

  /** The turn about y. */
  get pitch(): number {
    return this.value.pitch;
  }

  /** The turn about x. */
  get roll(): number {
    return this.value.roll;
  }

  /** Sets every angle, in radians. */
  set(yaw: number, pitch: number, roll: number): this {
    this.value.set(yaw, pitch, roll);
    return this;
  }
}
