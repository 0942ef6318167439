import { OutOfRangeError } from "@orthoframe/core";
import { ExtrapolationError, type StampedTransform, type TransformBuffer } from "@orthoframe/frames";
import { cover, type Span } from "../span";

const MAX_POSES = 10_000_000;
const END_OF_TIME = 2n ** 63n - 1n;

/** Returns the first and last stamp of all moving edges, or `null` if every edge is static. */
export function stampSpan(buffer: TransformBuffer): Span | null {
  return buffer.edges().reduce((all: Span | null, { span }) => (span ? cover(all, span) : all), null);
}

/** Whether the pose of `source` in `target` is known, and the same, at all times. */
export function isFixed(buffer: TransformBuffer, target: string, source: string): boolean {
  return buffer.tryLookup(target, source, END_OF_TIME) !== null;
}

/**
 * Returns the poses of `source` in `target`, `rate` a second over all the time that is covered, with `null` for a
 * time at which the two are not connected. It throws at once, and never while it is iterated.
 */
export function trajectory(
  buffer: TransformBuffer,
  target: string,
  source: string,
  rate: number,
): Iterable<StampedTransform | null> {
  const latest = buffer.lookup(target, source, "latest").stamp;
  const all = stampSpan(buffer) ?? { oldest: latest, newest: latest };
  const end = isFixed(buffer, target, source) ? all.newest : latest;
  const start = firstCovered(buffer, target, source, all.oldest);
  const timeOf = (index: number): bigint => start + BigInt(Math.round((index * 1e9) / rate));

  const count = Math.floor((Number(end - start) * rate) / 1e9) + 1;
  if (count > MAX_POSES) {
    throw new OutOfRangeError(`That would be ${count} poses, and the limit is ${MAX_POSES}. Choose a lower rate.`);
  }
  return (function* () {
    for (let i = 0; i <= count && timeOf(i) <= end; i++) yield buffer.tryLookup(target, source, timeOf(i));
  })();
}

/** Moves on from `time` to the start of each edge that begins later. */
function firstCovered(buffer: TransformBuffer, target: string, source: string, time: bigint): bigint {
  for (;;) {
    try {
      return buffer.lookup(target, source, time).stamp;
    } catch (error) {
      if (!(error instanceof ExtrapolationError && error.missedBy < 0n)) return time;
      time -= error.missedBy;
    }
  }
}
