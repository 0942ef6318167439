// Takes a value as the type that an operation needs, or throws.

import { fail } from "../limits";
import { Dict, numberOf, sequenceOf, type Value, wrongType } from "./values";
export function asFloat(value: Value): number {
  const float = Number(numberOf(value) ?? wrongType("a number", value));
  return typeof value === "bigint" && !Number.isFinite(float) ? fail("An int is too large for a float.") : float;
}

export function asInt(value: Value): bigint {
  const number = numberOf(value);
  return typeof number === "bigint" ? number : wrongType("an int", value);
}

export function asText(value: Value): string {
  return typeof value === "string" ? value : wrongType("text", value);
}

/** Returns, in a new array, what a `for` over the value gives. */
export function itemsOf(value: Value): Value[] {
  if (value instanceof Dict) return value.pairs().map(([key]) => key);
  return [...(typeof value === "string" ? value : (sequenceOf(value) ?? wrongType("a list or the like", value)))];
}

export function isTrue(value: Value): boolean {
  if (value instanceof Dict) return value.entries.size > 0;
  return Number.isNaN(value) || Boolean(sequenceOf(value)?.length ?? value);
}
