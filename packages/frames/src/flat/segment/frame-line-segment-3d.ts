import type { Point3D, Vector3D } from "@orthoframe/core";
import { LineSegment3D } from "@orthoframe/shapes";
import { plainIn } from "../../tree/checks";
import type { Open } from "../../tree/frame-name";
import type { ReferenceFrame } from "../../tree/reference-frame";
import { FramePoint3D } from "../../tuple/frame-point-3d";
import { FrameVector3D } from "../../tuple/frame-vector-3d";
import { adoptPart, type Framed, type PlainOrFramed, readFramedJSON, relabel } from "../../value/frame-value";
import { MovableFrameValue, type Reframing } from "../../value/movable-frame-value";

interface LineSegment3DReframing extends Reframing {
  readonly type: FrameLineSegment3D<this["frame"]>;
}

/** The straight path between two points in a frame, in metres. */
export class FrameLineSegment3D<in out F extends string = Open> extends MovableFrameValue<
  F,
  LineSegment3D,
  LineSegment3DReframing
> {
  /** The start. It is a live part, locked to this frame. */
  declare readonly firstEndpoint: FramePoint3D<F>;
  /** The end. It is a live part, locked to this frame. */
  declare readonly secondEndpoint: FramePoint3D<F>;

  /** Copies the plain or framed endpoints given; the others are at the origin. */
  constructor(
    frame: ReferenceFrame<F>,
    firstEndpoint?: PlainOrFramed<F, Point3D>,
    secondEndpoint?: PlainOrFramed<F, Point3D>,
  ) {
    super(frame, new LineSegment3D(plainIn(frame, firstEndpoint), plainIn(frame, secondEndpoint)));
    adoptPart(this, "firstEndpoint", new FramePoint3D(frame));
    adoptPart(this, "secondEndpoint", new FramePoint3D(frame));
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameLineSegment3D<F> {
    return readFramedJSON(json, new FrameLineSegment3D(frame), LineSegment3D);
  }

  clone(): FrameLineSegment3D<F> {
    return new FrameLineSegment3D(this.frame).copy(this);
  }

  /** Sets both endpoints. */
  set(firstEndpoint: Framed<F, Point3D>, secondEndpoint: Framed<F, Point3D>): this {
    this.value.set(this.plainOf(firstEndpoint), this.plainOf(secondEndpoint));
    return this;
  }

  /** Swaps the endpoints. */
  flipDirection(): this {
    this.value.flipDirection();
    return this;
  }

  /** Moves both endpoints by `offset`. */
  translate(offset: Framed<F, Vector3D>): this {
    this.value.translate(this.plainOf(offset));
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
  midpoint(out: FramePoint3D<F> = new FramePoint3D(this.frame)): FramePoint3D<F> {
    this.value.midpoint(this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the vector from the first endpoint to the second, which is as long as the segment. */
  direction(out: FrameVector3D<F> = new FrameVector3D(this.frame)): FrameVector3D<F> {
    this.value.direction(this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the dot product of the two segments' `direction`. */
  dotProduct(other: Framed<F, LineSegment3D>): number {
    return this.value.dotProduct(this.plainOf(other));
  }

  /** Returns where `point` projects on the line through this: 0 at the first endpoint, 1 at the second, not clamped. */
  percentageAlongLineSegment(point: Framed<F, Point3D>): number {
    return this.value.percentageAlongLineSegment(this.plainOf(point));
  }

  /** Whether `point` projects on this once `epsilon` times the length is cut off each end, or added if negative. */
  isBetweenEndpoints(point: Framed<F, Point3D>, epsilon = 0): boolean {
    return this.value.isBetweenEndpoints(this.plainOf(point), epsilon);
  }

  /** As `pointOnLineGivenPercentage`, but throws outside [0, 1]. */
  pointBetweenEndpointsGivenPercentage(
    percentage: number,
    out: FramePoint3D<F> = new FramePoint3D(this.frame),
  ): FramePoint3D<F> {
    this.value.pointBetweenEndpointsGivenPercentage(percentage, this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the point of the line through this that is the first endpoint for 0 and the second for 1. */
  pointOnLineGivenPercentage(percentage: number, out: FramePoint3D<F> = new FramePoint3D(this.frame)): FramePoint3D<F> {
    this.value.pointOnLineGivenPercentage(percentage, this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the point of this that is nearest to `point`, never beyond the endpoints. */
  orthogonalProjection(
    point: Framed<F, Point3D>,
    out: FramePoint3D<F> = new FramePoint3D(this.frame),
  ): FramePoint3D<F> {
    this.value.orthogonalProjection(this.plainOf(point), this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the distance from `point` to the nearest point of this. */
  distance(point: Framed<F, Point3D>): number {
    return this.value.distance(this.plainOf(point));
  }

  /** Returns the square of `distance`. */
  distanceSquared(point: Framed<F, Point3D>): number {
    return this.value.distanceSquared(this.plainOf(point));
  }

  /** Returns the least distance between a point of this and a point of `other`, however short or parallel they are. */
  distanceToSegment(other: Framed<F, LineSegment3D>): number {
    return this.value.distanceToSegment(this.plainOf(other));
  }

  /** Returns a shortest segment from a point of this to a point of `other`. Parallel segments may have many. */
  closestPointsWith(
    other: Framed<F, LineSegment3D>,
    out: FrameLineSegment3D<F> = new FrameLineSegment3D(this.frame),
  ): FrameLineSegment3D<F> {
    this.value.closestPointsWith(this.plainOf(other), this.plainOut(out));
    return relabel(out, this.frame);
  }
}
