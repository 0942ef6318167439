// Arrays that live in the memory of a kernel, which so moves their points without copying them in and out.
// A memory never grows, so no array is detached; no part of it is given out twice, so nothing has to be freed.
import { OutOfRangeError } from "../errors/errors";
import { refuseType } from "../value/arguments";
import { quote } from "../value/text";
import type { PointArray } from "./point-layout";
import { loadKernel, PAGE_BYTES, SCRATCH_PAGES } from "./simd";

/** The least size of a memory. Pages that are never touched cost nothing. */
const BLOCK_BYTES = 0x100_0000;
/**
 * An array takes whole pages of the processor's, and a gap that a kernel may read into. The gap also keeps a source and
 * its target at different places in their pages: at nearly the same one, loads wait for stores and lose a quarter.
 */
const ROW_BYTES = 4096;
const GAP_BYTES = 1024;

let block: ArrayBufferLike | undefined;
let firstFree = 0;

/**
 * Returns `length` zeros in the memory of the SIMD kernel. Points move without being copied within such an array, and
 * between two that have one `buffer`, as neighbours in time nearly always do. That buffer cannot be transferred, and is
 * collected once all its arrays are. Without WebAssembly this returns an ordinary array.
 */
export function allocatePointArray(length: number, Type?: Float32ArrayConstructor): Float32Array;
export function allocatePointArray(length: number, Type: Float64ArrayConstructor): Float64Array;
export function allocatePointArray(
  length: number,
  Type: Float32ArrayConstructor | Float64ArrayConstructor = Float32Array,
): PointArray {
  if (Type !== Float32Array && Type !== Float64Array) refuseType("Float32Array or Float64Array", Type);
  const bytes = Math.ceil((length * Type.BYTES_PER_ELEMENT) / ROW_BYTES) * ROW_BYTES + GAP_BYTES;
  if (!(Number.isInteger(length) && length >= 0 && bytes <= 2 ** 29)) {
    throw new OutOfRangeError(`length must be a whole number of entries that fit 512 MB, but is ${quote(length)}.`);
  }
  // A new memory has room for two more arrays of this size, so that a source and its target share one.
  if (block === undefined || firstFree + bytes > block.byteLength) {
    block = loadKernel(SCRATCH_PAGES + Math.ceil(Math.max(3 * bytes, BLOCK_BYTES) / PAGE_BYTES))?.bytes.buffer;
    firstFree = SCRATCH_PAGES * PAGE_BYTES;
  }
  if (block === undefined) return new Type(length);
  firstFree += bytes;
  return new Type(block as ArrayBuffer, firstFree - bytes, length);
}
