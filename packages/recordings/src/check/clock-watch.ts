import { arrow } from "../names";
import type { RecordedEdge } from "../transforms/edges";
import type { RecordedTransform } from "../transforms/message-transforms";
import { type Finding, rounded } from "./finding";

/** Localisers stamp up to a second or two ahead on purpose. Past a buffer's default history, no live lookup succeeds. */
const SKEW_SECONDS = { warning: 3, error: 10 };
/** Two samples that are logged further apart say nothing about their clocks. */
const TOGETHER_SECONDS = 5;

/** Finds moving edges whose stamps are always far from those of another edge that is logged at the same time. */
export class ClockWatch {
  private reference: { edge: RecordedEdge; sample: RecordedTransform } | null = null;
  /** By edge, the least skew that it has had, and against which edge. */
  private readonly least = new Map<RecordedEdge, { seconds: number; against: RecordedEdge }>();

  add(edge: RecordedEdge, sample: RecordedTransform): void {
    const { reference } = this;
    const logged = reference ? Number(sample.logTime - reference.sample.logTime) / 1e9 : Infinity;
    if (!reference || reference.edge === edge || Math.abs(logged) > TOGETHER_SECONDS) {
      this.reference = { edge, sample };
      return;
    }
    const stamped = Number(sample.stamp - reference.sample.stamp) / 1e9;
    // A simulator's clock may run at any speed, or stand.
    const seconds = Math.min(Math.abs(stamped), Math.abs(stamped - logged));
    if (seconds < (this.least.get(edge)?.seconds ?? Infinity))
      this.least.set(edge, { seconds, against: reference.edge });
  }

  findings(): Finding[] {
    const skewed = [...this.least].filter(([, { seconds }]) => seconds > SKEW_SECONDS.warning);
    if (skewed.length === 0) return [];
    const [[edge, { seconds, against }]] = skewed.sort(([, a], [, b]) => b.seconds - a.seconds);
    const others = skewed.length > 1 ? `, and ${skewed.length - 1} more edges are off too` : "";
    const message =
      `${arrow(edge)} is stamped ${rounded(seconds)} s from ${arrow(against)}${others}. They are on different clocks, ` +
      "so a lookup across them fails or mixes times. Check use_sim_time, and that the computers' clocks agree.";
    const frames = [
      ...new Set([against, ...skewed.map(([one]) => one)].flatMap(({ parent, child }) => [parent, child])),
    ];
    return [{ level: seconds > SKEW_SECONDS.error ? "error" : "warning", code: "separateClocks", frames, message }];
  }
}
