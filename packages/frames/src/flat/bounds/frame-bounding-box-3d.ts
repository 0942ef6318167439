import type { Point3D, ReadOnly, RigidBodyTransform, Vector3D } from "@orthoframe/core";
import { BoundingBox3D, type Line3D, type LineSegment3D, type Ray3D } from "@orthoframe/shapes";
import { checkFrame, checkPlainTransform, plainIn } from "../../tree/checks";
import type { Open } from "../../tree/frame-name";
import type { ReferenceFrame } from "../../tree/reference-frame";
import { FramePoint3D } from "../../tuple/frame-point-3d";
import { FrameVector3D } from "../../tuple/frame-vector-3d";
import {
  adoptPart,
  checkOutput,
  type Framed,
  FrameValue,
  type PlainOrFramed,
  readFramedJSON,
  relabel,
} from "../../value/frame-value";
import { FrameLineSegment3D } from "../segment/frame-line-segment-3d";
import { valuesIn } from "../values-in";

/** A box along the axes of a frame, in metres. In a turned frame it would be another one, so it has no `in`. */
export class FrameBoundingBox3D<in out F extends string = Open> extends FrameValue<F, BoundingBox3D> {
  /** The lowest coordinate on each axis. It is a live part, locked to this frame. */
  declare readonly min: FramePoint3D<F>;
  /** The highest coordinate on each axis. It is a live part, locked to this frame. */
  declare readonly max: FramePoint3D<F>;

  /** Copies the plain or framed corners; `min` defaults to the origin and `max` to `min`. Throws if `min` exceeds `max`. */
  constructor(frame: ReferenceFrame<F>, min?: PlainOrFramed<F, Point3D>, max?: PlainOrFramed<F, Point3D>) {
    super(frame, new BoundingBox3D(plainIn(frame, min), plainIn(frame, max)));
    adoptPart(this, "min", new FramePoint3D(frame));
    adoptPart(this, "max", new FramePoint3D(frame));
  }

