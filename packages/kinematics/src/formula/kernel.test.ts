import { afterEach, expect, test, vi } from "vitest";
import { seeded } from "../../../../test/support/draw";
import { add, read, reciprocal, subtract, times } from "./scalar";

afterEach(() => vi.unstubAllGlobals());

/** Random formulas over `inputs`, enough for several compiled parts, beside what plain arithmetic gives for them. */
function randomFormulas(inputs) {
  const next = seeded(1);
  const pairs = [0, 1, -1, -2.5e-7].map((number) => [number, number]);
  for (const [index, input] of inputs.entries()) pairs.push([read(inputs, index), input]);
  const pick = () => pairs[Math.floor(Math.abs(next()) ** 3 * pairs.length)];
  while (pairs.length < 6000) {
    const [[a, x], [b, y]] = [pick(), pick()];
    const made = [
      [add(a, b), x + y],
      [subtract(a, b), x - y],
      [times(a, b), x * y],
      [subtract(0, a), -x],
      [reciprocal(a), 1 / x],
    ][Math.floor(5 * Math.abs(next()))];
    if (Math.abs(made[1]) < 1e6) pairs.push(made);
  }
  return [pairs.map(([formula]) => formula), pairs.map(([, value]) => value + 0)];
}

test.each([
  ["allowed", false],
  ["forbidden", true],
])("a kernel gives the bits of plain arithmetic, first and last, where compiling is %s", async (_, isForbidden) => {
  vi.resetModules();
  const { Kernel } = await import("./kernel");
  const sources = [];
  const Original = Function;
  vi.stubGlobal(
    "Function",
    class {
      constructor(source) {
        sources.push(source);
        if (isForbidden) throw new EvalError("Forbidden");
        // biome-ignore lint/correctness/noConstructorReturn: it stands in for Function, which returns the function
        return new Original(source);
      }
    },
  );
  const [formulas, expected] = randomFormulas(Float64Array.of(0.3, -1.7, 2.2, 0.9));
  const kernel = new Kernel(() => formulas);
  for (const runs of [1, 110]) {
    const out = new Float64Array(expected.length);
    for (let run = 0; run < runs; run++) kernel.run(out.fill(NaN));
    expect(out.findIndex((value, i) => value !== expected[i])).toBe(-1);
  }
  expect(sources.length).toSatisfy((count) => (isForbidden ? count === 1 : count > 2));
});
