// Runs every vector file. Each file in bindings/ exports `bindings`, which maps operation names to functions.
import { readdirSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { inspect } from "node:util";
import { GeometryError } from "@orthoframe/core";
import { describe, expect, test } from "vitest";
import { matches, revive } from "./compare";

/** The kinds of failure that the vectors spell differently from our error codes. */
const CODES = { differentRoots: "disconnected" };

const modules = Object.values(import.meta.glob("./bindings/*.ts", { eager: true }));
const entries = modules.flatMap((module) => Object.entries(module.bindings));
const bindings = new Map(entries);

const folder = process.env.CONFORMANCE_DIR
  ? resolve(process.env.INIT_CWD ?? ".", process.env.CONFORMANCE_DIR)
  : join(import.meta.dirname, "vectors");
const files = readdirSync(folder).filter((name) => name.endsWith(".json"));

function run(binding, args) {
  try {
    return binding(args);
  } catch (error) {
    if (error instanceof GeometryError) return { throws: error.code };
    throw error;
  }
}

test("there are vectors to run, and no operation is bound twice", () => {
  expect(files).not.toEqual([]);
  expect(entries.length).toBe(bindings.size);
});

describe.each(files)("%s", (file) => {
  const { ops } = JSON.parse(readFileSync(join(folder, file), "utf8"), revive);

  test.each(Object.keys(ops))("%s", (name) => {
    expect(bindings.has(name), `${name} has no binding`).toBe(true);
    const { compare, tolerance, cases } = ops[name];
    for (const [index, { args, want, note, tolerance: own }] of cases.entries()) {
      const wanted = want?.throws ? { throws: CODES[want.throws] ?? want.throws } : want;
      const got = run(bindings.get(name), structuredClone(args));
      const passes = matches(got, wanted, compare, own ?? tolerance);
      const report = passes ? "" : `case ${index}: ${inspect({ note, args, wanted, got }, { depth: 6 })}`;
      expect.soft(passes, report).toBe(true);
    }
  });
});
