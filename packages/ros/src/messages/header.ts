import { InvalidArgumentError, OutOfRangeError, quote } from "@orthoframe/core";
import { checkFrame, dropSlash, MAX_NAME_LENGTH, type ReferenceFrame } from "@orthoframe/frames";
import { z } from "zod";
import { codec, type EncodeOptions, type FrameSource } from "./codec";
import { complain, isWhole, mustBe, record, report, whole } from "./fields";

const SECOND = 1_000_000_000n;

/** Seconds are signed in ROS 2 and unsigned in ROS 1, in 32 bits. */
export const LEAST_SECONDS = -(2 ** 31);
export const UINT32_MAX = 2 ** 32 - 1;

export const uint32 = whole(0, UINT32_MAX);

/** A time as rosbridge spells it for ROS 1 and for ROS 2, and as the readers of bag files do. */
export type TimeMessage =
  { secs: number; nsecs: number } | { sec: number; nanosec: number } | { sec: number; nsec: number };

/** Any of those spellings, before it is checked. */
export type LooseTime = Partial<Record<"secs" | "nsecs" | "sec" | "nanosec" | "nsec", unknown>>;

export interface HeaderMessage {
  seq?: number;
  stamp: TimeMessage;
  frame_id: string;
}

export const timeSchema = z.custom<TimeMessage>().superRefine((time: LooseTime, context) => {
  if (typeof time !== "object" || time === null) return report(context, [], complain("an object", time));
  const [seconds, nanoseconds] = keysOf(time);
  if (!isWhole(time[seconds], LEAST_SECONDS, UINT32_MAX)) {
    report(context, [seconds], complain("a whole count of seconds that fits 32 bits", time[seconds]));
  } else if (!isWhole(time[nanoseconds], 0, UINT32_MAX)) {
    report(context, [nanoseconds], complain("a whole count of nanoseconds that fits 32 bits", time[nanoseconds]));
  }
});

export const frameIdSchema = z.custom<string>(
  (name) =>
    typeof name === "string" && /^\/?[^/]/.test(name) && name.length - Number(name[0] === "/") <= MAX_NAME_LENGTH,
  mustBe(`a frame's name of 1 to ${MAX_NAME_LENGTH} characters, after at most one slash`),
);

export const headerSchema: z.ZodType<HeaderMessage> = record({ stamp: timeSchema, frame_id: frameIdSchema });

/** Returns the nanoseconds of a time that has passed the schema. */
export function readTime(time: LooseTime): bigint {
  const [seconds, nanoseconds] = keysOf(time);
  return BigInt(time[seconds] as number) * SECOND + BigInt(time[nanoseconds] as number);
}

export function writeTime(stamp: bigint, { rosVersion }: EncodeOptions): TimeMessage {
  if (typeof stamp !== "bigint") {
    throw new InvalidArgumentError(`A stamp must be a bigint of nanoseconds, but is ${quote(stamp)}.`);
  }
  const rest = ((stamp % SECOND) + SECOND) % SECOND;
  const seconds = Number((stamp - rest) / SECOND);
  const least = rosVersion === 1 ? 0 : LEAST_SECONDS;
  if (seconds < least || seconds > least + UINT32_MAX) {
    throw new OutOfRangeError(
      `ROS ${rosVersion} has times from ${least} to ${least + UINT32_MAX} s, not ${seconds} s.`,
    );
  }
  return rosVersion === 1 ? { secs: seconds, nsecs: Number(rest) } : { sec: seconds, nanosec: Number(rest) };
}

export function readFrame(frameId: string, frames: FrameSource): ReferenceFrame {
  if (typeof frames?.frame !== "function") {
    throw new InvalidArgumentError(`This message names a frame, so it needs a TransformBuffer, not ${quote(frames)}.`);
  }
  return frames.frame(dropSlash(frameId));
}

export function readHeader(header: HeaderMessage, frames: FrameSource): { stamp: bigint; frame: ReferenceFrame } {
  return { stamp: readTime(header.stamp), frame: readFrame(header.frame_id, frames) };
}

export function writeHeader(stamp: bigint, frame: ReferenceFrame | string, options: EncodeOptions): HeaderMessage {
  const header = {
    stamp: writeTime(stamp, options),
    frame_id: typeof frame === "string" ? frame : checkFrame(frame).frame.name,
  };
  return options.rosVersion === 1 ? { seq: 0, ...header } : header;
}

export const time = codec(timeSchema, readTime, writeTime);

export const header = codec(headerSchema, readHeader, ({ stamp, frame }: ReturnType<typeof readHeader>, options) =>
  writeHeader(stamp, frame, options),
);

function keysOf(time: LooseTime): [keyof LooseTime, keyof LooseTime] {
  if (time.secs !== undefined) return ["secs", "nsecs"];
  return ["sec", time.nanosec === undefined && time.nsec !== undefined ? "nsec" : "nanosec"];
}
