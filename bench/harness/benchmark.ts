/**
 * Does the work `count` times and returns a number made from every result, so that none can be optimised away.
 * The same `count` must give the same number, in every contender.
 */
export type Loop = (count: number) => number;

/** A `Loop` of work that has to be awaited. */
export type AsyncLoop = (count: number) => Promise<number>;

/** A contender in JavaScript. `prepare` runs in a process of its own; import the library under test inside it. */
export interface ScriptContender {
  readonly name: string;
  prepare(): Loop | AsyncLoop | Promise<Loop | AsyncLoop>;
}

/** A contender in C++, which only `pnpm bench:native` runs. Its `main` ends by calling `measure` of harness.hpp. */
export interface NativeContender {
  readonly name: string;
  /** A file in bench/native. */
  readonly source: string;
  /** Include paths and libraries, given to `g++ -O3 -march=native -DNDEBUG` after the source. */
  readonly flags: readonly string[];
  /** The Debian package that holds the library. Without one it is Pinocchio or coal, which come from conda-forge. */
  readonly debianPackage?: string;
  readonly args?: readonly string[];
  /** Numbers that the driver gets from `readInput()`, so that both sides work on the same data. */
  input?(): Iterable<number> | Promise<Iterable<number>>;
}

export type Contender = ScriptContender | NativeContender;

/** How many times as fast as the fastest of `peers` the first contender is meant to be. */
export interface Target {
  readonly peers: readonly string[];
  readonly atLeast: number;
}

/** One piece of work, done by each contender. Each file in bench/suites exports `benchmarks`, a list of these. */
export interface Benchmark {
  readonly name: string;
  /** Ours comes first. */
  readonly contenders: readonly Contender[];
  readonly targets: readonly Target[];
  /** The most bytes of garbage a call that ours may make. */
  readonly maxGarbage?: number;
  /** What the loop's result is, if it is to be shown beside the time. */
  readonly resultUnit?: string;
  /** How many calls the compared results cover; 64 by default. */
  readonly checkedCalls?: number;
  /** The relative difference allowed between results; 1e-9 by default. `null` where contenders do different work. */
  readonly tolerance?: number | null;
  /** Benchmarks that share a group also get the geometric mean of their first ratios, against this target. */
  readonly group?: { readonly name: string; readonly atLeast: number };
  /** Why it cannot run here, if it cannot. */
  readonly skip?: string;
}

/** What was measured of one contender. */
export interface Measurement {
  readonly nanoseconds: number;
  /** Bytes a call; `null` for C++. */
  readonly garbage: number | null;
  readonly result: number;
}

/** The default of `checkedCalls`. */
export const CHECKED_CALLS = 64;

/** Returns a function that gives a repeatable run of numbers in (−1, 1). */
export function seeded(seed: number): () => number {
  let state = 1 + ((seed * 7_919_777) % 2_147_483_646);
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return (2 * state) / 2_147_483_647 - 1;
  };
}

/** Returns the middle one of `values`. */
export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}
