import {
  checkOrientation2D,
  checkOut,
  checkPlain,
  field,
  GeometryValue,
  InvalidArgumentError,
  OutOfRangeError,
  Point2D,
  plain2D,
  quote,
  type ReadOnly,
  type RigidBodyTransform,
  refuseType,
  Vector2D,
} from "@orthoframe/core";
import { BoundingBox2D } from "../bounds/bounding-box-2d";
import type { Line2D } from "../line/line-2d";
import type { Ray2D } from "../line/ray-2d";
import { checkSize } from "../numeric/limits";
import { formatPart } from "../numeric/text";
import { LineSegment2D } from "../segment/line-segment-2d";
import { hullWorkspace } from "./hull";
import { measure, verticesMatch } from "./measures";
import { Outline } from "./outline";
import { lineCrossings, rayCrossings, segmentCrossings } from "./outline-crossings";
import { encloses, locate, nearestVertex, reachOutline, seesEdge, touches, visibleChain } from "./point-queries";

const PRINTED_VERTICES = 8;

/** The stored form of a convex polygon. */
export interface ConvexPolygon2DJSON {
  vertices: ReturnType<Point2D["toJSON"]>[];
}

/**
 * The convex hull of points in the xy plane, in metres. It is a valid hull after every change: its vertices run
 * counter-clockwise from the lowest x, then y, and none is in line with its neighbours. It may be a segment, a point
 * or empty. Edge `i` leads from vertex `i` to the next.
 */
export class ConvexPolygon2D extends GeometryValue<"ConvexPolygon2D"> {
  /** @internal */
  readonly outline = new Outline();

  /** Builds the hull of `points` in n log n time; throws if one is not finite. */
  constructor(points: readonly ReadOnly<Point2D>[] = []) {
    super();
    checkList(points);
    this.setFromPoints(points);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): ConvexPolygon2D {
    const list = field(json, "vertices");
    checkList(list);
    const vertices = Array.from(list as unknown[], (entry) => Point2D.fromJSON(entry));
    const isUnknown = vertices.length === 1 && vertices[0].containsNaN();
    return isUnknown ? new ConvexPolygon2D().setToNaN() : new ConvexPolygon2D(vertices);
  }

  /** The number of vertices, and of edges. */
  get vertexCount(): number {
    return this.outline.count;
  }

  clone(): ConvexPolygon2D {
    return new ConvexPolygon2D().copy(this);
  }

  /** Sets this to the hull of `points`; throws if one is not finite. */
  setFromPoints(points: readonly ReadOnly<Point2D>[]): this {
    this.outline.assignHull(pack(points, hullWorkspace(points.length), 0), points.length);
    return this;
  }

  /** Sets this to `other`. */
  copy(other: ReadOnly<ConvexPolygon2D>): this {
    const { coordinates, count } = outlineOf(other);
    this.outline.assign(coordinates, count);
    return this;
  }

  /** Removes every vertex. */
  clear(): this {
    this.outline.resize(0);
    return this;
  }

  /** Sets this to one vertex at the origin. */
  setToZero(): this {
    this.outline.assignPoint(0);
    return this;
  }

  /** Sets this to one vertex of NaN. */
  setToNaN(): this {
    this.outline.assignPoint(NaN);
    return this;
  }

  /** Grows this just enough to hold `point`; throws if it is not finite. For many, `extendToPoints` is faster. */
  extendToPoint(point: ReadOnly<Point2D>): this {
    onePoint[0].copy(point);
    return this.extendToPoints(onePoint);
  }

  /** Grows this just enough to hold `points`; throws if one is not finite. */
  extendToPoints(points: readonly ReadOnly<Point2D>[]): this {
    const { outline } = this;
    outline.assignHull(pack(points, outline.toWorkspace(points.length), outline.count), outline.count + points.length);
    return this;
  }

  /** Grows this just enough to hold `other`. */
  union(other: ReadOnly<ConvexPolygon2D>): this {
    const { outline } = this;
    const { coordinates, count } = outlineOf(other);
    const workspace = outline.toWorkspace(count);
    for (let i = 0; i < 2 * count; i++) workspace[2 * outline.count + i] = coordinates[i];
    outline.assignHull(workspace, outline.count + count);
    return this;
  }

