import type { Orientation3D, Pose2D, Pose3D, ReadOnly } from "@orthoframe/core";
import type { FrameTransform } from "../transform/frame-transform";
import { checkSameFrame } from "../tree/checks";
import type { Open } from "../tree/frame-name";
import type { Framed } from "../value/frame-value";
import { type Movable, MovableFrameValue, type Reframing } from "../value/movable-frame-value";

/** What `FramePose2D` and `FramePose3D` share. `Vector` is the plain vector of their size. */
export abstract class FramePose<
  in out F extends string,
  V extends (Pose2D | Pose3D) & Movable<V>,
  Vector,
  R extends Reframing,
> extends MovableFrameValue<F, V, R> {
  /** Sets both parts. A 2D pose throws, here and elsewhere, for an orientation that tilts z. */
  set(position: Framed<F, V["position"]>, orientation: Framed<F, Orientation3D>): this {
    checkSameFrame(this.frame, position.frame);
    checkSameFrame(this.frame, orientation.frame);
    this.value.set(position.value as never, orientation.value);
    return this;
  }

  /** As `fromTransform`, in place; the target must be this pose's frame. */
  setTransform(transform: ReadOnly<FrameTransform<F, Open>>): this {
    checkSameFrame(this.frame, transform.target);
    this.value.setTransform(transform.value);
    return this;
  }

  /** Moves this the fraction `alpha` of the way to `other`: position in a line, orientation the shorter way. */
  interpolate(other: Framed<F, V>, alpha: number): this {
    checkSameFrame(this.frame, other.frame);
    this.value.interpolate(other.value as never, alpha);
    return this;
  }

  /** Moves this by `other`, which is plain, as it is given in the body's own axes. */
  multiply(other: ReadOnly<V>): this {
    this.value.multiply(other as never);
    return this;
  }

  /** Moves this by `translation`, which is plain, as it is given in the body's own axes. */
  appendTranslation(translation: ReadOnly<Vector>): this {
    this.value.appendTranslation(translation as never);
    return this;
  }

  /** Turns this on the spot by `rotation`, which is plain, as it is given in the body's own axes. */
  appendRotation(rotation: ReadOnly<Orientation3D>): this {
    this.value.appendRotation(rotation);
    return this;
  }

  /** Moves this by `translation` along the frame's axes. */
  prependTranslation(translation: Framed<F, Vector>): this {
    checkSameFrame(this.frame, translation.frame);
    this.value.prependTranslation(translation.value as never);
    return this;
  }

  /** Turns position and orientation about the frame's origin. */
  prependRotation(rotation: Framed<F, Orientation3D>): this {
    checkSameFrame(this.frame, rotation.frame);
    this.value.prependRotation(rotation.value);
    return this;
  }

  /** Sets this to `other · this`: a further move along the frame's axes. */
  preMultiply(other: Framed<F, V>): this {
    checkSameFrame(this.frame, other.frame);
    this.value.preMultiply(other.value as never);
    return this;
  }
}
