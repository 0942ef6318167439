// Compares lists of numbers, such as joint positions, whatever kind of array holds them.
import { brief } from "./measure";
import { show } from "./values";
import { report, type Verdict } from "./verdict";

export function isNumbers(value: unknown): value is ArrayLike<number> {
  const isList = Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
  return isList && Array.from(value as ArrayLike<unknown>).every((entry) => typeof entry === "number");
}

/** Checks that both are as long, and that no two entries differ by more than `epsilon`. Angles are not wrapped. */
export function checkNumbers(actual: unknown, expected: ArrayLike<number>, epsilon: number): Verdict {
  const list = (value: unknown): string => (isNumbers(value) ? `[${Array.from(value).join(", ")}]` : show(value));
  const verdict = (pass: boolean, headline: string, hints?: string[]): Verdict => ({
    pass,
    message: () => {
      const rows = { Expected: list(expected), Received: list(actual), Tolerance: `${brief(epsilon)} in each entry` };
      return report(headline, Object.entries(rows), hints);
    },
  });
  if (!isNumbers(actual) || actual.length !== expected.length) {
    return verdict(false, `Expected an array of ${expected.length} numbers.`);
  }
  const errors = Array.from(actual, (value, i) => (value === expected[i] ? 0 : Math.abs(value - expected[i])));
  const first = errors.findIndex((error) => !(error <= epsilon));
  if (first < 0) return verdict(true, "The arrays are equal, but should not be.");
  const turns = errors[first] / (2 * Math.PI);
  const isWholeTurns = turns > 0.5 && Math.abs(turns - Math.round(turns)) <= epsilon;
  const hints = isWholeTurns ? ["They are whole turns apart. Compare the poses if that is the same to you."] : [];
  return verdict(false, `The arrays first differ at index ${first}, by ${brief(errors[first])}.`, hints);
}
