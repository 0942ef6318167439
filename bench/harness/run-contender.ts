import { spawnSync } from "node:child_process";
import { mkdirSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { type Benchmark, CHECKED_CALLS, type Measurement, type NativeContender } from "./benchmark";

const path = (relative: string): string => fileURLToPath(new URL(relative, import.meta.url));
const BINARIES = path("../../node_modules/.cache/orthoframe-bench/");
const built = new Set<string>();

/** Measures one contender in a process of its own. `index` is the benchmark's place in the file `suite`. */
export async function runContender(
  suite: string,
  index: number,
  benchmark: Benchmark,
  contenderIndex: number,
): Promise<Measurement> {
  const contender = benchmark.contenders[contenderIndex];
  if ("source" in contender) {
    const input = [...((await contender.input?.()) ?? [])].join("\n");
    return run(build(contender), [...(contender.args ?? [])], { CHECKED_CALLS: checkedCalls(benchmark) }, input);
  }
  const args = ["--import", "tsx", path("measure.ts"), suite, String(index), String(contenderIndex)];
  return run(process.execPath, args, { TSX_TSCONFIG_PATH: path("../tsconfig.json") }, "");
}

function checkedCalls(benchmark: Benchmark): string {
  return String(benchmark.checkedCalls ?? CHECKED_CALLS);
}

function run(command: string, args: string[], env: Record<string, string>, input: string): Measurement {
  const { status, stdout, stderr } = spawnSync(command, args, {
    env: { ...process.env, ...env },
    input,
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(`A contender failed:\n${stderr}`);
  return JSON.parse(stdout.trimEnd().split("\n").at(-1) ?? "");
}

function build({ source, flags, debianPackage }: NativeContender): string {
  const binary = `${BINARIES}${source.replace(/\.cpp$/, "")}`;
  if (built.has(binary)) return binary;
  mkdirSync(BINARIES, { recursive: true });
  const args = ["-std=c++17", "-O2", "-DNDEBUG", path(`../native/${source}`), "-o", binary, ...flags];
  const { status, stderr } = spawnSync("g++", args, { encoding: "utf8" });
  if (status !== 0) {
    const detail = stderr?.split("\n").slice(0, 12).join("\n") ?? "";
    throw new Error(`${detail}\n${source} did not build. It needs: apt-get install g++ ${debianPackage}`);
  }
  built.add(binary);
  return binary;
}
