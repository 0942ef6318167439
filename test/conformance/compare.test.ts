import { expect, test } from "vitest";
import { matches } from "./compare";

test.each([
  ["numbers", 1 + 1e-13, 1, true],
  ["numbers", 1 + 1e-11, 1, false],
  ["numbers", NaN, 1, false],
  ["numbers", NaN, NaN, true],
  ["numbers", null, 0, false],
  ["numbers", [1, 2, 3], [1, 2], false],
  ["numbers", [0, 0, 0, -1], [0, 0, 0, 1], false],
  ["rotation", { q: [0, 0, 0, -1], t: [1] }, { q: [0, 0, 0, 1], t: [1] }, true],
  ["rotation", [0, 0, -1], [0, 0, 1], false],
  ["angles", -Math.PI, Math.PI, true],
  ["angles", 0, Math.PI, false],
  ["upToSign", [-1, 2], [1, -2], true],
  ["upToSign", [1, 2], [1, -2], false],
  ["unordered", [2, 1], [1, 2], true],
  ["unordered", [1, 1], [1, 2], false],
])("%s: %j against %j is %s", (compare, got, want, expected) => {
  expect(matches(got, want, compare, 1e-12)).toBe(expected);
});
