import { InvalidArgumentError } from "../errors/errors";
import { checkNumbers, checkPlain } from "../value/arguments";
import { field, type JSONNumber, jsonNumberField, toJSONNumber } from "../value/json";
import { isClose } from "../value/numeric";
import type { ReadOnly } from "../value/read-only";
import { formatTuple, quote } from "../value/text";
import type { EulerSequence } from "./euler-phases";
import { IndirectOrientation } from "./indirect-orientation";
import type { Orientation3D } from "./orientation-3d";
import { anglesOf, Quaternion } from "./quaternion";

type Axes = "xyz" | "xzy" | "yxz" | "yzx" | "zxy" | "zyx" | "xyx" | "xzx" | "yxy" | "yzy" | "zxz" | "zyz";

/**
 * The axes of three turns, in the order they are made. Intrinsic turns are about the body's moving axes, and give
 * `R1 R2 R3`; extrinsic turns are about the fixed axes, and give `R3 R2 R1`.
 */
export type EulerConvention = `${"intrinsic" | "extrinsic"}-${Axes}`;

/** The stored form of Euler angles. */
export interface EulerAnglesJSON extends Record<"first" | "second" | "third", JSONNumber> {
  convention: EulerConvention;
}

/**
 * A rotation as three turns about coordinate axes, in radians. Angles are stored as given.
 * A computed one has `first` and `third` in [−π, π], and `second` in [−π/2, π/2], or in [0, π] where the first axis
 * is also the last. At gimbal lock its `third` is 0.
 */
export class EulerAngles extends IndirectOrientation<"EulerAngles"> {
  /** Says what the angles mean. Writing it changes the rotation; `fromOrientation` converts. */
  convention: EulerConvention;
  first: number;
  second: number;
  third: number;

  /** Throws for an unknown convention. */
  constructor(convention: EulerConvention, first = 0, second = 0, third = 0) {
    super();
    sequenceOf(convention);
    checkNumbers(first, second, third);
    this.convention = convention;
    this.first = first;
    this.second = second;
    this.third = third;
  }

  /** Returns the same rotation as `orientation`, written in `convention`. */
  static fromOrientation(orientation: ReadOnly<Orientation3D>, convention: EulerConvention): EulerAngles {
    return new EulerAngles(convention).setOrientation(orientation);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): EulerAngles {
    const read = (key: string): number => jsonNumberField(json, key);
    return new EulerAngles(field(json, "convention") as EulerConvention, read("first"), read("second"), read("third"));
  }

  clone(): EulerAngles {
    return new EulerAngles(this.convention, this.first, this.second, this.third);
  }

  /** Sets every angle, in radians. */
  set(first: number, second: number, third: number): this {
    checkNumbers(first, second, third);
    this.first = first;
    this.second = second;
    this.third = third;
    return this;
  }

  /** Sets this to `other`, convention included. */
  copy(other: ReadOnly<EulerAngles>): this {
    checkPlain(other);
    sequenceOf(other.convention);
    this.set(other.first, other.second, other.third).convention = other.convention;
    return this;
  }

  setToZero(): this {
    return this.set(0, 0, 0);
  }

  setToNaN(): this {
    return this.set(NaN, NaN, NaN);
  }

  /** Sets this to the same rotation as `orientation`, keeping this convention; throws for a zero quaternion. */
  setOrientation(orientation: ReadOnly<Orientation3D>): this {
    if (orientation instanceof EulerAngles && orientation.convention === this.convention) return this.copy(orientation);
    const angles = anglesOf(quaternion.setOrientation(orientation), sequenceOf(this.convention));
    return this.set(angles.first(), angles.second(), angles.third());
  }

  /** Whether the conventions are the same, and no angle, as stored, differs by more than `epsilon`. */
  epsilonEquals(other: ReadOnly<EulerAngles>, epsilon: number): boolean {
    checkPlain(other);
    return (
      this.convention === other.convention &&
      isClose(this.first, other.first, epsilon) &&
      isClose(this.second, other.second, epsilon) &&
      isClose(this.third, other.third, epsilon)
    );
  }

  /** @internal */
  writeQuaternion(out: Quaternion): Quaternion {
    const { axes, extrinsic } = sequenceOf(this.convention);
    out.setToZero();
    for (let i = 0; i < 3; i++) {
      const half = (i === 0 ? this.first : i === 1 ? this.second : this.third) / 2;
      const sine = Math.sin(half);
      turn.assign(axes[i] === 0 ? sine : 0, axes[i] === 1 ? sine : 0, axes[i] === 2 ? sine : 0, Math.cos(half));
      if (extrinsic) out.preMultiply(turn);
      else out.multiply(turn);
    }
    return out;
  }

  toJSON(): EulerAnglesJSON {
    const [first, second, third] = [this.first, this.second, this.third].map(toJSONNumber);
    return { convention: this.convention, first, second, third };
  }

  toString(digits?: number): string {
    return `EulerAngles(${this.convention} ${formatTuple([this.first, this.second, this.third], digits)})`;
  }
}

const quaternion = /* @__PURE__ */ new Quaternion();
const turn = /* @__PURE__ */ new Quaternion();
const sequences = /* @__PURE__ */ new Map<EulerConvention, EulerSequence>();

function sequenceOf(convention: EulerConvention): EulerSequence {
  return sequences.get(convention) ?? parse(convention);
}

function parse(convention: EulerConvention): EulerSequence {
  const match = typeof convention === "string" && /^(in|ex)trinsic-([xyz])(?!\2)([xyz])(?!\3)([xyz])$/.exec(convention);
  if (!match) {
    throw new InvalidArgumentError(
      `${quote(convention)} is no Euler convention. Write "intrinsic-" or "extrinsic-" and then three of x, y and z, ` +
        'with no axis twice in a row, as in "intrinsic-zyx".',
    );
  }
  const sequence = { axes: match.slice(2).map((axis) => "xyz".indexOf(axis)), extrinsic: match[1] === "ex" };
  sequences.set(convention, sequence);
  return sequence;
}
