import { RecordingError } from "./recording-error";

const MEBIBYTE = 2 ** 20;

/** What is refused with the code `"limit"`. The size of a file has no limit of its own. */
export const LIMITS = {
  /** One message, one chunk (packed or unpacked) or a file's index. */
  recordBytes: 256 * MEBIBYTE,
  /** Messages held back because chunks overlap in time. */
  reorderBytes: 512 * MEBIBYTE,
  /** The text that defines one message type, or a folder's metadata. */
  textBytes: MEBIBYTE,
  /** Values in one decoded message; an array of numbers counts as one. */
  messageValues: 2_000_000,
  messageDepth: 64,
  messagesInChunk: 1_000_000,
  channels: 65_536,
  files: 1_000,
  /** How many times its size a file that zstd packed as a whole may grow, beyond one record. */
  packingRatio: 2_000,
  frames: 10_000,
  edges: 50_000,
  nameLength: 1_000,
  /** Moving transforms in one buffer. */
  samples: 20_000_000,
} as const;

/** Throws if `amount` is over `limit`. `what` is a plural, such as "bytes in one chunk". */
export function checkLimit(amount: number, limit: number, what: string): void {
  if (!(amount > limit)) return;
  const advice = "If the recording is sound, filter or split it.";
  throw new RecordingError("limit", `There are more than ${limit} ${what}, which is the limit. ${advice}`);
}

/** Throws once unpacking has given more than the promised `size`, or than the limit if none was promised. */
export function checkUnpacked(bytes: number, size: number | null): void {
  if (size !== null && bytes > size) throw new Error(`a chunk unpacks to more than the ${size} bytes it promises`);
  checkLimit(bytes, LIMITS.recordBytes, "bytes in one unpacked chunk");
}
