import type { Point2D, Vector2D } from "@orthoframe/core";
import { Triangle2D } from "@orthoframe/shapes";
import { plainIn } from "../../tree/checks";
import type { Open } from "../../tree/frame-name";
import type { ReferenceFrame } from "../../tree/reference-frame";
import { FramePoint2D } from "../../tuple/frame-point-2d";
import { projectInto } from "../../tuple/projection";
import { adoptPart, type Framed, type PlainOrFramed, readFramedJSON, relabel } from "../../value/frame-value";
import type { InFrame } from "../../value/movable-frame-value";
import { PlanarFrameValue, type Reframing } from "../../value/movable-frame-value";
import { projectTriangle } from "../projection";
import { FrameLineSegment2D } from "../segment/frame-line-segment-2d";

interface Triangle2DReframing extends Reframing {
  readonly type: FrameTriangle2D<this["frame"]>;
}

/** Three corners in the xy plane of a frame and the area between them, in metres. They may be collinear. */
export class FrameTriangle2D<in out F extends string = Open> extends PlanarFrameValue<
  F,
  Triangle2D,
  Triangle2DReframing
> {
  /** The first corner. It is a live part, locked to this frame. */
  declare readonly a: FramePoint2D<F>;
  /** The second corner. It is a live part, locked to this frame. */
  declare readonly b: FramePoint2D<F>;
  /** The third corner. It is a live part, locked to this frame. */
  declare readonly c: FramePoint2D<F>;

  /** Copies the plain or framed corners given; the others are at the origin. */
  constructor(
    frame: ReferenceFrame<F>,
    a?: PlainOrFramed<F, Point2D>,
    b?: PlainOrFramed<F, Point2D>,
    c?: PlainOrFramed<F, Point2D>,
  ) {
    super(frame, new Triangle2D(plainIn(frame, a), plainIn(frame, b), plainIn(frame, c)));
    adoptPart(this, "a", new FramePoint2D(frame));
    adoptPart(this, "b", new FramePoint2D(frame));
    adoptPart(this, "c", new FramePoint2D(frame));
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameTriangle2D<F> {
    return readFramedJSON(json, new FrameTriangle2D(frame), Triangle2D);
  }

  clone(): FrameTriangle2D<F> {
    return new FrameTriangle2D(this.frame).copy(this);
  }

  /** As `in`, but also for a tilted `frame`: this is dropped along z onto the xy plane of `frame`. */
  projectedIn<G extends string>(frame: ReferenceFrame<G>, out?: InFrame<this, NoInfer<G>>): InFrame<this, G> {
    return projectInto(this, frame, out, projectTriangle);
  }

  /** Sets every corner. */
  set(a: Framed<F, Point2D>, b: Framed<F, Point2D>, c: Framed<F, Point2D>): this {
    this.value.set(this.plainOf(a), this.plainOf(b), this.plainOf(c));
    return this;
  }

  /** Moves every corner by `offset`. */
  translate(offset: Framed<F, Vector2D>): this {
    this.value.translate(this.plainOf(offset));
    return this;
  }

  /** Returns the area in square metres, which is never negative. */
  area(): number {
    return this.value.area();
  }

  /** Whether no two sides differ in length by more than `epsilon` metres. */
  isEquilateral(epsilon: number): boolean {
    return this.value.isEquilateral(epsilon);
  }

  /** Returns the average of the corners. */
  centroid(out: FramePoint2D<F> = new FramePoint2D(this.frame)): FramePoint2D<F> {
    this.value.centroid(this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the centre of the circle through the corners, or `null` if they are collinear. */
  circumcenter(out: FramePoint2D<F> = new FramePoint2D(this.frame)): FramePoint2D<F> | null {
    return this.value.circumcenter(this.plainOut(out)) && relabel(out, this.frame);
  }

  /** Returns the radius of the circle through the corners, or `null` if they are collinear. */
  circumradius(): number | null {
    return this.value.circumradius();
  }

  /** Returns 1 if `point` is inside the circle through the corners, −1 outside, 0 on it, `null` if there is none. Exact. */
  circumcircleSide(point: Framed<F, Point2D>): number | null {
    return this.value.circumcircleSide(this.plainOf(point));
  }

  /** Returns the segment from `a` to the opposite side that halves the angle at `a`. */
  angleBisector(out: FrameLineSegment2D<F> = new FrameLineSegment2D(this.frame)): FrameLineSegment2D<F> {
    this.value.angleBisector(this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Whether `point` is in this or on its outline, grown by `epsilon` metres (shrunk, if negative). Exact for 0. */
  isPointInside(point: Framed<F, Point2D>, epsilon = 0): boolean {
    return this.value.isPointInside(this.plainOf(point), epsilon);
  }

  /** Returns the distance from `point` to the outline, negative inside. */
  signedDistance(point: Framed<F, Point2D>): number {
    return this.value.signedDistance(this.plainOf(point));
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
}
