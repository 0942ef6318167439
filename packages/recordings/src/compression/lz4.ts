/// <reference path="./libraries.d.ts" />
import lz4 from "lz4js";
import xxh32 from "lz4js/xxh32.js";
import { checkUnpacked } from "../limits";

const MAGIC = 0x184d2204;
const FLAG = { dictionary: 1, contentChecksum: 4, contentSize: 8, blockChecksum: 16 };
const STORED_BIT = 2 ** 31;
const MIN_MATCH = 4;

/**
 * Unpacks an LZ4 frame; see `decompress`. The library's own frame reader believes every length and checks no
 * checksum, so blocks are measured here before it is given them.
 */
export function unpackLz4(packed: Uint8Array, size: number | null): Uint8Array {
  const frame = Buffer.from(packed.buffer, packed.byteOffset, packed.length);
  const flags = frame[4];
  if (frame.length < 7 || frame.readUInt32LE() !== MAGIC || flags & FLAG.dictionary) {
    throw new Error("an lz4 chunk has a bad header");
  }
  const blocks: { start: number; end: number; isStored: boolean }[] = [];
  let total = 0;
  let offset = flags & FLAG.contentSize ? 15 : 7;
  while (offset + 4 <= frame.length && frame.readUInt32LE(offset) !== 0) {
    const word = frame.readUInt32LE(offset);
    const start = offset + 4;
    const claimedEnd = start + (word % STORED_BIT);
    const isStored = word >= STORED_BIT;
    const heldEnd = Math.min(claimedEnd, frame.length);
    const { end, length } = isStored ? { end: heldEnd, length: heldEnd - start } : measure(frame, start, heldEnd);
    blocks.push({ start, end, isStored });
    total += length;
    checkUnpacked(total, size);
    offset = claimedEnd + (flags & FLAG.blockChecksum ? 4 : 0);
  }

  const bytes = new Uint8Array(total);
  let filled = 0;
  for (const { start, end, isStored } of blocks) {
    if (isStored) bytes.set(frame.subarray(start, end), filled);
    filled = isStored ? filled + end - start : lz4.decompressBlock(frame, bytes, start, end - start, filled);
  }
  const hasChecksum = flags & FLAG.contentChecksum && offset + 8 <= frame.length;
  if (hasChecksum && xxh32.hash(0, bytes, 0, total) >>> 0 !== frame.readUInt32LE(offset + 4)) {
    throw new Error("an lz4 chunk does not match its checksum");
  }
  return bytes;
}

/** Returns where the last whole sequence of a block ends, and how many bytes the block unpacks to up to there. */
function measure(frame: Buffer, start: number, limit: number): { end: number; length: number } {
  let offset = start;
  const readLength = (nibble: number): number => {
    let length = nibble;
    for (let more = nibble === 15; more; more = frame[offset++] === 255) length += frame[offset] ?? 0;
    return length;
  };
  const whole = { end: start, length: 0 };
  while (offset < limit) {
    const token = frame[offset++];
    let length = readLength(token >> 4);
    offset += length;
    if (offset < limit) {
      offset += 2;
      length += readLength(token & 15) + MIN_MATCH;
    }
    if (offset > limit) break;
    whole.end = offset;
    whole.length += length;
  }
  return whole;
}
