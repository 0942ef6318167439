// Runs the example controller for a million ticks, and prints its garbage and the spread of its tick time.
import { GCProfiler, getHeapStatistics } from "node:v8";
import { LAP, MARGIN, VelocityController } from "../examples/velocity-controller";
import { useEveryType } from "./harness/use-every-type";

const TICKS = 1_000_000;

await useEveryType();
const controller = new VelocityController();
const least = Float64Array.of(Infinity);
function run(ticks: number): void {
  for (let tick = 0; tick < ticks; tick++) {
    controller.tick();
    least[0] = Math.min(least[0], controller.clearance.signedDistance);
  }
}
for (let lap = 0; lap < 10; lap++) run(LAP);

const profiler = new GCProfiler();
profiler.start();
const before = getHeapStatistics().used_heap_size;
run(TICKS);
let bytes = getHeapStatistics().used_heap_size - before;
for (const { beforeGC, afterGC } of profiler.stop().statistics) {
  bytes += beforeGC.heapStatistics.usedHeapSize - afterGC.heapStatistics.usedHeapSize;
}

// Reading the clock makes garbage of its own, so the times come from a second run.
const microseconds = new Float64Array(TICKS);
for (let tick = 0; tick < TICKS; tick++) {
  const start = performance.now();
  controller.tick();
  microseconds[tick] = 1000 * (performance.now() - start);
}
microseconds.sort();

const percentile = (share: number): string => `${microseconds[Math.floor(share * (TICKS - 1))].toFixed(1)} µs`;
console.log(`garbage a tick     ${(bytes / TICKS).toFixed(3)} B (target: under 1)`);
console.log(
  `tick time          median ${percentile(0.5)}, 99.9th percentile ${percentile(0.999)}, longest ${percentile(1)}`,
);
console.log(`least clearance    ${least[0].toFixed(4)} m (margin ${MARGIN})`);
