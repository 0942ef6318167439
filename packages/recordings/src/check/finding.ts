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
  | "damagedMessage"
  | "urdf";

/** One fault. An error makes lookups fail or give wrong answers; a warning can also occur on a healthy robot. */
export interface Finding {
  readonly level: "error" | "warning";
  readonly code: FindingCode;
  /** The frames concerned; a parent comes before its child. */
  readonly frames: readonly string[];
  readonly message: string;
}

/** Writes a measure to three significant digits. */
export function rounded(value: number): number {
  return Number(value.toPrecision(3));
}

/** Writes "once" or "3 times". */
export function times(count: number): string {
  return count === 1 ? "once" : `${count} times`;
}
