import { InvalidArgumentError, OutOfRangeError, quote } from "@orthoframe/core";

/** Returns `value`; throws unless it is a finite number. */
export function checkFinite(value: unknown, name: string): number {
  if (!Number.isFinite(value))
    throw new InvalidArgumentError(`${name} must be a finite number, but is ${quote(value)}.`);
  return value as number;
}

/** Returns `value`; throws unless it is a whole number from `least` to `most`. */
export function checkWhole(value: unknown, name: string, least: number, most: number): number {
  if (!(Number.isInteger(value) && (value as number) >= least && (value as number) <= most)) {
    throw new OutOfRangeError(`${name} must be a whole number from ${least} to ${most}, but is ${quote(value)}.`);
  }
  return value as number;
}

/** Throws unless `value` is one of `choices`. */
export function checkChoice(value: unknown, name: string, choices: readonly string[]): void {
  if (!choices.includes(value as string)) {
    throw new InvalidArgumentError(`${name} must be one of ${choices.map(quote).join(", ")}, but is ${quote(value)}.`);
  }
}
