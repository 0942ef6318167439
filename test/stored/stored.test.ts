// What a release stored must open in every later one. Entries of format-1.json are added, and never changed.
import { readFileSync } from "node:fs";
import * as core from "@orthoframe/core";
import * as frames from "@orthoframe/frames";
import * as shapes from "@orthoframe/shapes";
import { expect, test } from "vitest";

const library = { ...core, ...shapes, ...frames };
const stored = JSON.parse(readFileSync(new URL("format-1.json", import.meta.url), "utf8"));
const frame = frames.ReferenceFrame.root("frame");

test("every type that can be read has a stored sample", () => {
  const readable = Object.keys(library).filter((name) => library[name]?.fromJSON);
  expect([...new Set(stored.map(({ type }) => type))].sort()).toEqual(readable.sort());
});

test.each(stored)("a stored $type opens whole, and is written the same", ({ type, json, text }) => {
  const value = library[type].fromJSON(json, frame, frame);
  expect(value.toString(3)).toBe(text);
  expect(JSON.parse(JSON.stringify(value))).toEqual(json);
});
