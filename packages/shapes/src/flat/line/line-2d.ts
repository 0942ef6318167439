import { checkOut, checkPlain, field, Point2D, plain2D, type ReadOnly, Vector2D } from "@orthoframe/core";
import { checkDirection } from "../numeric/limits";
import { offsetCross } from "../numeric/turn";
import { circleCrossings } from "../segment/circle-crossings";
import { LineSegment2D } from "../segment/line-segment-2d";
import { intersectLineAndRay, intersectLineAndSegment, intersectLines } from "./intersections-2d";
import { formatLinear2D, Linear2D, parameterOnLine } from "./linear-2d";
import type { Ray2D } from "./ray-2d";

/** The endless line `point + t · direction` in the xy plane. Left and right are as seen along the direction. */
export class Line2D extends Linear2D<"Line2D"> {
  /** Returns the line with the parameter 0 at `first` and 1 at `second`; throws if they are equal. */
  static fromPoints(first: ReadOnly<Point2D>, second: ReadOnly<Point2D>): Line2D {
    return new Line2D().setFromPoints(Point2D.from(first), Point2D.from(second));
  }

  /** Returns the line with the parameter 0 and 1 at the ends of `segment`; throws if they are equal. */
  static fromSegment(segment: ReadOnly<LineSegment2D>): Line2D {
    checkPlain(segment);
    return new Line2D().setFromSegment(segment);
  }

