import { type Point3D, Vector3D } from "@orthoframe/core";
import { checkSameFrame } from "../tree/checks";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { type AnyFramed, type Framed, type NotAny, readFramedJSON } from "../value/frame-value";
import type { InFrame, Reframing } from "../value/movable-frame-value";
import { FrameVector } from "./frame-vector";

interface VectorReframing extends Reframing {
  readonly type: FrameVector3D<this["frame"]>;
}

/** A direction with a length in a frame. A change of frame only turns it. */
export class FrameVector3D<in out F extends string = Open> extends FrameVector<F, Vector3D, VectorReframing> {
  constructor(frame: ReferenceFrame<F>, x = 0, y = 0, z = 0) {
    super(frame, new Vector3D(x, y, z));
  }

  /** @deprecated This would relabel a framed value, and throws. Move it with `in(frame)`, or pass its `.value`. */
  static from<F extends string, V extends AnyFramed>(frame: ReferenceFrame<F>, framed: NotAny<V>): FrameVector3D<F>;
  /** Copies any plain object with the numbers x, y, z, such as a `Vector3D`, and takes them to be in `frame`. */
  static from<F extends string>(
    frame: ReferenceFrame<F>,
    object: Readonly<Record<"x" | "y" | "z", number>>,
  ): FrameVector3D<F>;
  static from<F extends string>(frame: ReferenceFrame<F>, object: object): FrameVector3D<F> {
    const { x, y, z } = Vector3D.from(object as never);
    return new FrameVector3D(frame, x, y, z);
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameVector3D<F> {
    return readFramedJSON(json, new FrameVector3D(frame), Vector3D);
  }

  /** @internal */
  override get typeName(): string {
    return "FrameVector3D";
  }

  clone(): FrameVector3D<F> {
    return new FrameVector3D(this.frame, this.x, this.y, this.z);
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

  /** @internal As for points, a fast path for an `out` that is already in `frame`. */
  override in<G extends string>(frame: ReferenceFrame<G>, out?: InFrame<this, NoInfer<G>>): InFrame<this, G>;
  /** @internal */
  override in(frame: ReferenceFrame): InFrame<this, Open>;
  override in<G extends string>(frame: ReferenceFrame<G>, out?: InFrame<this, NoInfer<G>>): InFrame<this, G> {
    const result = out as FrameVector3D | undefined;
    if (result?.typeName !== "FrameVector3D" || result.label !== frame) return super.in(frame, out);
    this.label.node.transformTo(frame.node).transformVector(this.plain, result.plain);
    return result as InFrame<this, G>;
  }

  /** Sets this to `head − tail`, the vector that leads from `tail` to `head`. */
  setDifference(head: Framed<F, Point3D>, tail: Framed<F, Point3D>): this {
    checkSameFrame(this.frame, head.frame);
    checkSameFrame(this.frame, tail.frame);
    this.value.setDifference(head.value, tail.value);
    return this;
  }

  /** Sets this to the right-handed product `this × other`, which is zero for parallel vectors. */
  cross(other: Framed<F, Vector3D>): this {
    return this.setCross(this, other);
  }

  /** Sets this to the right-handed product `a × b`; either may be this. */
  setCross(a: Framed<F, Vector3D>, b: Framed<F, Vector3D>): this {
    checkSameFrame(this.frame, a.frame);
    checkSameFrame(this.frame, b.frame);
    this.value.setCross(a.value, b.value);
    return this;
  }

  /** Returns the angle to `other` in [0, π] radians; throws if either is zero. */
  angle(other: Framed<F, Vector3D>): number {
    checkSameFrame(this.frame, other.frame);
    return this.value.angle(other.value);
  }

  /** As `angle`, but negative where the turn to `other` is left-handed about `normal`; throws if any of them is zero. */
  signedAngle(other: Framed<F, Vector3D>, normal: Framed<F, Vector3D>): number {
    checkSameFrame(this.frame, other.frame);
    checkSameFrame(this.frame, normal.frame);
    return this.value.signedAngle(other.value, normal.value);
  }
}
