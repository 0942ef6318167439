import { Matrix4D } from "../matrix/matrix-4d";
import { AffineTransform } from "../transform/affine-transform";
import { AffineTransform2D } from "../transform/affine-transform-2d";
import { type Bounds, newBounds3D } from "../transform/bounds";
import { Point2D } from "../tuple/point-2d";
import { Point3D } from "../tuple/point-3d";
import { checkOut, checkPlain, refuseType } from "../value/arguments";
import type { ReadOnly } from "../value/read-only";
import type { Viewport } from "./conventions";
import { Frustum } from "./frustum";

/** What a 2D view shows: the parallelogram that a transform maps onto the square from −1 to 1. */
export class Frustum2D {
  private readonly volume = new Frustum();

  /** Copies `clipFromWorld`; throws if it is singular. */
  constructor(clipFromWorld?: ReadOnly<AffineTransform2D>) {
    if (clipFromWorld !== undefined) this.set(clipFromWorld);
  }

  /** Takes a new transform; throws if it is singular. */
  set(clipFromWorld: ReadOnly<AffineTransform2D>): this {
    if (!(clipFromWorld instanceof AffineTransform2D)) refuseType("an AffineTransform2D", clipFromWorld);
    this.volume.set(matrix.setTransform(clipFromWorld.to3D(affine)));
    return this;
  }

  /** Returns the window position of `point`, in pixels. */
  project(point: ReadOnly<Point2D>, viewport: Viewport, out: Point2D = new Point2D()): Point2D {
    this.volume.project(lift(point, spatial), viewport, spatial);
    return checkOut(out, Point2D).set(spatial.x, spatial.y);
  }

  /** Undoes `project`. */
  unproject(window: ReadOnly<Point2D>, viewport: Viewport, out: Point2D = new Point2D()): Point2D {
    this.volume.unproject(lift(window, spatial), viewport, spatial);
    return checkOut(out, Point2D).set(spatial.x, spatial.y);
  }

  /** Returns the four corners: bottom left, bottom right, top left, top right. */
  corners(out: Point2D[] = []): Point2D[] {
    for (const corner of out) checkOut(corner, Point2D);
    this.volume.corners(corners);
    for (let k = 0; k < 4; k++) out[k] = (out[k] ?? new Point2D()).set(corners[k].x, corners[k].y);
    return out;
  }

  /** Returns the smallest axis-aligned rectangle around the parallelogram. */
  bounds<Out extends Bounds<Point2D> = Bounds<Point2D>>(
    out: Out = { min: new Point2D(), max: new Point2D() } as Out,
  ): Out {
    const { min, max } = this.volume.bounds(box);
    out.min.set(min.x, min.y);
    out.max.set(max.x, max.y);
    return out;
  }

  /** Whether `point` is inside or on the border. */
  containsPoint(point: ReadOnly<Point2D>): boolean {
    return this.mayIntersectCircle(point, 0);
  }

  /** False if the circle is wholly outside one of the four lines. Near a corner it can be true without any overlap. */
  mayIntersectCircle(center: ReadOnly<Point2D>, radius: number): boolean {
    return this.volume.mayIntersectSphere(lift(center, spatial), radius);
  }

  /** False if the rectangle is empty or wholly outside one of the four lines. It can be true without any overlap. */
  mayIntersectBounds(bounds: Bounds<ReadOnly<Point2D>>): boolean {
    checkPlain(bounds);
    lift(bounds.min, box.min);
    lift(bounds.max, box.max);
    return this.volume.mayIntersectBounds(box);
  }
}

const matrix = /* @__PURE__ */ new Matrix4D();
const affine = /* @__PURE__ */ new AffineTransform();
const spatial = /* @__PURE__ */ new Point3D();
const box = /* @__PURE__ */ newBounds3D();
const corners: Point3D[] = [];

function lift(point: ReadOnly<Point2D>, out: Point3D): Point3D {
  checkPlain(point);
  return out.set(point.x, point.y, 0);
}
