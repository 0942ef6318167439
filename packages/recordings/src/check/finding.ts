/** The kinds of fault that the checks know. */
export type FindingCode =
  | "separateTrees"
  | "twoParents"
  | "twoPublishers"
  | "separateClocks"
  | "loop"
  | "staticAndDynamic"
  | "gap"
  | "stampGoesBack"
  | "stampRepeats"
  | "notUnit"
  | "notFinite"
  | "emptyName"
  | "jump"
  | "missingSensorFrame"
  | "damagedMessage";

/** One fault. An error makes lookups fail or give wrong answers; a warning can also occur on a healthy robot. */
export interface Finding {
  readonly level: "error" | "warning";
  readonly code: FindingCode;
  /** The frames concerned; a parent comes before its child. */
  readonly frames: readonly string[];
  readonly message: string;
}

/** Counts the occurrences of one fault, and remembers the worst. */
export class Occurrences {
  count = 0;
  worst = 0;
  stamp = 0n;

  add(size: number, stamp: bigint): void {
    if (this.count++ > 0 && !(size > this.worst)) return;
    this.worst = size;
    this.stamp = stamp;
  }
}

/** Writes a measure to three significant digits. */
export function rounded(value: number): number {
  return Number(value.toPrecision(3));
}

/** Writes "once" or "3 times". */
export function times(count: number): string {
  return count === 1 ? "once" : `${count} times`;
}
