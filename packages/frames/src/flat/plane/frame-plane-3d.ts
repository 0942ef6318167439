import type { Point3D, Vector3D } from "@orthoframe/core";
import { type Line3D, type LineSegment3D, Plane3D, type Ray3D } from "@orthoframe/shapes";
import { plainIn } from "../../tree/checks";
import type { Open } from "../../tree/frame-name";
import type { ReferenceFrame } from "../../tree/reference-frame";
import { FramePoint3D } from "../../tuple/frame-point-3d";
import { FrameVector3D } from "../../tuple/frame-vector-3d";
import { adoptPart, type Framed, type PlainOrFramed, readFramedJSON, relabel } from "../../value/frame-value";
import { MovableFrameValue, type Reframing } from "../../value/movable-frame-value";
import { FrameLine3D } from "../line/frame-line-3d";

interface Plane3DReframing extends Reframing {
  readonly type: FramePlane3D<this["frame"]>;
}

/** An endless plane in a frame. "Above" is the side that its normal points to. */
export class FramePlane3D<in out F extends string = Open> extends MovableFrameValue<F, Plane3D, Plane3DReframing> {
  /** Any point of the plane, in metres. It is a live part, locked to this frame. */
  declare readonly point: FramePoint3D<F>;
  /** Never zero, and not normalised. It is a live part, locked to this frame. */
  declare readonly normal: FrameVector3D<F>;

  /** Copies the plain or framed parts given, which default to the origin and the z axis; throws if `normal` is zero. */
  constructor(frame: ReferenceFrame<F>, point?: PlainOrFramed<F, Point3D>, normal?: PlainOrFramed<F, Vector3D>) {
    super(frame, new Plane3D(plainIn(frame, point), plainIn(frame, normal)));
    adoptPart(this, "point", new FramePoint3D(frame));
    adoptPart(this, "normal", new FrameVector3D(frame));
  }

  /** Returns the plane in which the points run counter-clockwise seen from above; throws if they are collinear. */
  static fromPoints<F extends string>(
    a: Framed<F, Point3D>,
    b: Framed<F, Point3D>,
    c: Framed<F, Point3D>,
  ): FramePlane3D<F> {
    return new FramePlane3D(a.frame).setFromPoints(a, b, c);
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FramePlane3D<F> {
    return readFramedJSON(json, new FramePlane3D(frame), Plane3D);
  }

  clone(): FramePlane3D<F> {
    return new FramePlane3D(this.frame).copy(this);
  }

  /** Sets both parts; throws if `normal` is zero. */
  set(point: Framed<F, Point3D>, normal: Framed<F, Vector3D>): this {
    this.value.set(this.plainOf(point), this.plainOf(normal));
    return this;
  }

  /** As `fromPoints`, in place. The normal gets unit length. */
  setFromPoints(a: Framed<F, Point3D>, b: Framed<F, Point3D>, c: Framed<F, Point3D>): this {
    this.value.setFromPoints(this.plainOf(a), this.plainOf(b), this.plainOf(c));
    return this;
  }

  /** Moves this by `offset`. */
  translate(offset: Framed<F, Vector3D>): this {
    this.value.translate(this.plainOf(offset));
    return this;
  }

  /** Returns 1 if `point` is above this, −1 if below and 0 if on it. Exact. */
  side(point: Framed<F, Point3D>): number {
    return this.value.side(this.plainOf(point));
  }

  /** Returns the distance to `point`, positive above. */
  signedDistance(point: Framed<F, Point3D>): number {
    return this.value.signedDistance(this.plainOf(point));
  }

  /** Returns the distance to `point`. */
  distance(point: Framed<F, Point3D>): number {
    return this.value.distance(this.plainOf(point));
  }

  /** Returns the point of this that is nearest to `point`. */
  orthogonalProjection(
    point: Framed<F, Point3D>,
    out: FramePoint3D<F> = new FramePoint3D(this.frame),
  ): FramePoint3D<F> {
    this.value.orthogonalProjection(this.plainOf(point), this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the z of this above or below (`x`, `y`), or `null` if it is vertical. */
  zAt(x: number, y: number): number | null {
    return this.value.zAt(x, y);
  }

  /** Returns where `line` crosses this: `null` if it is parallel and apart, and `line.point` if it lies in this. */
  intersectionWithLine(
    line: Framed<F, Line3D>,
    out: FramePoint3D<F> = new FramePoint3D(this.frame),
  ): FramePoint3D<F> | null {
    return this.value.intersectionWithLine(this.plainOf(line), this.plainOut(out)) && relabel(out, this.frame);
  }

  /** Returns the first point of `ray` that is on this, or `null`. */
  intersectionWithRay(
    ray: Framed<F, Ray3D>,
    out: FramePoint3D<F> = new FramePoint3D(this.frame),
  ): FramePoint3D<F> | null {
    return this.value.intersectionWithRay(this.plainOf(ray), this.plainOut(out)) && relabel(out, this.frame);
  }

  /** Returns the first point of `segment` that is on this, endpoints included, or `null`. */
  intersectionWithSegment(
    segment: Framed<F, LineSegment3D>,
    out: FramePoint3D<F> = new FramePoint3D(this.frame),
  ): FramePoint3D<F> | null {
    return this.value.intersectionWithSegment(this.plainOf(segment), this.plainOut(out)) && relabel(out, this.frame);
  }

  /**
   * Returns the line shared with `other`, or `null` if they are parallel or coincide. Its point is the one nearest
   * the origin, and its direction is `normal × other.normal` at unit length.
   */
  intersectionWithPlane(
    other: Framed<F, Plane3D>,
    out: FrameLine3D<F> = new FrameLine3D(this.frame),
  ): FrameLine3D<F> | null {
    return this.value.intersectionWithPlane(this.plainOf(other), this.plainOut(out)) && relabel(out, this.frame);
  }

  /** Whether the planes are within `epsilon` radians of parallel, whichever way they face. */
  isParallel(other: Framed<F, Plane3D>, epsilon: number): boolean {
    return this.value.isParallel(this.plainOf(other), epsilon);
  }
}
