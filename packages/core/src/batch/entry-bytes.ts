// Stores a point array as base64. Typed arrays use the platform's byte order; only little-endian ones are supported.
import { InvalidArgumentError } from "../errors/errors";
import { quote } from "../value/text";
import type { PointArray } from "./point-layout";

/** Stays well under the engines' limit on the number of arguments. */
const BYTES_PER_CALL = 8192;

/** Returns the bytes of `array` in base64. */
export function encodeEntries(array: PointArray | Uint8Array): string {
  const bytes = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
  let binary = "";
  for (let start = 0; start < bytes.length; start += BYTES_PER_CALL) {
    binary += String.fromCharCode(...bytes.subarray(start, start + BYTES_PER_CALL));
  }
  return btoa(binary);
}

/** Reads what `encodeEntries` wrote; throws unless `text` is base64 of whole entries. */
export function decodeEntries<Type extends Float32ArrayConstructor | Float64ArrayConstructor | Uint8ArrayConstructor>(
  text: unknown,
  Type: Type,
): Type["prototype"] {
  const binary = typeof text === "string" ? tryDecode(text) : null;
  if (binary === null || binary.length % Type.BYTES_PER_ELEMENT !== 0) {
    throw new InvalidArgumentError(`"data" must be whole ${Type.name} entries in base64, but is ${quote(text)}.`);
  }
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return new Type(bytes.buffer);
}

function tryDecode(base64: string): string | null {
  try {
    return atob(base64);
  } catch {
    return null;
  }
}
