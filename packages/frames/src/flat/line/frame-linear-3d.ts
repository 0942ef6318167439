import type { Point3D, Vector3D } from "@orthoframe/core";
import type { Line3D, Ray3D } from "@orthoframe/shapes";
import type { ReferenceFrame } from "../../tree/reference-frame";
import { FramePoint3D } from "../../tuple/frame-point-3d";
import { FrameVector3D } from "../../tuple/frame-vector-3d";
import { adoptPart, type Framed, relabel } from "../../value/frame-value";
import { type Movable, MovableFrameValue, type Reframing } from "../../value/movable-frame-value";

/** What `FrameLine3D` and `FrameRay3D` share. */
export abstract class FrameLinear3D<
  in out F extends string,
  V extends (Line3D | Ray3D) & Movable<V>,
  R extends Reframing,
> extends MovableFrameValue<F, V, R> {
  /** Where the parameter is 0, in metres. It is a live part, locked to this frame. */
  declare readonly point: FramePoint3D<F>;
  /** Never zero, and not normalised. It is a live part, locked to this frame. */
  declare readonly direction: FrameVector3D<F>;

  protected constructor(frame: ReferenceFrame<F>, value: V) {
    super(frame, value);
    adoptPart(this, "point", new FramePoint3D(frame));
    adoptPart(this, "direction", new FrameVector3D(frame));
  }

  /** Returns the parameter of the point of this that is nearest to `point`. */
  orthogonalProjectionParameter(point: Framed<F, Point3D>): number {
    return this.value.orthogonalProjectionParameter(this.plainOf(point));
  }

  /** Sets both parts; throws if `direction` is zero. */
  set(point: Framed<F, Point3D>, direction: Framed<F, Vector3D>): this {
    this.value.set(this.plainOf(point), this.plainOf(direction));
    return this;
  }

  /** Puts the parameter 0 at `first` and 1 at `second`; throws if they are equal. */
  setFromPoints(first: Framed<F, Point3D>, second: Framed<F, Point3D>): this {
    this.value.setFromPoints(this.plainOf(first), this.plainOf(second));
    return this;
  }

  /** Reverses the direction. */
  flipDirection(): this {
    this.value.flipDirection();
    return this;
  }

  /** Moves this by `offset`. */
  translate(offset: Framed<F, Vector3D>): this {
    this.value.translate(this.plainOf(offset));
    return this;
  }

  /** Returns `point + parameter · direction`, for any parameter. */
  pointAt(parameter: number, out: FramePoint3D<F> = new FramePoint3D(this.frame)): FramePoint3D<F> {
    this.value.pointAt(parameter, this.plainOut(out));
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

  /** Returns the square of `distance`. */
  distanceSquared(point: Framed<F, Point3D>): number {
    return this.value.distanceSquared(this.plainOf(point));
  }
}
