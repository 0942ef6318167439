import { OutOfRangeError, quote } from "@orthoframe/core";
import { TransformBufferError } from "./errors";
import { formatStamp, SplitStamp } from "./stamp";

/** Nanoseconds, or the newest time that every dynamic edge on the path has reached. */
export type LookupTime = bigint | "latest";

/** `"latest"`, but only if that is recent. A path that is all static is never too old. */
export interface RecentTime {
  readonly maxAgeSeconds: number;
  /** The robot's time in nanoseconds, as from `/clock`. By default it is this computer's. */
  readonly now?: bigint;
}

export type AnyTime = LookupTime | RecentTime;

/** The test of the type comes first, so that V8 never compares a bigint with a string. */
export function isLatest(time: AnyTime): time is "latest" | RecentTime {
  return typeof time === "string" ? time === "latest" : typeof time === "object" && isRecent(time);
}

function isRecent(time: RecentTime | null): boolean {
  if (time === null || !("maxAgeSeconds" in time)) return false;
  if (typeof time.maxAgeSeconds === "number" && time.maxAgeSeconds >= 0) return true;
  throw new OutOfRangeError(`maxAgeSeconds must be a number, at least 0, but is ${quote(time.maxAgeSeconds)}.`);
}

/** Whether `latest` is too old for `time`. */
export function isStale(latest: SplitStamp, time: RecentTime): boolean {
  if (time.now !== undefined) present.setNanoseconds(time.now);
  else {
    present.coarse = Date.now() * 1e6;
    present.fine = 0;
  }
  return present.minus(latest) > 1e9 * time.maxAgeSeconds;
}

/** Returns the error for `latest`, directly after `isStale` found it so. `edge` is the one that lags most. */
export function staleError(edge: string, latest: SplitStamp, time: RecentTime): TransformBufferError {
  const age = Number((present.minus(latest) / 1e9).toPrecision(3));
  const advice = time.now === undefined ? " If the robot runs on another clock, pass its time as now." : "";
  return new TransformBufferError(
    "stale",
    `${edge} ends at ${formatStamp(latest.toNanoseconds())}, which is ${age} s ago, and maxAgeSeconds is ` +
      `${time.maxAgeSeconds}. Check its publisher and the link.${advice}`,
  );
}

const present = /* @__PURE__ */ new SplitStamp();
