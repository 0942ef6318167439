import { quote } from "@orthoframe/core";
import { checkUnpacked } from "../limits";
import { RecordingError } from "../recording-error";

/**
 * Unpacks `packed`, which must give exactly `size` bytes. A `size` of `null` is for data that is cut short or
 * whose size is unknown, and gives as much as can be unpacked. No more than the limit is ever produced.
 */
export async function decompress(compression: string, packed: Uint8Array, size: number | null): Promise<Buffer> {
  let bytes = packed;
  if (compression !== "none" && packed.length > 0) {
    const unpack = await load(compression);
    checkUnpacked(size ?? 0, null);
    bytes = unpack(packed, size);
  }
  if (size !== null && bytes.length !== size) {
    throw new Error(`a chunk's length field promises ${size} bytes, but it holds ${bytes.length}`);
  }
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
}

async function load(compression: string): Promise<(packed: Uint8Array, size: number | null) => Uint8Array> {
  if (compression === "zstd") return (await import("./zstd")).unpackZstd;
  if (compression === "lz4") return (await import("./lz4")).unpackLz4;
  if (compression === "bz2") return (await import("./bz2")).unpackBz2;
  throw new RecordingError("unsupported", `The compression ${quote(compression)} is none of zstd, lz4 and bz2.`);
}
