// Runs the kernels of assembly/transform-points.ts. The caller's array passes through a small scratch memory, a chunk
// at a time, so the chunk stays in the processor's cache and users never manage WebAssembly memory.

import type { RigidBodyTransform } from "../transform/rigid-body-transform";
import type { ReadOnly } from "../value/read-only";
import { kernelBytes } from "./kernel.generated";
import type { PointArray } from "./point-layout";

/** Below this, setting up the kernel costs more than it saves. */
const MIN_POINTS = 64;
/** Above this, copying the other fields through the scratch memory costs more than the kernel saves. */
const MAX_STRIDE_BYTES = 64;
/**
 * Singles are moved in single precision, which is over twice as fast, if the translation is at most this many metres.
 * A longer one may cancel most of a coordinate, and what is left would be rounding.
 */
const MAX_SINGLE_PRECISION_SHIFT = 100;

// The memory holds the transform, a source chunk and a target chunk, with room for the kernels to overrun each.
const COLUMNS_INDEX = 48;
const CHUNK_BYTES = 98_304;
const SOURCE_ADDRESS = 320;
const TARGET_ADDRESS = SOURCE_ADDRESS + CHUNK_BYTES + 256;

export const PAGE_BYTES = 65_536;
export const SCRATCH_PAGES = 4;

type Move = (sourceAddress: number, targetAddress: number, count: number, strideBytes: number) => void;

interface Kernel {
  readonly moves: Record<"movePackedInSingle" | "moveFloat32InSingle" | "moveFloat32" | "moveFloat64", Move>;
  readonly bytes: Uint8Array;
  readonly float32: Float32Array;
  readonly float64: Float64Array;
  /** The part of the memory that the last chunk was copied out of. */
  result: PointArray;
}

/** Where points stand in bytes: little-endian x, y and z side by side, at any alignment. */
export interface PointRecords {
  readonly count: number;
  /** The bytes of one record. */
  readonly stride: number;
  /** The bytes before x in a record. */
  readonly offset: number;
  /** The bytes of one coordinate: 4 or 8. */
  readonly size: number;
}

/** `undefined` until first needed, and `null` where WebAssembly or its SIMD is missing or forbidden. */
let kernel: Kernel | null | undefined;
let compiled: WebAssembly.Module | undefined;

/** Finds the kernel whose memory an array lives in. */
const kernelOf = /* @__PURE__ */ new WeakMap<ArrayBufferLike, Kernel>();

const entries = /* @__PURE__ */ new Float64Array(12);

/** Moves `count` points and returns true, or returns false, with nothing written, if the plain loop must do it. */
export function moveWithSimd(
  transform: ReadOnly<RigidBodyTransform>,
  source: PointArray,
  target: PointArray,
  count: number,
  stride: number,
  offset: number,
): boolean {
  const size = source.BYTES_PER_ELEMENT;
  if (target.BYTES_PER_ELEMENT !== size || count < MIN_POINTS) return false;
  const home = source.buffer === target.buffer ? kernelOf.get(source.buffer) : undefined;
  const runner = home ?? sharedKernel();
  const move = prepare(runner, transform, stride * size, size);
  if (move === null || runner === null) return false;

  // Points in the kernel's memory move where they are. It takes four at a time, so the rest pass through the scratch.
  const resident = home === undefined ? 0 : count - (count % 4);
  if (resident > 0) move(source.byteOffset + offset * size, target.byteOffset + offset * size, resident, stride * size);

  const memory = size === 4 ? runner.float32 : runner.float64;
  const keepsTargetFields = stride > 3 && target !== source;
  const resultAddress = keepsTargetFields ? TARGET_ADDRESS : SOURCE_ADDRESS;
  const resultIndex = resultAddress / size;
  const chunkPoints = Math.floor(CHUNK_BYTES / (stride * size));

  for (let done = resident; done < count; done += chunkPoints) {
    const points = Math.min(chunkPoints, count - done);
    const start = offset + done * stride;
    const length = Math.min(points * stride, source.length - start);
    memory.set(partOf(source, start, length), SOURCE_ADDRESS / size);
    if (keepsTargetFields) memory.set(partOf(target, start, length), resultIndex);
    move(SOURCE_ADDRESS, resultAddress, points, stride * size);
    let { result } = runner;
    if (result.length !== length || result.BYTES_PER_ELEMENT !== size || result.byteOffset !== resultAddress) {
      result = runner.result = partOf(memory, resultIndex, length);
    }
    target.set(result, start);
  }
  return true;
}

