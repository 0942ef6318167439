import { GeometryError, quote } from "@orthoframe/core";
import { formatStamp } from "./stamp";

/** One child frame's link to its parent, as a buffer holds it now. */
export interface BufferEdge {
  /** The parent that the newest sample names. */
  readonly parent: string;
  readonly child: string;
  readonly isStatic: boolean;
  /** 1 for a static edge. */
  readonly sampleCount: number;
  /** The first and last stamp kept, in nanoseconds; `null` for a static edge, which holds at all times. */
  readonly span: { readonly oldest: bigint; readonly newest: bigint } | null;
}

/** An edge on the path has no samples around the time asked for. Code `"extrapolation"`. */
export class ExtrapolationError extends GeometryError {
  override name = "ExtrapolationError";
  /** The edge that falls short. */
  readonly edge: BufferEdge;
  /** The time asked for, or that `"latest"` stood for, in nanoseconds. */
  readonly time: bigint;
  /** Nanoseconds from the nearest sample to `time`: positive after the newest, negative before the oldest. */
  readonly missedBy: bigint;

  constructor(edge: BufferEdge, time: bigint) {
    const { oldest, newest } = edge.span ?? { oldest: time, newest: time };
    const isLate = time > newest;
    const miss =
      time === 0n
        ? 'outside that. Zero is an ordinary time here: for the newest transform, ask for "latest".'
        : isLate
          ? `${formatStamp(time - newest)} after its newest sample. Wait for it with waitFor, or ask for "latest".`
          : `${formatStamp(oldest - time)} before its oldest sample. Ask sooner, or keep a longer history.`;
    super(
      "extrapolation",
      `${describeEdge(edge.parent, edge.child)} covers ${formatStamp(oldest)} to ${formatStamp(newest)}, ` +
        `but ${formatStamp(time)} is ${miss}`,
    );
    this.edge = edge;
    this.time = time;
    this.missedBy = time - (isLate ? newest : oldest);
  }
}

/** A buffer could not take a sample, finish a wait or give a recent transform. */
export class TransformBufferError extends GeometryError {
  override name = "TransformBufferError";

  /**
   * `"expired"`: the sample, or the time waited for, is older than the history kept. `"limit"`: the buffer holds all
   * that it may. `"timeout"`: a wait ran out, and `cause` says what was still missing. `"stale"`: the latest transform
   * is older than was allowed.
   */
  constructor(code: "expired" | "limit" | "timeout" | "stale", message: string, cause?: unknown) {
    super(code, message);
    if (cause !== undefined) this.cause = cause;
  }
}

/** Names an edge at the start of a sentence. */
export function describeEdge(parent: string, child: string): string {
  return `The edge from ${quote(parent)} to its child ${quote(child)}`;
}
