import { formatStamp } from "@orthoframe/frames";
import type { RecordedTransform } from "../transforms/message-transforms";
import { rounded, times } from "./finding";

/** A step is compared with this many steps on each side. */
const NEIGHBOURS = 4;
/** A jump is this many times as fast as the median of its neighbours. */
const SPEED_RATIO = 5;

interface Step {
  readonly size: number;
  readonly speed: number;
  readonly stamp: bigint;
}

/** Finds the steps of one measure that are large, fast, and much faster than those around them. */
class OutlierSteps {
  count = 0;
  worst: Step | null = null;
  private readonly leastSize: number;
  private readonly leastSpeed: number;
  private readonly recent: Step[] = [];

  constructor(leastSize: number, leastSpeed: number) {
    this.leastSize = leastSize;
    this.leastSpeed = leastSpeed;
  }

  add(step: Step): void {
    const recent = this.recent;
    if (recent.push(step) > 2 * NEIGHBOURS + 1) recent.shift();
    if (recent.length > NEIGHBOURS) this.judge(recent[recent.length - 1 - NEIGHBOURS]);
  }

  /** Judges the last steps, which have no later neighbours to wait for. */
  finish(): void {
    for (const step of this.recent.slice(-NEIGHBOURS)) this.judge(step);
    this.recent.length = 0;
  }

  private judge(step: Step): void {
    if (step.size < this.leastSize || step.speed < this.leastSpeed) return;
    const speeds = this.recent.filter((other) => other !== step).map(({ speed }) => speed);
    const median = speeds.sort((a, b) => a - b)[(speeds.length - 1) >> 1];
    if (!(step.speed > SPEED_RATIO * median)) return;
    this.count++;
    if (!this.worst || step.size > this.worst.size) this.worst = step;
  }
}

/** Finds jumps in the position and the orientation of one edge. Steady motion is no jump, however fast. */
export class JumpDetector {
  private readonly moves = new OutlierSteps(0.5, 2);
  private readonly turns = new OutlierSteps(0.75, 3);
  private previous: RecordedTransform | null = null;

  add(sample: RecordedTransform): void {
    const previous = this.previous;
    this.previous = sample;
    const { stamp } = sample;
    if (!previous || stamp < previous.stamp) return;
    const seconds = Math.max(Number(stamp - previous.stamp), 1) / 1e9;
    const distance = sample.translation.clone().sub(previous.translation).norm();
    const angle = sample.rotation.distance(previous.rotation);
    this.moves.add({ size: distance, speed: distance / seconds, stamp });
    this.turns.add({ size: angle, speed: angle / seconds, stamp });
  }

  /** Ends the watch, and returns the rest of a sentence for each kind of jump that occurred. */
  *describe(): Generator<string> {
    for (const [steps, what, unit] of [
      [this.moves, "position", "m"],
      [this.turns, "orientation", "rad"],
    ] as const) {
      steps.finish();
      if (!steps.worst) continue;
      const { size, stamp } = steps.worst;
      yield `jumps in ${what} ${times(steps.count)}, by up to ${rounded(size)} ${unit}, at ${formatStamp(stamp)}.`;
    }
  }
}
