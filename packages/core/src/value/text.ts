import { OutOfRangeError } from "../errors/errors";

const MAX_DIGITS = 100;
const MAX_QUOTED_LENGTH = 200;

/** Writes `numbers` as "(1, 2, 3)", with `digits` decimals or else with every digit. */
export function formatTuple(numbers: readonly number[], digits?: number): string {
  return `(${numbers.map((value) => formatNumber(value, digits)).join(", ")})`;
}

/** Writes a number with `digits` decimals or else with every digit, and never as a negative zero. */
export function formatNumber(value: number, digits?: number): string {
  if (digits === undefined) return String(value);
  if (!Number.isInteger(digits) || digits < 0 || digits > MAX_DIGITS) {
    throw new OutOfRangeError(`digits must be a whole number from 0 to ${MAX_DIGITS}, but is ${digits}.`);
  }
  const text = value.toFixed(digits);
  return Number(text) === 0 ? text.replace("-", "") : text;
}

/** Spells out control, line-breaking and text-direction characters, so that a name cannot drive a terminal. */
export function printable(text: string): string {
  return text.replace(
    /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** Shows any input in a message: text in quotes and cut to a readable length, objects by their type. */
export function quote(value: unknown): string {
  if (typeof value === "string") {
    const half = MAX_QUOTED_LENGTH / 2;
    return `"${printable(value.length > MAX_QUOTED_LENGTH ? `${value.slice(0, half)}…${value.slice(-half)}` : value)}"`;
  }
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  const type = value.constructor?.name ?? "Object";
  return `${/^[AEIO]/.test(type) ? "an" : "a"} ${type}`;
}
