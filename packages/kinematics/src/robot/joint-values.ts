import { InvalidArgumentError, type NumberArray, OutOfRangeError, quote } from "@orthoframe/core";
import type { Joint, JointLimits } from "../urdf/description";

/** Copies one finite number for each of `names` into `out`; throws, with nothing written, for anything else. */
export function readJointValues(values: ArrayLike<number>, names: readonly string[], out: Float64Array): void {
  const count = names.length;
  // The same loops twice, so that a Float64Array keeps its speed whatever other kinds of array a program passes.
  if (values instanceof Float64Array && values.length === count) {
    for (let i = 0; i < count; i++) if (values[i] - values[i] !== 0) refuseValue(names[i], values[i]);
    for (let i = 0; i < count; i++) out[i] = values[i];
    return;
  }
  checkLength(values, count, "joint");
  for (let i = 0; i < count; i++) if (!Number.isFinite(values[i])) refuseValue(names[i], values[i]);
  for (let i = 0; i < count; i++) out[i] = values[i];
}

/** Copies the first `count` numbers of `values` into `out`, which must have that length or be an empty plain array. */
export function writeJointValues(values: Float64Array, count: number, out: NumberArray): void {
  if (!(Array.isArray(out) && out.length === 0)) checkLength(out, count, "joint");
  for (let i = 0; i < count; i++) out[i] = values[i];
}

/** Throws unless `array` has `count` entries, one for each `unit`. */
export function checkLength(array: ArrayLike<unknown>, count: number, unit: string): void {
  if (typeof array !== "object" || typeof array?.length !== "number") {
    throw new InvalidArgumentError(`Expected an array with a number for each ${unit}, but got ${quote(array)}.`);
  }
  if (array.length !== count) {
    throw new OutOfRangeError(`Expected ${count} numbers, one for each ${unit}, but got ${array.length}.`);
  }
}

/** Throws the error for a joint's value that is not a finite number. */
export function refuseValue(joint: string, value: unknown): never {
  throw new InvalidArgumentError(
    `The value for joint ${quote(joint)} must be a finite number, but is ${quote(value)}.`,
  );
}

/** Throws the error for a joint that cannot keep `narrowed`, which are its own limits less what its mimics forbid. */
export function refuseLimits({ name, limits }: Joint, narrowed: JointLimits): never {
  let fault = `a velocity limit of ${narrowed.velocity}`;
  if (narrowed.lower > narrowed.upper) fault = "no position that keeps its mimics within their limits";
  if (limits.lower > limits.upper) fault = "its lower limit above its upper";
  throw new OutOfRangeError(`Joint ${quote(name)} has ${fault}. Correct the URDF.`);
}

/** Throws the error for an argument of another type. */
export function refuseArgument(type: string, value: unknown): never {
  throw new InvalidArgumentError(`Expected a ${type}, but got ${quote(value)}.`);
}
