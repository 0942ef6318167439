import { Quaternion, Vector3D } from "@orthoframe/core";
import { formatStamp } from "@orthoframe/frames";
import type { RecordedTransform } from "../transforms/message-transforms";
import { rounded } from "./finding";

/** Metres or radians. A smaller leap may be noise. */
const LEAST_LEAP = 0.05;
/** This many leaps in a row, each undoing the last, are no motion of one body. */
const LEAST_REVERSALS = 8;
const PATIENCE_NANOSECONDS = 2_000_000_000n;
/** Static transforms that differ by less, in metres or radians, were only rounded differently. */
const SAME_STATIC = 1e-4;

/** Finds one measure leaping to and fro, with little motion in between. */
class Reversals {
  worst: { size: number; stamp: bigint } | null = null;
  private leap = new Vector3D();
  private leaptAt = 0n;
  private count = 0;

  add(step: Vector3D, { stamp, logTime }: RecordedTransform): void {
    const [size, lastSize] = [step.norm(), this.leap.norm()];
    const isRecent = logTime - this.leaptAt < PATIENCE_NANOSECONDS;
    if (isRecent && size < lastSize / 3) return;
    const isReversal = isRecent && size >= LEAST_LEAP && this.leap.add(step).norm() < Math.max(size, lastSize) / 2;
    this.count = isReversal ? this.count + 1 : 0;
    this.leap = step;
    this.leaptAt = logTime;
    if (this.count >= LEAST_REVERSALS && size > (this.worst?.size ?? 0)) this.worst = { size, stamp };
  }
}

/** Finds two publishers that disagree about one edge, which a recording does not tell apart. */
export class RivalDetector {
  private readonly moves = new Reversals();
  private readonly turns = new Reversals();
  private previous: RecordedTransform | null = null;
  private readonly staticChanges = { count: 0, metres: 0, radians: 0, isQuick: false };

  add(sample: RecordedTransform): void {
    const { previous, staticChanges: changes } = this;
    this.previous = sample;
    if (!previous) return;
    const move = sample.translation.clone().sub(previous.translation);
    const turn = new Quaternion().setInverseTimes(previous.rotation, sample.rotation).limitToPi().toRotationVector();
    if (!sample.isStatic) {
      this.moves.add(move, sample);
      this.turns.add(turn, sample);
    } else if (Math.max(move.norm(), turn.norm()) > SAME_STATIC) {
      changes.count++;
      changes.metres = Math.max(changes.metres, move.norm());
      changes.radians = Math.max(changes.radians, turn.norm());
      // Latched messages all come as the recorder starts. A later change may be a new calibration.
      changes.isQuick ||= sample.logTime - previous.logTime < PATIENCE_NANOSECONDS;
    }
  }

  /** Returns the rest of a sentence about the fight, if there is one. */
  describe(): { isError: boolean; text: string } | null {
    const advice = "Only one node may publish it.";
    const { count, metres, radians, isQuick } = this.staticChanges;
    if (count > 0) {
      const text = `is static, but is sent with values that differ by ${rounded(metres)} m and ${rounded(radians)} rad.`;
      return { isError: isQuick, text: `${text} The last to arrive wins. ${advice}` };
    }
    const worst = this.moves.worst ?? this.turns.worst;
    if (!worst) return null;
    const leap = `${rounded(worst.size)} ${this.moves.worst ? "m" : "rad"}, at ${formatStamp(worst.stamp)}`;
    return { isError: true, text: `leaps to and fro by up to ${leap}, as if it had two publishers. ${advice}` };
  }
}
