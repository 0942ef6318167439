// What tuples of every size check and compute alike.
import { OutOfRangeError } from "../errors/errors";

/** Throws the error for limits that are the wrong way round. */
export function refuseLimits(min: number, max: number): never {
  throw new OutOfRangeError(`The lower limit, ${min}, must not be above the upper limit, ${max}.`);
}

/** Returns `value` brought into [min, max]. NaN stays. */
export function clamp(value: number, min: number, max: number): number {
  return Math.min(Math.max(value, min), max);
}

/** Returns the weight of the end point in a cubic Hermite blend: 3α² − 2α³. */
export function smoothFraction(alpha: number): number {
  return alpha * alpha * (3 - 2 * alpha);
}
