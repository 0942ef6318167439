// What a release stored must open in every later one. Entries of sensors.json are added, and never changed.
import { readFileSync } from "node:fs";
import { ReferenceFrame } from "@orthoframe/frames";
import * as sensors from "@orthoframe/sensors";
import { expect, test } from "vitest";

const stored = JSON.parse(readFileSync(new URL("sensors.json", import.meta.url), "utf8"));
const frame = ReferenceFrame.root("frame");

test("every type that can be read has a stored sample", () => {
  const readable = Object.keys(sensors).filter((name) => sensors[name].fromJSON);
  expect([...new Set(stored.map(({ type }) => type))].sort()).toEqual(readable.sort());
});

test.each(stored)("a stored $text opens whole, only in its frame, and is written the same", ({ type, json, text }) => {
  const value = sensors[type].fromJSON(json, frame);
  expect(value.toString()).toBe(text);
  expect(JSON.parse(JSON.stringify(value))).toEqual(json);
  expect(() => sensors[type].fromJSON(json, frame.child("other"))).toThrow(/stored/);
});
