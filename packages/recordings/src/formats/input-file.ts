import { close, constants, fstat, open, read } from "node:fs";
import { promisify } from "node:util";
import { checkLimit, LIMITS } from "../limits";
import { RecordingError } from "../recording-error";

const READ_AHEAD_BYTES = 64 * 1024;
const readInto = promisify(read);

/** A file opened for reading only, which never allocates for bytes that it does not hold. */
export class InputFile {
  private isOpen = true;
  private window: Buffer = Buffer.alloc(0);
  private windowStart = 0;

  private constructor(
    readonly path: string,
    private readonly descriptor: number,
    readonly size: number,
  ) {}

  static async open(path: string): Promise<InputFile> {
    // Without O_NONBLOCK, opening a named pipe waits for a writer.
    const descriptor = await promisify(open)(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
    const status = await promisify(fstat)(descriptor);
    const file = new InputFile(path, descriptor, status.size);
    if (status.isFile()) return file;
    await file.close();
    throw new RecordingError("unreadable", "This is not a regular file. Save the recording to a file first.");
  }

  /** Returns exactly `length` bytes, which the caller must not change. */
  async read(offset: number, length: number): Promise<Buffer> {
    if (!(offset >= 0 && length >= 0 && offset + length <= this.size)) {
      throw new Error(`a length field promises ${length} bytes at byte ${offset}, but the file has ${this.size}`);
    }
    const start = offset - this.windowStart;
    if (start >= 0 && start + length <= this.window.length) return this.window.subarray(start, start + length);

    checkLimit(length, LIMITS.recordBytes, "bytes in one record");
    const bytes = Buffer.allocUnsafeSlow(Math.min(Math.max(length, READ_AHEAD_BYTES), this.size - offset));
    for (let filled = 0; filled < bytes.length; ) {
      if (!this.isOpen) throw new RecordingError("unreadable", "The recording is closed. Open it again.");
      const { bytesRead } = await readInto(this.descriptor, bytes, filled, bytes.length - filled, offset + filled);
      if (bytesRead === 0) throw new RecordingError("unreadable", "The file shrank while it was being read.");
      filled += bytesRead;
    }
    this.window = bytes;
    this.windowStart = offset;
    return bytes.subarray(0, length);
  }

  /** Like `read`, but stops at the end of the file. */
  readAtMost(offset: number, length: number): Promise<Buffer> {
    return this.read(offset, Math.max(0, Math.min(length, this.size - offset)));
  }

  async close(): Promise<void> {
    if (!this.isOpen) return;
    this.isOpen = false;
    await promisify(close)(this.descriptor);
  }
}
