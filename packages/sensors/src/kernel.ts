// Runs the SIMD loops of assembly/kernel.ts on copies of the caller's arrays. Each has a plain twin, which serves where
// WebAssembly is forbidden, and for what the loop does not take.
import { kernelBytes } from "./kernel.generated";

const PAGE_BYTES = 65_536;
/** The memory stays as large as the largest job. This holds a depth image of 3840 × 2160. */
const MAX_BYTES = 2 ** 27;

export interface Kernel {
  readonly loops: {
    depthToPoints(
      depths: number,
      rays: number,
      points: number,
      count: number,
      size: number,
      isBigEndian: boolean,
    ): void;
    findRange(times: number, count: number): void;
    moveByTime(times: number, points: number, count: number, stride: number, least: number, scale: number): void;
  };
  readonly bytes: Uint8Array;
  readonly float32: Float32Array;
  readonly float64: Float64Array;
  /** The table of rays that the memory holds a copy of, and the place of a row of its points. */
  depthJob: { readonly rays: Float32Array; readonly row: Float32Array } | null;
}

let kernel: Kernel | undefined;
let isForbidden = false;

/** Returns the kernel with at least `size` bytes, or `null`. A memory is replaced, never grown: that detaches buffers. */
export function kernelOf(size: number): Kernel | null {
  if (isForbidden || size > MAX_BYTES) return null;
  if (kernel !== undefined && kernel.bytes.length >= size) return kernel;
  try {
    const memory = new WebAssembly.Memory({ initial: Math.ceil((1.25 * size) / PAGE_BYTES) });
    const module = new WebAssembly.Module(kernelBytes());
    const loops = new WebAssembly.Instance(module, { env: { memory } }).exports as unknown as Kernel["loops"];
    const { buffer } = memory;
    const [bytes, float32, float64] = [new Uint8Array(buffer), new Float32Array(buffer), new Float64Array(buffer)];
    kernel = { loops, bytes, float32, float64, depthJob: null };
    return kernel;
  } catch {
    isForbidden = true;
    return null;
  }
}
