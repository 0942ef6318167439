import type { ChainModel } from "../chain/chain-model";
import { refuseLimits } from "../robot/joint-values";
import type { IkProblem } from "./ik-problem";

const TURN = 2 * Math.PI;

/** The positions that a chain's joints may take in one problem. */
export class JointSpace {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Whether each column's joint is prismatic. */
  readonly slides: readonly boolean[];
  /** Whether a whole turn of each column's joint leaves the tip where it is, which a geared mimic can prevent. */
  private readonly repeats: boolean[];
  /** Whether a joint whose range covers a whole turn may leave by one limit and come back by the other. */
  mayWrap = true;
  /** False if `maxJointChange` does not let a joint that starts past a limit come back to it. */
  isWithinLimits = true;
  /** The length that counts as much as one radian: a quarter of the chain's. */
  unitLength = 0.5;
  /** The length that a slide's step is measured in. */
  slideUnit = 0.5;
  /** How far the links stretch past the first joint, with up to a metre for each slide. */
  private readonly length: number;
  private randomState = 1;
  private readonly lowerLimits: Float64Array;
  private readonly upperLimits: Float64Array;

  constructor(private readonly model: ChainModel) {
    this.lowerLimits = Float64Array.from(model.limits, ({ lower }) => lower);
    this.upperLimits = Float64Array.from(model.limits, ({ upper }) => upper);
    this.lower = this.lowerLimits.slice();
    this.upper = this.upperLimits.slice();
    this.slides = model.joints.map(({ type }) => type === "prismatic");
    this.repeats = this.slides.map((slides) => !slides);
    const first = model.path.indexOf(model.stages[0]?.joint);
    this.length = model.path.slice(first + 1).reduce((sum, { origin }) => sum + origin.translation.norm(), 0);
    for (const { column, joint, multiplier } of model.stages) {
      const { lower, upper } = model.limits[column];
      if (joint.type === "prismatic") this.length += Math.min(Math.abs(multiplier * (upper - lower)) || 0, 1);
      if (joint.type === "prismatic" || !Number.isInteger(multiplier)) this.repeats[column] = false;
    }
  }

  /** Sets the bounds to what the limits and the problem both allow, and measures the chain. */
  narrow({ start, isLocked, maxJointChange }: IkProblem): void {
    const { lower, upper, lowerLimits, upperLimits } = this;
    this.isWithinLimits = true;
    for (let i = 0; i < start.length; i++) {
      // A hair less than allowed, so that rounding cannot carry a change past the bound.
      const reach = isLocked[i] === 1 ? 0 : Math.max(maxJointChange * (1 - 1e-15) - 1e-15 * Math.abs(start[i]), 0);
      lower[i] = Math.min(Math.max(lowerLimits[i], start[i] - reach), start[i] + reach);
      upper[i] = Math.min(Math.max(upperLimits[i], start[i] - reach), start[i] + reach);
      if (isLocked[i] === 1) continue;
      if (lowerLimits[i] > upperLimits[i]) refuseLimits(this.model.joints[i], this.model.limits[i]);
      if (upper[i] < lowerLimits[i] || lower[i] > upperLimits[i]) this.isWithinLimits = false;
    }
    const tool = this.model.tip.entries;
    const length = this.length + Math.sqrt(tool[12] * tool[12] + tool[13] * tool[13] + tool[14] * tool[14]);
    this.unitLength = length > 1e-9 ? length / 4 : 1;
  }

  /** Takes the bounds off every joint that is not locked. */
  lift({ isLocked }: IkProblem): void {
    for (let i = 0; i < isLocked.length; i++) {
      if (isLocked[i] === 1) continue;
      this.lower[i] = -Infinity;
      this.upper[i] = Infinity;
    }
  }

  /** Whether a joint is on one of its limits. */
  touchesLimit(positions: Float64Array): boolean {
    for (let i = 0; i < positions.length; i++) {
      if (positions[i] === this.lowerLimits[i] || positions[i] === this.upperLimits[i]) return true;
    }
    return false;
  }

  /** Whether a joint has gone as far as `maxJointChange` lets it. */
  touchesBound(positions: Float64Array): boolean {
    const { lower, upper } = this;
    for (let i = 0; i < positions.length; i++) {
      const isInside = positions[i] > this.lowerLimits[i] && positions[i] < this.upperLimits[i];
      if (isInside && lower[i] < upper[i] && (positions[i] === lower[i] || positions[i] === upper[i])) return true;
    }
    return false;
  }

  /** Whether a limit of this joint is a true stop, rather than a place that a whole turn leads around. */
  hasStops(column: number): boolean {
    const range = this.upper[column] - this.lower[column];
    return !(this.repeats[column] && range >= TURN && (this.mayWrap || range === Infinity));
  }

  /** Brings each position within its limits: by whole turns where the joint has no stops, else onto the limit. */
  confine(positions: Float64Array): void {
    const { lower, upper } = this;
    for (let i = 0; i < positions.length; i++) {
      let position = positions[i];
      if (position >= lower[i] && position <= upper[i]) continue;
      if (!this.hasStops(i)) {
        if (position > upper[i]) position -= TURN * Math.ceil((position - upper[i]) / TURN);
        else position += TURN * Math.ceil((lower[i] - position) / TURN);
      }
      positions[i] = Math.min(Math.max(position, lower[i]), upper[i]);
    }
  }

  /** Takes whole turns out of `positions` to bring them as near to `centre` as the limits allow. */
  unwind(positions: Float64Array, centre: Float64Array): void {
    for (let i = 0; i < positions.length; i++) {
      if (this.hasStops(i)) continue;
      const near = Math.min(Math.max(centre[i], this.lower[i]), this.upper[i]);
      let position = positions[i] - TURN * Math.round((positions[i] - near) / TURN);
      if (position > this.upper[i]) position -= TURN;
      if (position < this.lower[i]) position += TURN;
      if (position <= this.upper[i]) positions[i] = position;
    }
  }

  /** Starts the run of random positions that belongs to the whole number `seed`. */
  seed(seed: number): void {
    this.randomState = Math.imul(seed + 1, 0x9e3779b1) || 1;
  }

  /** Draws positions within the limits, each at most `sixteenths` sixteenths of its range from `centre`. */
  draw(centre: Float64Array, sixteenths: number, out: Float64Array): void {
    const { lower, upper } = this;
    let state = this.randomState;
    for (let i = 0; i < out.length; i++) {
      // Marsaglia's xorshift.
      state ^= state << 13;
      state ^= state >>> 17;
      state ^= state << 5;
      // A slide's limits are often a mere stand-in for "no limit", and a descent takes it the rest of the way.
      const range = upper[i] - lower[i];
      const widest = this.slides[i] ? 8 * this.unitLength : this.repeats[i] || range === Infinity ? TURN : range;
      const reach = (Math.min(range, widest) * sixteenths) / 16;
      const middle = Math.min(Math.max(centre[i], lower[i]), upper[i]);
      const from = Math.max(lower[i], middle - reach);
      const to = Math.min(upper[i], middle + reach);
      out[i] = Math.min(from + (to - from) * ((state >>> 0) / 2 ** 32), to);
    }
    this.randomState = state;
  }
}
