import { Quaternion, Vector3D } from "@orthoframe/core";
import { formatStamp } from "@orthoframe/frames";
import type { RecordedTransform } from "../transforms/message-transforms";
import { type FindingCode, Occurrences, rounded, times } from "./finding";

/** A jump is compared with this many steps on each side, and is this many times as fast as their median. */
const JUMP = { neighbours: 4, speedRatio: 5 };
/** This many leaps in a row of this many metres or radians, each undoing the last, are neither motion nor noise. */
const FIGHT = { reversals: 16, leap: 0.05 };
const PATIENCE_NANOSECONDS = 2_000_000_000n;
/** Static transforms that differ by less, in metres or radians, were only rounded differently. */
const SAME_STATIC = 1e-4;

/** Takes the rest of a sentence that starts with an edge. */
export type Report = (isError: boolean, code: FindingCode, text: string) => void;

/** Watches the steps of a position or of an orientation. */
class Steps {
  readonly all = new Occurrences();
  /** Steps that are large, fast, and much faster than those around them. Steady motion is no jump, however fast. */
  readonly jumps = new Occurrences();
  /** Leaps to and fro, with little motion in between. */
  readonly reversals = new Occurrences();
  private readonly recent: { size: number; speed: number; stamp: bigint }[] = [];
  private leap = { step: new Vector3D(), logTime: 0n, run: 0 };

  constructor(readonly jump: { what: string; unit: string; leastSize: number; leastSpeed: number }) {}

  add(step: Vector3D, seconds: number, { stamp, logTime }: RecordedTransform): void {
    const { recent, leap } = this;
    const [size, lastSize] = [step.norm(), leap.step.norm()];
    this.all.add(size, stamp);
    if (seconds >= 0) {
      if (recent.push({ size, speed: size / (seconds || 1e-9), stamp }) > 2 * JUMP.neighbours + 1) recent.shift();
      this.judge(JUMP.neighbours);
    }
    const isRecent = logTime - leap.logTime < PATIENCE_NANOSECONDS;
    if (isRecent && size < lastSize / 3) return;
    const isReversal = isRecent && size >= FIGHT.leap && leap.step.add(step).norm() < Math.max(size, lastSize) / 2;
    this.leap = { step, logTime, run: isReversal ? leap.run + 1 : 0 };
    if (this.leap.run >= FIGHT.reversals) this.reversals.add(size, stamp);
  }

  /** Judges the step that has `later` steps after it. */
  judge(later: number): void {
    const step = this.recent.at(-1 - later);
    if (!step || step.size < this.jump.leastSize || step.speed < this.jump.leastSpeed) return;
    const speeds = this.recent.filter((other) => other !== step).map(({ speed }) => speed);
    const median = speeds.sort((a, b) => a - b)[(speeds.length - 1) >> 1];
    if (step.speed > JUMP.speedRatio * median) this.jumps.add(step.size, step.stamp);
  }
}

/** Finds the jumps of one edge, and two publishers that disagree about it, which a recording does not tell apart. */
export class MotionWatch {
  private readonly moves = new Steps({ what: "position", unit: "m", leastSize: 0.5, leastSpeed: 2 });
  private readonly turns = new Steps({ what: "orientation", unit: "rad", leastSize: 0.75, leastSpeed: 3 });
  private previous: RecordedTransform | null = null;
  /** Latched messages all come as the recorder starts. A later change may be a new calibration. */
  private changedQuickly = false;

  add(sample: RecordedTransform): void {
    const { previous } = this;
    this.previous = sample;
    if (!previous) return;
    const move = sample.translation.clone().sub(previous.translation);
    const turn = new Quaternion().setInverseTimes(previous.rotation, sample.rotation).limitToPi().toRotationVector();
    const isChange = Math.max(move.norm(), turn.norm()) > SAME_STATIC;
    this.changedQuickly ||= isChange && sample.logTime - previous.logTime < PATIENCE_NANOSECONDS;
    const seconds = Number(sample.stamp - previous.stamp) / 1e9;
    this.moves.add(move, seconds, sample);
    this.turns.add(turn, seconds, sample);
  }

  /** Ends the watch. */
  report(report: Report): void {
    const advice = "Only one node may publish it.";
    const both = [this.moves, this.turns];
    const fight = both.find(({ reversals }) => reversals.count > 0);
    if (this.previous?.isStatic) {
      if (both.every(({ all }) => all.worst <= SAME_STATIC)) return;
      const [metres, radians] = both.map(({ all }) => rounded(all.worst));
      const text = `is static, but is sent with values that differ by ${metres} m and ${radians} rad.`;
      report(this.changedQuickly, "twoPublishers", `${text} The last to arrive wins. ${advice}`);
    } else if (fight) {
      const leap = `${rounded(fight.reversals.worst)} ${fight.jump.unit}, at ${formatStamp(fight.reversals.stamp)}`;
      report(true, "twoPublishers", `leaps to and fro by up to ${leap}, as if it had two publishers. ${advice}`);
    } else {
      for (const steps of both) {
        for (let later = JUMP.neighbours - 1; later >= 0; later--) steps.judge(later);
        const { jumps, jump } = steps;
        const size = `by up to ${rounded(jumps.worst)} ${jump.unit}, at ${formatStamp(jumps.stamp)}`;
        if (jumps.count > 0) report(false, "jump", `jumps in ${jump.what} ${times(jumps.count)}, ${size}.`);
      }
    }
  }
}
