import {
  checkOrientation2D,
  type Point2D,
  type ReadOnly,
  type RigidBodyTransform,
  type Vector2D,
} from "@orthoframe/core";
import { BoundingBox2D, type Line2D, type LineSegment2D, type Ray2D } from "@orthoframe/shapes";
import { checkFrame, checkPlainTransform, plainIn } from "../../tree/checks";
import type { Open } from "../../tree/frame-name";
import type { ReferenceFrame } from "../../tree/reference-frame";
import { FramePoint2D } from "../../tuple/frame-point-2d";
import { FrameVector2D } from "../../tuple/frame-vector-2d";
import {
  adoptPart,
  checkOutput,
  type Framed,
  FrameValue,
  type PlainOrFramed,
  readFramedJSON,
  relabel,
} from "../../value/frame-value";
import { FrameLineSegment2D } from "../segment/frame-line-segment-2d";
import { valuesIn } from "../values-in";

/** A rectangle along the axes of a frame, in metres. In a turned frame it would be another one, so it has no `in`. */
export class FrameBoundingBox2D<in out F extends string = Open> extends FrameValue<F, BoundingBox2D> {
  /** The lowest coordinate on each axis. It is a live part, locked to this frame. */
  declare readonly min: FramePoint2D<F>;
  /** The highest coordinate on each axis. It is a live part, locked to this frame. */
  declare readonly max: FramePoint2D<F>;

  /** Copies the plain or framed corners; `min` defaults to the origin and `max` to `min`. Throws if `min` exceeds `max`. */
  constructor(frame: ReferenceFrame<F>, min?: PlainOrFramed<F, Point2D>, max?: PlainOrFramed<F, Point2D>) {
    super(frame, new BoundingBox2D(plainIn(frame, min), plainIn(frame, max)));
    adoptPart(this, "min", new FramePoint2D(frame));
    adoptPart(this, "max", new FramePoint2D(frame));
  }

