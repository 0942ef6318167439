import { GeometryError, printable, quote } from "@orthoframe/core";

/** Why a recording gave no answer. */
export type RecordingErrorCode =
  "unreadable" | "unknownFormat" | "corrupt" | "unsupported" | "limit" | "unknownTopic" | "noTransforms";

/** A recording cannot be read, or does not hold what was asked for. */
export class RecordingError extends GeometryError {
  override name = "RecordingError";
  declare readonly code: RecordingErrorCode;

  constructor(code: RecordingErrorCode, message: string) {
    super(code, message);
  }
}

const MAX_REASON_LENGTH = 200;

/** Returns the first line of what `error` says, without a full stop, to be set in a sentence of ours. */
export function reasonOf(error: unknown): string {
  const whole = error instanceof Error ? error.message : String(error);
  // The system's errors read "ENOENT: no such file or directory, open 'path'".
  const text = /^E[A-Z]+: ([^,]+)/.exec(whole)?.[1] ?? whole;
  return printable(text.split("\n", 1)[0].slice(0, MAX_REASON_LENGTH)).replace(/\.$/, "");
}

/** Names the file in an error that a reader threw. Whatever is not yet a typed error means damaged content. */
export function blameFile(path: string, error: unknown): RecordingError {
  if (error instanceof RecordingError) {
    const name = quote(path);
    return error.message.includes(name) ? error : new RecordingError(error.code, `${name}: ${error.message}`);
  }
  if (error instanceof Error && "syscall" in error) {
    return new RecordingError("unreadable", `Cannot read ${quote(path)}: ${reasonOf(error)}.`);
  }
  return new RecordingError("corrupt", `${quote(path)} is corrupt: ${reasonOf(error)}.`);
}
