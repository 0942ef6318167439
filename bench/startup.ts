// Measures what a user waits for before any geometry: importing the built package, and type-checking against it.
import { execFileSync } from "node:child_process";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

const root = fileURLToPath(new URL("..", import.meta.url));
const node = (...args: string[]): string => execFileSync(process.execPath, args, { cwd: root, encoding: "utf8" });
const median = (runs: number, measure: () => number): number =>
  Array.from({ length: runs }, measure).sort((a, b) => a - b)[runs >> 1];

for (const name of ["orthoframe", "three", "gl-matrix"]) {
  const program = `const start = performance.now(); await import("${name}"); console.log(performance.now() - start);`;
  const milliseconds = median(21, () => Number(node("--input-type=module", "-e", program)));
  console.log(`import "${name}": ${milliseconds.toFixed(1)} ms${name === "orthoframe" ? " (target: under 40)" : ""}`);
}

const tsc = [createRequire(import.meta.url).resolve("typescript/bin/tsc"), "--noEmit", "--strict", "--skipLibCheck"];
const seconds = median(3, () => {
  const start = performance.now();
  node(...tsc, "--module", "nodenext", "--target", "es2022", "--types", "node", "examples/support-polygon.ts");
  return (performance.now() - start) / 1000;
});
console.log(`type-check a small program: ${seconds.toFixed(1)} s (target: under 5)`);
