import type { Point3D, Vector3D } from "@orthoframe/core";
import { LineSegment3D } from "@orthoframe/shapes";
import { checkSameFrame, plainIn } from "../../tree/checks";
import type { Open } from "../../tree/frame-name";
import type { ReferenceFrame } from "../../tree/reference-frame";
import { FramePoint3D } from "../../tuple/frame-point-3d";
import { FrameVector3D } from "../../tuple/frame-vector-3d";
import {
  adoptPart,
  checkOutput,
  type Framed,
  type PlainOrFramed,
  readFramedJSON,
  relabel,
} from "../../value/frame-value";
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
    checkSameFrame(this.frame, firstEndpoint.frame);
    checkSameFrame(this.frame, secondEndpoint.frame);
    this.value.set(firstEndpoint.value, secondEndpoint.value);
    return this;
  }

  /** Swaps the endpoints. */
  flipDirection(): this {
    this.value.flipDirection();
    return this;
  }

  /** Moves both endpoints by `offset`. */
  translate(offset: Framed<F, Vector3D>): this {
    checkSameFrame(this.frame, offset.frame);
    this.value.translate(offset.value);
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
    checkOutput(out, this.frame);
    this.value.midpoint(out.value);
    return relabel(out, this.frame);
  }

  /** Returns the vector from the first endpoint to the second, which is as long as the segment. */
  direction(out: FrameVector3D<F> = new FrameVector3D(this.frame)): FrameVector3D<F> {
    checkOutput(out, this.frame);
    this.value.direction(out.value);
    return relabel(out, this.frame);
  }

  /** Returns the dot product of the two segments' `direction`. */
  dotProduct(other: Framed<F, LineSegment3D>): number {
    checkSameFrame(this.frame, other.frame);
    return this.value.dotProduct(other.value);
  }

  /** Returns where `point` projects on the line through this: 0 at the first endpoint, 1 at the second, not clamped. */
  percentageAlongLineSegment(point: Framed<F, Point3D>): number {
    checkSameFrame(this.frame, point.frame);
    return this.value.percentageAlongLineSegment(point.value);
  }

  /** Whether `point` projects on this once `epsilon` times the length is cut off each end, or added if negative. */
  isBetweenEndpoints(point: Framed<F, Point3D>, epsilon = 0): boolean {
    checkSameFrame(this.frame, point.frame);
    return this.value.isBetweenEndpoints(point.value, epsilon);
  }

  /** As `pointOnLineGivenPercentage`, but throws outside [0, 1]. */
  pointBetweenEndpointsGivenPercentage(
    percentage: number,
    out: FramePoint3D<F> = new FramePoint3D(this.frame),
  ): FramePoint3D<F> {
    checkOutput(out, this.frame);
    this.value.pointBetweenEndpointsGivenPercentage(percentage, out.value);
    return relabel(out, this.frame);
  }

  /** Returns the point of the line through this that is the first endpoint for 0 and the second for 1. */
  pointOnLineGivenPercentage(percentage: number, out: FramePoint3D<F> = new FramePoint3D(this.frame)): FramePoint3D<F> {
    checkOutput(out, this.frame);
    this.value.pointOnLineGivenPercentage(percentage, out.value);
    return relabel(out, this.frame);
  }

  /** Returns the point of this that is nearest to `point`, never beyond the endpoints. */
  orthogonalProjection(
    point: Framed<F, Point3D>,
    out: FramePoint3D<F> = new FramePoint3D(this.frame),
  ): FramePoint3D<F> {
    checkSameFrame(this.frame, point.frame);
    checkOutput(out, this.frame);
    this.value.orthogonalProjection(point.value, out.value);
    return relabel(out, this.frame);
  }

  /** Returns the distance from `point` to the nearest point of this. */
  distance(point: Framed<F, Point3D>): number {
    checkSameFrame(this.frame, point.frame);
    return this.value.distance(point.value);
  }

  /** Returns the square of `distance`. */
  distanceSquared(point: Framed<F, Point3D>): number {
    checkSameFrame(this.frame, point.frame);
    return this.value.distanceSquared(point.value);
  }

  /** Returns the least distance between a point of this and a point of `other`, however short or parallel they are. */
  distanceToSegment(other: Framed<F, LineSegment3D>): number {
    checkSameFrame(this.frame, other.frame);
    return this.value.distanceToSegment(other.value);
  }

  /** Returns a shortest segment from a point of this to a point of `other`. Parallel segments may have many. */
  closestPointsWith(
    other: Framed<F, LineSegment3D>,
    out: FrameLineSegment3D<F> = new FrameLineSegment3D(this.frame),
  ): FrameLineSegment3D<F> {
    checkSameFrame(this.frame, other.frame);
    checkOutput(out, this.frame);
    this.value.closestPointsWith(other.value, out.value);
    return relabel(out, this.frame);
  }
}
