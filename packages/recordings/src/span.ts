/** A first and a last time, in nanoseconds. */
export interface Span {
  readonly oldest: bigint;
  readonly newest: bigint;
}

/** Returns the least span that covers `a`, if there is one, and `b`. */
export function cover(a: Span | null, b: Span): Span {
  return {
    oldest: a && a.oldest < b.oldest ? a.oldest : b.oldest,
    newest: a && a.newest > b.newest ? a.newest : b.newest,
  };
}
