import { Vector4D } from "@orthoframe/core";
import { checkSameFrame } from "../tree/checks";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { type AnyFramed, type Framed, type NotAny, readFramedJSON } from "../value/frame-value";
import type { Reframing } from "../value/movable-frame-value";
import { FrameTuple4D } from "./frame-tuple-4d";

interface Vector4DReframing extends Reframing {
  readonly type: FrameVector4D<this["frame"]>;
}

/** A homogeneous vector in a frame. A change of frame treats it as a point where w is 1, and a vector where w is 0. */
export class FrameVector4D<in out F extends string = Open> extends FrameTuple4D<F, Vector4D, Vector4DReframing> {
  constructor(frame: ReferenceFrame<F>, x = 0, y = 0, z = 0, w = 0) {
    super(frame, new Vector4D(x, y, z, w));
  }

  /** @deprecated This would relabel a framed value, and throws. Move it with `in(frame)`, or pass its `.value`. */
  static from<F extends string, V extends AnyFramed>(frame: ReferenceFrame<F>, framed: NotAny<V>): FrameVector4D<F>;
  /** Copies any plain object with the numbers x, y, z, w, such as a `Vector4D`, and takes them to be in `frame`. */
  static from<F extends string>(
    frame: ReferenceFrame<F>,
    object: Readonly<Record<"x" | "y" | "z" | "w", number>>,
  ): FrameVector4D<F>;
  static from<F extends string>(frame: ReferenceFrame<F>, object: object): FrameVector4D<F> {
    const { x, y, z, w } = Vector4D.from(object as never);
    return new FrameVector4D(frame, x, y, z, w);
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameVector4D<F> {
    return readFramedJSON(json, new FrameVector4D(frame), Vector4D);
  }

  clone(): FrameVector4D<F> {
    return FrameVector4D.from(this.frame, this.value);
  }

  /** Adds `other`, component by component. */
  add(other: Framed<F, Vector4D>): this {
    checkSameFrame(this.frame, other.frame);
    this.value.add(other.value);
    return this;
  }

  /** Subtracts `other`, component by component. */
  sub(other: Framed<F, Vector4D>): this {
    checkSameFrame(this.frame, other.frame);
    this.value.sub(other.value);
    return this;
  }

  /** Multiplies every component by `factor`. */
  scale(factor: number): this {
    this.value.scale(factor);
    return this;
  }

  /** Sets one component, counting x, y, z, w from 0; throws for any other index. */
  setElement(index: number, value: number): this {
    this.value.setElement(index, value);
    return this;
  }

  /** Whether no component is NaN or infinite. */
  isFinite(): boolean {
    return this.value.isFinite();
  }

  /** Adds `factor` times `vector`. */
  addScaled(vector: Framed<F, Vector4D>, factor: number): this {
    checkSameFrame(this.frame, vector.frame);
    this.value.addScaled(vector.value, factor);
    return this;
  }

  /** Moves this the fraction `alpha` of the way to `other`, and beyond the ends outside [0, 1]. */
  interpolate(other: Framed<F, Vector4D>, alpha: number): this {
    checkSameFrame(this.frame, other.frame);
    this.value.interpolate(other.value, alpha);
    return this;
  }

  /** Returns the Euclidean distance to `other`. */
  distance(other: Framed<F, Vector4D>): number {
    checkSameFrame(this.frame, other.frame);
    return this.value.distance(other.value);
  }

  /** Returns the square of the distance to `other`. */
  distanceSquared(other: Framed<F, Vector4D>): number {
    checkSameFrame(this.frame, other.frame);
    return this.value.distanceSquared(other.value);
  }

  /** Multiplies each component by the matching one of `factors`. */
  multiplyComponents(factors: Framed<F, Vector4D>): this {
    checkSameFrame(this.frame, factors.frame);
    this.value.multiplyComponents(factors.value);
    return this;
  }

  /** Divides each component by the matching one of `divisors`. Division by zero gives an infinity or NaN. */
  divideComponents(divisors: Framed<F, Vector4D>): this {
    checkSameFrame(this.frame, divisors.frame);
    this.value.divideComponents(divisors.value);
    return this;
  }

  /** Drops the sign of every component. */
  absolute(): this {
    this.value.absolute();
    return this;
  }

  /** Replaces each component with what `change` makes of it, as in `mapComponents(Math.round)`. */
  mapComponents(change: (component: number) => number): this {
    this.value.mapComponents(change);
    return this;
  }

  /** Keeps, in each component, the smaller of this and `other`. */
  min(other: Framed<F, Vector4D>): this {
    checkSameFrame(this.frame, other.frame);
    this.value.min(other.value);
    return this;
  }

  /** Keeps, in each component, the larger of this and `other`. */
  max(other: Framed<F, Vector4D>): this {
    checkSameFrame(this.frame, other.frame);
    this.value.max(other.value);
    return this;
  }

  /** Brings every component into [min, max]; an infinite limit leaves that side open. Throws if min is above max. */
  clipToMinMax(min: number, max: number): this {
    this.value.clipToMinMax(min, max);
    return this;
  }

  /** As `interpolate`, but starting and ending at rest: by 3α² − 2α³ of the way, for `alpha` in [0, 1]. */
  smoothStep(other: Framed<F, Vector4D>, alpha: number): this {
    checkSameFrame(this.frame, other.frame);
    this.value.smoothStep(other.value, alpha);
    return this;
  }

  /** Moves this to `alpha` on the cubic that leaves here with `tangent` at 0 and reaches `end` with `endTangent` at 1. */
  hermite(
    tangent: Framed<F, Vector4D>,
    end: Framed<F, Vector4D>,
    endTangent: Framed<F, Vector4D>,
    alpha: number,
  ): this {
    checkSameFrame(this.frame, tangent.frame);
    checkSameFrame(this.frame, end.frame);
    checkSameFrame(this.frame, endTangent.frame);
    this.value.hermite(tangent.value, end.value, endTangent.value, alpha);
    return this;
  }

  /** Scales all four components so that xyz has unit length, as for a plane's equation; throws if xyz is zero. */
  normalizeXYZ(): this {
    this.value.normalizeXYZ();
    return this;
  }

  /** Returns the angle to `other` in [0, π] radians, accurate near both ends; throws if either is zero. */
  angle(other: Framed<F, Vector4D>): number {
    checkSameFrame(this.frame, other.frame);
    return this.value.angle(other.value);
  }

  /** Returns the index of the component of least magnitude, counted from 0; the first of equals. */
  indexOfSmallest(): number {
    return this.value.indexOfSmallest();
  }

  /** Returns the index of the component of greatest magnitude, counted from 0; the first of equals. */
  indexOfLargest(): number {
    return this.value.indexOfLargest();
  }
}
