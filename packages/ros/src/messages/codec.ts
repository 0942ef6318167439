import type { ReferenceFrame } from "@orthoframe/frames";
import type { z } from "zod";

/** Gives the frame that a message names, without its leading slash. A `TransformBuffer` is one. */
export interface FrameSource {
  frame(name: string): ReferenceFrame;
}

/** Names for the frames that a message leaves empty. A name that the message has is kept. */
export interface DecodeOptions {
  /** For `header.frame_id`. */
  readonly frame?: string;
  /** For `child_frame_id`. */
  readonly childFrame?: string;
}

/** How to spell a message. */
export interface EncodeOptions {
  /** 1 writes stamps as `{ secs, nsecs }` and headers with `seq`; 2 writes `{ sec, nanosec }`. */
  readonly rosVersion: 1 | 2;
  /** Writes a cloud's data as bytes, for a native client. Otherwise it is base64, which roslib needs. */
  readonly binary?: boolean;
}

/** One message type: what it must look like, and how it becomes a `Value` and back. */
export interface Codec<Message, Value, Input = Value> {
  readonly schema: z.ZodType<Message>;
  /** Takes a message that has passed the schema. */
  read(message: Message, frames: FrameSource): Value;
  write(value: Input, options: EncodeOptions): Message;
}

/** Ties the three together, for the compiler to infer their types. */
export function codec<Message, Value, Input = Value>(
  schema: z.ZodType<Message>,
  read: (message: Message, frames: FrameSource) => Value,
  write: (value: Input, options: EncodeOptions) => NoInfer<Message>,
): Codec<Message, Value, Input> {
  return { schema, read, write };
}
