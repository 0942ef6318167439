import type { Point2D, Vector2D } from "@orthoframe/core";
import type { Line2D, Ray2D } from "@orthoframe/shapes";
import type { ReferenceFrame } from "../../tree/reference-frame";
import { FramePoint2D } from "../../tuple/frame-point-2d";
import { FrameVector2D } from "../../tuple/frame-vector-2d";
import { adoptPart, type Framed, relabel } from "../../value/frame-value";
import { type Movable, PlanarFrameValue, type Reframing } from "../../value/movable-frame-value";

/** What `FrameLine2D` and `FrameRay2D` share. */
export abstract class FrameLinear2D<
  in out F extends string,
  V extends (Line2D | Ray2D) & Movable<V>,
  R extends Reframing,
> extends PlanarFrameValue<F, V, R> {
  /** Where the parameter is 0, in metres. It is a live part, locked to this frame. */
  declare readonly point: FramePoint2D<F>;
  /** Never zero, and not normalised. It is a live part, locked to this frame. */
  declare readonly direction: FrameVector2D<F>;

  protected constructor(frame: ReferenceFrame<F>, value: V) {
    super(frame, value);
    adoptPart(this, "point", new FramePoint2D(frame));
    adoptPart(this, "direction", new FrameVector2D(frame));
  }

  /** Returns the parameter of the point of this that is nearest to `point`. */
  orthogonalProjectionParameter(point: Framed<F, Point2D>): number {
    return this.value.orthogonalProjectionParameter(this.plainOf(point));
  }

  /** Sets both parts; throws if `direction` is zero. */
  set(point: Framed<F, Point2D>, direction: Framed<F, Vector2D>): this {
    this.value.set(this.plainOf(point), this.plainOf(direction));
    return this;
  }

  /** Puts the parameter 0 at `first` and 1 at `second`; throws if they are equal. */
  setFromPoints(first: Framed<F, Point2D>, second: Framed<F, Point2D>): this {
    this.value.setFromPoints(this.plainOf(first), this.plainOf(second));
    return this;
  }

  /** Reverses the direction. */
  flipDirection(): this {
    this.value.flipDirection();
    return this;
  }

  /** Moves this by `offset`. */
  translate(offset: Framed<F, Vector2D>): this {
    this.value.translate(this.plainOf(offset));
    return this;
  }

  /** Returns `point + parameter · direction`, for any parameter. */
  pointAt(parameter: number, out: FramePoint2D<F> = new FramePoint2D(this.frame)): FramePoint2D<F> {
    this.value.pointAt(parameter, this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the point of this that is nearest to `point`. */
  orthogonalProjection(
    point: Framed<F, Point2D>,
    out: FramePoint2D<F> = new FramePoint2D(this.frame),
  ): FramePoint2D<F> {
    this.value.orthogonalProjection(this.plainOf(point), this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the distance from `point` to the nearest point of this. */
  distance(point: Framed<F, Point2D>): number {
    return this.value.distance(this.plainOf(point));
  }

  /** Returns the square of `distance`. */
  distanceSquared(point: Framed<F, Point2D>): number {
    return this.value.distanceSquared(this.plainOf(point));
  }

  /** Returns 1 if `point` is on the left when looking along the direction, −1 on the right and 0 in line. Exact. */
  side(point: Framed<F, Point2D>): number {
    return this.value.side(this.plainOf(point));
  }
}
