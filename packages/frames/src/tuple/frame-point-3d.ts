import { Point3D, type Vector3D } from "@orthoframe/core";
import { checkSameFrame } from "../tree/checks";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { type AnyFramed, type Framed, type NotAny, readFramedJSON } from "../value/frame-value";
import type { InFrame, Reframing } from "../value/movable-frame-value";
import { FrameTuple } from "./frame-tuple";

interface PointReframing extends Reframing {
  readonly type: FramePoint3D<this["frame"]>;
}

/** A position in a frame, in metres. */
export class FramePoint3D<in out F extends string = Open> extends FrameTuple<F, Point3D, Vector3D, PointReframing> {
  constructor(frame: ReferenceFrame<F>, x = 0, y = 0, z = 0) {
    super(frame, new Point3D(x, y, z));
  }

  /** @deprecated This would relabel a framed value, and throws. Move it with `in(frame)`, or pass its `.value`. */
  static from<F extends string, V extends AnyFramed>(frame: ReferenceFrame<F>, framed: NotAny<V>): FramePoint3D<F>;
  /** Copies any plain object with the numbers x, y, z, such as a `Point3D`, and takes them to be in `frame`. */
  static from<F extends string>(
    frame: ReferenceFrame<F>,
    object: Readonly<Record<"x" | "y" | "z", number>>,
  ): FramePoint3D<F>;
  static from<F extends string>(frame: ReferenceFrame<F>, object: object): FramePoint3D<F> {
    const { x, y, z } = Point3D.from(object as never);
    return new FramePoint3D(frame, x, y, z);
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FramePoint3D<F> {
    return readFramedJSON(json, new FramePoint3D(frame), Point3D);
  }

  /** @internal */
  override get typeName(): string {
    return "FramePoint3D";
  }

  clone(): FramePoint3D<F> {
    return new FramePoint3D(this.frame, this.x, this.y, this.z);
  }

  /** The third coordinate. */
  get z(): number {
    return this.value.z;
  }

  /** Sets every component, in this frame. */
  set(x: number, y: number, z: number): this {
    this.value.set(x, y, z);
    return this;
  }

  /** @internal A fast path for an `out` that is already in `frame`: V8 cannot specialise what every class inherits. */
  override in<G extends string>(frame: ReferenceFrame<G>, out?: InFrame<this, NoInfer<G>>): InFrame<this, G>;
  /** @internal */
  override in(frame: ReferenceFrame): InFrame<this, Open>;
  override in<G extends string>(frame: ReferenceFrame<G>, out?: InFrame<this, NoInfer<G>>): InFrame<this, G> {
    const result = out as FramePoint3D | undefined;
    if (result?.typeName !== "FramePoint3D" || result.label !== frame) return super.in(frame, out);
    this.label.node.transformTo(frame.node).transformPoint(this.plain, result.plain);
    return result as InFrame<this, G>;
  }

  /** Returns the distance to `other` as seen from above, ignoring z, in metres. */
  distanceXY(other: Framed<F, Point3D>): number {
    checkSameFrame(this.frame, other.frame);
    return this.value.distanceXY(other.value);
  }

  /** Returns the distance from the origin, in metres. */
  distanceFromOrigin(): number {
    return this.value.distanceFromOrigin();
  }
}
