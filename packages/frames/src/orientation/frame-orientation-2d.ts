import { Orientation2D, type Orientation3D, type Vector2D } from "@orthoframe/core";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { FrameVector2D } from "../tuple/frame-vector-2d";
import { projectInto, projectOrientation } from "../tuple/projection";
import { type Framed, readFramedJSON, relabel } from "../value/frame-value";
import { type InFrame, PlanarFrameValue, type Reframing } from "../value/movable-frame-value";

interface Orientation2DReframing extends Reframing {
  readonly type: FrameOrientation2D<this["frame"]>;
}

/** A heading in the xy plane of a frame. It takes any other framed orientation, and throws for one that tilts z. */
export class FrameOrientation2D<in out F extends string = Open> extends PlanarFrameValue<
  F,
  Orientation2D,
  Orientation2DReframing
> {
  constructor(frame: ReferenceFrame<F>, yaw = 0) {
    super(frame, new Orientation2D(yaw));
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameOrientation2D<F> {
    return readFramedJSON(json, new FrameOrientation2D(frame), Orientation2D);
  }

  clone(): FrameOrientation2D<F> {
    return new FrameOrientation2D(this.frame).copy(this);
  }

  /** Counter-clockwise from the frame's x axis, in radians. */
  get yaw(): number {
    return this.value.yaw;
  }

  /** Sets the yaw, in radians. */
  set(yaw: number): this {
    this.value.set(yaw);
    return this;
  }

  /** Sets this to the same rotation as `orientation`; throws if that tilts z. */
  setOrientation(orientation: Framed<F, Orientation3D>): this {
    this.value.setOrientation(this.plainOf(orientation));
    return this;
  }

  /** Sets this to the sum of the two turns; either may be this. */
  setProduct(a: Framed<F, Orientation3D>, b: Framed<F, Orientation3D>): this {
    this.value.setProduct(this.plainOf(a), this.plainOf(b));
    return this;
  }

  /** Sets this to `a⁻¹ · b`, the turn that leads from `a` to `b`; either may be this. */
  setInverseTimes(a: Framed<F, Orientation3D>, b: Framed<F, Orientation3D>): this {
    this.value.setInverseTimes(this.plainOf(a), this.plainOf(b));
    return this;
  }

  /** Adds the turn of `other`. In the plane the order makes no difference. */
  multiply(other: Framed<F, Orientation3D>): this {
    this.value.multiply(this.plainOf(other));
    return this;
  }

  /** Sets this to the opposite rotation. */
  invert(): this {
    this.value.invert();
    return this;
  }

  /** Turns this the fraction `alpha` of the shorter way to `other`. */
  interpolate(other: Framed<F, Orientation3D>, alpha: number): this {
    this.value.interpolate(this.plainOf(other), alpha);
    return this;
  }

  /** Returns `vector` turned by this rotation. */
  transformVector(
    vector: Framed<F, Vector2D>,
    out: FrameVector2D<F> = new FrameVector2D(this.frame),
  ): FrameVector2D<F> {
    this.value.transformVector(this.plainOf(vector), this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns `vector` turned by the opposite rotation. */
  inverseTransformVector(
    vector: Framed<F, Vector2D>,
    out: FrameVector2D<F> = new FrameVector2D(this.frame),
  ): FrameVector2D<F> {
    this.value.inverseTransformVector(this.plainOf(vector), this.plainOut(out));
    return relabel(out, this.frame);
  }

  /** Returns the angle of the smallest turn from this to `other`, in [0, π] radians. */
  distance(other: Framed<F, Orientation3D>): number {
    return this.value.distance(this.plainOf(other));
  }

  /** Whether the rotations are at most `epsilon` radians apart, however they are written; throws across frames. */
  override geometricallyEquals(other: Framed<F, Orientation3D>, epsilon: number): boolean {
    return this.distance(other) <= epsilon;
  }

  /** As `in`, but also for a tilted `frame`: only the yaw there is kept. */
  projectedIn<G extends string>(frame: ReferenceFrame<G>, out?: InFrame<this, NoInfer<G>>): InFrame<this, G> {
    return projectInto(this, frame, out, projectOrientation);
  }
}