  /** Returns the smallest box that holds all `points`; throws if there are none. */
  static fromPoints<F extends string>(
    frame: ReferenceFrame<F>,
    points: readonly Framed<F, Point3D>[],
  ): FrameBoundingBox3D<F> {
    return new FrameBoundingBox3D(frame).setFromPoints(points);
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameBoundingBox3D<F> {
    return readFramedJSON(json, new FrameBoundingBox3D(frame), BoundingBox3D);
  }

  clone(): FrameBoundingBox3D<F> {
    return new FrameBoundingBox3D(this.frame).copy(this);
  }

  /** Returns the smallest box along the axes of `frame` that holds this one; throws if that is in another tree. */
  enclosedIn<G extends string>(
    frame: ReferenceFrame<G>,
    out: FrameBoundingBox3D<NoInfer<G>> = new FrameBoundingBox3D(frame),
  ): FrameBoundingBox3D<G> {
    const frameFromThis = this.frame.node.transformTo(checkFrame(frame));
    checkOutput(out, frame);
    out.value.copy(this.value).encloseTransformed(frameFromThis);
    return relabel(out, frame);
  }

  /** Sets both corners; throws if `min` exceeds `max`. */
  set(min: Framed<F, Point3D>, max: Framed<F, Point3D>): this {
    this.value.set(this.plainOf(min), this.plainOf(max));
    return this;
  }

  /** As `fromPoints`, in place. */
  setFromPoints(points: readonly Framed<F, Point3D>[]): this {
    this.value.setFromPoints(valuesIn(this.frame, points));
    return this;
  }

  /** Grows this just enough to hold `point`. */
  extendToPoint(point: Framed<F, Point3D>): this {
    this.value.extendToPoint(this.plainOf(point));
    return this;
  }

  /** Grows this just enough to hold `other`. */
  union(other: Framed<F, BoundingBox3D>): this {
    this.value.union(this.plainOf(other));
    return this;
  }

  /** Moves this by `offset`. */
  translate(offset: Framed<F, Vector3D>): this {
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
  center(out: FramePoint3D<F> = new FramePoint3D(this.frame)): FramePoint3D<F> {
    this.value.center(this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the diagonal from `min` to `max`, whose components are the side lengths. */
  size(out: FrameVector3D<F> = new FrameVector3D(this.frame)): FrameVector3D<F> {
    this.value.size(this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the volume in cubic metres, which is 0 for a flat box even if it is endless. */
  volume(): number {
    return this.value.volume();
  }

  /** Returns the point at the given fraction of each side: all 0 gives `min`, and all 1 gives `max`. */
  pointAt(x: number, y: number, z: number, out: FramePoint3D<F> = new FramePoint3D(this.frame)): FramePoint3D<F> {
    this.value.pointAt(x, y, z, this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the point of this that is nearest to `point`, which is `point` itself inside. */
  orthogonalProjection(
    point: Framed<F, Point3D>,
    out: FramePoint3D<F> = new FramePoint3D(this.frame),
  ): FramePoint3D<F> {
    this.value.orthogonalProjection(this.plainOf(point), this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the distance from `point` to the nearest point of this, which is 0 inside. */
  distance(point: Framed<F, Point3D>): number {
    return this.value.distance(this.plainOf(point));
  }

  /** Whether `point` is in this or on its boundary, once every side is pushed out by `epsilon` (in, if negative). */
  isPointInside(point: Framed<F, Point3D>, epsilon = 0): boolean {
    return this.value.isPointInside(this.plainOf(point), epsilon);
  }

  /** Whether `point` is in this and not on its boundary. */
  isPointInsideExclusive(point: Framed<F, Point3D>): boolean {
    return this.value.isPointInsideExclusive(this.plainOf(point));
  }

  /** Whether `other` overlaps or touches this, once every side of this is pushed out by `epsilon` (in, if negative). */
  intersectsBox(other: Framed<F, BoundingBox3D>, epsilon = 0): boolean {
    return this.value.intersectsBox(this.plainOf(other), epsilon);
  }

  /** Whether `other` overlaps this by more than touching. */
  intersectsBoxExclusive(other: Framed<F, BoundingBox3D>): boolean {
    return this.value.intersectsBoxExclusive(this.plainOf(other));
  }

  /** Returns the part shared with `other`: a flat box if they touch, `null` if they are apart. */
  intersectionWithBox(
    other: Framed<F, BoundingBox3D>,
    out: FrameBoundingBox3D<F> = new FrameBoundingBox3D(this.frame),
  ): FrameBoundingBox3D<F> | null {
    return this.value.intersectionWithBox(this.plainOf(other), this.plainOut(out)) && relabel(out, this.frame);
  }

  /** Returns the shared volume over all that they cover: 0 if they share none, `null` if it is endless. */
  intersectionOverUnion(other: Framed<F, BoundingBox3D>): number | null {
    return this.value.intersectionOverUnion(this.plainOf(other));
  }

  /** Returns the shared volume over that of the smaller box: 0 if they share none, `null` if it is endless. */
  intersectionOverSmaller(other: Framed<F, BoundingBox3D>): number | null {
    return this.value.intersectionOverSmaller(this.plainOf(other));
  }

  /** Returns the first and last point of `line` on the boundary, which are equal if there is one, or `null`. */
  crossingsWithLine(
    line: Framed<F, Line3D>,
    out: FrameLineSegment3D<F> = new FrameLineSegment3D(this.frame),
  ): FrameLineSegment3D<F> | null {
    return this.value.crossingsWithLine(this.plainOf(line), this.plainOut(out)) && relabel(out, this.frame);
  }

  /** As `crossingsWithLine`. A ray that starts inside has one crossing. */
  crossingsWithRay(
    ray: Framed<F, Ray3D>,
    out: FrameLineSegment3D<F> = new FrameLineSegment3D(this.frame),
  ): FrameLineSegment3D<F> | null {
    return this.value.crossingsWithRay(this.plainOf(ray), this.plainOut(out)) && relabel(out, this.frame);
  }

  /** As `crossingsWithLine`. A segment that is wholly inside has no crossing. */
  crossingsWithSegment(
    segment: Framed<F, LineSegment3D>,
    out: FrameLineSegment3D<F> = new FrameLineSegment3D(this.frame),
  ): FrameLineSegment3D<F> | null {
    return this.value.crossingsWithSegment(this.plainOf(segment), this.plainOut(out)) && relabel(out, this.frame);
  }
}
