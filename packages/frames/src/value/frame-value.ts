import {
  field,
  GeometryValue,
  InvalidArgumentError,
  type kind,
  quote,
  type ReadOnly,
  refuseAssignment,
} from "@orthoframe/core";
import { checkFrame, checkSameFrame, refuseLocked, refuseUnframed } from "../tree/checks";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";

/** What a plain type needs in order to be wrapped. */
export interface Wrappable<V = Open> extends GeometryValue {
  copy(other: ReadOnly<V>): unknown;
  equals(other: ReadOnly<V>): boolean;
  epsilonEquals(other: ReadOnly<V>, epsilon: number): boolean;
  geometricallyEquals(other: ReadOnly<V>, epsilon: number): boolean;
}

/** Any read-only view of a `V` in frame `F`. */
export interface Framed<F extends string, V> {
  readonly frame: ReferenceFrame<F>;
  readonly value: ReadOnly<V>;
}

/** What a constructor takes for a `V`: a plain one, or one that is in frame `F` already. */
export type PlainOrFramed<F extends string, V> = ReadOnly<V> | Framed<NoInfer<F>, V>;

/** The stored form of a framed value: the name of its frame, and the stored form of its plain value. */
export interface FrameValueJSON<Value = object> {
  frame: string;
  value: Value;
}

/**
 * A plain value together with the frame that its numbers are given in. Methods check frames, then call the plain ones.
 * Only `changeFrame`, or being passed as an `out`, gives a value another frame.
 */
export abstract class FrameValue<
  in out F extends string = Open,
  V extends Wrappable<V> = Wrappable,
> extends GeometryValue<`Frame${V[typeof kind]}`> {
  /** @internal Behind `frame`. Only `relabel` writes it. */
  label: ReferenceFrame<F>;
  /** @internal Behind `value`. */
  plain: V;
  /** @internal */
  isLocked = false;
  /** @internal The framed views of the value's parts, which follow its frame. */
  parts: Labelled[] | null = null;

  /** Takes `value` as it is: the subclass makes the copy. */
  protected constructor(frame: ReferenceFrame<F>, value: V) {
    super();
    checkFrame(frame);
    this.label = frame;
    this.plain = value;
  }

  /** The frame that the numbers are given in. */
  get frame(): ReferenceFrame<F> {
    return this.label;
  }

  /** @internal */
  set frame(_: never) {
    refuseAssignment(this, "frame", "Use in(frame) or changeFrame(frame).");
  }

  /** The plain value itself, not a copy. This is the only way around the frame checks. */
  get value(): V {
    return this.plain;
  }

  /** @internal */
  set value(_: never) {
    refuseAssignment(this, "value");
  }

  /** @internal */
  override get isFramed(): boolean {
    return true;
  }

  /** Returns an independent copy in the same frame, which is not locked. */
  abstract override clone(): FrameValue<F, V>;

  /** Fixes the frame for good: `changeFrame`, or use as an `out` for another frame, then throws. */
  lockFrame(): this {
    this.isLocked = true;
    return this;
  }

  /** Sets this to `other`, which must be in the same frame. To take on its frame too, use `other.in(frame, this)`. */
  copy(other: Framed<F, V>): this {
    checkSameFrame(this.label, other.frame);
    checkSameType(this, other);
    this.plain.copy(other.value);
    return this;
  }

  setToZero(): this {
    this.plain.setToZero();
    return this;
  }

  setToNaN(): this {
    this.plain.setToNaN();
    return this;
  }

  containsNaN(): boolean {
    return this.plain.containsNaN();
  }

  /** Whether the frames are the same and all components exactly equal. */
  equals(other: Framed<F, V>): boolean {
    return isComparable(this, other) && this.plain.equals(other.value);
  }

  /** Whether the frames are the same and no component differs by more than `epsilon`. */
  epsilonEquals(other: Framed<F, V>, epsilon: number): boolean {
    return isComparable(this, other) && this.plain.epsilonEquals(other.value, epsilon);
  }

  /** Whether both are the same thing in space to within `epsilon`; throws across frames. */
  geometricallyEquals(other: Framed<F, V>, epsilon: number): boolean {
    checkSameFrame(this.label, other.frame);
    return isComparable(this, other) && this.plain.geometricallyEquals(other.value, epsilon);
  }

  toJSON(): FrameValueJSON<ReturnType<V["toJSON"]>> {
    return { frame: this.label.name, value: this.plain.toJSON() as ReturnType<V["toJSON"]> };
  }

  toString(digits?: number): string {
    return `Frame${this.plain.toString(digits)} in ${quote(this.label.name)}`;
  }

  // The hottest methods spell these two out: V8 cannot specialise a method that every class passes through.

  /** @internal Returns the plain value of an argument; throws unless it is in this frame. */
  plainOf<Plain>(argument: { readonly frame: ReferenceFrame; readonly value: Plain }): Plain {
    checkSameFrame(this.label, argument.frame);
    return argument.value;
  }

  /** @internal Returns the plain value to write to; throws unless `out` can take on this frame. Then call `relabel`. */
  plainOut<Out extends Labelled>(out: Out): Out["value"] {
    checkOutput(out, this.label);
    return out.plain;
  }
}

