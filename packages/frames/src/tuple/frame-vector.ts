import type { Vector2D, Vector3D } from "@orthoframe/core";
import { checkSameFrame } from "../tree/checks";
import type { Framed } from "../value/frame-value";
import type { Movable, Reframing } from "../value/movable-frame-value";
import { FrameTuple } from "./frame-tuple";

/** What `FrameVector2D` and `FrameVector3D` share. */
export abstract class FrameVector<
  in out F extends string,
  V extends (Vector2D | Vector3D) & Movable<V>,
  R extends Reframing,
> extends FrameTuple<F, V, V, R> {
  /** Scales this to unit length; throws if it is zero or infinite. NaN is left as it is. */
  normalize(): this {
    this.value.normalize();
    return this;
  }

  /** As `normalize`, but returns `null` and changes nothing where that throws. */
  tryNormalize(): this | null {
    return this.value.tryNormalize() === null ? null : this;
  }

  /** Shortens this to the length `max` if it is longer; throws if `max` is negative. */
  clipToMaxNorm(max: number): this {
    this.value.clipToMaxNorm(max);
    return this;
  }

  /** Keeps only the part of this along `direction`, which may have any length but zero. */
  projectOnto(direction: Framed<F, V>): this {
    checkSameFrame(this.frame, direction.frame);
    this.value.projectOnto(direction.value as never);
    return this;
  }

  /** Keeps only the part of this perpendicular to `direction`, which may have any length but zero. */
  rejectFrom(direction: Framed<F, V>): this {
    checkSameFrame(this.frame, direction.frame);
    this.value.rejectFrom(direction.value as never);
    return this;
  }

  /** Mirrors this in the plane, or in 2D the line, perpendicular to `normal`, which may have any length but zero. */
  reflect(normal: Framed<F, V>): this {
    checkSameFrame(this.frame, normal.frame);
    this.value.reflect(normal.value as never);
    return this;
  }

  /** Returns the index of the component of least magnitude, counted from 0; the first of equals. */
  indexOfSmallest(): number {
    return this.value.indexOfSmallest();
  }

  /** Returns the index of the component of greatest magnitude, counted from 0; the first of equals. */
  indexOfLargest(): number {
    return this.value.indexOfLargest();
  }

  /** Returns the dot product. */
  dot(other: Framed<F, V>): number {
    checkSameFrame(this.frame, other.frame);
    return this.value.dot(other.value as never);
  }

  /** Returns the Euclidean length. */
  norm(): number {
    return this.value.norm();
  }

  /** Returns the square of the Euclidean length. */
  normSquared(): number {
    return this.value.normSquared();
  }
}
