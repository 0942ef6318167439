import { checkOrientation2D, type Point2D, type ReadOnly, type RigidBodyTransform, Vector2D } from "@orthoframe/core";
import { checkSameFrame } from "../tree/checks";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { type AnyFramed, type Framed, type NotAny, readFramedJSON } from "../value/frame-value";
import type { InFrame, Reframing } from "../value/movable-frame-value";
import { FrameVector } from "./frame-vector";
import { projectInto, projectVector } from "./projection";

interface Vector2DReframing extends Reframing {
  readonly type: FrameVector2D<this["frame"]>;
}

/** A direction with a length in the xy plane of a frame. A change of frame only turns it. */
export class FrameVector2D<in out F extends string = Open> extends FrameVector<F, Vector2D, Vector2DReframing> {
  constructor(frame: ReferenceFrame<F>, x = 0, y = 0) {
    super(frame, new Vector2D(x, y));
  }

  /** @deprecated This would relabel a framed value, and throws. Move it with `in(frame)`, or pass its `.value`. */
  static from<F extends string, V extends AnyFramed>(frame: ReferenceFrame<F>, framed: NotAny<V>): FrameVector2D<F>;
  /** Copies any plain object with the numbers x, y, such as a `Vector2D`, and takes them to be in `frame`. */
  static from<F extends string>(
    frame: ReferenceFrame<F>,
    object: Readonly<Record<"x" | "y", number>>,
  ): FrameVector2D<F>;
  static from<F extends string>(frame: ReferenceFrame<F>, object: object): FrameVector2D<F> {
    const { x, y } = Vector2D.from(object as never);
    return new FrameVector2D(frame, x, y);
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameVector2D<F> {
    return readFramedJSON(json, new FrameVector2D(frame), Vector2D);
  }

  /** @internal */
  override moveValue(transform: ReadOnly<RigidBodyTransform>, out: Vector2D): void {
    checkOrientation2D(transform.rotation);
    super.moveValue(transform, out);
  }

  clone(): FrameVector2D<F> {
    return new FrameVector2D(this.frame).copy(this);
  }

  /** Sets every component. */
  set(x: number, y: number): this {
    this.value.set(x, y);
    return this;
  }

  /** Sets this to `head − tail`, the vector that leads from `tail` to `head`. */
  setDifference(head: Framed<F, Point2D>, tail: Framed<F, Point2D>): this {
    checkSameFrame(this.frame, head.frame);
    checkSameFrame(this.frame, tail.frame);
    this.value.setDifference(head.value, tail.value);
    return this;
  }

  /** Turns this a quarter turn counter-clockwise, exactly. */
  perpendicular(): this {
    this.value.perpendicular();
    return this;
  }

  /** Returns the z of the cross product, which is positive when `other` points to the left of this. */
  cross(other: Framed<F, Vector2D>): number {
    checkSameFrame(this.frame, other.frame);
    return this.value.cross(other.value);
  }

  /** Returns the counter-clockwise angle to `other` in [−π, π] radians; throws if either is zero. */
  angle(other: Framed<F, Vector2D>): number {
    checkSameFrame(this.frame, other.frame);
    return this.value.angle(other.value);
  }

  /** As `in`, but also for a tilted `frame`: the part along the z of `frame` is dropped. */
  projectedIn<G extends string>(frame: ReferenceFrame<G>, out?: InFrame<this, NoInfer<G>>): InFrame<this, G> {
    return projectInto(this, frame, out, projectVector);
  }
}
