// The `data` of a cloud or an image: base64 from rosbridge's JSON, or bytes from any other source.
import { decodedLength, tryDecodeBase64 } from "@orthoframe/core";
import { z } from "zod";
import { isWhole, mustBe } from "./fields";
import { MessageError } from "./message-error";

export const MAX_BYTES = 2 ** 27;

type Bytes = string | Uint8Array | number[];

/** The message's own schema refuses more than `MAX_BYTES`, so such a list is not read. */
export const byteList = z.custom<Bytes>((data) => {
  if (Array.isArray(data)) return data.length > MAX_BYTES || data.findIndex((byte) => !isWhole(byte, 0, 255)) < 0;
  return typeof data === "string" || (data as Uint8Array | null)?.[Symbol.toStringTag] === "Uint8Array";
}, mustBe("base64 text or bytes"));

export function byteCount(data: Bytes): number {
  return typeof data === "string" ? decodedLength(data) : data.length;
}

/** Returns the own array of a `type` message, or else a new one. */
export function readBytes(type: string, data: Bytes): Uint8Array {
  if (typeof data !== "string") return Array.isArray(data) ? Uint8Array.from(data) : data;
  const bytes = tryDecodeBase64(data);
  if (bytes === null) throw new MessageError(type, "data", "is text, but not base64");
  return bytes;
}
