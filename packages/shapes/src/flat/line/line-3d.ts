import { checkOut, checkPlain, field, OutOfRangeError, Point3D, type ReadOnly, Vector3D } from "@orthoframe/core";
import { checkDirection } from "../numeric/limits";
import { acuteAngle, crossIsNegligible } from "../numeric/parallel";
import { LineSegment1D } from "../segment/line-segment-1d";
import { LineSegment3D } from "../segment/line-segment-3d";
import { formatLinear3D, Linear3D, parameterOnLine } from "./linear-3d";

/** The endless line `point + t · direction` in space. */
export class Line3D extends Linear3D<"Line3D"> {
  /** Returns the line through the origin; throws if `direction` is zero. */
  static fromDirection(direction: ReadOnly<Vector3D>): Line3D {
    return new Line3D(undefined, direction);
  }

  /** Returns the line with the parameter 0 at `first` and 1 at `second`; throws if they are equal. */
  static fromPoints(first: ReadOnly<Point3D>, second: ReadOnly<Point3D>): Line3D {
    return new Line3D().setFromPoints(Point3D.from(first), Point3D.from(second));
  }

  /** Returns the line with the parameter 0 and 1 at the ends of `segment`; throws if they are equal. */
  static fromSegment(segment: ReadOnly<LineSegment3D>): Line3D {
    checkPlain(segment);
    return new Line3D().setFromSegment(segment);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Line3D {
    return new Line3D(Point3D.fromJSON(field(json, "point")), Vector3D.fromJSON(field(json, "direction")));
  }

  clone(): Line3D {
    return new Line3D().copy(this);
  }

  /** As `fromSegment`, in place. */
  setFromSegment(segment: ReadOnly<LineSegment3D>): this {
    return this.setFromPoints(segment.firstEndpoint, segment.secondEndpoint);
  }

  /** Returns the parameter of the point of this that is nearest to `point`. */
  orthogonalProjectionParameter(point: ReadOnly<Point3D>): number {
    return parameterOnLine(this, point);
  }

  /** Returns the lowest and the highest parameter at which `points` project, or `null` if there are none. */
  orthogonalProjectionParameters(points: readonly ReadOnly<Point3D>[], out?: LineSegment1D): LineSegment1D | null {
    if (points.length === 0) return null;
    const first = parameterOnLine(this, points[0]);
    range.set(first, first);
    for (let i = 1; i < points.length; i++) range.extendSegmentToPoint(parameterOnLine(this, points[i]));
    return (out ?? new LineSegment1D()).copy(range);
  }

  /** Returns the shortest segment along this that holds the projections of `points`, or `null` if there are none. */
  orthogonalProjectionOfPoints(points: readonly ReadOnly<Point3D>[], out?: LineSegment3D): LineSegment3D | null {
    return this.orthogonalProjectionParameters(points, range)?.toLineSegment3D(this.point, this.direction, out) ?? null;
  }

  /** Returns the greatest distance to any of `points`, or `null` if there are none. */
  maxDistance(points: readonly ReadOnly<Point3D>[]): number | null {
    const squared = this.maxDistanceSquared(points);
    return squared === null ? null : Math.sqrt(squared);
  }

  /** Returns the square of `maxDistance`. */
  maxDistanceSquared(points: readonly ReadOnly<Point3D>[]): number | null {
    let greatest = 0;
    for (let i = 0; i < points.length; i++) greatest = Math.max(greatest, this.distanceSquared(points[i]));
    return points.length === 0 ? null : greatest;
  }

  /** Returns the least distance between a point of this and a point of `other`. */
  distanceToLine(other: ReadOnly<Line3D>): number {
    return Math.sqrt(this.distanceSquaredToLine(other));
  }

  /** Returns the square of `distanceToLine`. */
  distanceSquaredToLine(other: ReadOnly<Line3D>): number {
    if (crossIsNegligible(this.direction, other.direction, normal)) return other.distanceSquared(this.point);
    // Near parallel the normal leans a little along the lines, so the offset must have no part that way.
    offset.setDifference(other.point, this.point);
    const across = offset
      .addScaled(this.direction, -offset.dot(this.direction) / this.direction.normSquared())
      .dot(normal);
    return (across * across) / normal.normSquared();
  }

  /** Returns the shortest segment from this to `other`. For parallel lines it is the one from `this.point`. */
  closestPointsWith(other: ReadOnly<Line3D>, out: LineSegment3D = new LineSegment3D()): LineSegment3D {
    const isParallel = crossIsNegligible(this.direction, other.direction, normal);
    const along = offset.setDifference(other.point, this.point).cross(other.direction).dot(normal);
    this.pointAt(isParallel ? 0 : along / normal.normSquared(), bridge.firstEndpoint);
    other.orthogonalProjection(bridge.firstEndpoint, bridge.secondEndpoint);
    return out.copy(bridge);
  }

  /**
   * Returns the point of this where `other` meets it, or `null` if they miss by more than rounding error: 1e-12 of
   * their points' distance from the origin. For lines that coincide it is `this.point`.
   */
  intersectionWithLine(other: ReadOnly<Line3D>, out?: Point3D): Point3D | null {
    checkOut(out, Point3D);
    const reach = Math.max(this.point.distance(ORIGIN), other.point.distance(ORIGIN));
    if (!(this.distanceToLine(other) <= MEETING_TOLERANCE * reach)) return null;
    return (out ?? new Point3D()).copy(this.closestPointsWith(other, bridge).firstEndpoint);
  }

  /** Returns `point` turned about this by `angle` radians, right-handed about the direction. */
  rotatePoint(point: ReadOnly<Point3D>, angle: number, out: Point3D = new Point3D()): Point3D {
    checkDirection(this.direction);
    axis.copy(this.direction).normalize();
    tangent.setCross(axis, offset.setDifference(point, this.point));
    inward.setCross(axis, tangent);
    const halfSine = Math.sin(angle / 2);
    return checkOut(out, Point3D)
      .copy(point)
      .addScaled(tangent, Math.sin(angle))
      .addScaled(inward, 2 * halfSine * halfSine);
  }

  /**
   * Returns the angle in [−π, π] for `rotatePoint` that brings each of `moving` nearest to its `target`, by least
   * squares. It is `null` for no points, and 0 if every angle is as good. Throws unless the lists are equally long.
   */
  optimalRotation(moving: readonly ReadOnly<Point3D>[], target: readonly ReadOnly<Point3D>[]): number | null {
    if (moving.length !== target.length) {
      throw new OutOfRangeError(`Each moving point needs one target, but got ${moving.length} and ${target.length}.`);
    }
    if (moving.length === 0) return null;
    checkDirection(this.direction);
    axis.copy(this.direction).normalize();
    let sine = 0;
    let cosine = 0;
    for (let i = 0; i < moving.length; i++) {
      // Crossing with the axis drops the part along it, and turns both points by the same right angle.
      tangent.setCross(axis, offset.setDifference(moving[i], this.point));
      inward.setCross(axis, offset.setDifference(target[i], this.point));
      cosine += tangent.dot(inward);
      sine += tangent.cross(inward).dot(axis);
    }
    return Math.atan2(sine, cosine);
  }

  /** Whether the lines are within `epsilon` radians of parallel, whichever way they run. */
  isParallel(other: ReadOnly<Line3D>, epsilon: number): boolean {
    return acuteAngle(this.direction, other.direction) <= epsilon;
  }

  /** Whether the lines are parallel to `epsilon` radians, and each one's point is `epsilon` metres from the other. */
  geometricallyEquals(other: ReadOnly<Line3D>, epsilon: number): boolean {
    return (
      this.isParallel(other, epsilon) && this.distance(other.point) <= epsilon && other.distance(this.point) <= epsilon
    );
  }

  toString(digits?: number): string {
    return `Line3D${formatLinear3D(this, digits)}`;
  }
}

const MEETING_TOLERANCE = 1e-12;
const ORIGIN: ReadOnly<Point3D> = /* @__PURE__ */ new Point3D();
const offset = /* @__PURE__ */ new Vector3D();
const normal = /* @__PURE__ */ new Vector3D();
const axis = /* @__PURE__ */ new Vector3D();
const tangent = /* @__PURE__ */ new Vector3D();
const inward = /* @__PURE__ */ new Vector3D();
const range = /* @__PURE__ */ new LineSegment1D();
const bridge = /* @__PURE__ */ new LineSegment3D();
