import type { Point3D, Vector3D } from "@orthoframe/core";
import { Ray3D } from "@orthoframe/shapes";
import { plainIn } from "../../tree/checks";
import type { Open } from "../../tree/frame-name";
import type { ReferenceFrame } from "../../tree/reference-frame";
import { type Framed, type PlainOrFramed, readFramedJSON } from "../../value/frame-value";
import type { Reframing } from "../../value/movable-frame-value";
import { FrameLinear3D } from "./frame-linear-3d";

interface Ray3DReframing extends Reframing {
  readonly type: FrameRay3D<this["frame"]>;
}

/** The half-line `point + t · direction` for t ≥ 0, in a frame. */
export class FrameRay3D<in out F extends string = Open> extends FrameLinear3D<F, Ray3D, Ray3DReframing> {
  /** Copies the plain or framed parts given, which default to the origin and the x axis; throws if `direction` is zero. */
  constructor(frame: ReferenceFrame<F>, point?: PlainOrFramed<F, Point3D>, direction?: PlainOrFramed<F, Vector3D>) {
    super(frame, new Ray3D(plainIn(frame, point), plainIn(frame, direction)));
  }

  /** Returns the ray from `first` that reaches `second` at the parameter 1; throws if they are equal. */
  static fromPoints<F extends string>(first: Framed<F, Point3D>, second: Framed<F, Point3D>): FrameRay3D<F> {
    return new FrameRay3D(first.frame).setFromPoints(first, second);
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameRay3D<F> {
    return readFramedJSON(json, new FrameRay3D(frame), Ray3D);
  }

  clone(): FrameRay3D<F> {
    return new FrameRay3D(this.frame).copy(this);
  }
}
