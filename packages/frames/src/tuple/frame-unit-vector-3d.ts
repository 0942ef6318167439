import { type ReadOnly, UnitVector3D, type Vector3D } from "@orthoframe/core";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { type AnyFramed, adoptPart, type NotAny, readFramedJSON } from "../value/frame-value";
import type { Reframing } from "../value/movable-frame-value";
import { FrameUnitVector } from "./frame-unit-vector";
import { FrameVector3D } from "./frame-vector-3d";

interface UnitVector3DReframing extends Reframing {
  readonly type: FrameUnitVector3D<this["frame"]>;
}

/** A direction in a frame that stays of unit length. Every write normalises, and throws for zero. */
export class FrameUnitVector3D<in out F extends string = Open> extends FrameUnitVector<
  F,
  UnitVector3D,
  Vector3D,
  UnitVector3DReframing
> {
  /** This direction, live, for wherever a framed vector is read. */
  declare readonly vector: ReadOnly<FrameVector3D<F>>;

  constructor(frame: ReferenceFrame<F>, x = 1, y = 0, z = 0) {
    super(frame, new UnitVector3D(x, y, z));
    adoptPart(this, "vector", new FrameVector3D(frame));
  }

  /** @deprecated This would relabel a framed value, and throws. Move it with `in(frame)`, or pass its `.value`. */
  static from<F extends string, V extends AnyFramed>(frame: ReferenceFrame<F>, framed: NotAny<V>): FrameUnitVector3D<F>;
  /** Copies any plain object with the numbers x, y, z, such as a `UnitVector3D`, and takes them to be in `frame`. */
  static from<F extends string>(
    frame: ReferenceFrame<F>,
    object: Readonly<Record<"x" | "y" | "z", number>>,
  ): FrameUnitVector3D<F>;
  static from<F extends string>(frame: ReferenceFrame<F>, object: object): FrameUnitVector3D<F> {
    const { x, y, z } = UnitVector3D.from(object as never);
    return new FrameUnitVector3D(frame, x, y, z);
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameUnitVector3D<F> {
    return readFramedJSON(json, new FrameUnitVector3D(frame), UnitVector3D);
  }

  clone(): FrameUnitVector3D<F> {
    return new FrameUnitVector3D(this.frame).copy(this);
  }

  /** The third coordinate. */
  get z(): number {
    return this.value.z;
  }

  /** Sets this to the direction of (x, y, z). */
  set(x: number, y: number, z: number): this {
    this.value.set(x, y, z);
    return this;
  }
}
