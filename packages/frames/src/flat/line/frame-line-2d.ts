import type { Point2D, Vector2D } from "@orthoframe/core";
import { Line2D, type LineSegment2D, type Ray2D } from "@orthoframe/shapes";
import { plainIn } from "../../tree/checks";
import type { Open } from "../../tree/frame-name";
import type { ReferenceFrame } from "../../tree/reference-frame";
import { FramePoint2D } from "../../tuple/frame-point-2d";
import { FrameVector2D } from "../../tuple/frame-vector-2d";
import { projectInto } from "../../tuple/projection";
import { type Framed, type PlainOrFramed, readFramedJSON, relabel } from "../../value/frame-value";
import type { InFrame, Reframing } from "../../value/movable-frame-value";
import { projectLinear } from "../projection";
import { FrameLineSegment2D } from "../segment/frame-line-segment-2d";
import { FrameLinear2D } from "./frame-linear-2d";

interface Line2DReframing extends Reframing {
  readonly type: FrameLine2D<this["frame"]>;
}

/** The endless line `point + t · direction` in the xy plane of a frame. */
export class FrameLine2D<in out F extends string = Open> extends FrameLinear2D<F, Line2D, Line2DReframing> {
  /** Copies the plain or framed parts given, which default to the origin and the x axis; throws if `direction` is zero. */
  constructor(frame: ReferenceFrame<F>, point?: PlainOrFramed<F, Point2D>, direction?: PlainOrFramed<F, Vector2D>) {
    super(frame, new Line2D(plainIn(frame, point), plainIn(frame, direction)));
  }

  /** Returns the line with the parameter 0 at `first` and 1 at `second`; throws if they are equal. */
  static fromPoints<F extends string>(first: Framed<F, Point2D>, second: Framed<F, Point2D>): FrameLine2D<F> {
    return new FrameLine2D(first.frame).setFromPoints(first, second);
  }

  /** Returns the line with the parameter 0 and 1 at the ends of `segment`; throws if they are equal. */
  static fromSegment<F extends string>(segment: Framed<F, LineSegment2D>): FrameLine2D<F> {
    return new FrameLine2D(segment.frame).setFromSegment(segment);
  }

  /** Returns the line from the middle of `segment` to its left, with a unit direction; throws if it has no length. */
  static fromPerpendicularBisector<F extends string>(segment: Framed<F, LineSegment2D>): FrameLine2D<F> {
    return new FrameLine2D(segment.frame).setFromPerpendicularBisector(segment);
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameLine2D<F> {
    return readFramedJSON(json, new FrameLine2D(frame), Line2D);
  }

  clone(): FrameLine2D<F> {
    return new FrameLine2D(this.frame).copy(this);
  }

  /** As `in`, but also for a tilted `frame`: this is dropped along z onto the xy plane of `frame`. */
  projectedIn<G extends string>(frame: ReferenceFrame<G>, out?: InFrame<this, NoInfer<G>>): InFrame<this, G> {
    return projectInto(this, frame, out, projectLinear);
  }

  /** As `fromSegment`, in place. */
  setFromSegment(segment: Framed<F, LineSegment2D>): this {
    this.value.setFromSegment(this.plainOf(segment));
    return this;
  }

  /** As `fromPerpendicularBisector`, in place. */
  setFromPerpendicularBisector(segment: Framed<F, LineSegment2D>): this {
    this.value.setFromPerpendicularBisector(this.plainOf(segment));
    return this;
  }

  /** Turns this about its point by `angle` radians, counter-clockwise. */
  rotate(angle: number): this {
    this.value.rotate(angle);
    return this;
  }

  /** Moves this `distance` metres to its left, or to its right if negative. */
  shiftToLeft(distance: number): this {
    this.value.shiftToLeft(distance);
    return this;
  }

  /** Returns the distance to `point`, positive on the left. */
  signedDistance(point: Framed<F, Point2D>): number {
    return this.value.signedDistance(this.plainOf(point));
  }

  /** Returns the unit vector that points to the left. */
  perpendicularVector(out: FrameVector2D<F> = new FrameVector2D(this.frame)): FrameVector2D<F> {
    this.value.perpendicularVector(this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the line through `point` whose direction is `perpendicularVector`. */
  perpendicularLineThroughPoint(
    point: Framed<F, Point2D>,
    out: FrameLine2D<F> = new FrameLine2D(this.frame),
  ): FrameLine2D<F> {
    this.value.perpendicularLineThroughPoint(this.plainOf(point), this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the line from the crossing with `other` midway between their directions, or `null` if they never meet. */
  interiorBisector(other: Framed<F, Line2D>, out: FrameLine2D<F> = new FrameLine2D(this.frame)): FrameLine2D<F> | null {
    return this.value.interiorBisector(this.plainOf(other), this.plainOut(out)) && relabel(out, this.frame);
  }

  /** Returns the rise in y for each unit of x, which is infinite for a line along y. */
  slope(): number {
    return this.value.slope();
  }

  /** Returns the x at which y is 0, or `null` if this is parallel to the x axis. */
  xIntercept(): number | null {
    return this.value.xIntercept();
  }

  /** Returns the y at which x is 0, or `null` if this is parallel to the y axis. */
  yIntercept(): number | null {
    return this.value.yIntercept();
  }

  /** Returns where this crosses `other`: `null` if they are parallel and apart, and `this.point` if they coincide. */
  intersectionWithLine(
    other: Framed<F, Line2D>,
    out: FramePoint2D<F> = new FramePoint2D(this.frame),
  ): FramePoint2D<F> | null {
    return this.value.intersectionWithLine(this.plainOf(other), this.plainOut(out)) && relabel(out, this.frame);
  }

  /** Returns the first point of `ray` that is on this, or `null`. */
  intersectionWithRay(
    ray: Framed<F, Ray2D>,
    out: FramePoint2D<F> = new FramePoint2D(this.frame),
  ): FramePoint2D<F> | null {
    return this.value.intersectionWithRay(this.plainOf(ray), this.plainOut(out)) && relabel(out, this.frame);
  }

  /** Returns the first point of `segment` that is on this, endpoints included, or `null`. */
  intersectionWithSegment(
    segment: Framed<F, LineSegment2D>,
    out: FramePoint2D<F> = new FramePoint2D(this.frame),
  ): FramePoint2D<F> | null {
    return this.value.intersectionWithSegment(this.plainOf(segment), this.plainOut(out)) && relabel(out, this.frame);
  }

  /** Returns the first and last point of this on a circle, which are equal for a tangent, or `null` for none. */
  crossingsWithCircle(
    center: Framed<F, Point2D>,
    radius: number,
    out: FrameLineSegment2D<F> = new FrameLineSegment2D(this.frame),
  ): FrameLineSegment2D<F> | null {
    return this.value.crossingsWithCircle(this.plainOf(center), radius, this.plainOut(out)) && relabel(out, this.frame);
  }

  /** Whether the lines are within `epsilon` radians of parallel, whichever way they run. */
  isParallel(other: Framed<F, Line2D>, epsilon: number): boolean {
    return this.value.isParallel(this.plainOf(other), epsilon);
  }

  /** Whether the lines are within `epsilon` radians of a right angle. */
  isPerpendicular(other: Framed<F, Line2D>, epsilon: number): boolean {
    return this.value.isPerpendicular(this.plainOf(other), epsilon);
  }
}
