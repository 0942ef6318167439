import {
  field,
  GeometryValue,
  InvalidArgumentError,
  quote,
  type ReadOnly,
  RigidBodyTransform,
  type RigidBodyTransformJSON,
  refuseAssignment,
  refuseFramed,
} from "@orthoframe/core";
import { checkFrame, checkPlainTransform, checkSameFrame, refuseLocked } from "../tree/checks";
import type { Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { checkStoredFrame } from "../value/frame-value";
import { type InFrame, moveInto, type Reframable } from "../value/movable-frame-value";

/** The stored form of a framed transform: the names of its frames, and the plain transform. */
export interface FrameTransformJSON {
  target: string;
  source: string;
  value: RigidBodyTransformJSON;
}

/** A rigid transform from the coordinates of `source` to those of `target`. It does not follow later moves of either. */
export class FrameTransform<
  in out Target extends string = Open,
  in out Source extends string = Open,
> extends GeometryValue<"FrameTransform"> {
  /** @internal */
  targetLabel: ReferenceFrame<Target>;
  /** @internal */
  sourceLabel: ReferenceFrame<Source>;
  /** @internal */
  readonly plain = new RigidBodyTransform();
  /** @internal */
  isLocked = false;

  /** Copies `targetFromSource`, or is the identity. The frames may be in separate trees. */
  constructor(
    target: ReferenceFrame<Target>,
    source: ReferenceFrame<Source>,
    targetFromSource?: ReadOnly<RigidBodyTransform>,
  ) {
    super();
    checkFrame(target);
    checkFrame(source);
    this.targetLabel = target;
    this.sourceLabel = source;
    if (targetFromSource !== undefined) {
      checkPlainTransform(targetFromSource);
      this.value.copy(targetFromSource);
    }
  }

  /** Reads what `toJSON` wrote; throws unless the frames have the stored names. */
  static fromJSON<Target extends string, Source extends string>(
    json: unknown,
    target: ReferenceFrame<Target>,
    source: ReferenceFrame<Source>,
  ): FrameTransform<Target, Source> {
    const transform = new FrameTransform(target, source, RigidBodyTransform.fromJSON(field(json, "value")));
    checkStoredFrame(json, "target", target);
    checkStoredFrame(json, "source", source);
    return transform;
  }

  /** @internal Throws unless `out` can take on these frames. Call it before writing to `out`, and `relabel` after. */
  static checkOutput(out: FrameTransform, target: ReferenceFrame, source: ReferenceFrame): void {
    checkFrame(target);
    checkFrame(source);
    if (!(out instanceof FrameTransform)) {
      throw new InvalidArgumentError(`Expected a FrameTransform to write to, but got ${quote(out)}.`);
    }
    if (out.isLocked && out.target !== target) refuseLocked(target, out.target);
    if (out.isLocked && out.source !== source) refuseLocked(source, out.source);
  }

  /** The frame that results are in. */
  get target(): ReferenceFrame<Target> {
    return this.targetLabel;
  }

  /** @internal */
  set target(_: never) {
    refuseAssignment(this, "target", "Make a new FrameTransform.");
  }

  /** The frame that inputs must be in. */
  get source(): ReferenceFrame<Source> {
    return this.sourceLabel;
  }

  /** @internal */
  set source(_: never) {
    refuseAssignment(this, "source", "Make a new FrameTransform.");
  }

  /** The plain transform itself, not a copy. This is the only way around the frame checks. */
  get value(): RigidBodyTransform {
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

  /** @internal Every plain method that takes a transform reads this or `translation`, and so refuses a framed one. */
  get rotation(): never {
    return refuseFramed(this);
  }

  /** @internal */
  get translation(): never {
    return refuseFramed(this);
  }

  /** Returns an independent copy between the same frames, which is not locked. */
  clone(): FrameTransform<Target, Source> {
    return new FrameTransform(this.target, this.source, this.value);
  }

  /** Fixes both frames for good: use as an `out` for other frames then throws. */
  lockFrame(): this {
    this.isLocked = true;
    return this;
  }

  /** Sets this to `other`, which must be between the same frames. */
  copy(other: ReadOnly<FrameTransform<Target, Source>>): this {
    checkSameEnds(this, other);
    this.value.copy(other.value);
    return this;
  }

  setToZero(): this {
    this.value.setToZero();
    return this;
  }

  setToNaN(): this {
    this.value.setToNaN();
    return this;
  }

  /** Sets this to `a · b`. The inner frames must meet, and the outer ones be this transform's. */
  setProduct<Via extends string>(
    a: ReadOnly<FrameTransform<Target, Via>>,
    b: ReadOnly<FrameTransform<NoInfer<Via>, Source>>,
  ): this {
    checkSameFrame(this.target, a.target);
    checkSameFrame(a.source, b.target);
    checkSameFrame(this.source, b.source);
    this.value.setProduct(a.value, b.value);
    return this;
  }

  /** Moves this the fraction `alpha` of the way to `other`: translation in a line, rotation the shorter way. */
  interpolate(other: ReadOnly<FrameTransform<Target, Source>>, alpha: number): this {
    checkSameEnds(this, other);
    this.value.interpolate(other.value, alpha);
    return this;
  }

  /** Returns `this · other`: `aFromB.times(bFromC)` is `aFromC`. Throws unless the inner frames meet. */
  times<From extends string>(
    other: ReadOnly<FrameTransform<Source, From>>,
    out?: FrameTransform<Target, NoInfer<From>>,
  ): FrameTransform<Target, From> {
    checkSameFrame(this.source, other.target);
    const result = out ?? new FrameTransform<Target, From>(this.target, other.source);
    FrameTransform.checkOutput(result, this.target, other.source);
    result.value.setProduct(this.value, other.value);
    return result.relabel(this.target, other.source);
  }

  /** Returns the transform from `target` back to `source`. */
  inverse(
    out: FrameTransform<Source, Target> = new FrameTransform(this.source, this.target),
  ): FrameTransform<Source, Target> {
    FrameTransform.checkOutput(out, this.source, this.target);
    out.value.copy(this.value).invert();
    return out.relabel(this.source, this.target);
  }

  /** Returns `value`, which must be in `source`, expressed in `target`. */
  transform<Value extends Reframable<Source>>(
    value: Value,
    out?: InFrame<NoInfer<Value>, Target>,
  ): InFrame<Value, Target> {
    checkSameFrame(this.source, value.frame);
    return moveInto(value, this.value, this.target, out);
  }

  /** Returns `value`, which must be in `target`, expressed in `source`. */
  inverseTransform<Value extends Reframable<Target>>(
    value: Value,
    out?: InFrame<NoInfer<Value>, Source>,
  ): InFrame<Value, Source> {
    checkSameFrame(this.target, value.frame);
    return moveInto(value, sourceFromTarget.copy(this.value).invert(), this.source, out);
  }

  containsNaN(): boolean {
    return this.value.containsNaN();
  }

  /** Whether both frames are the same and all entries exactly equal. */
  equals(other: ReadOnly<FrameTransform<Target, Source>>): boolean {
    return this.epsilonEquals(other, 0);
  }

  /** Whether both frames are the same and no entry differs by more than `epsilon`. */
  epsilonEquals(other: ReadOnly<FrameTransform<Target, Source>>, epsilon: number): boolean {
    return (
      this.target === other.target && this.source === other.source && this.value.epsilonEquals(other.value, epsilon)
    );
  }

  /** Whether the two are at most `epsilon` metres and `epsilon` radians apart; throws unless the frames are the same. */
  geometricallyEquals(other: ReadOnly<FrameTransform<Target, Source>>, epsilon: number): boolean {
    checkSameEnds(this, other);
    return this.value.geometricallyEquals(other.value, epsilon);
  }

  toJSON(): FrameTransformJSON {
    return { target: this.target.name, source: this.source.name, value: this.value.toJSON() };
  }

  toString(digits?: number): string {
    return `FrameTransform(${quote(this.target.name)} from ${quote(this.source.name)}, ${this.value.toString(digits)})`;
  }

  /** @internal Takes on the frames that `checkOutput` has allowed. */
  relabel(target: ReferenceFrame, source: ReferenceFrame): this {
    this.targetLabel = target;
    this.sourceLabel = source;
    return this;
  }
}

const sourceFromTarget = /* @__PURE__ */ new RigidBodyTransform();

function checkSameEnds(ours: Pick<FrameTransform, "target" | "source">, theirs: typeof ours): void {
  checkSameFrame(ours.target, theirs.target);
  checkSameFrame(ours.source, theirs.source);
}
