import { withoutSlash } from "../names";

/** The two spellings that the decoders give a `std_msgs/Header`. */
interface Header {
  frame_id?: unknown;
  stamp?: { sec?: unknown; nsec?: unknown; nanosec?: unknown };
}

/** Returns the frame and the stamp, in nanoseconds, of a decoded message; `null` if it has no header. */
export function readHeader(message: unknown): { frame: string; stamp: bigint } | null {
  const header = (message as { header?: Header } | null)?.header;
  const seconds = header?.stamp?.sec;
  const nanoseconds = header?.stamp?.nanosec ?? header?.stamp?.nsec;
  if (typeof header?.frame_id !== "string" || !Number.isInteger(seconds) || !Number.isInteger(nanoseconds)) return null;
  const stamp = BigInt(seconds as number) * 1_000_000_000n + BigInt(nanoseconds as number);
  return { frame: withoutSlash(header.frame_id), stamp };
}

/** Returns a definition that decodes only the header at the start of a message. */
export function headerDefinition(encoding: string): string {
  const fields = encoding === "cdr" ? "builtin_interfaces/Time stamp" : "uint32 seq\ntime stamp";
  return `std_msgs/Header header\n${"=".repeat(80)}\nMSG: std_msgs/Header\n${fields}\nstring frame_id\n`;
}
