import { withoutSlash } from "../names";

/** Returns the nanoseconds of a time in either spelling that the decoders give it; `null` if it is no time. */
export function readStamp(time: unknown): bigint | null {
  const { sec, nsec, nanosec = nsec } = (time ?? {}) as { sec?: number; nsec?: number; nanosec?: number };
  if (!Number.isInteger(sec) || !Number.isInteger(nanosec)) return null;
  return BigInt(sec as number) * 1_000_000_000n + BigInt(nanosec as number);
}

/** Returns the frame and the stamp, in nanoseconds, of a decoded message; `null` if it has no header. */
export function readHeader(message: unknown): { frame: string; stamp: bigint } | null {
  const header = (message as { header?: { frame_id?: unknown; stamp?: unknown } } | null)?.header;
  const stamp = readStamp(header?.stamp);
  return typeof header?.frame_id === "string" && stamp !== null
    ? { frame: withoutSlash(header.frame_id), stamp }
    : null;
}

/** Returns a definition that decodes only the header at the start of a message. */
export function headerDefinition(encoding: string): string {
  const fields = encoding === "cdr" ? "builtin_interfaces/Time stamp" : "uint32 seq\ntime stamp";
  return `std_msgs/Header header\n${"=".repeat(80)}\nMSG: std_msgs/Header\n${fields}\nstring frame_id\n`;
}