  /** Sets this to the hull of its other vertices; throws if there is none at `index`. */
  removeVertex(index: number): this {
    const { outline } = this;
    const start = 2 * outline.checkIndex(index);
    outline.assignHull(outline.toWorkspace(0).copyWithin(start, start + 2, 2 * outline.count), outline.count - 1);
    return this;
  }

  /** Moves this by `offset`. */
  translate(offset: ReadOnly<Vector2D>): this {
    return this.moveVertices(shift, offset);
  }

  /** Scales this by `factor` about its centroid; throws if `factor` is negative or not finite. */
  scale(factor: number): this {
    checkSize(factor, "factor");
    this.centroid(scaling.center);
    scaling.factor = factor;
    return this.moveVertices(stretch, scaling);
  }

  /** Moves every vertex; throws if the rotation tilts. */
  applyTransform(transform: ReadOnly<RigidBodyTransform>): this {
    checkOrientation2D(transform.rotation);
    return this.moveVertices(move, transform);
  }

  /** Undoes `applyTransform`. */
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): this {
    checkOrientation2D(transform.rotation);
    return this.moveVertices(moveBack, transform);
  }

  /** Returns the vertex at `index`; throws outside 0 to `vertexCount − 1`. */
  getVertex(index: number, out: Point2D = new Point2D()): Point2D {
    return this.outline.vertex(this.outline.checkIndex(index), checkOut(out, Point2D));
  }

  /** Returns a copy of every vertex, counter-clockwise. */
  vertices(): Point2D[] {
    return Array.from({ length: this.vertexCount }, (_, index) => this.getVertex(index));
  }

  /** Returns the edge from the vertex at `index` to the next; throws outside 0 to `vertexCount − 1`. */
  getEdge(index: number, out: LineSegment2D = new LineSegment2D()): LineSegment2D {
    return this.outline.edge(this.outline.checkIndex(index), checkOut(out, LineSegment2D));
  }

  /** Returns the unit vector that points out of the edge at `index`; throws if there is none, or this is a point. */
  edgeNormal(index: number, out: Vector2D = new Vector2D()): Vector2D {
    return this.getEdge(index, chord).perpendicularVector(out).negate();
  }

  /** Returns the area in square metres, which is 0 under three vertices. */
  area(): number {
    if (this.containsNaN()) return NaN;
    return this.vertexCount === 0 ? 0 : measure(this.outline, vertex);
  }

  /** Returns the centre of the area, the middle of a segment or a point, or `null` if this is empty. */
  centroid(out?: Point2D): Point2D | null {
    checkOut(out, Point2D);
    if (this.vertexCount === 0) return null;
    measure(this.outline, vertex);
    return (out ?? new Point2D()).copy(vertex);
  }

  /** Returns the smallest box that holds this, or `null` if this is empty. */
  boundingBox(out?: BoundingBox2D): BoundingBox2D | null {
    if (this.vertexCount === 0) return null;
    const box = (out ?? new BoundingBox2D()).set(this.outline.vertex(0, vertex), vertex);
    for (let i = 1; i < this.vertexCount; i++) box.extendToPoint(this.outline.vertex(i, vertex));
    return box;
  }

  /** Whether `point` is in this or on its outline, grown by `epsilon` metres (shrunk, if negative). Exact for 0. */
  isPointInside(point: ReadOnly<Point2D>, epsilon = 0): boolean {
    plain2D(point);
    return epsilon === 0 ? encloses(this.outline, point) : this.signedDistance(point) <= epsilon;
  }

  /** Whether `point` is within `epsilon` metres of the outline. Exact for 0. */
  isPointOnPerimeter(point: ReadOnly<Point2D>, epsilon = 0): boolean {
    plain2D(point);
    return epsilon === 0 ? touches(this.outline, point) : Math.abs(this.signedDistance(point)) <= epsilon;
  }

  /** Whether `isPointInside` holds for all of `other`. */
  isPolygonInside(other: ReadOnly<ConvexPolygon2D>, epsilon = 0): boolean {
    for (let i = 0; i < other.vertexCount; i++) {
      if (!this.isPointInside(other.getVertex(i, vertex), epsilon)) return false;
    }
    return true;
  }

  /** Returns the distance from `point` to the outline: negative inside, and infinite if this is empty. */
  signedDistance(point: ReadOnly<Point2D>): number {
    plain2D(point);
    return this.vertexCount === 0 ? Infinity : locate(this.outline, point, reach) * reach.norm();
  }

  /** Returns the distance from `point` to the nearest point of this: 0 inside, and infinite if this is empty. */
  distance(point: ReadOnly<Point2D>): number {
    return Math.max(this.signedDistance(point), 0);
  }

  /** Returns the point of this that is nearest to `point`, which is `point` itself inside, or `null` if this is empty. */
  orthogonalProjection(point: ReadOnly<Point2D>, out?: Point2D): Point2D | null {
    checkOut(out, Point2D);
    if (this.vertexCount === 0) return null;
    if (encloses(this.outline, point)) reach.setToZero();
    else reachOutline(this.outline, point, reach);
    return (out ?? new Point2D()).copy(point).add(reach);
  }

  /** Returns the index of the vertex nearest to `point`, or `null` if this is empty or either holds NaN. */
  closestVertexIndex(point: ReadOnly<Point2D>): number | null {
    const index = nearestVertex(this.outline, point);
    return index < 0 ? null : index;
  }

  /** Returns the index of an edge nearest to `point`, or `null` if this is empty or either holds NaN. */
  closestEdgeIndex(point: ReadOnly<Point2D>): number | null {
    const index = reachOutline(this.outline, plain2D(point), reach);
    return index < 0 ? null : index;
  }

  /** Returns the point of this nearest to `ray`, or the first that it meets, or `null` if this is empty. */
  closestPointWithRay(ray: ReadOnly<Ray2D>, out?: Point2D): Point2D | null {
    checkOut(out, Point2D);
    const { outline } = this;
    if (this.orthogonalProjection(ray.point, nearest) === null) return null;
    if (rayCrossings(outline, ray, chord)) {
      if (!encloses(outline, ray.point)) nearest.copy(chord.firstEndpoint);
    } else {
      for (let i = 0; i < outline.count; i++) {
        if (ray.distanceSquared(outline.vertex(i, vertex)) < ray.distanceSquared(nearest)) nearest.copy(vertex);
      }
    }
    return (out ?? new Point2D()).copy(ray.containsNaN() ? nearest.setToNaN() : nearest);
  }

  /** Whether `observer` is strictly on the outer side of the edge at `index`; throws if there is none. Exact. */
  canObserverSeeEdge(index: number, observer: ReadOnly<Point2D>): boolean {
    return seesEdge(this.outline, this.outline.checkIndex(index), plain2D(observer));
  }

  /** Returns the first and last vertex that `observer` sees, counter-clockwise, or `null` unless it is outside. */
  lineOfSight(observer: ReadOnly<Point2D>, out?: LineSegment2D): LineSegment2D | null {
    checkOut(out, LineSegment2D);
    return chordIf(visibleChain(this.outline, observer, chord), out);
  }

  /** Returns the first and last point of `line` on the outline, which are equal if there is one, or `null`. */
  crossingsWithLine(line: ReadOnly<Line2D>, out?: LineSegment2D): LineSegment2D | null {
    return chordIf(lineCrossings(this.outline, line, chord), out);
  }

  /** As `crossingsWithLine`. A ray that starts inside has one crossing. */
  crossingsWithRay(ray: ReadOnly<Ray2D>, out?: LineSegment2D): LineSegment2D | null {
    return chordIf(rayCrossings(this.outline, ray, chord), out);
  }

  /** As `crossingsWithLine`. A segment that is wholly inside has no crossing. */
  crossingsWithSegment(segment: ReadOnly<LineSegment2D>, out?: LineSegment2D): LineSegment2D | null {
    return chordIf(segmentCrossings(this.outline, segment, chord), out);
  }

  containsNaN(): boolean {
    return this.vertexCount === 1 && Number.isNaN(this.outline.coordinates[0]);
  }

  /** Whether the vertices are exactly equal. NaN equals nothing. */
  equals(other: ReadOnly<ConvexPolygon2D>): boolean {
    return this.epsilonEquals(other, 0);
  }

  /** Whether the vertices pair up, from any start, with no coordinate differing by more than `epsilon`. */
  epsilonEquals(other: ReadOnly<ConvexPolygon2D>, epsilon: number): boolean {
    return verticesMatch(this.outline, outlineOf(other), epsilon);
  }

  /** Whether every point of each is within `epsilon` metres of the other, however many vertices they have. */
  geometricallyEquals(other: ReadOnly<ConvexPolygon2D>, epsilon: number): boolean {
    // Matching vertices settle it in linear time.
    if (epsilon >= 0 && this.epsilonEquals(other, epsilon * Math.SQRT1_2)) return true;
    return this.isPolygonInside(other, epsilon) && other.isPolygonInside(this, epsilon);
  }

  toJSON(): ConvexPolygon2DJSON {
    return { vertices: this.vertices().map((point) => point.toJSON()) };
  }

  toString(digits?: number): string {
    const shown = Math.min(this.vertexCount, PRINTED_VERTICES);
    const parts = Array.from({ length: shown }, (_, index) => formatPart(this.getVertex(index), digits));
    if (this.vertexCount > shown) parts.push(`and ${this.vertexCount - shown} more`);
    return `ConvexPolygon2D(${parts.join(", ")})`;
  }

  /** @internal Takes the hull again afterwards, since rounding can dent an outline that was barely convex. */
  moveVertices<Argument>(change: (point: Point2D, argument: Argument) => void, argument: Argument): this {
    const { outline } = this;
    const workspace = hullWorkspace(outline.count);
    for (let i = 0; i < outline.count; i++) {
      change(outline.vertex(i, vertex), argument);
      workspace[2 * i] = vertex.x;
      workspace[2 * i + 1] = vertex.y;
    }
    outline.assignHull(workspace, outline.count);
    return this;
  }
}

