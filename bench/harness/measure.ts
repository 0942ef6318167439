// Runs in a child process: measures one contender and prints a Measurement as JSON.
import { GCProfiler, getHeapStatistics } from "node:v8";
import { type Benchmark, CHECKED_CALLS, type Loop, type Measurement, type ScriptContender } from "./benchmark";

const WARM_UP_MILLISECONDS = 400;
const SAMPLE_MILLISECONDS = 20;
const SAMPLES = 21;

let consumed = 0;

function millisecondsFor(loop: Loop, count: number): number {
  const start = performance.now();
  consumed += loop(count);
  return performance.now() - start;
}

/** Warms the loop up, and returns how many calls fill a sample. */
function warmUp(loop: Loop): number {
  const end = performance.now() + WARM_UP_MILLISECONDS;
  let count = 1;
  for (let isShort = true; isShort || performance.now() < end; ) {
    isShort = millisecondsFor(loop, count) < SAMPLE_MILLISECONDS;
    if (isShort) count = Math.ceil(count * 1.5);
  }
  return count;
}

/** Returns the growth of the heap, plus all that collections freed meanwhile, for each call. */
function garbagePerCall(loop: Loop, count: number): number {
  const profiler = new GCProfiler();
  profiler.start();
  const before = getHeapStatistics().used_heap_size;
  consumed += loop(count);
  let bytes = getHeapStatistics().used_heap_size - before;
  for (const { beforeGC, afterGC } of profiler.stop().statistics) {
    bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
  }
  return Math.max(0, bytes / count);
}

const median = (values: number[]): number => values.sort((a, b) => a - b)[values.length >> 1];

const [suite, benchmarkIndex, contenderIndex] = process.argv.slice(2);
const benchmark: Benchmark = (await import(suite)).benchmarks[Number(benchmarkIndex)];
const contender = benchmark.contenders[Number(contenderIndex)] as ScriptContender;
if (contender.name.startsWith("orthoframe")) await (await import("./use-every-type")).useEveryType();

const loop = await contender.prepare();
const result = loop(benchmark.checkedCalls ?? CHECKED_CALLS);
const count = warmUp(loop);
const nanoseconds = median(Array.from({ length: SAMPLES }, () => (1e6 * millisecondsFor(loop, count)) / count));
const garbage = median(Array.from({ length: 3 }, () => garbagePerCall(loop, 4 * count)));
if (Number.isNaN(consumed)) throw new Error("The loop returned NaN.");
console.log(JSON.stringify({ nanoseconds, garbage, result } satisfies Measurement));
