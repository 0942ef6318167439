import type { NumberArray, UnitVector2D, UnitVector3D } from "@orthoframe/core";
import { checkSameFrame } from "../tree/checks";
import type { Framed } from "../value/frame-value";
import { type Movable, MovableFrameValue, type Reframing } from "../value/movable-frame-value";

/** What `FrameUnitVector2D` and `FrameUnitVector3D` share. `Vector` is the plain vector of their size. */
export abstract class FrameUnitVector<
  in out F extends string,
  V extends (UnitVector2D | UnitVector3D) & Movable<V>,
  Vector,
  R extends Reframing,
> extends MovableFrameValue<F, V, R> {
  /** The first coordinate. */
  get x(): number {
    return this.value.x;
  }

  /** The second coordinate. */
  get y(): number {
    return this.value.y;
  }

  /** Sets this to the direction of `vector`. */
  setDirection(vector: Framed<F, Vector>): this {
    checkSameFrame(this.frame, vector.frame);
    this.value.setDirection(vector.value as never);
    return this;
  }

  /** Takes the direction of the components from `offset` on; throws if the array is too short. */
  setFromArray(array: ArrayLike<number>, offset = 0): this {
    this.value.setFromArray(array, offset);
    return this;
  }

  /** Points this the opposite way. */
  negate(): this {
    this.value.negate();
    return this;
  }

  /** Returns the cosine of the angle to `other`. */
  dot(other: Framed<F, V>): number {
    checkSameFrame(this.frame, other.frame);
    return this.value.dot(other.value as never);
  }

  /** Returns the angle to `other` in radians: in [0, π] in space, and counter-clockwise in [−π, π] in the plane. */
  angle(other: Framed<F, V>): number {
    checkSameFrame(this.frame, other.frame);
    return this.value.angle(other.value as never);
  }

  /** Writes the components from `offset` on; throws if a typed array is too short. */
  toArray<Out extends NumberArray = number[]>(out?: Out, offset = 0): NoInfer<Out> {
    return this.value.toArray<Out>(out, offset);
  }
}
