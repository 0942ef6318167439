import {
  checkOrientation2D,
  InvalidArgumentError,
  quote,
  type ReadOnly,
  type RigidBodyTransform,
} from "@orthoframe/core";
import { checkFrame, checkPlainTransform } from "../tree/checks";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { checkOutput, checkSameType, FrameValue, relabel, type Wrappable } from "./frame-value";

/** Keys a field that only the compiler sees, which tells it a value's type in any other frame. */
export declare const reframing: unique symbol;

/** A function from a frame to a type, for the compiler: each class overrides `type` in terms of `this["frame"]`. */
export interface Reframing {
  readonly frame: string;
  readonly type: unknown;
}

/** The type of `Value` once it is in frame `F`: `InFrame<FramePoint3D<"a">, "b">` is `FramePoint3D<"b">`. */
export type InFrame<Value extends Reframable, F extends string> = (Value[typeof reframing] & {
  readonly frame: F;
})["type"];

/** Any read-only view of a value in frame `F` that has `in(frame)`. */
export interface Reframable<F extends string = Open> {
  readonly frame: ReferenceFrame<F>;
  readonly [reframing]: Reframing;
}

/** A plain type that a rigid transform moves in one way only. */
export interface Movable<V = Open> extends Wrappable<V> {
  applyTransform(transform: ReadOnly<RigidBodyTransform>): unknown;
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): unknown;
}

/** A framed value that can be expressed in any other frame of its tree. */
export abstract class MovableFrameValue<
  in out F extends string = Open,
  V extends Movable<V> = Movable,
  R extends Reframing = Reframing,
> extends FrameValue<F, V> {
  declare readonly [reframing]: R;

  /** Returns the same thing in space, expressed in `frame`; throws if that is in another tree. */
  in<G extends string>(frame: ReferenceFrame<G>, out?: InFrame<this, NoInfer<G>>): InFrame<this, G>;
  /** For a `frame` that may be one of several, which leaves the result's frame open. */
  in(frame: ReferenceFrame): InFrame<this, Open>;
  in<G extends string>(frame: ReferenceFrame<G>, out?: InFrame<this, NoInfer<G>>): InFrame<this, G> {
    return moveInto(this, this.label.node.transformTo(checkFrame(frame)), frame, out);
  }

  /** Expresses this in `frame`, in place. Only for a value whose type leaves the frame open, and that is not locked. */
  changeFrame(
    frame: [unknown] extends [F] ? ReferenceFrame : ReferenceFrame & "its type fixes its frame, so use in(frame)",
  ): this {
    this.in(frame as ReferenceFrame, this as never);
    return this;
  }

  /** Moves this within its frame. To express it in another frame instead, use `in`. */
  applyTransform(transform: ReadOnly<RigidBodyTransform>): this {
    checkPlainTransform(transform);
    this.plain.applyTransform(transform);
    return this;
  }

  /** Undoes `applyTransform`. */
  applyInverseTransform(transform: ReadOnly<RigidBodyTransform>): this {
    checkPlainTransform(transform);
    this.plain.applyInverseTransform(transform);
    return this;
  }

  /** @internal Sets `out`, which may be `this.plain`, to the moved value; changes nothing if it throws. */
  moveValue(transform: ReadOnly<RigidBodyTransform>, out: V): void {
    out.copy(this.plain as ReadOnly<V>);
    out.applyTransform(transform);
  }
}

/** A framed value in the xy plane. Moving it into a frame that is tilted against its own throws. */
export abstract class PlanarFrameValue<
  in out F extends string = Open,
  V extends Movable<V> = Movable,
  R extends Reframing = Reframing,
> extends MovableFrameValue<F, V, R> {
  /** @internal */
  override moveValue(transform: ReadOnly<RigidBodyTransform>, out: V): void {
    checkOrientation2D(transform.rotation);
    super.moveValue(transform, out);
  }
}

/** Sets `out`, or else a clone, to `value` moved by `frameFromValue` and labelled `frame`, and returns it. */
export function moveInto<Out>(
  value: Reframable,
  frameFromValue: ReadOnly<RigidBodyTransform>,
  frame: ReferenceFrame,
  out: Out | undefined,
): Out {
  const source = value as MovableFrameValue;
  if (source?.moveValue === undefined) {
    throw new InvalidArgumentError(`Expected a framed value that has in(frame), but got ${quote(value)}.`);
  }
  const result = (out ?? source.clone()) as MovableFrameValue;
  checkOutput(result, frame);
  checkSameType(source, result);
  (out === undefined ? result : source).moveValue(frameFromValue, result.plain);
  return relabel(result, frame) as Out;
}
