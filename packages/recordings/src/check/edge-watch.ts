import { formatStamp, UNIT_TOLERANCE } from "@orthoframe/frames";
import { arrow } from "../names";
import type { RecordedEdge } from "../transforms/edges";
import type { RecordedTransform } from "../transforms/message-transforms";
import { type Finding, Occurrences, rounded, times } from "./finding";
import { MotionWatch, type Report } from "./motion-watch";

/** Typing 0.707 for √½ is off by three times this; single precision is far closer. */
const SLIGHTLY_OFF_UNIT = 1e-4;
/** Messages that overtake each other differ by less than this many seconds; a clock that was reset, by more. */
const CLOCK_RESET_SECONDS = 1;
const GAP = { periods: 5, seconds: 0.25 };
/** The last messages of a recording are ragged, so a publisher counts as dead only after longer. */
const SILENCE = { periods: 10, seconds: 2 };
const BINS_PER_DOUBLING = 32;

/** Watches the samples of one edge go by, in constant memory. */
export class EdgeWatch {
  private readonly notFinite = new Occurrences();
  private readonly notUnit = new Occurrences();
  private readonly goesBack = new Occurrences();
  private readonly repeats = new Occurrences();
  private readonly intervals = new Occurrences();
  /** How many intervals fall in each bin of a logarithmic scale. */
  private readonly histogram = new Map<number, number>();
  private readonly motion = new MotionWatch();
  private previous: RecordedTransform | null = null;
  private newest = 0n;

  constructor(private readonly edge: RecordedEdge) {}

  add(sample: RecordedTransform): void {
    const { translation, rotation, stamp } = sample;
    const allFinite = [...translation.toArray(), ...rotation.toArray()].every(Number.isFinite);
    const offUnit = Math.abs(rotation.dot(rotation) - 1);
    if (!allFinite) this.notFinite.add(0, stamp);
    else if (offUnit > SLIGHTLY_OFF_UNIT) this.notUnit.add(offUnit, stamp);
    if (allFinite && offUnit < UNIT_TOLERANCE) this.motion.add(sample);
    if (sample.isStatic) return;

    const previous = this.previous;
    this.previous = sample;
    const step = previous ? Number(stamp - previous.stamp) / 1e9 : 0;
    if (previous && step === 0) this.repeats.add(0, stamp);
    if (previous && step < 0) this.goesBack.add(-step, previous.stamp);
    if (previous && stamp > this.newest) {
      const interval = Number(stamp - this.newest) / 1e9;
      const bin = Math.round(Math.log2(interval) * BINS_PER_DOUBLING);
      this.histogram.set(bin, (this.histogram.get(bin) ?? 0) + 1);
      this.intervals.add(interval, this.newest);
    }
    if (!previous || stamp > this.newest) this.newest = stamp;
  }

  /** `lastLogTime` is that of the recording's last transform, or `null` if this edge handed its child over. */
  findings(lastLogTime: bigint | null): Finding[] {
    const findings: Finding[] = [];
    const { parent, child } = this.edge;
    const report: Report = (isError, code, text) => {
      const level = isError ? "error" : "warning";
      findings.push({ level, code, frames: [parent, child], message: `${arrow(this.edge)} ${text}` });
    };

    if (parent === "" || child === "") report(true, "emptyName", "has an empty frame name, so tf2 drops it.");
    if (this.notFinite.count > 0) {
      const { count, stamp } = this.notFinite;
      report(true, "notFinite", `holds NaN or an infinity ${times(count)}, first at ${formatStamp(stamp)}.`);
    }
    if (this.notUnit.count > 0) {
      const { count, worst, stamp } = this.notUnit;
      const text = `has a quaternion off unit length ${times(count)}; at ${formatStamp(stamp)} its squared length`;
      report(worst >= UNIT_TOLERANCE, "notUnit", `${text} is off by ${rounded(worst)}.`);
    }
    if (this.goesBack.count > 0) {
      const { count, worst, stamp } = this.goesBack;
      const text = `has a stamp that goes back ${times(count)}, by up to ${rounded(worst)} s, after ${formatStamp(stamp)}.`;
      report(worst >= CLOCK_RESET_SECONDS, "stampGoesBack", `${text} Look for a second publisher or a clock reset.`);
    }
    if (this.repeats.count > 0) {
      const { count, stamp } = this.repeats;
      const text = `repeats a stamp ${times(count)}, first ${formatStamp(stamp)}.`;
      report(false, "stampRepeats", `${text} ROS 1 keeps the first such sample, and ROS 2 the last.`);
    }
    for (const text of this.gaps(lastLogTime)) report(false, "gap", text);
    this.motion.report(report);
    return findings;
  }

  private *gaps(lastLogTime: bigint | null): Generator<string> {
    if (!this.previous || this.intervals.count === 0) return;
    const bins = [...this.histogram]
      .map(([bin, count]) => ({ seconds: 2 ** (bin / BINS_PER_DOUBLING), count }))
      .sort((a, b) => a.seconds - b.seconds);
    let below = 0;
    let period = 0;
    for (const { seconds, count } of bins) {
      if (2 * below < this.intervals.count) period = seconds;
      below += count;
    }
    const usual = `It usually comes every ${Number(period.toPrecision(2))} s.`;

    const least = Math.max(GAP.periods * period, GAP.seconds);
    const gaps = bins.reduce((sum, { seconds, count }) => sum + (seconds > least ? count : 0), 0);
    const { worst, stamp } = this.intervals;
    if (gaps > 0) yield `has a gap ${times(gaps)}, of up to ${rounded(worst)} s, after ${formatStamp(stamp)}. ${usual}`;

    const silence = lastLogTime === null ? 0 : Number(lastLogTime - this.previous.logTime) / 1e9;
    if (silence > Math.max(SILENCE.periods * period, SILENCE.seconds)) {
      yield `stops at ${formatStamp(this.newest)}, ${rounded(silence)} s before the other transforms do. ${usual}`;
    }
  }
}
