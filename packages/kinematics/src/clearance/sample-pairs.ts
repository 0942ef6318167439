import { OutOfRangeError, quote } from "@orthoframe/core";
import { collideShapes, type PairMemory } from "@orthoframe/shapes";
import type { Part } from "./ball-tree";
import { type Carrier, isMeasured } from "./carrier";
import { PairSearch } from "./pair-search";
import { NO_OBSTACLES, type Stage } from "./stage";

/** Two links that touched in every posture tried, or in none. */
export type SampledPair = readonly [link: string, otherLink: string, touches: "always" | "never"];

/** How `samplePairs` draws postures. */
export interface SamplingOptions {
  /** How many postures to try; by default 10,000. */
  readonly samples?: number;
  /** A whole number that picks the postures; by default 0. */
  readonly seed?: number;
}

/** Notes, for each pair that touches, for how many postures in a row it has done so from the first. */
class TouchSearch extends PairSearch {
  sample = 0;
  readonly streaks = new Map<Carrier | null, Map<Carrier | null, number>>();

  protected aim(): void {
    this.limit = this.stage.margin;
  }

  protected measure(a: Part, b: Part, memory: PairMemory): void {
    const streak = this.streaks.get(a.carrier)?.get(b.carrier);
    if ((streak ?? this.sample) !== this.sample || !collideShapes(a, b, memory, null)) return;
    const isUnbroken = streak !== undefined || this.sample === 0;
    this.note(a.carrier, b.carrier, isUnbroken ? this.sample + 1 : 0);
    this.note(b.carrier, a.carrier, isUnbroken ? this.sample + 1 : 0);
  }

  private note(a: Carrier | null, b: Carrier | null, streak: number): void {
    this.streaks.set(a, (this.streaks.get(a) ?? new Map()).set(b, streak));
  }
}

/** Returns those of the measured pairs of links that always or never touch. */
export function samplePairs(stage: Stage, { samples = 10_000, seed = 0 }: SamplingOptions): SampledPair[] {
  for (const [name, value, least] of [["samples", samples, 1] as const, ["seed", seed, 0] as const]) {
    if (!(Number.isSafeInteger(value) && value >= least)) {
      throw new OutOfRangeError(`${name} must be a whole number from ${least} up, but is ${quote(value)}.`);
    }
  }
  const joints = stage.mechanism.independentJoints;
  const positions = new Float64Array(joints.length);
  const search = new TouchSearch(stage);
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  stage.load(NO_OBSTACLES);
  stage.whileMoving((moveTo) => {
    for (; search.sample < samples; search.sample++) {
      for (const [i, { limits }] of joints.entries()) {
        // Marsaglia's xorshift.
        state ^= state << 13;
        state ^= state >>> 17;
        state ^= state << 5;
        const span = Number.isFinite(limits.upper - limits.lower) ? limits.upper - limits.lower : 2 * Math.PI;
        const lower = Number.isFinite(limits.lower) ? limits.lower : Math.min(limits.upper - span, -Math.PI);
        positions[i] = lower + span * ((state >>> 0) / 2 ** 32);
      }
      moveTo(positions);
      search.run(true);
    }
  });

  const links = [...new Set(stage.parts.map(({ carrier }) => carrier as Carrier))].filter(({ isHeld }) => !isHeld);
  return links.flatMap((a, index) =>
    links.slice(index + 1).flatMap((b): SampledPair[] => {
      const streak = search.streaks.get(a)?.get(b);
      if (streak === samples) return [[a.name, b.name, "always"]];
      return streak === undefined && isMeasured(a, b) ? [[a.name, b.name, "never"]] : [];
    }),
  );
}