const vertex = /* @__PURE__ */ new Point2D();
const nearest = /* @__PURE__ */ new Point2D();
const reach = /* @__PURE__ */ new Vector2D();
const chord = /* @__PURE__ */ new LineSegment2D();
const onePoint = [/* @__PURE__ */ new Point2D()];
const scaling = { center: /* @__PURE__ */ new Point2D(), factor: 0.5 };

const shift = (point: Point2D, offset: ReadOnly<Vector2D>) => point.add(offset);
const stretch = (point: Point2D, { center, factor }: typeof scaling) => point.interpolate(center, 1 - factor);
const move = (point: Point2D, transform: ReadOnly<RigidBodyTransform>) => point.applyTransform(transform);
const moveBack = (point: Point2D, transform: ReadOnly<RigidBodyTransform>) => point.applyInverseTransform(transform);

function outlineOf(polygon: ReadOnly<ConvexPolygon2D>): Outline {
  return (polygon as ConvexPolygon2D)?.outline ?? refuseType("a ConvexPolygon2D", polygon);
}

function checkList(points: unknown): void {
  if (!Array.isArray(points)) throw new InvalidArgumentError(`Expected an array of points, but got ${quote(points)}.`);
}

/** Writes `points` into `workspace`, after the `skipped` points that it holds; throws if one is not finite. */
function pack(points: readonly ReadOnly<Point2D>[], workspace: Float64Array, skipped: number): Float64Array {
  checkList(points);
  for (let i = 0; i < points.length; i++) {
    checkPlain(points[i]);
    const { x, y } = points[i];
    if (!(Number.isFinite(x) && Number.isFinite(y))) refusePoint(points[i], i);
    workspace[2 * (skipped + i)] = x;
    workspace[2 * (skipped + i) + 1] = y;
  }
  return workspace;
}

function refusePoint({ x, y }: ReadOnly<Point2D>, index: number): never {
  throw new OutOfRangeError(`Point ${index} is (${quote(x)}, ${quote(y)}). A hull needs finite points: leave it out.`);
}

function chordIf(meets: boolean, out?: LineSegment2D): LineSegment2D | null {
  return meets ? (out ?? new LineSegment2D()).copy(chord) : null;
}
