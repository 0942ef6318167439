import { Vector4D } from "@orthoframe/core";
import { checkComponents, checkSameFrame } from "../tree/checks";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { type Framed, readFramedJSON } from "../value/frame-value";
import type { Reframing } from "../value/movable-frame-value";
import { FrameTuple4D } from "./frame-tuple-4d";

interface Vector4DReframing extends Reframing {
  readonly type: FrameVector4D<this["frame"]>;
}

/** A homogeneous vector in a frame. A change of frame treats it as a point where w is 1, and a vector where w is 0. */
export class FrameVector4D<in out F extends string = Open> extends FrameTuple4D<F, Vector4D, Vector4DReframing> {
  constructor(frame: ReferenceFrame<F>, x = 0, y = 0, z = 0, w = 0) {
    checkComponents(x, y, z, w);
    super(frame, new Vector4D(x, y, z, w));
  }

  /** Copies any plain object with the numbers x, y, z, w, such as a `Vector4D`, and takes them to be in `frame`. */
  static from<F extends string>(
    frame: ReferenceFrame<F>,
    object: Readonly<Record<"x" | "y" | "z" | "w", number>>,
  ): FrameVector4D<F> {
    const { x, y, z, w } = Vector4D.from(object);
    return new FrameVector4D(frame, x, y, z, w);
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): FrameVector4D<F> {
    return readFramedJSON(json, new FrameVector4D(frame), Vector4D);
  }

  clone(): FrameVector4D<F> {
    return FrameVector4D.from(this.frame, this.value);
  }

  /** Adds `vector`. */
  add(vector: Framed<F, Vector4D>): this {
    checkSameFrame(this.frame, vector.frame);
    this.value.add(vector.value);
    return this;
  }

  /** Subtracts `vector`. */
  sub(vector: Framed<F, Vector4D>): this {
    checkSameFrame(this.frame, vector.frame);
    this.value.sub(vector.value);
    return this;
  }

  /** Adds `factor` times `vector`. */
  addScaled(vector: Framed<F, Vector4D>, factor: number): this {
    checkSameFrame(this.frame, vector.frame);
    this.value.addScaled(vector.value, factor);
    return this;
  }

  /** Multiplies every component by `factor`. */
  scale(factor: number): this {
    this.value.scale(factor);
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
}
