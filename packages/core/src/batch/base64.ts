// Node's Buffer is many times as fast as atob and btoa, which serve where it is missing.

/** Stays well under the engines' limit on the number of arguments. */
const BYTES_PER_CALL = 8192;

/** Returns how many bytes `base64` holds, if it is well formed. */
export function decodedLength(base64: string): number {
  const padding = base64.endsWith("==") ? 2 : base64.endsWith("=") ? 1 : 0;
  return Math.floor(((base64.length - padding) * 3) / 4);
}

/** Returns `null` unless `base64` is well formed. */
export function tryDecodeBase64(base64: string): Uint8Array<ArrayBuffer> | null {
  const bytes = new Uint8Array(decodedLength(base64));
  if (typeof Buffer === "function") {
    // Buffer passes over what is not base64, which shows in the count.
    return Buffer.from(bytes.buffer).write(base64, "base64") === bytes.length ? bytes : null;
  }
  try {
    const binary = atob(base64);
    for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
    return binary.length === bytes.length ? bytes : null;
  } catch {
    return null;
  }
}

export function encodeBase64(bytes: Uint8Array): string {
  if (typeof Buffer === "function") return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString("base64");
  let binary = "";
  for (let start = 0; start < bytes.length; start += BYTES_PER_CALL) {
    binary += String.fromCharCode(...bytes.subarray(start, start + BYTES_PER_CALL));
  }
  return btoa(binary);
}
