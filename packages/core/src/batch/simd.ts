// Runs the kernel of assembly/transform-points.ts. The caller's array passes through a small scratch memory, a chunk
// at a time, so the chunk stays in the processor's cache and users never manage WebAssembly memory.
import type { RigidBodyTransform } from "../transform/rigid-body-transform";
import type { ReadOnly } from "../value/read-only";
import { KERNEL_BASE64 } from "./kernel.generated";
import type { PointArray } from "./point-layout";

/** Below this, setting up the kernel costs more than it saves. */
const MIN_POINTS = 64;
/** Above this, copying the other fields through the scratch memory costs more than the kernel saves. */
const MAX_STRIDE_BYTES = 64;

// The memory holds the transform, a source chunk and a target chunk. The kernel overruns a chunk by up to one record.
const CHUNK_BYTES = 24_576;
const SOURCE_ADDRESS = 256;
const TARGET_ADDRESS = SOURCE_ADDRESS + CHUNK_BYTES + 256;

type Move = (sourceAddress: number, targetAddress: number, count: number, strideBytes: number) => void;

interface Kernel {
  readonly moveFloat32: Move;
  readonly moveFloat64: Move;
  readonly float32: Float32Array;
  readonly float64: Float64Array;
}

/** `undefined` until first needed, and `null` where WebAssembly or its SIMD is missing or forbidden. */
let kernel: Kernel | null | undefined;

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
  if (count < MIN_POINTS || stride * size > MAX_STRIDE_BYTES || target.BYTES_PER_ELEMENT !== size) return false;
  if (kernel === undefined) kernel = loadKernel();
  if (kernel === null) return false;

  writeTransform(kernel.float64, transform);
  const memory = size === 4 ? kernel.float32 : kernel.float64;
  const move = size === 4 ? kernel.moveFloat32 : kernel.moveFloat64;
  const keepsTargetFields = stride > 3 && target !== source;
  const resultAddress = keepsTargetFields ? TARGET_ADDRESS : SOURCE_ADDRESS;
  const resultIndex = resultAddress / size;
  const chunkPoints = Math.floor(CHUNK_BYTES / (stride * size));

  for (let done = 0; done < count; done += chunkPoints) {
    const points = Math.min(chunkPoints, count - done);
    const start = offset + done * stride;
    const length = (points - 1) * stride + 3;
    memory.set(source.subarray(start, start + length), SOURCE_ADDRESS / size);
    if (keepsTargetFields) memory.set(target.subarray(start, start + length), resultIndex);
    move(SOURCE_ADDRESS, resultAddress, points, stride * size);
    target.set(memory.subarray(resultIndex, resultIndex + length), start);
  }
  return true;
}

/** Writes three rows of (rotation row, translation), each entry twice to fill both lanes. */
function writeTransform(memory: Float64Array, { rotation, translation }: ReadOnly<RigidBodyTransform>): void {
  rotation.toRowMajor(entries);
  translation.toArray(entries, 9);
  for (let row = 0; row < 3; row++) {
    for (let column = 0; column < 4; column++) {
      const index = 8 * row + 2 * column;
      memory[index] = memory[index + 1] = entries[column < 3 ? 3 * row + column : 9 + row];
    }
  }
}

function loadKernel(): Kernel | null {
  try {
    const bytes = Uint8Array.from(atob(KERNEL_BASE64), (character) => character.charCodeAt(0));
    const memory = new WebAssembly.Memory({ initial: 1 });
    const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { env: { memory } });
    return {
      moveFloat32: exports.moveFloat32 as Move,
      moveFloat64: exports.moveFloat64 as Move,
      float32: new Float32Array(memory.buffer),
      float64: new Float64Array(memory.buffer),
    };
  } catch {
    return null;
  }
}
