/// <reference path="./libraries.d.ts" />
import bunzip from "seek-bzip";
import { checkUnpacked } from "../limits";

const FIRST_CAPACITY = 64 * 1024;

/** Unpacks a bzip2 stream; see `decompress`. */
export function unpackBz2(packed: Uint8Array, size: number | null): Uint8Array {
  let position = 0;
  let ranOut = false;
  const readByte = (): number => {
    if (position < packed.length) return packed[position++];
    ranOut = true;
    throw new Error("a bz2 chunk ends early");
  };
  const read = (into: Uint8Array, offset: number, count: number): number => {
    for (let i = 0; i < count; i++) into[offset + i] = readByte();
    return count;
  };

  let bytes = new Uint8Array(size ?? FIRST_CAPACITY);
  let length = 0;
  const writeByte = (byte: number): void => {
    if (length === bytes.length) {
      checkUnpacked(length + 1, size);
      const grown = new Uint8Array(2 * length);
      grown.set(bytes);
      bytes = grown;
    }
    bytes[length++] = byte;
  };

  try {
    bunzip.decode({ readByte, read }, { writeByte });
  } catch (error) {
    if (!(ranOut && size === null)) throw error;
  }
  return bytes.subarray(0, length);
}
