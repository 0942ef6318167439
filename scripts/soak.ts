// Tries a million hard pairs of solids, and checks each answer by its certificate.
import { collisionBetween } from "@orthoframe/shapes";
import { Command } from "commander";
import { seeded } from "../bench/harness/benchmark";
import { ARRANGEMENTS, certificateError, drawPair, TOLERANCE } from "../test/collision/soak";

const program = new Command("pnpm soak")
  .option("--pairs <count>", "how many pairs to try", Number, 1_000_000)
  .option("--seed <number>", "which pairs", Number, 1)
  .parse(process.argv.filter((argument) => argument !== "--"));
const { pairs, seed } = program.opts<{ pairs: number; seed: number }>();
if (![pairs, seed].every((value) => Number.isInteger(value) && value > 0))
  program.error("Both options take a whole number above 0.");

const next = seeded(seed);
let failures = 0;
for (const arrangement of ARRANGEMENTS) {
  const count = Math.ceil(pairs / ARRANGEMENTS.length);
  let worst = 0;
  for (let index = 0; index < count; index++) {
    try {
      const [a, b] = drawPair(next, arrangement);
      const error = certificateError(a, b, collisionBetween(a, b), next);
      if (!(error <= TOLERANCE)) throw new Error(`The error is ${error} for ${JSON.stringify([a, b])}`);
      worst = Math.max(worst, error);
    } catch (error) {
      if (++failures <= 10) console.error((error as Error).message);
    }
  }
  console.log(`${arrangement.padEnd(14)} ${count} pairs, largest error ${worst.toExponential(1)} of their size`);
}
console.log(`${failures} failures`);
if (failures > 0) process.exitCode = 1;