/** `V`, but matching no argument of the type `any`, for an overload that must only take what is known to be a `V`. */
export type NotAny<V> = unknown extends V ? never : V;

/** A framed value of any type. */
export type AnyFramed = { readonly frame: ReferenceFrame; readonly value: object };

/** What the functions below need of a framed value, whatever its type. */
interface Labelled extends AnyFramed {
  label: ReferenceFrame;
  plain: object;
  isLocked: boolean;
  parts: Labelled[] | null;
}

/** Throws unless `out` can take on `frame`. Call it before writing to `out`, and `relabel` after. */
export function checkOutput(out: Labelled, frame: ReferenceFrame): void {
  if (out.label === frame && frame.node.isRemoved === false) return;
  checkFrame(frame);
  if (out.label === undefined) refuseUnframed();
  if (out.isLocked) refuseLocked(frame, out.frame);
}

/** Gives `out` and its parts the frame that `checkOutput` has allowed, and returns it. */
export function relabel<Out extends Labelled>(out: Out, frame: ReferenceFrame): Out {
  if (out.label === frame) return out;
  out.label = frame;
  const { parts } = out;
  if (parts !== null) for (let i = 0; i < parts.length; i++) relabel(parts[i], frame);
  return out;
}

/**
 * Makes the new `part` the field `name` of `owner`: a locked view of `owner.value[name]` that follows the owner's
 * frame. The class declares the field, and gets an accessor for it here, so that an assignment cannot split the value.
 */
export function adoptPart<Owner extends Labelled>(
  owner: Owner,
  name: string & keyof Owner & keyof Owner["value"],
  part: Labelled,
): void {
  part.plain = (owner.plain as Record<string, object>)[name];
  part.isLocked = true;
  owner.parts ??= [];
  const index = owner.parts.push(part) - 1;
  if (!(name in owner)) definePart(Object.getPrototypeOf(owner), name, index);
}

function definePart(prototype: object, name: string, index: number): void {
  Object.defineProperty(prototype, name, {
    get() {
      return this.parts[index];
    },
    set() {
      refuseAssignment(this, name);
    },
  });
}

/** Fills the new `out` from what `toJSON` wrote; throws if that was in a frame of another name. */
export function readFramedJSON<Out extends Labelled>(
  json: unknown,
  out: Out,
  Plain: { fromJSON(json: unknown): Out["value"] },
): Out {
  checkStoredFrame(json, "frame", out.frame);
  (out.value as Wrappable).copy(Plain.fromJSON(field(json, "value")));
  return out;
}

/** Throws unless the field `key` of `json` is the name of `frame`. */
export function checkStoredFrame(json: unknown, key: string, frame: ReferenceFrame): void {
  const name = field(json, key);
  if (name !== frame.name) {
    throw new InvalidArgumentError(
      `The stored "${key}" is ${quote(name)}, not ${quote(frame.name)}. Read it into the frame that it was stored in.`,
    );
  }
}

/** Throws unless both wrap the same plain type. The compiler sees to this, but JavaScript has none. */
export function checkSameType(expected: Labelled, actual: AnyFramed): void {
  if (((actual as Labelled).plain ?? actual.value)?.constructor !== expected.plain.constructor) {
    throw new InvalidArgumentError(`Expected a value of the same type as ${expected}, but got ${actual}.`);
  }
}

function isComparable(a: AnyFramed, b: AnyFramed): boolean {
  return a.frame === b.frame && a.value.constructor === b.value.constructor;
}
