import { OutOfRangeError, quote } from "@orthoframe/core";

/** What shapes random values. */
export interface RandomOptions {
  /** No coordinate is further from 0 than this, in metres; by default 10. */
  readonly extent?: number;
  /** The share of awkward values, such as tiny angles, half turns and gimbal lock; by default 0.2. At 0 all are uniform. */
  readonly awkward?: number;
}

/** The values that one number of a recipe may take as it shrinks. */
export interface Range {
  readonly min: number;
  readonly max: number;
  /** The spacings of its readable values, coarsest first. */
  readonly steps: readonly number[];
}

/**
 * Where a recipe gets its numbers. It builds its value only from what `keep` returns, so that running it again with
 * simpler numbers in their place gives a simpler value.
 */
export interface Source extends Required<RandomOptions> {
  /** Returns a uniform number in [0, 1). */
  next(): number;
  /** Returns `drawn`, or what is to take its place. */
  keep(drawn: number, range: Range): number;
}

/** The keys of `RandomOptions`. */
export const OPTION_KEYS = ["extent", "awkward"] as const;

/** Fills in the defaults; throws for a value out of range. */
export function readOptions({ extent = 10, awkward = 0.2 }: RandomOptions): Required<RandomOptions> {
  if (!(Number.isFinite(extent) && extent > 0)) {
    throw new OutOfRangeError(`extent must be a finite number above 0, but is ${quote(extent)}.`);
  }
  if (!(typeof awkward === "number" && awkward >= 0 && awkward <= 1)) {
    throw new OutOfRangeError(`awkward must be a share from 0 to 1, but is ${quote(awkward)}.`);
  }
  return { extent, awkward };
}
