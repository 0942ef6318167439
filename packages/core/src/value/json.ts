import { InvalidArgumentError } from "../errors/errors";
import { quote } from "./text";

/** A number as `toJSON` stores it. JSON has no NaN or infinity, so those are spelled out. */
export type JSONNumber = number | "NaN" | "Infinity" | "-Infinity";

/** Returns `value` in the form that survives `JSON.stringify`. */
export function toJSONNumber(value: number): JSONNumber {
  return Number.isFinite(value) ? value : (String(value) as JSONNumber);
}

/** Reads what `toJSONNumber` wrote; `name` says where it stood, for the error. */
export function fromJSONNumber(value: unknown, name: string): number {
  return value === "NaN" || value === "Infinity" || value === "-Infinity" ? Number(value) : asNumber(value, name);
}

/** Reads a field that must be there from untrusted data. */
export function field(object: unknown, key: string): unknown {
  if (typeof object !== "object" || object === null) {
    throw new InvalidArgumentError(`Expected an object with the field "${key}", but got ${quote(object)}.`);
  }
  if (!(key in object)) throw new InvalidArgumentError(`The field "${key}" is missing.`);
  return (object as Record<string, unknown>)[key];
}

/** Reads a field that must be a number. */
export function numberField(object: unknown, key: string): number {
  return asNumber(field(object, key), key);
}

/** Reads a field that `toJSONNumber` wrote. */
export function jsonNumberField(object: unknown, key: string): number {
  return fromJSONNumber(field(object, key), key);
}

/** Reads a field that must be a list of what `toJSONNumber` wrote. */
export function jsonNumbersField(object: unknown, key: string): number[] {
  const list = field(object, key);
  if (!Array.isArray(list)) throw new InvalidArgumentError(`"${key}" must be an array, but is ${quote(list)}.`);
  return Array.from(list, (value, index) => fromJSONNumber(value, `${key}[${index}]`));
}

function asNumber(value: unknown, name: string): number {
  if (typeof value !== "number") throw new InvalidArgumentError(`"${name}" must be a number, but is ${quote(value)}.`);
  return value;
}
