import { Collision3D } from "@orthoframe/shapes";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { FramePoint3D } from "../tuple/frame-point-3d";
import { FrameVector3D } from "../tuple/frame-vector-3d";
import { adoptPart, readFramedJSON } from "../value/frame-value";
import { MovableFrameValue, type Reframing } from "../value/movable-frame-value";

interface CollisionReframing extends Reframing {
  readonly type: FrameCollision3D<this["frame"]>;
}

/** How two solids, A and B, stand to each other, in a frame: `pointOnB = pointOnA + signedDistance · normal`. */
export class FrameCollision3D<in out F extends string = Open> extends MovableFrameValue<
  F,
  Collision3D,
  CollisionReframing
> {
  /** The point of A's surface nearest to B, or deepest in it. It is a live part, locked to this frame. */
  declare readonly pointOnA: FramePoint3D<F>;
  /** The point of B's surface nearest to A, or deepest in it. It is a live part, locked to this frame. */
  declare readonly pointOnB: FramePoint3D<F>;
  /** The unit vector out of A, along which B has to move to get further from it; live and locked too. */
  declare readonly normal: FrameVector3D<F>;

  /** Makes a result that is all zero, to pass as an `out`. */
  constructor(frame: ReferenceFrame<F>) {
    super(frame, new Collision3D());
    adoptPart(this, "pointOnA", new FramePoint3D(frame));
    adoptPart(this, "pointOnB", new FramePoint3D(frame));
    adoptPart(this, "normal", new FrameVector3D(frame));
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameCollision3D<F> {
    return readFramedJSON(json, new FrameCollision3D(frame), Collision3D);
  }

  /** The gap in metres, or minus the length of the shortest translation that parts the solids. */
  get signedDistance(): number {
    return this.value.signedDistance;
  }

  /** Whether the solids touch or overlap. A distance of NaN does not count as apart. */
  get colliding(): boolean {
    return this.value.colliding;
  }

  clone(): FrameCollision3D<F> {
    return new FrameCollision3D(this.frame).copy(this);
  }

  /** Turns this into the result for B and A: the points change places and the normal flips. */
  swap(): this {
    this.value.swap();
    return this;
  }
}
