import { expect, test } from "vitest";
import { OutOfRangeError } from "../errors/errors";
import { formatNumber, printable, quote } from "./text";

test("a number that rounds to zero has no sign, and digits are checked", () => {
  expect([formatNumber(-1e-9, 3), formatNumber(-0), formatNumber(-0.5, 1)]).toEqual(["0.000", "0", "-0.5"]);
  expect(() => formatNumber(1, -1)).toThrow(OutOfRangeError);
});

test("a name cannot drive a terminal, but keeps its accents and CJK", () => {
  expect(printable("a\u001b[2J\n\u202eé腕")).toBe("a\\u001b[2J\\u000a\\u202eé腕");
});

test("quote bounds long text and names other things by type", () => {
  expect(quote("x".repeat(1e6)).length).toBeLessThan(210);
  expect([quote([]), quote(Object.create(null)), quote(null), quote(5n)]).toEqual([
    "an Array",
    "an Object",
    "null",
    "5",
  ]);
});
