import type { Joint } from "../urdf/description";
import type { ChainModel } from "./chain-model";

const TURN = 2 * Math.PI;

/** The positions that a chain's joints may take. */
export class JointSpace {
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Whether each column's joint is prismatic. */
  readonly slides: readonly boolean[];
  /** Whether a whole turn of each column's joint leaves the tip where it is, which a geared mimic can prevent. */
  private readonly repeats: boolean[];
  /** Whether a joint whose range covers a whole turn may leave by one limit and come back by the other. */
  mayWrap = true;
  private randomState = 1;

  constructor(model: ChainModel, joints: readonly Joint[]) {
    this.lower = Float64Array.from(joints, ({ limits }) => limits.lower);
    this.upper = Float64Array.from(joints, ({ limits }) => limits.upper);
    this.slides = joints.map(({ type }) => type === "prismatic");
    this.repeats = this.slides.map((slides) => !slides);
    for (const { column, isSlide, multiplier } of model.stages) {
      if (isSlide || !Number.isInteger(multiplier)) this.repeats[column] = false;
    }
  }

  /** Whether a limit of this joint is a true stop, rather than a place that a whole turn leads around. */
  hasStops(column: number): boolean {
    const range = this.upper[column] - this.lower[column];
    return !(this.repeats[column] && range >= TURN && (this.mayWrap || range === Infinity));
  }

  /** Moves each position that is past a limit onto it. */
  clamp(positions: Float64Array): void {
    const { lower, upper } = this;
    for (let i = 0; i < positions.length; i++) positions[i] = Math.min(Math.max(positions[i], lower[i]), upper[i]);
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

  /** Takes whole turns out of `positions` to bring them as near to `start` as the limits allow. */
  unwind(positions: Float64Array, start: Float64Array): void {
    for (let i = 0; i < positions.length; i++) {
      if (this.hasStops(i)) continue;
      let position = positions[i] - TURN * Math.round((positions[i] - start[i]) / TURN);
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
      const reach = ((this.repeats[i] ? Math.min(upper[i] - lower[i], TURN) : this.span(i)) * sixteenths) / 16;
      const from = Math.max(lower[i], centre[i] - reach);
      const to = Math.min(upper[i], centre[i] + reach);
      out[i] = Math.min(from + (to - from) * ((state >>> 0) / 2 ** 32), to);
    }
    this.randomState = state;
  }

  /** The range of a joint; one turn for a continuous joint. */
  span(column: number): number {
    const span = this.upper[column] - this.lower[column];
    return span < Infinity ? span : TURN;
  }
}
