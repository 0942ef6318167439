import type { Point2D, Vector2D } from "@orthoframe/core";
import { type LineSegment2D, Ray2D } from "@orthoframe/shapes";
import { plainIn } from "../../tree/checks";
import type { Open } from "../../tree/frame-name";
import type { ReferenceFrame } from "../../tree/reference-frame";
import { FramePoint2D } from "../../tuple/frame-point-2d";
import { projectInto } from "../../tuple/projection";
import { type Framed, type PlainOrFramed, readFramedJSON, relabel } from "../../value/frame-value";
import type { InFrame, Reframing } from "../../value/movable-frame-value";
import { projectLinear } from "../projection";
import { FrameLineSegment2D } from "../segment/frame-line-segment-2d";
import { FrameLinear2D } from "./frame-linear-2d";

interface Ray2DReframing extends Reframing {
  readonly type: FrameRay2D<this["frame"]>;
}

/** The half-line `point + t · direction` for t ≥ 0, in the xy plane of a frame. */
export class FrameRay2D<in out F extends string = Open> extends FrameLinear2D<F, Ray2D, Ray2DReframing> {
  /** Copies the plain or framed parts given, which default to the origin and the x axis; throws if `direction` is zero. */
  constructor(frame: ReferenceFrame<F>, point?: PlainOrFramed<F, Point2D>, direction?: PlainOrFramed<F, Vector2D>) {
    super(frame, new Ray2D(plainIn(frame, point), plainIn(frame, direction)));
  }

  /** Returns the ray from `first` that reaches `second` at the parameter 1; throws if they are equal. */
  static fromPoints<F extends string>(first: Framed<F, Point2D>, second: Framed<F, Point2D>): FrameRay2D<F> {
    return new FrameRay2D(first.frame).setFromPoints(first, second);
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameRay2D<F> {
    return readFramedJSON(json, new FrameRay2D(frame), Ray2D);
  }

  clone(): FrameRay2D<F> {
    return new FrameRay2D(this.frame).copy(this);
  }

  /** As `in`, but also for a tilted `frame`: this is dropped along z onto the xy plane of `frame`. */
  projectedIn<G extends string>(frame: ReferenceFrame<G>, out?: InFrame<this, NoInfer<G>>): InFrame<this, G> {
    return projectInto(this, frame, out, projectLinear);
  }

  /** Returns the first point of this that is on `segment`, endpoints included, or `null`. */
  intersectionWithSegment(
    segment: Framed<F, LineSegment2D>,
    out: FramePoint2D<F> = new FramePoint2D(this.frame),
  ): FramePoint2D<F> | null {
    return this.value.intersectionWithSegment(this.plainOf(segment), this.plainOut(out)) && relabel(out, this.frame);
  }

  /** Returns the first point of this that is on `other`, or `null`. */
  intersectionWithRay(
    other: Framed<F, Ray2D>,
    out: FramePoint2D<F> = new FramePoint2D(this.frame),
  ): FramePoint2D<F> | null {
    return this.value.intersectionWithRay(this.plainOf(other), this.plainOut(out)) && relabel(out, this.frame);
  }

  /** Returns the first and last point of this on a circle, which are equal if there is one, or `null` for none. */
  crossingsWithCircle(
    center: Framed<F, Point2D>,
    radius: number,
    out: FrameLineSegment2D<F> = new FrameLineSegment2D(this.frame),
  ): FrameLineSegment2D<F> | null {
    return this.value.crossingsWithCircle(this.plainOf(center), radius, this.plainOut(out)) && relabel(out, this.frame);
  }
}