  /** Returns the smallest box that holds all `points`; throws if there are none. */
  static fromPoints<F extends string>(
    frame: ReferenceFrame<F>,
    points: readonly Framed<F, Point2D>[],
  ): FrameBoundingBox2D<F> {
    return new FrameBoundingBox2D(frame).setFromPoints(points);
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameBoundingBox2D<F> {
    return readFramedJSON(json, new FrameBoundingBox2D(frame), BoundingBox2D);
  }

  clone(): FrameBoundingBox2D<F> {
    return new FrameBoundingBox2D(this.frame).copy(this);
  }

  /** Returns the smallest box along the axes of `frame` that holds this one; throws if that is tilted or in another tree. */
  enclosedIn<G extends string>(
    frame: ReferenceFrame<G>,
    out: FrameBoundingBox2D<NoInfer<G>> = new FrameBoundingBox2D(frame),
  ): FrameBoundingBox2D<G> {
    const frameFromThis = this.frame.node.transformTo(checkFrame(frame));
    checkOrientation2D(frameFromThis.rotation);
    checkOutput(out, frame);
    out.value.copy(this.value).encloseTransformed(frameFromThis);
    return relabel(out, frame);
  }

  /** Sets both corners; throws if `min` exceeds `max`. */
  set(min: Framed<F, Point2D>, max: Framed<F, Point2D>): this {
    this.value.set(this.plainOf(min), this.plainOf(max));
    return this;
  }

  /** As `fromPoints`, in place. */
  setFromPoints(points: readonly Framed<F, Point2D>[]): this {
    this.value.setFromPoints(valuesIn(this.frame, points));
    return this;
  }

  /** Grows this just enough to hold `point`. */
  extendToPoint(point: Framed<F, Point2D>): this {
    this.value.extendToPoint(this.plainOf(point));
    return this;
  }

  /** Grows this just enough to hold `other`. */
  union(other: Framed<F, BoundingBox2D>): this {
    this.value.union(this.plainOf(other));
    return this;
  }

  /** Moves this by `offset`. */
  translate(offset: Framed<F, Vector2D>): this {
    this.value.translate(this.plainOf(offset));
    return this;
  }

  /** Sets this to the smallest box around its moved self. A turn makes it grow, so the inverse does not undo it. */
  encloseTransformed(transform: ReadOnly<RigidBodyTransform>): this {
    checkPlainTransform(transform);
    this.value.encloseTransformed(transform);
    return this;
  }

  /** Returns the middle of this, which is 0 along an axis that is endless both ways. */
  center(out: FramePoint2D<F> = new FramePoint2D(this.frame)): FramePoint2D<F> {
    this.value.center(this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the diagonal from `min` to `max`, whose components are the side lengths. */
  size(out: FrameVector2D<F> = new FrameVector2D(this.frame)): FrameVector2D<F> {
    this.value.size(this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the area in square metres, which is 0 for a flat box even if it is endless. */
  area(): number {
    return this.value.area();
  }

  /** Returns the point at the given fraction of each side: all 0 gives `min`, and all 1 gives `max`. */
  pointAt(x: number, y: number, out: FramePoint2D<F> = new FramePoint2D(this.frame)): FramePoint2D<F> {
    this.value.pointAt(x, y, this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the point of this that is nearest to `point`, which is `point` itself inside. */
  orthogonalProjection(
    point: Framed<F, Point2D>,
    out: FramePoint2D<F> = new FramePoint2D(this.frame),
  ): FramePoint2D<F> {
    this.value.orthogonalProjection(this.plainOf(point), this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the distance from `point` to the nearest point of this, which is 0 inside. */
  distance(point: Framed<F, Point2D>): number {
    return this.value.distance(this.plainOf(point));
  }

  /** Whether `point` is in this or on its boundary, once every side is pushed out by `epsilon` (in, if negative). */
  isPointInside(point: Framed<F, Point2D>, epsilon = 0): boolean {
    return this.value.isPointInside(this.plainOf(point), epsilon);
  }

  /** Whether `point` is in this and not on its boundary. */
  isPointInsideExclusive(point: Framed<F, Point2D>): boolean {
    return this.value.isPointInsideExclusive(this.plainOf(point));
  }

  /** Whether `other` overlaps or touches this, once every side of this is pushed out by `epsilon` (in, if negative). */
  intersectsBox(other: Framed<F, BoundingBox2D>, epsilon = 0): boolean {
    return this.value.intersectsBox(this.plainOf(other), epsilon);
  }

  /** Whether `other` overlaps this by more than touching. */
  intersectsBoxExclusive(other: Framed<F, BoundingBox2D>): boolean {
    return this.value.intersectsBoxExclusive(this.plainOf(other));
  }

  /** Returns the part shared with `other`: a flat box if they touch, `null` if they are apart. */
  intersectionWithBox(
    other: Framed<F, BoundingBox2D>,
    out: FrameBoundingBox2D<F> = new FrameBoundingBox2D(this.frame),
  ): FrameBoundingBox2D<F> | null {
    return this.value.intersectionWithBox(this.plainOf(other), this.plainOut(out)) && relabel(out, this.frame);
  }

  /** Returns the shared area over all that they cover: 0 if they share none, `null` if it is endless. */
  intersectionOverUnion(other: Framed<F, BoundingBox2D>): number | null {
    return this.value.intersectionOverUnion(this.plainOf(other));
  }

  /** Returns the shared area over that of the smaller box: 0 if they share none, `null` if it is endless. */
  intersectionOverSmaller(other: Framed<F, BoundingBox2D>): number | null {
    return this.value.intersectionOverSmaller(this.plainOf(other));
  }

  /** Returns the first and last point of `line` on the boundary, which are equal if there is one, or `null`. */
  crossingsWithLine(
    line: Framed<F, Line2D>,
    out: FrameLineSegment2D<F> = new FrameLineSegment2D(this.frame),
  ): FrameLineSegment2D<F> | null {
    return this.value.crossingsWithLine(this.plainOf(line), this.plainOut(out)) && relabel(out, this.frame);
  }

  /** As `crossingsWithLine`. A ray that starts inside has one crossing. */
  crossingsWithRay(
    ray: Framed<F, Ray2D>,
    out: FrameLineSegment2D<F> = new FrameLineSegment2D(this.frame),
  ): FrameLineSegment2D<F> | null {
    return this.value.crossingsWithRay(this.plainOf(ray), this.plainOut(out)) && relabel(out, this.frame);
  }

  /** As `crossingsWithLine`. A segment that is wholly inside has no crossing. */
  crossingsWithSegment(
    segment: Framed<F, LineSegment2D>,
    out: FrameLineSegment2D<F> = new FrameLineSegment2D(this.frame),
  ): FrameLineSegment2D<F> | null {
    return this.value.crossingsWithSegment(this.plainOf(segment), this.plainOut(out)) && relabel(out, this.frame);
  }
}