/** A view is an object, so an array that fits one chunk stands for itself, and makes no garbage. */
function partOf(array: PointArray, start: number, length: number): PointArray {
  return length === array.length ? array : array.subarray(start, start + length);
}

/**
 * Copies whole records from the start of `source` to the start of `target` with their points moved, and returns true;
 * or returns false, with nothing written, if the kernel cannot. The two are the same bytes, or share none.
 */
export function moveRecordsWithSimd(
  transform: ReadOnly<RigidBodyTransform>,
  source: Uint8Array,
  target: Uint8Array,
  { count, stride, offset, size }: PointRecords,
): boolean {
  const move = prepare(count < MIN_POINTS ? null : sharedKernel(), transform, stride, size);
  if (move === null || !kernel) return false;

  const { bytes } = kernel;
  const chunkPoints = Math.floor(CHUNK_BYTES / stride);
  let result: Uint8Array | undefined;
  for (let done = 0; done < count; done += chunkPoints) {
    const points = Math.min(chunkPoints, count - done);
    const start = done * stride;
    const length = points * stride;
    // A view made this way is a plain one, even of a Node Buffer, whose own are slow to make.
    bytes.set(new Uint8Array(source.buffer, source.byteOffset + start, length), SOURCE_ADDRESS);
    move(SOURCE_ADDRESS + offset, SOURCE_ADDRESS + offset, points, stride);
    if (result?.length !== length) result = bytes.subarray(SOURCE_ADDRESS, SOURCE_ADDRESS + length);
    target.set(result, start);
  }
  return true;
}

/** Hands `transform` to the kernels, and returns the one for this work; `null` if none pays or none can run. */
function prepare(
  kernel: Kernel | null,
  transform: ReadOnly<RigidBodyTransform>,
  strideBytes: number,
  size: number,
): Move | null {
  if (kernel === null || strideBytes > MAX_STRIDE_BYTES) return null;

  const { moves, float32, float64 } = kernel;
  const { rotation } = transform;
  const { x, y, z } = transform.translation;
  // Not by toRowMajor, which boxes a number once a program has passed it several kinds of array.
  entries[0] = rotation.m00;
  entries[1] = rotation.m01;
  entries[2] = rotation.m02;
  entries[3] = rotation.m10;
  entries[4] = rotation.m11;
  entries[5] = rotation.m12;
  entries[6] = rotation.m20;
  entries[7] = rotation.m21;
  entries[8] = rotation.m22;
  entries[9] = x;
  entries[10] = y;
  entries[11] = z;
  for (let row = 0; row < 3; row++) {
    for (let column = 0; column < 4; column++) {
      const entry = entries[column < 3 ? 3 * row + column : 9 + row];
      const inRow = 8 * row + 2 * column;
      const inColumn = COLUMNS_INDEX + 6 * column + row;
      float64[inRow] = float64[inRow + 1] = entry;
      float32[inColumn] = float32[inColumn + 3] = entry;
    }
  }
  if (size === 8) return moves.moveFloat64;
  if (!(x * x + y * y + z * z <= MAX_SINGLE_PRECISION_SHIFT ** 2)) return moves.moveFloat32;
  return strideBytes === 12 ? moves.movePackedInSingle : moves.moveFloat32InSingle;
}

function sharedKernel(): Kernel | null {
  if (kernel === undefined) kernel = loadKernel(SCRATCH_PAGES);
  return kernel;
}

/** Returns a new kernel with a memory of `pages`, or `null` if WebAssembly cannot provide one. */
export function loadKernel(pages: number): Kernel | null {
  try {
    compiled ??= new WebAssembly.Module(kernelBytes());
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const { buffer } = memory;
    const loaded: Kernel = {
      moves: new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as Kernel["moves"],
      bytes: new Uint8Array(buffer),
      float32: new Float32Array(buffer),
      float64: new Float64Array(buffer),
      result: new Float32Array(0),
    };
    kernelOf.set(buffer, loaded);
    return loaded;
  } catch {
    return null;
  }
}
