import {
  type Point3D,
  type PointArray,
  PointCloud3D,
  type PointLayout,
  type ReadOnly,
  type RigidBodyTransform,
} from "@orthoframe/core";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { FramePoint3D } from "../tuple/frame-point-3d";
import { type Framed, readFramedJSON, relabel } from "../value/frame-value";
import { MovableFrameValue, type Reframing } from "../value/movable-frame-value";

interface CloudReframing extends Reframing {
  readonly type: FramePointCloud3D<this["frame"]>;
}

/** Many points in a frame, in metres, in one typed array, which is `value.data`. A change of frame runs on SIMD. */
export class FramePointCloud3D<in out F extends string = Open> extends MovableFrameValue<
  F,
  PointCloud3D,
  CloudReframing
> {
  /** Copies `data`, which is packed x, y, z unless `layout` says otherwise; throws if the layout does not fit. */
  constructor(frame: ReferenceFrame<F>, data?: PointArray, layout?: PointLayout) {
    super(frame, new PointCloud3D(data, layout));
  }

  /** Returns a cloud that works on `data` itself instead of a copy, and so keeps its size and precision for good. */
  static wrap<F extends string>(
    frame: ReferenceFrame<F>,
    data: PointArray,
    layout?: PointLayout,
  ): FramePointCloud3D<F> {
    return Object.assign(new FramePointCloud3D(frame), { plain: PointCloud3D.wrap(data, layout) });
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FramePointCloud3D<F> {
    return readFramedJSON(json, new FramePointCloud3D(frame), PointCloud3D);
  }

  /** The number of points. */
  get count(): number {
    return this.value.count;
  }

  clone(): FramePointCloud3D<F> {
    return new FramePointCloud3D(this.frame, this.value.data, this.value.layout);
  }

  /** Returns the point at `index`; throws outside 0 to `count − 1`. */
  getPoint(index: number, out: FramePoint3D<F> = new FramePoint3D(this.frame)): FramePoint3D<F> {
    this.value.getPoint(index, this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Replaces the point at `index`; throws outside 0 to `count − 1`. */
  setPoint(index: number, point: Framed<F, Point3D>): this {
    this.value.setPoint(index, this.plainOf(point));
    return this;
  }

  /** @internal */
  override moveValue(transform: ReadOnly<RigidBodyTransform>, out: PointCloud3D): void {
    out.setTransformed(this.value, transform);
  }
}
