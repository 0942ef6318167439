import { InvalidArgumentError, OutOfRangeError, type PointCloud3D, quote } from "@orthoframe/core";
import type { Open, ReferenceFrame } from "@orthoframe/frames";
import { checkChoice, checkWhole } from "../checks";

const ENCODINGS = ["16UC1", "32FC1"];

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
  private view: DataView = NO_BYTES;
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
    if (!views.has(data)) views.set(data, new DataView(data.buffer, data.byteOffset, data.byteLength));
    this.view = views.get(data) as DataView;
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
    const { view, isLittleEndian } = this;
    const value = this.size === 2 ? view.getUint16(at, isLittleEndian) : view.getFloat32(at, isLittleEndian);
    return value > 0 && value < Infinity ? value * this.metresPerUnit : Number.NaN;
  }

  /** Sets each point of `cloud` to its pixel's depth times (x, y, 1), with x and y from `rays`. */
  fill(rays: Float32Array, cloud: PointCloud3D): void {
    const { data, layout } = cloud;
    const { stride } = layout;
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
}

const NO_BYTES = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(0));
const views = /* @__PURE__ */ new WeakMap<object, DataView>();
