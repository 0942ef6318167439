import { Decompress, decompress } from "fzstd";
import { checkLimit, checkUnpacked, LIMITS } from "../limits";

const MAGIC = 0xfd2fb528;
const SKIPPABLE_MAGIC = 0x184d2a5;
const RLE_BLOCK = 1;
const CHECKSUM_BYTES = 4;
/** The library's streaming reader shifts its whole window after each block. */
const MAX_SHIFTED_BYTES = 2 ** 34;

interface Frame {
  bytes: Buffer;
  windowSize: number;
  contentSize: number | null;
  blockCount: number;
  isWhole: boolean;
}

/** Unpacks zstd frames; see `decompress`. */
export function unpackZstd(packed: Uint8Array, size: number | null): Uint8Array {
  const frames = splitFrames(Buffer.from(packed.buffer, packed.byteOffset, packed.length));
  if (frames.length === 1 && frames[0].isWhole) {
    const expected = frames[0].contentSize ?? size;
    if (expected !== null) {
      checkUnpacked(expected, size);
      const bytes = new Uint8Array(expected);
      decompress(frames[0].bytes, bytes);
      return bytes;
    }
  }

  const parts: Uint8Array[] = [];
  let total = 0;
  let shifted = 0;
  for (const { bytes, windowSize, blockCount, isWhole } of frames) {
    checkLimit(windowSize, LIMITS.recordBytes, "bytes in one zstd window");
    shifted += windowSize * blockCount;
    checkLimit(shifted, MAX_SHIFTED_BYTES, "bytes to move in unpacking one chunk");
    new Decompress((part) => {
      total += part.length;
      checkUnpacked(total, size);
      parts.push(part.slice());
    }).push(bytes, isWhole);
  }
  return Buffer.concat(parts);
}

/** Returns the memory that the first frame needs, from the start of zstd data. */
export function windowSizeOf(start: Buffer): number {
  return splitFrames(start)[0]?.windowSize ?? 0;
}

/** Reads the frame and block headers (RFC 8878, section 3.1), so that sizes are known before any is believed. */
function splitFrames(packed: Buffer): Frame[] {
  const frames: Frame[] = [];
  for (let start = 0; start + 8 <= packed.length; ) {
    const magic = packed.readUInt32LE(start);
    if (magic >>> 4 === SKIPPABLE_MAGIC) {
      start += 8 + packed.readUInt32LE(start + 4);
      continue;
    }
    if (magic !== MAGIC) throw new Error("a zstd chunk has a bad header");
    const descriptor = packed[start + 4];
    const isSingleSegment = (descriptor & 32) !== 0;
    const sizeBytes = [isSingleSegment ? 1 : 0, 2, 4, 8][descriptor >> 6];
    const sizeStart = start + (isSingleSegment ? 5 : 6) + [0, 1, 2, 4][descriptor & 3];
    let contentSize = sizeBytes === 2 ? 256 : 0;
    for (let i = 0; i < sizeBytes; i++) contentSize += (packed[sizeStart + i] ?? 0) * 256 ** i;
    const window = packed[start + 5];

    let end = sizeStart + sizeBytes;
    let blockCount = 0;
    let isWhole = false;
    while (!isWhole && end + 3 <= packed.length) {
      const header = packed.readUIntLE(end, 3);
      const next = end + 3 + (((header >> 1) & 3) === RLE_BLOCK ? 1 : header >> 3);
      if (next > packed.length) break;
      end = next;
      blockCount++;
      isWhole = (header & 1) === 1;
    }
    if (isWhole && descriptor & 4) end += CHECKSUM_BYTES;
    isWhole &&= end <= packed.length;
    frames.push({
      bytes: packed.subarray(start, end),
      windowSize: isSingleSegment ? contentSize : 2 ** (10 + (window >> 3)) * (1 + (window & 7) / 8),
      contentSize: sizeBytes > 0 ? contentSize : null,
      blockCount,
      isWhole,
    });
    if (!isWhole) break;
    start = end;
  }
  return frames;
}
