import { InvalidArgumentError, OutOfRangeError, type PointArray, type PointCloud3D, quote } from "@orthoframe/core";
import type { Open, ReferenceFrame } from "@orthoframe/frames";
import { checkChoice, checkWhole } from "../checks";
import { kernelOf } from "../kernel";

const ENCODINGS = ["16UC1", "32FC1"];
/** The bytes that the kernel may overrun. */
const GAP = 64;

/** An image whose pixels hold z along the optical axis, not the distance. Zero, negative and non-finite mean no reading. */
export interface DepthImage<F extends string = Open> {
  /** The camera's optical frame. */
  readonly frame: ReferenceFrame<F>;
  readonly width: number;
  readonly height: number;
  /** Unsigned 16-bit millimetres, or single-precision metres. */
  readonly encoding: "16UC1" | "32FC1";
  /** The rows from the top, as bytes or as the encoding's own array. */
  readonly data: Uint8Array | Uint16Array | Float32Array;
  /** The bytes from one row to the next; by default there is no gap. */
  readonly step?: number;
  readonly isBigEndian?: boolean;
  /** For a driver whose unit is not the encoding's. */
  readonly metresPerUnit?: number;
}

/** A checked image. One is reused, so that reading an image makes no garbage. */
export class DepthPixels {
  private views = viewsOf(new Uint8Array(0));
  private width = 0;
  private height = 0;
  private step = 0;
  private size = 0;
  private isLittleEndian = true;
  private metresPerUnit = 0.001;

  /** Throws unless `image` is well formed. */
  open(image: DepthImage): this {
    const { width, height, encoding, data } = image;
    checkChoice(encoding, "A depth image's encoding", ENCODINGS);
    const size = encoding === "16UC1" ? 2 : 4;
    const step = checkWhole(image.step ?? width * size, "step", width * size, 2 ** 32);
    const type: unknown = data?.[Symbol.toStringTag];
    if (type !== "Uint8Array" && type !== (size === 2 ? "Uint16Array" : "Float32Array")) {
      throw new InvalidArgumentError(`A ${encoding} image cannot have its data in ${quote(data)}. Pass its bytes.`);
    }
    const needed = (height - 1) * step + width * size;
    if (data.byteLength < needed) {
      throw new OutOfRangeError(`This depth image needs ${needed} bytes, but its data has ${data.byteLength}.`);
    }
    const metresPerUnit = image.metresPerUnit ?? (size === 2 ? 0.001 : 1);
    if (!(Number.isFinite(metresPerUnit) && metresPerUnit > 0)) {
      throw new OutOfRangeError(`metresPerUnit must be a positive number, but is ${quote(metresPerUnit)}.`);
    }
    if (!knownViews.has(data)) knownViews.set(data, viewsOf(data));
    this.views = knownViews.get(data) as Views;
    this.width = width;
    this.height = height;
    this.step = step;
    this.size = size;
    this.isLittleEndian = !image.isBigEndian;
    this.metresPerUnit = metresPerUnit;
    return this;
  }

  /** Returns the metres at a pixel of the image, or NaN. */
  depth(column: number, row: number): number {
    const at = row * this.step + column * this.size;
    const { isLittleEndian } = this;
    const { view } = this.views;
    const value = this.size === 2 ? view.getUint16(at, isLittleEndian) : view.getFloat32(at, isLittleEndian);
    return value > 0 && value < Infinity ? value * this.metresPerUnit : Number.NaN;
  }

  /** Sets each point of `cloud` to its pixel's depth times (x, y, 1), with x and y from `rays`. */
  fill(rays: Float32Array, cloud: PointCloud3D): void {
    const { data, layout } = cloud;
    const { stride } = layout;
    if (data.byteLength === 6 * rays.length && this.fillWithKernel(rays, data)) return;
    let at = layout.offset;
    let ray = 0;
    for (let row = 0; row < this.height; row++) {
      for (let column = 0; column < this.width; column++, at += stride, ray += 2) {
        const x = rays[ray];
        const z = Number.isNaN(x) ? x : this.depth(column, row);
        data[at] = x * z;
        data[at + 1] = rays[ray + 1] * z;
        data[at + 2] = z;
      }
    }
  }

  /** The kernel's memory holds the unit, the rays, one row of points, and the image. The rays stay there between images. */
  private fillWithKernel(rays: Float32Array, out: PointArray): boolean {
    const { width, step, size } = this;
    const { bytes } = this.views;
    const rowAddress = GAP + rays.byteLength;
    const imageAddress = rowAddress + 12 * width + GAP;
    const kernel = kernelOf(imageAddress + bytes.length + GAP);
    if (kernel === null) return false;
    if (kernel.depthJob?.rays !== rays) {
      kernel.float32.set(rays, GAP / 4);
      kernel.depthJob = { rays, row: new Float32Array(kernel.bytes.buffer, rowAddress, 3 * width) };
    }
    kernel.float32[0] = this.metresPerUnit;
    kernel.bytes.set(bytes, imageAddress);
    const isBigEndian = !this.isLittleEndian;
    for (let row = 0; row < this.height; row++) {
      kernel.loops.depthToPoints(
        imageAddress + row * step,
        GAP + 8 * row * width,
        rowAddress,
        width,
        size,
        isBigEndian,
      );
      out.set(kernel.depthJob.row, 3 * row * width);
    }
    return true;
  }
}

interface Views {
  readonly bytes: Uint8Array;
  readonly view: DataView;
}

function viewsOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Views {
  return { bytes: new Uint8Array(buffer, byteOffset, byteLength), view: new DataView(buffer, byteOffset, byteLength) };
}

const knownViews = /* @__PURE__ */ new WeakMap<object, Views>();
