import type { Point2D, Vector2D } from "@orthoframe/core";
import { LineSegment2D } from "@orthoframe/shapes";
import { plainIn } from "../../tree/checks";
import type { Open } from "../../tree/frame-name";
import type { ReferenceFrame } from "../../tree/reference-frame";
import { FramePoint2D } from "../../tuple/frame-point-2d";
import { FrameVector2D } from "../../tuple/frame-vector-2d";
import { projectInto } from "../../tuple/projection";
import { adoptPart, type Framed, type PlainOrFramed, readFramedJSON, relabel } from "../../value/frame-value";
import type { InFrame } from "../../value/movable-frame-value";
import { PlanarFrameValue, type Reframing } from "../../value/movable-frame-value";
import { projectSegment } from "../projection";

interface LineSegment2DReframing extends Reframing {
  readonly type: FrameLineSegment2D<this["frame"]>;
}

/** The straight path between two points in the xy plane of a frame, in metres. */
export class FrameLineSegment2D<in out F extends string = Open> extends PlanarFrameValue<
  F,
  LineSegment2D,
  LineSegment2DReframing
> {
  /** The start. It is a live part, locked to this frame. */
  declare readonly firstEndpoint: FramePoint2D<F>;
  /** The end. It is a live part, locked to this frame. */
  declare readonly secondEndpoint: FramePoint2D<F>;

  /** Copies the plain or framed endpoints given; the others are at the origin. */
  constructor(
    frame: ReferenceFrame<F>,
    firstEndpoint?: PlainOrFramed<F, Point2D>,
    secondEndpoint?: PlainOrFramed<F, Point2D>,
  ) {
    super(frame, new LineSegment2D(plainIn(frame, firstEndpoint), plainIn(frame, secondEndpoint)));
    adoptPart(this, "firstEndpoint", new FramePoint2D(frame));
    adoptPart(this, "secondEndpoint", new FramePoint2D(frame));
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameLineSegment2D<F> {
    return readFramedJSON(json, new FrameLineSegment2D(frame), LineSegment2D);
  }

  clone(): FrameLineSegment2D<F> {
    return new FrameLineSegment2D(this.frame).copy(this);
  }

  /** As `in`, but also for a tilted `frame`: this is dropped along z onto the xy plane of `frame`. */
  projectedIn<G extends string>(frame: ReferenceFrame<G>, out?: InFrame<this, NoInfer<G>>): InFrame<this, G> {
    return projectInto(this, frame, out, projectSegment);
  }

  /** Sets both endpoints. */
  set(firstEndpoint: Framed<F, Point2D>, secondEndpoint: Framed<F, Point2D>): this {
    this.value.set(this.plainOf(firstEndpoint), this.plainOf(secondEndpoint));
    return this;
  }

  /** Swaps the endpoints. */
  flipDirection(): this {
    this.value.flipDirection();
    return this;
  }

  /** Moves both endpoints by `offset`. */
  translate(offset: Framed<F, Vector2D>): this {
    this.value.translate(this.plainOf(offset));
    return this;
  }

  /** Moves this `distance` metres to its left, or to its right if negative; throws if it has no length. */
  shiftToLeft(distance: number): this {
    this.value.shiftToLeft(distance);
    return this;
  }

  /** Returns the distance between the endpoints. */
  length(): number {
    return this.value.length();
  }

  /** Returns the square of the length. */
  lengthSquared(): number {
    return this.value.lengthSquared();
  }

  /** Returns the point halfway between the endpoints. */
  midpoint(out: FramePoint2D<F> = new FramePoint2D(this.frame)): FramePoint2D<F> {
    this.value.midpoint(this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the vector from the first endpoint to the second, which is as long as the segment. */
  direction(out: FrameVector2D<F> = new FrameVector2D(this.frame)): FrameVector2D<F> {
    this.value.direction(this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the unit vector that points to the left; throws if this has no length. */
  perpendicularVector(out: FrameVector2D<F> = new FrameVector2D(this.frame)): FrameVector2D<F> {
    this.value.perpendicularVector(this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the dot product of the two segments' `direction`. */
  dotProduct(other: Framed<F, LineSegment2D>): number {
    return this.value.dotProduct(this.plainOf(other));
  }

  /** Returns where `point` projects on the line through this: 0 at the first endpoint, 1 at the second, not clamped. */
  percentageAlongLineSegment(point: Framed<F, Point2D>): number {
    return this.value.percentageAlongLineSegment(this.plainOf(point));
  }

  /** Whether `point` projects on this once `epsilon` times the length is cut off each end, or added if negative. */
  isBetweenEndpoints(point: Framed<F, Point2D>, epsilon = 0): boolean {
    return this.value.isBetweenEndpoints(this.plainOf(point), epsilon);
  }

  /** As `pointOnLineGivenPercentage`, but throws outside [0, 1]. */
  pointBetweenEndpointsGivenPercentage(
    percentage: number,
    out: FramePoint2D<F> = new FramePoint2D(this.frame),
  ): FramePoint2D<F> {
    this.value.pointBetweenEndpointsGivenPercentage(percentage, this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the point of the line through this that is the first endpoint for 0 and the second for 1. */
  pointOnLineGivenPercentage(percentage: number, out: FramePoint2D<F> = new FramePoint2D(this.frame)): FramePoint2D<F> {
    this.value.pointOnLineGivenPercentage(percentage, this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the point of this that is nearest to `point`, never beyond the endpoints. */
  orthogonalProjection(
    point: Framed<F, Point2D>,
    out: FramePoint2D<F> = new FramePoint2D(this.frame),
  ): FramePoint2D<F> {
    this.value.orthogonalProjection(this.plainOf(point), this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the distance from `point` to the nearest point of this. */
  distance(point: Framed<F, Point2D>): number {
    return this.value.distance(this.plainOf(point));
  }

  /** Returns the square of `distance`. */
  distanceSquared(point: Framed<F, Point2D>): number {
    return this.value.distanceSquared(this.plainOf(point));
  }

  /** Returns the least distance between a point of this and a point of `other`, however short or parallel they are. */
  distanceToSegment(other: Framed<F, LineSegment2D>): number {
    return this.value.distanceToSegment(this.plainOf(other));
  }

  /** Returns a shortest segment from a point of this to a point of `other`. Parallel segments may have many. */
  closestPointsWith(
    other: Framed<F, LineSegment2D>,
    out: FrameLineSegment2D<F> = new FrameLineSegment2D(this.frame),
  ): FrameLineSegment2D<F> {
    this.value.closestPointsWith(this.plainOf(other), this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns 1 if `point` is left of the line through this, −1 if right, and 0 if on it or this is a point. Exact. */
  side(point: Framed<F, Point2D>): number {
    return this.value.side(this.plainOf(point));
  }

  /** Whether this and `other` share a point, endpoints included. Exact. */
  intersectsSegment(other: Framed<F, LineSegment2D>): boolean {
    return this.value.intersectsSegment(this.plainOf(other));
  }

  /** Returns the first point of this that is also on `other`, endpoints included, or `null`. */
  intersectionWithSegment(
    other: Framed<F, LineSegment2D>,
    out: FramePoint2D<F> = new FramePoint2D(this.frame),
  ): FramePoint2D<F> | null {
    return this.value.intersectionWithSegment(this.plainOf(other), this.plainOut(out)) && relabel(out, this.frame);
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
