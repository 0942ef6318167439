import type { Point2D, Vector2D } from "@orthoframe/core";
import { ConvexPolygon2D, type Line2D, type LineSegment2D, type Ray2D } from "@orthoframe/shapes";
import { plainIn } from "../../tree/checks";
import type { Open } from "../../tree/frame-name";
import type { ReferenceFrame } from "../../tree/reference-frame";
import { FramePoint2D } from "../../tuple/frame-point-2d";
import { FrameVector2D } from "../../tuple/frame-vector-2d";
import { projectInto } from "../../tuple/projection";
import { type Framed, type PlainOrFramed, readFramedJSON, relabel } from "../../value/frame-value";
import type { InFrame } from "../../value/movable-frame-value";
import { PlanarFrameValue, type Reframing } from "../../value/movable-frame-value";
import { FrameBoundingBox2D } from "../bounds/frame-bounding-box-2d";
import { projectPolygon } from "../projection";
import { FrameLineSegment2D } from "../segment/frame-line-segment-2d";
import { valuesIn } from "../values-in";

interface ConvexPolygon2DReframing extends Reframing {
  readonly type: FrameConvexPolygon2D<this["frame"]>;
}

/** The convex hull of points in the xy plane of a frame, in metres. Its vertices run counter-clockwise. */
export class FrameConvexPolygon2D<in out F extends string = Open> extends PlanarFrameValue<
  F,
  ConvexPolygon2D,
  ConvexPolygon2DReframing
