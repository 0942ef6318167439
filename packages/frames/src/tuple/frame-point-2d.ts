import { checkOrientation2D, Point2D, type ReadOnly, type RigidBodyTransform, type Vector2D } from "@orthoframe/core";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { type AnyFramed, type NotAny, readFramedJSON } from "../value/frame-value";
import type { InFrame, Reframing } from "../value/movable-frame-value";
import { FrameTuple } from "./frame-tuple";
import { projectInto, projectPoint } from "./projection";

interface Point2DReframing extends Reframing {
  readonly type: FramePoint2D<this["frame"]>;
}

/** A position in the xy plane of a frame, in metres. */
export class FramePoint2D<in out F extends string = Open> extends FrameTuple<F, Point2D, Vector2D, Point2DReframing> {
  constructor(frame: ReferenceFrame<F>, x = 0, y = 0) {
    super(frame, new Point2D(x, y));
  }

  /** @deprecated This would relabel a framed value, and throws. Move it with `in(frame)`, or pass its `.value`. */
  static from<F extends string, V extends AnyFramed>(frame: ReferenceFrame<F>, framed: NotAny<V>): FramePoint2D<F>;
  /** Copies any plain object with the numbers x, y, such as a `Point2D`, and takes them to be in `frame`. */
  static from<F extends string>(frame: ReferenceFrame<F>, object: Readonly<Record<"x" | "y", number>>): FramePoint2D<F>;
  static from<F extends string>(frame: ReferenceFrame<F>, object: object): FramePoint2D<F> {
    const { x, y } = Point2D.from(object as never);
    return new FramePoint2D(frame, x, y);
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FramePoint2D<F> {
    return readFramedJSON(json, new FramePoint2D(frame), Point2D);
  }

  /** @internal */
  override moveValue(transform: ReadOnly<RigidBodyTransform>, out: Point2D): void {
    checkOrientation2D(transform.rotation);
    super.moveValue(transform, out);
  }

  clone(): FramePoint2D<F> {
    return new FramePoint2D(this.frame).copy(this);
  }

  /** Sets every component. */
  set(x: number, y: number): this {
    this.value.set(x, y);
    return this;
  }

  /** Returns the distance from the origin, in metres. */
  distanceFromOrigin(): number {
    return this.value.distanceFromOrigin();
  }

  /** As `in`, but also for a tilted `frame`: the point is dropped along z onto the xy plane of `frame`. */
  projectedIn<G extends string>(frame: ReferenceFrame<G>, out?: InFrame<this, NoInfer<G>>): InFrame<this, G> {
    return projectInto(this, frame, out, projectPoint);
  }
}
