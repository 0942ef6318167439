// Runs in a child process. It warms one contender up and prints its result. Then it answers each line of input:
// "time" with the nanoseconds a call of one sample, and "garbage" with the bytes a call.
import { createInterface } from "node:readline";
import { GCProfiler, getHeapStatistics } from "node:v8";
import { type AsyncLoop, type Benchmark, CHECKED_CALLS, type Loop, median, type ScriptContender } from "./benchmark";

const WARM_UP_MILLISECONDS = 400;
const SAMPLE_MILLISECONDS = 20;

let consumed = 0;

async function millisecondsFor(loop: Loop | AsyncLoop, count: number): Promise<number> {
  const start = performance.now();
  consumed += await loop(count);
  return performance.now() - start;
}

/** Warms the loop up, and returns how many calls fill a sample. */
async function warmUp(loop: Loop | AsyncLoop): Promise<number> {
  const end = performance.now() + WARM_UP_MILLISECONDS;
  let count = 1;
  for (let isShort = true; isShort || performance.now() < end; ) {
    isShort = (await millisecondsFor(loop, count)) < SAMPLE_MILLISECONDS;
    if (isShort) count = Math.ceil(count * 1.5);
  }
  return count;
}

/** Returns the growth of the heap, plus all that collections freed meanwhile. */
async function garbageOf(loop: Loop | AsyncLoop, count: number): Promise<number> {
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  consumed += await loop(count);
  let bytes = getHeapStatistics().used_heap_size - before;
  for (const { beforeGC, afterGC } of profiler.stop().statistics) {
    bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
  }
  return bytes;
}

const [suite, benchmarkIndex, contenderIndex] = process.argv.slice(2);
const benchmark: Benchmark = (await import(suite)).benchmarks[Number(benchmarkIndex)];
const contender = benchmark.contenders[Number(contenderIndex)] as ScriptContender;
if (contender.name.startsWith("orthoframe")) await (await import("./use-every-type")).useEveryType();

const loop = await contender.prepare();
const result = await loop(benchmark.checkedCalls ?? CHECKED_CALLS);
const count = await warmUp(loop);
console.log(result);
for await (const request of createInterface(process.stdin)) {
  if (request === "time") console.log((1e6 * (await millisecondsFor(loop, count))) / count);
  else {
    // The difference between two lengths of run leaves out what the measuring itself allocates.
    const sample = async (): Promise<number> =>
      Math.max(0, (await garbageOf(loop, 4 * count)) - (await garbageOf(loop, count))) / (3 * count);
    console.log(median([await sample(), await sample(), await sample()]));
  }
}
if (Number.isNaN(consumed)) throw new Error("The loop returned NaN.");
