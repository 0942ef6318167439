import type { Benchmark, Measurement } from "./benchmark";

/** A target, beside what was measured for it. */
export interface Ratio {
  readonly against: string;
  readonly ratio: number;
  readonly atLeast: number;
  readonly met: boolean;
}

/** All that is known of one benchmark after a run. */
export interface Report {
  readonly name: string;
  readonly contenders: readonly (Measurement & { readonly name: string })[];
  readonly ratios: readonly Ratio[];
  readonly resultUnit?: string;
  readonly garbage?: { readonly bytes: number; readonly atMost: number; readonly met: boolean };
}

/** Compares the contenders that ran, ours first; throws if their results differ. */
export function judge(benchmark: Benchmark, contenders: Report["contenders"]): Report {
  const { name, targets, maxGarbage, resultUnit, tolerance = 1e-9 } = benchmark;
  const [ours] = contenders;
  for (const peer of contenders) {
    if (
      tolerance !== null &&
      !(Math.abs(peer.result - ours.result) <= tolerance * Math.max(1, Math.abs(ours.result)))
    ) {
      throw new Error(`${name}: ${ours.name} gives ${ours.result}, but ${peer.name} gives ${peer.result}.`);
    }
  }
  const ratios = targets.flatMap(({ peers, atLeast }): Ratio[] => {
    const [fastest] = contenders
      .filter((peer) => peers.includes(peer.name))
      .sort((a, b) => a.nanoseconds - b.nanoseconds);
    return fastest ? [toRatio(fastest.name, fastest.nanoseconds / ours.nanoseconds, atLeast)] : [];
  });
  const bytes = ours.garbage ?? 0;
  const garbage = maxGarbage === undefined ? undefined : { bytes, atMost: maxGarbage, met: bytes <= maxGarbage };
  return { name, contenders, ratios, resultUnit, garbage };
}

/** Returns the geometric mean of `ratios`, against the target of their group. */
export function judgeGroup({ name, atLeast }: NonNullable<Benchmark["group"]>, ratios: readonly number[]): Ratio {
  return toRatio(name, ratios.reduce((product, ratio) => product * ratio) ** (1 / ratios.length), atLeast);
}

/** Returns the lines that show `report` in a terminal. */
export function formatReport({ name, contenders, ratios, resultUnit, garbage }: Report): string {
  const rows = contenders.map((contender) => {
    const bytes = contender.garbage === null ? "" : `${contender.garbage.toFixed(1)} B`;
    const result = resultUnit === undefined ? "" : `  ${contender.result}${resultUnit}`;
    return `  ${contender.name.padEnd(34)}${formatTime(contender.nanoseconds).padStart(11)}${bytes.padStart(14)}${result}`;
  });
  const verdicts = ratios.map((ratio) => `  ${formatRatio(ratio, `as fast as ${ratio.against}`)}`);
  if (garbage) verdicts.push(`  garbage at most ${garbage.atMost} B a call: ${verdict(garbage.met)}`);
  return [name, ...rows, ...verdicts, ""].join("\n");
}

/** Returns a ratio, what it means, its target and whether that was met. */
export function formatRatio({ ratio, atLeast, met }: Ratio, meaning: string): string {
  return `${ratio.toPrecision(3)}× ${meaning} (target ${Number(atLeast.toPrecision(3))}×): ${verdict(met)}`;
}

function toRatio(against: string, ratio: number, atLeast: number): Ratio {
  return { against, ratio, atLeast, met: ratio >= atLeast };
}

function verdict(met: boolean): string {
  return met ? "met" : "MISSED";
}

function formatTime(nanoseconds: number): string {
  const [divisor, unit] = nanoseconds < 1e3 ? [1, "ns"] : nanoseconds < 1e6 ? [1e3, "µs"] : [1e6, "ms"];
  return `${Number((nanoseconds / divisor).toPrecision(3))} ${unit}`;
}
