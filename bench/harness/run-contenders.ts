import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { type Benchmark, CHECKED_CALLS, type Measurement, median } from "./benchmark";
import { build } from "./build-native";

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));
const SAMPLES = 31;

/** A contender that waits, warmed up, in a process of its own. */
interface Runner {
  readonly result: number;
  ask(request: "time" | "garbage"): Promise<number>;
  stop(): void;
}

/**
 * Measures the `chosen` contenders of a benchmark, which is at `index` in the file `suite`. They take turns, a sample
 * at a time, so that a machine whose speed drifts slows them all alike.
 */
export async function runContenders(
  suite: string,
  index: number,
  benchmark: Benchmark,
  chosen: readonly number[],
): Promise<Measurement[]> {
  const runners: Runner[] = [];
  try {
    for (const place of chosen) runners.push(await start(suite, index, benchmark, place));
    const times = runners.map((): number[] => []);
    for (let sample = 0; sample < SAMPLES; sample++) {
      for (const [place, runner] of runners.entries()) times[place].push(await runner.ask("time"));
    }
    const measurements: Measurement[] = [];
    for (const [place, { result, ask }] of runners.entries()) {
      const garbage = "source" in benchmark.contenders[chosen[place]] ? null : await ask("garbage");
      measurements.push({ nanoseconds: median(times[place]), garbage, result });
    }
    return measurements;
  } finally {
    for (const runner of runners) runner.stop();
  }
}

async function start(suite: string, index: number, benchmark: Benchmark, place: number): Promise<Runner> {
  const contender = benchmark.contenders[place];
  if ("source" in contender) {
    const input = [...((await contender.input?.()) ?? []), "stop\n"].join("\n");
    const env = { CHECKED_CALLS: String(benchmark.checkedCalls ?? CHECKED_CALLS) };
    return launch(build(contender), [...(contender.args ?? [])], env, input);
  }
  const args = ["--import", "tsx", path("measure.ts"), suite, String(index), String(place)];
  return launch(process.execPath, args, { TSX_TSCONFIG_PATH: path("../tsconfig.json") }, "");
}

async function launch(command: string, args: string[], env: Record<string, string>, input: string): Promise<Runner> {
  const child = spawn(command, args, { env: { ...process.env, ...env }, stdio: ["pipe", "pipe", "inherit"] });
  const lines = createInterface(child.stdout)[Symbol.asyncIterator]();
  // A contender that has ended is noticed by its missing answer.
  child.stdin.on("error", () => {});
  const exchange = async (text: string): Promise<number> => {
    child.stdin.write(text);
    const { done, value } = await lines.next();
    if (done) throw new Error("A contender failed.");
    return Number(value);
  };
  return { result: await exchange(input), ask: (request) => exchange(`${request}\n`), stop: () => child.stdin.end() };
}
