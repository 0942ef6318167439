import { checkLimit, LIMITS } from "../limits";

/** Throws once unpacking has given more than the promised `size`, or than the limit if none was promised. */
export function checkUnpacked(bytes: number, size: number | null): void {
  if (size !== null && bytes > size) throw new Error(`a chunk unpacks to more than the ${size} bytes it promises`);
  checkLimit(bytes, LIMITS.recordBytes, "bytes in one unpacked chunk");
}
