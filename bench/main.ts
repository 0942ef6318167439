import { readdirSync } from "node:fs";
import { cpus } from "node:os";
import { Command } from "commander";
import type { Benchmark } from "./harness/benchmark";
import { formatRatio, formatReport, judge, judgeGroup, type Report } from "./harness/report";
import { runContenders } from "./harness/run-contenders";

const program = new Command("pnpm bench")
  .argument("[filters...]", "run only the benchmarks whose name or file holds one of these")
  .option("--json", "print one JSON document")
  .option("--native", "run the benchmarks that have a C++ peer, with that peer")
  .option("--rounds <count>", "start the contenders afresh this often, and keep the round of the median ratio", "1")
  .parse(process.argv.filter((argument) => argument !== "--"));
const options = program.opts<{ json?: true; native?: true; rounds: string }>();
const rounds = Number(options.rounds);
if (!(Number.isInteger(rounds) && rounds > 0)) program.error("--rounds takes a whole number above 0.");

const print = (text: string): void => (options.json ? undefined : console.log(text));

/** Returns the places of the contenders to run, which are none if the benchmark is not for this run. */
function chooseContenders(file: string, { name, contenders }: Benchmark): number[] {
  const isNative = contenders.map((contender) => "source" in contender);
  const isWanted = program.args.length === 0 || program.args.some((filter) => `${file} ${name}`.includes(filter));
  const chosen = [...contenders.keys()].filter((index) => options.native || !isNative[index]);
  const isOfThisKind = options.native ? isNative.includes(true) : chosen.length > 1 || contenders.length === 1;
  return isWanted && isOfThisKind ? chosen : [];
}

async function runBenchmark(suite: string, index: number, benchmark: Benchmark, chosen: number[]): Promise<Report> {
  const reports: Report[] = [];
  for (let round = 0; round < rounds; round++) {
    const measurements = await runContenders(suite, index, benchmark, chosen);
    const named = measurements.map((each, place) => ({ name: benchmark.contenders[chosen[place]].name, ...each }));
    reports.push(judge(benchmark, named));
  }
  // A whole round is kept, since times from different rounds may have met a machine under different load.
  const score = ({ ratios, contenders }: Report): number => ratios.at(-1)?.ratio ?? contenders[0].nanoseconds;
  return reports.sort((a, b) => score(a) - score(b))[rounds >> 1];
}

const machine = { node: process.version, processor: cpus()[0]?.model, cores: cpus().length };
print(`Node ${machine.node} on ${machine.processor}. Median time and garbage a call.\n`);

const reports: Report[] = [];
const notRun: { name: string; reason: string }[] = [];
const groups = new Map<NonNullable<Benchmark["group"]>, number[]>();
const folder = new URL("suites/", import.meta.url);
for (const file of readdirSync(folder).filter((name) => name.endsWith(".ts"))) {
  const suite = new URL(file, folder).href;
  const { benchmarks = [] }: { benchmarks?: Benchmark[] } = await import(suite);
  for (const [index, benchmark] of benchmarks.entries()) {
    const chosen = chooseContenders(file, benchmark);
    if (chosen.length === 0) continue;
    let reason = benchmark.skip;
    try {
      if (reason === undefined) {
        const report = await runBenchmark(suite, index, benchmark, chosen);
        reports.push(report);
        print(formatReport(report));
        const { group } = benchmark;
        if (group && report.ratios[0]) groups.set(group, [...(groups.get(group) ?? []), report.ratios[0].ratio]);
      }
    } catch (error) {
      reason = (error as Error).message;
      process.exitCode = 1;
    }
    if (reason !== undefined) {
      notRun.push({ name: benchmark.name, reason });
      console.error(`${benchmark.name}\n  not measured: ${reason}\n`);
    }
  }
}

const means = Array.from(groups, ([group, ratios]) => judgeGroup(group, ratios));
for (const mean of means) print(formatRatio(mean, `in the geometric mean of ${mean.against}`));
if (options.json) console.log(JSON.stringify({ machine, benchmarks: reports, means, notRun }, null, 2));
