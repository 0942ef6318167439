import { closeSync, openSync, statfsSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { quote } from "@orthoframe/core";
import { Decompress, ZstdErrorCode } from "fzstd";
import { windowSizeOf } from "../compression/zstd";
import { checkLimit, LIMITS } from "../limits";
import { RecordingError } from "../recording-error";
import type { InputFile } from "./input-file";
import type { Reporter } from "./source";

const STEP_BYTES = 2 ** 18;
/** The library shifts its whole window after each block, which costs as much as unpacking a thousandth of it. */
const WINDOW_COST = 1e-3;

/** Streams a file that zstd packed as a whole to a temporary `target`, as readers seek. A cut one gives its start. */
export async function unpackFile(file: InputFile, target: string, reporter: Reporter): Promise<void> {
  const windowSize = windowSizeOf(await file.readAtMost(0, STEP_BYTES));
  checkLimit(windowSize, LIMITS.recordBytes, "bytes in one zstd window");
  const { bavail, bsize } = statfsSync(tmpdir());
  const maxWork = LIMITS.recordBytes + LIMITS.packingRatio * file.size;
  let room = 0.9 * bavail * bsize;
  let work = 0;
  const descriptor = openSync(target, "wx");
  const stream = new Decompress((part) => {
    room -= part.length;
    work += Math.max(part.length, WINDOW_COST * windowSize);
    if (room < 0) {
      const advice = "Set TMPDIR to a folder with more, or unpack it with zstd -d.";
      throw new RecordingError("limit", `There is no room to unpack it in ${quote(tmpdir())}. ${advice}`);
    }
    if (work > maxWork) {
      const advice = "If it is sound, unpack it with zstd -d.";
      throw new RecordingError("limit", `It unpacks to over ${LIMITS.packingRatio} times its size. ${advice}`);
    }
    writeFileSync(descriptor, part);
  });
  try {
    for (let offset = 0; offset < file.size; offset += STEP_BYTES) {
      stream.push(await file.readAtMost(offset, STEP_BYTES));
      reporter.progress(offset / file.size);
    }
    stream.push(new Uint8Array(0), true);
  } catch (error) {
    if ((error as { code?: unknown }).code !== ZstdErrorCode.UnexpectedEOF || work === 0) throw error;
    reporter.warn("The zstd data is cut short.");
  } finally {
    closeSync(descriptor);
  }
}
