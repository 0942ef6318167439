import { checkPlain, type Point3D, type Vector3D } from "@orthoframe/core";
import { Line3D, type LineSegment1D, type LineSegment3D } from "@orthoframe/shapes";
import { plainIn } from "../../tree/checks";
import type { Open } from "../../tree/frame-name";
import type { ReferenceFrame } from "../../tree/reference-frame";
import { FramePoint3D } from "../../tuple/frame-point-3d";
import { type Framed, type PlainOrFramed, readFramedJSON, relabel } from "../../value/frame-value";
import type { Reframing } from "../../value/movable-frame-value";
import { FrameLineSegment3D } from "../segment/frame-line-segment-3d";
import { valuesIn } from "../values-in";
import { FrameLinear3D } from "./frame-linear-3d";

interface Line3DReframing extends Reframing {
  readonly type: FrameLine3D<this["frame"]>;
}

/** The endless line `point + t · direction` in a frame. */
export class FrameLine3D<in out F extends string = Open> extends FrameLinear3D<F, Line3D, Line3DReframing> {
  /** Copies the plain or framed parts given, which default to the origin and the x axis; throws if `direction` is zero. */
  constructor(frame: ReferenceFrame<F>, point?: PlainOrFramed<F, Point3D>, direction?: PlainOrFramed<F, Vector3D>) {
    super(frame, new Line3D(plainIn(frame, point), plainIn(frame, direction)));
  }

  /** Returns the line through the origin; throws if `direction` is zero. */
  static fromDirection<F extends string>(direction: Framed<F, Vector3D>): FrameLine3D<F> {
    return new FrameLine3D(direction.frame, undefined, direction.value);
  }

  /** Returns the line with the parameter 0 at `first` and 1 at `second`; throws if they are equal. */
  static fromPoints<F extends string>(first: Framed<F, Point3D>, second: Framed<F, Point3D>): FrameLine3D<F> {
    return new FrameLine3D(first.frame).setFromPoints(first, second);
  }

  /** Returns the line with the parameter 0 and 1 at the ends of `segment`; throws if they are equal. */
  static fromSegment<F extends string>(segment: Framed<F, LineSegment3D>): FrameLine3D<F> {
    return new FrameLine3D(segment.frame).setFromSegment(segment);
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameLine3D<F> {
    return readFramedJSON(json, new FrameLine3D(frame), Line3D);
  }

  clone(): FrameLine3D<F> {
    return new FrameLine3D(this.frame).copy(this);
  }

  /** As `fromSegment`, in place. */
  setFromSegment(segment: Framed<F, LineSegment3D>): this {
    this.value.setFromSegment(this.plainOf(segment));
    return this;
  }

  /** Returns the lowest and the highest parameter at which `points` project, or `null` if there are none. */
  orthogonalProjectionParameters(points: readonly Framed<F, Point3D>[], out?: LineSegment1D): LineSegment1D | null {
    checkPlain(out);
    return this.value.orthogonalProjectionParameters(valuesIn(this.frame, points), out);
  }

  /** Returns the shortest segment along this that holds the projections of `points`, or `null` if there are none. */
  orthogonalProjectionOfPoints(
    points: readonly Framed<F, Point3D>[],
    out: FrameLineSegment3D<F> = new FrameLineSegment3D(this.frame),
  ): FrameLineSegment3D<F> | null {
    return (
      this.value.orthogonalProjectionOfPoints(valuesIn(this.frame, points), this.plainOut(out)) &&
      relabel(out, this.frame)
    );
  }

  /** Returns the greatest distance to any of `points`, or `null` if there are none. */
  maxDistance(points: readonly Framed<F, Point3D>[]): number | null {
    return this.value.maxDistance(valuesIn(this.frame, points));
  }

  /** Returns the square of `maxDistance`. */
  maxDistanceSquared(points: readonly Framed<F, Point3D>[]): number | null {
    return this.value.maxDistanceSquared(valuesIn(this.frame, points));
  }

  /** Returns the least distance between a point of this and a point of `other`. */
  distanceToLine(other: Framed<F, Line3D>): number {
    return this.value.distanceToLine(this.plainOf(other));
  }

  /** Returns the square of `distanceToLine`. */
  distanceSquaredToLine(other: Framed<F, Line3D>): number {
    return this.value.distanceSquaredToLine(this.plainOf(other));
  }

  /** Returns the shortest segment from this to `other`. For parallel lines it is the one from `this.point`. */
  closestPointsWith(
    other: Framed<F, Line3D>,
    out: FrameLineSegment3D<F> = new FrameLineSegment3D(this.frame),
  ): FrameLineSegment3D<F> {
    this.value.closestPointsWith(this.plainOf(other), this.plainOut(out));
    return relabel(out, this.frame);
  }

  /**
   * Returns the point of this where `other` meets it, or `null` if they miss by more than rounding error: 1e-12 of
   * their points' distance from the origin. For lines that coincide it is `this.point`.
   */
  intersectionWithLine(
    other: Framed<F, Line3D>,
    out: FramePoint3D<F> = new FramePoint3D(this.frame),
  ): FramePoint3D<F> | null {
    return this.value.intersectionWithLine(this.plainOf(other), this.plainOut(out)) && relabel(out, this.frame);
  }

  /** Returns `point` turned about this by `angle` radians, right-handed about the direction. */
  rotatePoint(
    point: Framed<F, Point3D>,
    angle: number,
    out: FramePoint3D<F> = new FramePoint3D(this.frame),
  ): FramePoint3D<F> {
    this.value.rotatePoint(this.plainOf(point), angle, this.plainOut(out));
    return relabel(out, this.frame);
  }

  /**
   * Returns the angle in [−π, π] for `rotatePoint` that brings each of `moving` nearest to its `target`, by least
   * squares. It is `null` for no points, and 0 if every angle is as good. Throws unless the lists are equally long.
   */
  optimalRotation(moving: readonly Framed<F, Point3D>[], target: readonly Framed<F, Point3D>[]): number | null {
    return this.value.optimalRotation(valuesIn(this.frame, moving), valuesIn(this.frame, target));
  }

  /** Whether the lines are within `epsilon` radians of parallel, whichever way they run. */
  isParallel(other: Framed<F, Line3D>, epsilon: number): boolean {
    return this.value.isParallel(this.plainOf(other), epsilon);
  }
}
