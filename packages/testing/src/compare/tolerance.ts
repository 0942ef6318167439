import { InvalidArgumentError, OutOfRangeError, quote } from "@orthoframe/core";

/** One bound for both metres and radians, or a bound for each. Whatever is left out is 1e-9. */
export type Tolerance = number | { readonly distance?: number; readonly angle?: number };

/** A distance and an angle: an error, or the bounds on one. */
export interface Bounds {
  readonly distance: number;
  readonly angle: number;
}

export const DEFAULT_TOLERANCE = 1e-9;

/** Returns `bound`; throws unless it is a number that is not negative. */
export function checkBound(bound: unknown, name: string): number {
  if (typeof bound !== "number") throw new InvalidArgumentError(`${name} must be a number, but is ${quote(bound)}.`);
  if (!(bound >= 0)) throw new OutOfRangeError(`${name} must be 0 or more, but is ${bound}.`);
  return bound;
}

/** Throws for a key that is not `known`, since a misspelled option would be passed over in silence. */
export function checkKeys(options: object, known: readonly string[]): void {
  if (typeof options !== "object" || options === null) {
    throw new InvalidArgumentError(`Expected an object of options, but got ${quote(options)}.`);
  }
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown !== undefined) {
    throw new InvalidArgumentError(`There is no option ${quote(unknown)}. The options are ${known.join(", ")}.`);
  }
}

export function readTolerance(tolerance: Tolerance = DEFAULT_TOLERANCE): Bounds {
  if (typeof tolerance !== "object" || tolerance === null) {
    return { distance: checkBound(tolerance, "The tolerance"), angle: tolerance };
  }
  checkKeys(tolerance, ["distance", "angle"]);
  const { distance = DEFAULT_TOLERANCE, angle = DEFAULT_TOLERANCE } = tolerance;
  return { distance: checkBound(distance, "The distance tolerance"), angle: checkBound(angle, "The angle tolerance") };
}
