/** The outcome of a check, in the form that `expect.extend` takes. */
export interface Verdict {
  pass: boolean;
  /** Explains a failure or, after a pass, why the negated check fails. */
  message(): string;
}

export type Row = readonly [label: string, text: string];

/** Lays out a headline, rows of facts and any hints. */
export function report(headline: string, rows: readonly Row[], hints: readonly string[] = []): string {
  const lines = [...rows, ...hints.map((hint): Row => ["Hint", hint])];
  return [headline, "", ...lines.map(([label, text]) => `${`${label}:`.padEnd(11)}${text}`)].join("\n");
}
