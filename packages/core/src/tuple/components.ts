// What tuples of every size check and compute alike.
import { OutOfRangeError } from "../errors/errors";
import { quote } from "../value/text";

/** Throws unless `index` names one of `size` components. */
export function checkIndex(index: number, size: number): void {
  if (!(Number.isInteger(index) && index >= 0 && index < size)) {
    throw new OutOfRangeError(
      `A component's index must be a whole number from 0 to ${size - 1}, but is ${quote(index)}.`,
    );
  }
}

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
