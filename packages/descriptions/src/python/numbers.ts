// Python rounds and prints a float by its exact value, so this works on fractions of big integers.
import { checkLimit, fail } from "../limits";

/** Longer text is no number, so that trying it as one stays quick. */
export const LONGEST_NUMBER = 1000;

/** Returns a finite float as a numerator and a positive denominator. */
export function fractionOf(float: number): [bigint, bigint] {
  let [scaled, shift] = [float, 0n];
  for (; !Number.isInteger(scaled); shift += 16n) scaled *= 65_536;
  return [BigInt(scaled), 1n << shift];
}

/** Returns the float nearest to a quotient. */
export function nearestFloat(numerator: bigint, denominator: bigint): number {
  const [top, bottom] = [absolute(numerator), absolute(denominator)];
  const shift = 68 + bitsOf(bottom) - bitsOf(top);
  const [a, b] = shift > 0 ? [top << BigInt(shift), bottom] : [top, bottom << BigInt(-shift)];
  // The last bit tells a quotient just past a tie from the tie.
  const size = Number((a / b) | BigInt(a % b !== 0n)) * 2 ** -(shift >> 1) * 2 ** ((shift >> 1) - shift);
  return numerator < 0n === denominator < 0n ? size : -size;
}

/** Returns a finite number times ten to the `digits`, rounded to the nearest integer, and at a tie to the even one. */
export function scaledToInteger(number: number | bigint, digits: number): bigint {
  checkLimit("bits in one integer", 4 * Math.abs(digits));
  const [numerator, denominator] = typeof number === "bigint" ? [number, 1n] : fractionOf(number);
  const top = absolute(numerator) * 10n ** BigInt(Math.max(digits, 0));
  const bottom = denominator * 10n ** BigInt(Math.max(-digits, 0));
  const [whole, twiceRest] = [top / bottom, 2n * (top % bottom)];
  const rounded = whole + BigInt(twiceRest > bottom || (twiceRest === bottom && whole % 2n === 1n));
  return numerator < 0n ? -rounded : rounded;
}

/** Returns the integer that `round` makes of a float; throws if the float is not finite. */
export function toInteger(number: number | bigint, round = Math.trunc): bigint {
  if (typeof number === "bigint") return number;
  return Number.isFinite(number) ? BigInt(round(number)) : fail(`The float ${floatText(number)} has no int.`);
}

export function absolute(integer: bigint): bigint {
  return integer < 0n ? -integer : integer;
}

/** Within three of the true count. */
export function bitsOf(integer: bigint): number {
  return 4 * absolute(integer).toString(16).length;
}

export function isNegative(float: number): boolean {
  return float < 0 || Object.is(float, -0);
}

/** Writes a float as `repr` does. */
export function floatText(float: number): string {
  if (isNegative(float)) return `-${floatText(-float)}`;
  if (!Number.isFinite(float)) return float > 0 ? "inf" : "nan";
  if (float >= 1e16 || (float < 1e-4 && float > 0)) return float.toExponential().replace(/(e.)(\d)$/, "$10$2");
  return Number.isInteger(float) ? `${float}.0` : String(float);
}

/** Reads text as `int` does, or returns `null`. */
export function parseInteger(text: string): bigint | null {
  return /^[+-]?\d+$/.test(bare(text)) ? BigInt(bare(text)) : null;
}

/** Reads text as `float` does, or returns `null`. */
export function parseReal(text: string): number | null {
  const word = bare(text).toLowerCase();
  if (/^[+-]?inf(?:inity)?$/.test(word)) return word.startsWith("-") ? -Infinity : Infinity;
  return /^[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|nan)$/.test(word) ? Number(word) : null;
}

function bare(text: string): string {
  return text.length > LONGEST_NUMBER ? "" : text.trim().replace(/(?<=\d)_(?=\d)/g, "");
}