> {
  /** Builds the hull of the plain or framed `points`; throws if one is not finite or in another frame. */
  constructor(frame: ReferenceFrame<F>, points?: readonly PlainOrFramed<F, Point2D>[]) {
    super(
      frame,
      new ConvexPolygon2D(Array.isArray(points) ? points.map((point) => plainIn(frame, point)) : (points as undefined)),
    );
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameConvexPolygon2D<F> {
    return readFramedJSON(json, new FrameConvexPolygon2D(frame), ConvexPolygon2D);
  }

  clone(): FrameConvexPolygon2D<F> {
    return new FrameConvexPolygon2D(this.frame).copy(this);
  }

  /** The number of vertices, and of edges. */
  get vertexCount(): number {
    return this.value.vertexCount;
  }

  /** As `in`, but also for a tilted `frame`: this is dropped along z onto the xy plane of `frame`. */
  projectedIn<G extends string>(frame: ReferenceFrame<G>, out?: InFrame<this, NoInfer<G>>): InFrame<this, G> {
    return projectInto(this, frame, out, projectPolygon);
  }

  /** Returns a copy of every vertex, counter-clockwise. */
  vertices(): FramePoint2D<F>[] {
    return this.value.vertices().map((vertex) => FramePoint2D.from(this.frame, vertex));
  }

  /** Sets this to the hull of `points`; throws if one is not finite. */
  setFromPoints(points: readonly Framed<F, Point2D>[]): this {
    this.value.setFromPoints(valuesIn(this.frame, points));
    return this;
  }

  /** Removes every vertex. */
  clear(): this {
    this.value.clear();
    return this;
  }

  /** Grows this just enough to hold `point`; throws if it is not finite. For many, `extendToPoints` is faster. */
  extendToPoint(point: Framed<F, Point2D>): this {
    this.value.extendToPoint(this.plainOf(point));
    return this;
  }

  /** Grows this just enough to hold `points`; throws if one is not finite. */
  extendToPoints(points: readonly Framed<F, Point2D>[]): this {
    this.value.extendToPoints(valuesIn(this.frame, points));
    return this;
  }

  /** Grows this just enough to hold `other`. */
  union(other: Framed<F, ConvexPolygon2D>): this {
    this.value.union(this.plainOf(other));
    return this;
  }

  /** Sets this to the hull of its other vertices; throws if there is none at `index`. */
  removeVertex(index: number): this {
    this.value.removeVertex(index);
    return this;
  }

  /** Moves this by `offset`. */
  translate(offset: Framed<F, Vector2D>): this {
    this.value.translate(this.plainOf(offset));
    return this;
  }

  /** Scales this by `factor` about its centroid; throws if `factor` is negative or not finite. */
  scale(factor: number): this {
    this.value.scale(factor);
    return this;
  }

  /** Returns the vertex at `index`; throws outside 0 to `vertexCount − 1`. */
  getVertex(index: number, out: FramePoint2D<F> = new FramePoint2D(this.frame)): FramePoint2D<F> {
    this.value.getVertex(index, this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the edge from the vertex at `index` to the next; throws outside 0 to `vertexCount − 1`. */
  getEdge(index: number, out: FrameLineSegment2D<F> = new FrameLineSegment2D(this.frame)): FrameLineSegment2D<F> {
    this.value.getEdge(index, this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the unit vector that points out of the edge at `index`; throws if there is none, or this is a point. */
  edgeNormal(index: number, out: FrameVector2D<F> = new FrameVector2D(this.frame)): FrameVector2D<F> {
    this.value.edgeNormal(index, this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the area in square metres, which is 0 under three vertices. */
  area(): number {
    return this.value.area();
  }

  /** Returns the centre of the area, the middle of a segment or a point, or `null` if this is empty. */
  centroid(out: FramePoint2D<F> = new FramePoint2D(this.frame)): FramePoint2D<F> | null {
    return this.value.centroid(this.plainOut(out)) && relabel(out, this.frame);
  }

  /** Returns the smallest box that holds this, or `null` if this is empty. */
  boundingBox(out: FrameBoundingBox2D<F> = new FrameBoundingBox2D(this.frame)): FrameBoundingBox2D<F> | null {
    return this.value.boundingBox(this.plainOut(out)) && relabel(out, this.frame);
  }

  /** Whether `point` is in this or on its outline, grown by `epsilon` metres (shrunk, if negative). Exact for 0. */
  isPointInside(point: Framed<F, Point2D>, epsilon = 0): boolean {
    return this.value.isPointInside(this.plainOf(point), epsilon);
  }

  /** Whether `point` is within `epsilon` metres of the outline. Exact for 0. */
  isPointOnPerimeter(point: Framed<F, Point2D>, epsilon = 0): boolean {
    return this.value.isPointOnPerimeter(this.plainOf(point), epsilon);
  }

  /** Whether `isPointInside` holds for all of `other`. */
  isPolygonInside(other: Framed<F, ConvexPolygon2D>, epsilon = 0): boolean {
    return this.value.isPolygonInside(this.plainOf(other), epsilon);
  }

  /** Returns the distance from `point` to the outline: negative inside, and infinite if this is empty. */
  signedDistance(point: Framed<F, Point2D>): number {
    return this.value.signedDistance(this.plainOf(point));
  }

  /** Returns the distance from `point` to the nearest point of this: 0 inside, and infinite if this is empty. */
  distance(point: Framed<F, Point2D>): number {
    return this.value.distance(this.plainOf(point));
  }

  /** Returns the point of this that is nearest to `point`, which is `point` itself inside, or `null` if this is empty. */
  orthogonalProjection(
    point: Framed<F, Point2D>,
    out: FramePoint2D<F> = new FramePoint2D(this.frame),
  ): FramePoint2D<F> | null {
    return this.value.orthogonalProjection(this.plainOf(point), this.plainOut(out)) && relabel(out, this.frame);
  }

  /** Returns the index of the vertex nearest to `point`, or `null` if this is empty or either holds NaN. */
  closestVertexIndex(point: Framed<F, Point2D>): number | null {
    return this.value.closestVertexIndex(this.plainOf(point));
  }

  /** Returns the index of an edge nearest to `point`, or `null` if this is empty or either holds NaN. */
  closestEdgeIndex(point: Framed<F, Point2D>): number | null {
    return this.value.closestEdgeIndex(this.plainOf(point));
  }

  /** Returns the point of this nearest to `ray`, or the first that it meets, or `null` if this is empty. */
  closestPointWithRay(
    ray: Framed<F, Ray2D>,
    out: FramePoint2D<F> = new FramePoint2D(this.frame),
  ): FramePoint2D<F> | null {
    return this.value.closestPointWithRay(this.plainOf(ray), this.plainOut(out)) && relabel(out, this.frame);
  }

  /** Whether `observer` is strictly on the outer side of the edge at `index`; throws if there is none. Exact. */
  canObserverSeeEdge(index: number, observer: Framed<F, Point2D>): boolean {
    return this.value.canObserverSeeEdge(index, this.plainOf(observer));
  }

  /** Returns the first and last vertex that `observer` sees, counter-clockwise, or `null` unless it is outside. */
  lineOfSight(
    observer: Framed<F, Point2D>,
    out: FrameLineSegment2D<F> = new FrameLineSegment2D(this.frame),
  ): FrameLineSegment2D<F> | null {
    return this.value.lineOfSight(this.plainOf(observer), this.plainOut(out)) && relabel(out, this.frame);
  }

  /** Returns the first and last point of `line` on the outline, which are equal if there is one, or `null`. */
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
