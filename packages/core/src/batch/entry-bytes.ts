// Stores a point array as base64. Typed arrays use the platform's byte order; only little-endian ones are supported.
import { InvalidArgumentError } from "../errors/errors";
import { quote } from "../value/text";
import { encodeBase64, tryDecodeBase64 } from "./base64";
import type { PointArray } from "./point-layout";

/** Returns the bytes of `array` in base64. */
export function encodeEntries(array: PointArray | Uint8Array): string {
  return encodeBase64(new Uint8Array(array.buffer, array.byteOffset, array.byteLength));
}

/** Reads what `encodeEntries` wrote; throws unless `text` is base64 of whole entries. */
export function decodeEntries<Type extends Float32ArrayConstructor | Float64ArrayConstructor | Uint8ArrayConstructor>(
  text: unknown,
  Type: Type,
): Type["prototype"] {
  const bytes = typeof text === "string" ? tryDecodeBase64(text) : null;
  if (bytes === null || bytes.length % Type.BYTES_PER_ELEMENT !== 0) {
    throw new InvalidArgumentError(`"data" must be whole ${Type.name} entries in base64, but is ${quote(text)}.`);
  }
  return new Type(bytes.buffer);
}
