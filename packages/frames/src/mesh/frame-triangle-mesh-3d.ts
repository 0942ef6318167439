import type { Point3D } from "@orthoframe/core";
import { type ConvexPolytope3D, type Ray3D, TriangleMesh3D } from "@orthoframe/shapes";
import { FrameBoundingBox3D } from "../flat/bounds/frame-bounding-box-3d";
import { FrameSolid3D } from "../solid/frame-solid-3d";
import { plainIn } from "../tree/checks";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { FramePoint3D } from "../tuple/frame-point-3d";
import { type Framed, type PlainOrFramed, readFramedJSON, relabel } from "../value/frame-value";
import { MovableFrameValue, type Reframing } from "../value/movable-frame-value";

interface MeshReframing extends Reframing {
  readonly type: FrameTriangleMesh3D<this["frame"]>;
}

/** A surface of triangles that is fixed in a frame. Moving that frame costs nothing; `in` moves every vertex. */
export class FrameTriangleMesh3D<in out F extends string = Open> extends MovableFrameValue<
  F,
  TriangleMesh3D,
  MeshReframing
> {
  /** Copies `mesh`, which is plain or in `frame`. Without one there are no triangles. */
  constructor(frame: ReferenceFrame<F>, mesh?: PlainOrFramed<F, TriangleMesh3D>) {
    super(frame, new TriangleMesh3D());
    if (mesh !== undefined) this.value.copy(plainIn(frame, mesh));
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameTriangleMesh3D<F> {
    return readFramedJSON(json, new FrameTriangleMesh3D(frame), TriangleMesh3D);
  }

  /** The number of triangles, with those that have no area. */
  get triangleCount(): number {
    return this.value.triangleCount;
  }

  clone(): FrameTriangleMesh3D<F> {
    return new FrameTriangleMesh3D(this.frame, this.value);
  }

  /** Scales about the frame's origin, by one factor or by one for each axis. A mirrored mesh keeps its faces outward. */
  scale(x: number, y?: number, z?: number): this {
    this.value.scale(x, y, z);
    return this;
  }

  /** Returns the sum of the triangles' areas, in square metres. */
  area(): number {
    return this.value.area();
  }

  /** Returns the volume inside a closed mesh, in cubic metres; negative if it is inside out. It means nothing if open. */
  volume(): number {
    return this.value.volume();
  }

  /** Returns the smallest box around the triangles along the axes of this frame, or a box of NaN if there are none. */
  boundingBox(out: FrameBoundingBox3D<F> = new FrameBoundingBox3D(this.frame)): FrameBoundingBox3D<F> {
    this.value.boundingBox(this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the smallest convex solid around the triangles; throws if there are none or a corner is not finite. */
  convexHull(): FrameSolid3D<F, ConvexPolytope3D> {
    return new FrameSolid3D(this.frame, this.value.convexHull());
  }

  /** Returns the point of the triangles nearest to `point`, from inside too, or `null` if there are no triangles. */
  closestSurfacePoint(
    point: Framed<F, Point3D>,
    out: FramePoint3D<F> = new FramePoint3D(this.frame),
  ): FramePoint3D<F> | null {
    return this.value.closestSurfacePoint(this.plainOf(point), this.plainOut(out)) && relabel(out, this.frame);
  }

  /** Returns the first point at which `ray` crosses a triangle, from either side, or `null`. */
  intersectionWithRay(
    ray: Framed<F, Ray3D>,
    out: FramePoint3D<F> = new FramePoint3D(this.frame),
  ): FramePoint3D<F> | null {
    return this.value.intersectionWithRay(this.plainOf(ray), this.plainOut(out)) && relabel(out, this.frame);
  }
}