  /** Returns the line from the middle of `segment` to its left, with a unit direction; throws if it has no length. */
  static fromPerpendicularBisector(segment: ReadOnly<LineSegment2D>): Line2D {
    checkPlain(segment);
    return new Line2D().setFromPerpendicularBisector(segment);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Line2D {
    return new Line2D(Point2D.fromJSON(field(json, "point")), Vector2D.fromJSON(field(json, "direction")));
  }

  clone(): Line2D {
    return new Line2D().copy(this);
  }

  /** As `fromSegment`, in place. */
  setFromSegment(segment: ReadOnly<LineSegment2D>): this {
    return this.setFromPoints(segment.firstEndpoint, segment.secondEndpoint);
  }

  /** As `fromPerpendicularBisector`, in place. */
  setFromPerpendicularBisector(segment: ReadOnly<LineSegment2D>): this {
    return this.set(segment.midpoint(hit), segment.perpendicularVector(heading));
  }

  /** Turns this about its point by `angle` radians, counter-clockwise. */
  rotate(angle: number): this {
    const { x, y } = this.direction;
    const cosine = Math.cos(angle);
    const sine = Math.sin(angle);
    this.direction.set(cosine * x - sine * y, sine * x + cosine * y);
    return this;
  }

  /** Moves this `distance` metres to its left, or to its right if negative. */
  shiftToLeft(distance: number): this {
    return this.translate(this.perpendicularVector(heading).scale(distance));
  }

  /** Returns the parameter of the point of this that is nearest to `point`: positive in front of `this.point`. */
  orthogonalProjectionParameter(point: ReadOnly<Point2D>): number {
    return parameterOnLine(this, point);
  }

  /** Returns the distance to `point`, positive on the left. */
  signedDistance(point: ReadOnly<Point2D>): number {
    checkDirection(this.direction);
    return offsetCross(this.direction, plain2D(point), this.point) / this.direction.norm();
  }

  /** Returns the unit vector that points to the left. */
  perpendicularVector(out: Vector2D = new Vector2D()): Vector2D {
    return out.copy(heading.set(-this.direction.y, this.direction.x).normalize());
  }

  /** Returns the line through `point` whose direction is `perpendicularVector`. */
  perpendicularLineThroughPoint(point: ReadOnly<Point2D>, out: Line2D = new Line2D()): Line2D {
    return out.set(point, this.perpendicularVector(heading));
  }

  /** Returns the line from the crossing with `other` midway between their directions, or `null` if they never meet. */
  interiorBisector(other: ReadOnly<Line2D>, out?: Line2D): Line2D | null {
    if (!intersectLines(this, other, hit)) return null;
    const halfAngle = this.direction.angle(other.direction) / 2;
    heading.copy(this.direction).normalize();
    return (out ?? new Line2D()).set(hit, heading).rotate(halfAngle);
  }

  /** Returns the rise in y for each unit of x, which is infinite for a line along y. */
  slope(): number {
    checkDirection(this.direction);
    return this.direction.y / this.direction.x;
  }

  /** Returns the x at which y is 0, or `null` if this is parallel to the x axis. */
  xIntercept(): number | null {
    const { point, direction } = this;
    return direction.y === 0 ? null : point.x - (point.y * direction.x) / direction.y;
  }

  /** Returns the y at which x is 0, or `null` if this is parallel to the y axis. */
  yIntercept(): number | null {
    const { point, direction } = this;
    return direction.x === 0 ? null : point.y - (point.x * direction.y) / direction.x;
  }

  /** Returns where this crosses `other`: `null` if they are parallel and apart, and `this.point` if they coincide. */
  intersectionWithLine(other: ReadOnly<Line2D>, out?: Point2D): Point2D | null {
    checkOut(out, Point2D);
    return hitIf(intersectLines(this, other, hit), out);
  }

  /** Returns the first point of `ray` that is on this, or `null`. */
  intersectionWithRay(ray: ReadOnly<Ray2D>, out?: Point2D): Point2D | null {
    checkOut(out, Point2D);
    return hitIf(intersectLineAndRay(this, ray, hit), out);
  }

  /** Returns the first point of `segment` that is on this, endpoints included, or `null`. */
  intersectionWithSegment(segment: ReadOnly<LineSegment2D>, out?: Point2D): Point2D | null {
    checkPlain(segment);
    checkOut(out, Point2D);
    return hitIf(intersectLineAndSegment(this, segment, hit), out);
  }

  /** Returns the first and last point of this on a circle, which are equal for a tangent, or `null` for none. */
  crossingsWithCircle(center: ReadOnly<Point2D>, radius: number, out?: LineSegment2D): LineSegment2D | null {
    checkOut(out, LineSegment2D);
    const meets = circleCrossings(this.point, this.direction, -Infinity, Infinity, center, radius, chord);
    return meets ? (out ?? new LineSegment2D()).copy(chord) : null;
  }

  /** Whether the lines are within `epsilon` radians of parallel, whichever way they run. */
  isParallel(other: ReadOnly<Line2D>, epsilon: number): boolean {
    return acuteAngle(this.direction, other.direction) <= epsilon;
  }

  /** Whether the lines are within `epsilon` radians of a right angle. */
  isPerpendicular(other: ReadOnly<Line2D>, epsilon: number): boolean {
    return Math.PI / 2 - acuteAngle(this.direction, other.direction) <= epsilon;
  }

  /** Whether the lines are parallel to `epsilon` radians, and each one's point is `epsilon` metres from the other. */
  geometricallyEquals(other: ReadOnly<Line2D>, epsilon: number): boolean {
    return (
      this.isParallel(other, epsilon) && this.distance(other.point) <= epsilon && other.distance(this.point) <= epsilon
    );
  }

  toString(digits?: number): string {
    return `Line2D${formatLinear2D(this, digits)}`;
  }
}

const hit = /* @__PURE__ */ new Point2D();
const heading = /* @__PURE__ */ new Vector2D();
const chord = /* @__PURE__ */ new LineSegment2D();

function hitIf(meets: boolean, out?: Point2D): Point2D | null {
  return meets ? (out ?? new Point2D()).copy(hit) : null;
}

function acuteAngle(a: ReadOnly<Vector2D>, b: ReadOnly<Vector2D>): number {
  checkDirection(a);
  checkDirection(b);
  return Math.atan2(Math.abs(a.cross(b)), Math.abs(a.dot(b)));
}
