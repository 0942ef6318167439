import { checkOut, checkPlain, field, Point2D, type ReadOnly, Vector2D } from "@orthoframe/core";
import { circleCrossings } from "../segment/circle-crossings";
import { LineSegment2D } from "../segment/line-segment-2d";
import { intersectRayAndSegment, intersectRays } from "./intersections-2d";
import { formatLinear2D, Linear2D, parameterOnLine } from "./linear-2d";

/** The half-line `point + t · direction` for t ≥ 0, in the xy plane. */
export class Ray2D extends Linear2D<"Ray2D"> {
  /** Returns the ray from `first` that reaches `second` at the parameter 1; throws if they are equal. */
  static fromPoints(first: ReadOnly<Point2D>, second: ReadOnly<Point2D>): Ray2D {
    return new Ray2D().setFromPoints(Point2D.from(first), Point2D.from(second));
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Ray2D {
    return new Ray2D(Point2D.fromJSON(field(json, "point")), Vector2D.fromJSON(field(json, "direction")));
  }

  clone(): Ray2D {
    return new Ray2D().copy(this);
  }

  /** Returns the parameter of the point of this that is nearest to `point`, which is 0 behind the start. */
  orthogonalProjectionParameter(point: ReadOnly<Point2D>): number {
    return Math.max(parameterOnLine(this, point), 0);
  }

  /** Returns the first point of this that is on `segment`, endpoints included, or `null`. */
  intersectionWithSegment(segment: ReadOnly<LineSegment2D>, out?: Point2D): Point2D | null {
    checkPlain(segment);
    checkOut(out, Point2D);
    return intersectRayAndSegment(this, segment, hit) ? (out ?? new Point2D()).copy(hit) : null;
  }

  /** Returns the first point of this that is on `other`, or `null`. */
  intersectionWithRay(other: ReadOnly<Ray2D>, out?: Point2D): Point2D | null {
    checkOut(out, Point2D);
    return intersectRays(this, other, hit) ? (out ?? new Point2D()).copy(hit) : null;
  }

  /** Returns the first and last point of this on a circle, which are equal if there is one, or `null` for none. */
  crossingsWithCircle(center: ReadOnly<Point2D>, radius: number, out?: LineSegment2D): LineSegment2D | null {
    checkOut(out, LineSegment2D);
    const meets = circleCrossings(this.point, this.direction, 0, Infinity, center, radius, chord);
    return meets ? (out ?? new LineSegment2D()).copy(chord) : null;
  }

  /** Whether the starts are at most `epsilon` metres apart, and the directions `epsilon` radians. */
  geometricallyEquals(other: ReadOnly<Ray2D>, epsilon: number): boolean {
    return this.point.distance(other.point) <= epsilon && Math.abs(this.direction.angle(other.direction)) <= epsilon;
  }

  toString(digits?: number): string {
    return `Ray2D${formatLinear2D(this, digits)}`;
  }
}

const hit = /* @__PURE__ */ new Point2D();
const chord = /* @__PURE__ */ new LineSegment2D();
