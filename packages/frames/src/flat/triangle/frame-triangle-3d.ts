import type { Point3D, Vector3D } from "@orthoframe/core";
import { type Line3D, type LineSegment3D, type Ray3D, Triangle3D } from "@orthoframe/shapes";
import { plainIn } from "../../tree/checks";
import type { Open } from "../../tree/frame-name";
import type { ReferenceFrame } from "../../tree/reference-frame";
import { FramePoint3D } from "../../tuple/frame-point-3d";
import { FrameVector3D } from "../../tuple/frame-vector-3d";
import { adoptPart, type Framed, type PlainOrFramed, readFramedJSON, relabel } from "../../value/frame-value";
import { MovableFrameValue, type Reframing } from "../../value/movable-frame-value";
import { FrameLineSegment3D } from "../segment/frame-line-segment-3d";

interface Triangle3DReframing extends Reframing {
  readonly type: FrameTriangle3D<this["frame"]>;
}

/** Three corners in a frame and the area between them, in metres. They may be collinear. */
export class FrameTriangle3D<in out F extends string = Open> extends MovableFrameValue<
  F,
  Triangle3D,
  Triangle3DReframing
> {
  /** The first corner. It is a live part, locked to this frame. */
  declare readonly a: FramePoint3D<F>;
  /** The second corner. It is a live part, locked to this frame. */
  declare readonly b: FramePoint3D<F>;
  /** The third corner. It is a live part, locked to this frame. */
  declare readonly c: FramePoint3D<F>;

  /** Copies the plain or framed corners given; the others are at the origin. */
  constructor(
    frame: ReferenceFrame<F>,
    a?: PlainOrFramed<F, Point3D>,
    b?: PlainOrFramed<F, Point3D>,
    c?: PlainOrFramed<F, Point3D>,
  ) {
    super(frame, new Triangle3D(plainIn(frame, a), plainIn(frame, b), plainIn(frame, c)));
    adoptPart(this, "a", new FramePoint3D(frame));
    adoptPart(this, "b", new FramePoint3D(frame));
    adoptPart(this, "c", new FramePoint3D(frame));
  }

  /**
   * Returns the triangle on the base `a`, `b` that has two equal sides and `apexAngle` radians at `c`, counter-clockwise
   * about `normal`. Throws unless the angle is in (0, π], the base has a length and `normal` points off it.
   */
  static fromIsosceles<F extends string>(
    a: Framed<F, Point3D>,
    b: Framed<F, Point3D>,
    normal: Framed<F, Vector3D>,
    apexAngle: number,
  ): FrameTriangle3D<F> {
    return new FrameTriangle3D(a.frame).setFromIsosceles(a, b, normal, apexAngle);
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameTriangle3D<F> {
    return readFramedJSON(json, new FrameTriangle3D(frame), Triangle3D);
  }

  clone(): FrameTriangle3D<F> {
    return new FrameTriangle3D(this.frame).copy(this);
  }

  /** Sets every corner. */
  set(a: Framed<F, Point3D>, b: Framed<F, Point3D>, c: Framed<F, Point3D>): this {
    this.value.set(this.plainOf(a), this.plainOf(b), this.plainOf(c));
    return this;
  }

  /** As `fromIsosceles`, in place. */
  setFromIsosceles(a: Framed<F, Point3D>, b: Framed<F, Point3D>, normal: Framed<F, Vector3D>, apexAngle: number): this {
    this.value.setFromIsosceles(this.plainOf(a), this.plainOf(b), this.plainOf(normal), apexAngle);
    return this;
  }

  /** Moves every corner by `offset`. */
  translate(offset: Framed<F, Vector3D>): this {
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

  /** Returns the unit vector about which the corners run counter-clockwise, or `null` if they are collinear. */
  normal(out: FrameVector3D<F> = new FrameVector3D(this.frame)): FrameVector3D<F> | null {
    return this.value.normal(this.plainOut(out)) && relabel(out, this.frame);
  }

  /** Returns the average of the corners. */
  centroid(out: FramePoint3D<F> = new FramePoint3D(this.frame)): FramePoint3D<F> {
    this.value.centroid(this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the centre of the circle through the corners, or `null` if they are collinear. */
  circumcenter(out: FramePoint3D<F> = new FramePoint3D(this.frame)): FramePoint3D<F> | null {
    return this.value.circumcenter(this.plainOut(out)) && relabel(out, this.frame);
  }

  /** Returns the radius of the circle through the corners, or `null` if they are collinear. */
  circumradius(): number | null {
    return this.value.circumradius();
  }

  /** Returns the centre of a sphere of `radius` through the corners, on the side of `normal`, or `null` if none fits. */
  sphereCenter(radius: number, out: FramePoint3D<F> = new FramePoint3D(this.frame)): FramePoint3D<F> | null {
    return this.value.sphereCenter(radius, this.plainOut(out)) && relabel(out, this.frame);
  }

  /** Returns the segment from `a` to the opposite side that halves the angle at `a`. */
  angleBisector(out: FrameLineSegment3D<F> = new FrameLineSegment3D(this.frame)): FrameLineSegment3D<F> {
    this.value.angleBisector(this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the point of this that is nearest to `point`. */
  orthogonalProjection(
    point: Framed<F, Point3D>,
    out: FramePoint3D<F> = new FramePoint3D(this.frame),
  ): FramePoint3D<F> {
    this.value.orthogonalProjection(this.plainOf(point), this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the distance from `point` to the nearest point of this. */
  distance(point: Framed<F, Point3D>): number {
    return this.value.distance(this.plainOf(point));
  }

  /** Returns the first point of `line` that is in this, or `null`. */
  intersectionWithLine(
    line: Framed<F, Line3D>,
    out: FramePoint3D<F> = new FramePoint3D(this.frame),
  ): FramePoint3D<F> | null {
    return this.value.intersectionWithLine(this.plainOf(line), this.plainOut(out)) && relabel(out, this.frame);
  }

  /** Returns the first point of `ray` that is in this, or `null`. */
  intersectionWithRay(
    ray: Framed<F, Ray3D>,
    out: FramePoint3D<F> = new FramePoint3D(this.frame),
  ): FramePoint3D<F> | null {
    return this.value.intersectionWithRay(this.plainOf(ray), this.plainOut(out)) && relabel(out, this.frame);
  }

  /** Returns the first point of `segment` that is in this, or `null`. */
  intersectionWithSegment(
    segment: Framed<F, LineSegment3D>,
    out: FramePoint3D<F> = new FramePoint3D(this.frame),
  ): FramePoint3D<F> | null {
    return this.value.intersectionWithSegment(this.plainOf(segment), this.plainOut(out)) && relabel(out, this.frame);
  }
}
