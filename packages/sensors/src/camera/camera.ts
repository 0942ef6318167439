import {
  checkNumbers,
  checkOut,
  checkPointArray,
  field,
  INSPECT,
  InvalidArgumentError,
  Matrix3D,
  OutOfRangeError,
  Point2D,
  Point3D,
  type PointArray,
  type PointCloud3D,
  quote,
  type ReadOnly,
  RigidBodyTransform,
  refuseType,
  Vector3D,
} from "@orthoframe/core";
import {
  checkFrame,
  checkOutput,
  checkSameFrame,
  checkStoredFrame,
  type Framed,
  FramePoint3D,
  type FramePointCloud3D,
  FrameRay3D,
  type Open,
  type ReferenceFrame,
  relabel,
} from "@orthoframe/frames";
import { Ray3D } from "@orthoframe/shapes";
import { checkCloud, cloudOutput } from "../cloud-output";
import { type CameraCalibration, completeCalibration, intrinsicsOf, publishedMatrix } from "./calibration";
import { type DepthImage, DepthPixels } from "./depth-image";
import { Lens } from "./lens";

/** The stored form of a camera. */
export interface CameraJSON {
  frame: string;
  calibration: Required<CameraCalibration>;
  isRectified: boolean;
}

/**
 * A calibrated camera in its optical frame: x right, y down, z forward. It never changes. Pixels are those of the image as
 * published, after its region and binning, and whole numbers are their centres.
 */
export class Camera<in out F extends string = Open> {
  /** The optical frame. */
  readonly frame: ReferenceFrame<F>;
  /** What the camera was built from, with the defaults filled in. */
  readonly calibration: Required<CameraCalibration>;
  /** Whether pixels are those of the rectified image, not the raw one. */
  readonly isRectified: boolean;
  /** The columns of the published image. */
  readonly width: number;
  /** The rows of the published image. */
  readonly height: number;
  /** The row-major 3 × 4 matrix of the published image, without distortion: fx, skew, cx, Tx, 0, fy, cy, Ty, 0, 0, 1, Tz. */
  readonly matrix: readonly number[];
  private readonly lens: Lens;
  /** Its translation is the centre of projection, which is off the origin for the second camera of a rectified pair. */
  private readonly frameFromLens = new RigidBodyTransform();
  private readonly isOffCentre: boolean;
  /** Takes a direction to its pixel of the rectified image, times its depth there. */
  private readonly rectifiedFromDirection: Matrix3D;
  private readonly directionFromRectified: Matrix3D;
  private rectifiedCamera: Camera<F> | null = null;
  private rays: Float32Array | null = null;

  /** Makes the camera of the raw image. Throws if `calibration` is malformed, or that of an uncalibrated camera. */
  constructor(frame: ReferenceFrame<F>, calibration: CameraCalibration);
  /** @internal */
  constructor(frame: ReferenceFrame<F>, calibration: CameraCalibration, isRectified: boolean);
  constructor(frame: ReferenceFrame<F>, calibration: CameraCalibration, isRectified = false) {
    checkFrame(frame);
    this.frame = frame;
    this.calibration = completeCalibration(calibration);
    this.isRectified = isRectified;
    const { region, binning, model, distortion, rectification } = this.calibration;
    this.width = Math.floor(region.width / binning.x);
    this.height = Math.floor(region.height / binning.y);
    this.matrix = Object.freeze(publishedMatrix(this.calibration, isRectified));
    const intrinsics = intrinsicsOf(this.matrix);
    this.lens = isRectified ? new Lens(intrinsics) : new Lens(intrinsics, model, distortion);
    this.rectifiedFromDirection = Matrix3D.fromRowMajor(
      publishedMatrix(this.calibration, true).filter((_, i) => i % 4 < 3),
    );
    if (!isRectified) this.rectifiedFromDirection.multiply(Matrix3D.fromRowMajor(rectification));
    this.directionFromRectified = this.rectifiedFromDirection.clone().invert();

    const { fx, fy, cx, cy, skew } = intrinsics;
    const z = this.matrix[11];
    const y = (this.matrix[7] - cy * z) / fy;
    this.frameFromLens.translation.sub(new Vector3D((this.matrix[3] - skew * y - cx * z) / fx, y, z));
    this.isOffCentre = this.frameFromLens.translation.normSquared() > 0;
  }

  /** Reads what `toJSON` wrote; throws unless `frame` has the stored name. */
  static fromJSON<F extends string>(json: unknown, frame: ReferenceFrame<F>): Camera<F> {
    checkStoredFrame(json, "frame", checkFrame(frame).frame);
    return new Camera(frame, field(json, "calibration") as CameraCalibration, field(json, "isRectified") === true);
  }

  /**
   * Returns the camera of the rectified image. For either camera of a stereo pair, `frame` is the first one's rectified
   * optical frame. By default it is this camera's frame, as ROS's image pipeline takes it to be.
   */
  rectified<G extends string = F>(frame?: ReferenceFrame<G>): Camera<G> {
    if (frame !== undefined) return new Camera(frame, this.calibration, true);
    this.rectifiedCamera ??= this.isRectified ? this : new Camera(this.frame, this.calibration, true);
    return this.rectifiedCamera as Camera;
  }

  /** Returns the pixel of `point`, inside the image or not; `null` behind the camera, or past where the lens folds back. */
  project(point: Framed<F, Point3D>, out: Point2D = new Point2D()): Point2D | null {
    checkSameFrame(this.frame, point?.frame);
    checkPixel(out);
    if (!(point.value instanceof Point3D)) refuseType("a FramePoint3D", point.value);
    const centre = this.frameFromLens.translation;
    direction.x = point.value.x - centre.x;
    direction.y = point.value.y - centre.y;
    direction.z = point.value.z - centre.z;
    return this.lens.project(direction, out) ? out : null;
  }

  /** Returns u, v, u, v, … for the points of `cloud`, with NaN where `project` gives `null`. */
  projectCloud<Out extends PointArray = Float64Array>(cloud: Framed<F, PointCloud3D>, out?: Out): Out {
    checkSameFrame(this.frame, checkCloud(cloud).frame);
    const { count, layout } = cloud.value;
    const pixels = pixelOutput(2 * count, out);
    const data = cloud.value.data.buffer === pixels.buffer ? cloud.value.data.slice() : cloud.value.data;
    const centre = this.frameFromLens.translation;
    for (let i = 0, at = layout.offset; i < count; i++, at += layout.stride) {
      direction.x = data[at] - centre.x;
      direction.y = data[at + 1] - centre.y;
      direction.z = data[at + 2] - centre.z;
      if (!this.lens.project(direction, spot)) spot.setToNaN();
      pixels[2 * i] = spot.x;
      pixels[2 * i + 1] = spot.y;
    }
    return pixels;
  }

  /** Whether `pixel` is in the image, which runs from −0.5 up to its size less 0.5. */
  contains(pixel: ReadOnly<Point2D>): boolean {
    const { x, y } = checkPixel(pixel);
    return x >= -0.5 && y >= -0.5 && x < this.width - 0.5 && y < this.height - 0.5;
  }

  /** Returns the ray that `pixel` sees along, with a unit direction; `null` if the lens takes no ray there. */
  ray(pixel: ReadOnly<Point2D>, out: FrameRay3D<F> = new FrameRay3D(this.frame)): FrameRay3D<F> | null {
    checkOutput(out, this.frame);
    checkOut(out.value, Ray3D);
    if (!this.lens.unproject(checkPixel(pixel), direction)) return null;
    out.value.direction.copy(direction.normalize());
    out.value.point.setToZero().add(this.frameFromLens.translation);
    return relabel(out, this.frame);
  }

  /** Returns the point seen at `pixel`, `depth` metres along the optical axis; `null` unless that is positive and finite. */
  pointAtDepth(
    pixel: ReadOnly<Point2D>,
    depth: number | null,
    out: FramePoint3D<F> = new FramePoint3D(this.frame),
  ): FramePoint3D<F> | null {
    checkOutput(out, this.frame);
    checkOut(out.value, Point3D);
    if (typeof depth !== "number" && depth !== null) checkNumbers(depth);
    if (!(this.lens.unproject(checkPixel(pixel), direction) && depth !== null && depth > 0 && depth < Infinity))
      return null;
    out.value.setToZero().add(this.frameFromLens.translation).addScaled(direction, depth);
    return relabel(out, this.frame);
  }

  /** Returns the metres that `image` holds at the pixel nearest to `pixel`; `null` outside it, or without a reading. */
  depthAt(image: DepthImage<F>, pixel: ReadOnly<Point2D>): number | null {
    const pixels = this.open(image);
    const depth = this.contains(pixel) ? pixels.depth(Math.round(pixel.x), Math.round(pixel.y)) : Number.NaN;
    return Number.isNaN(depth) ? null : depth;
  }

  /**
   * Returns a point for each pixel of `image`, row by row, and NaN where there is no reading or no ray. The first call works
   * out every pixel's ray, so keep the camera.
   */
  depthToCloud(image: DepthImage<F>, out?: FramePointCloud3D<F>): FramePointCloud3D<F> {
    const pixels = this.open(image);
    const cloud = cloudOutput(this.frame, this.width * this.height, out);
    this.rays ??= this.traceRays();
    pixels.fill(this.rays, cloud.value);
    return this.isOffCentre ? cloud.applyTransform(this.frameFromLens) : cloud;
  }

  /** Returns where `pixel` lies in the rectified image; `null` if it has no ray. */
  rectifyPixel(pixel: ReadOnly<Point2D>, out: Point2D = new Point2D()): Point2D | null {
    return this.rectify(checkPixel(pixel), checkPixel(out)) ? out : null;
  }

  /** Undoes `rectifyPixel`; `null` past where the lens folds back. */
  unrectifyPixel(pixel: ReadOnly<Point2D>, out: Point2D = new Point2D()): Point2D | null {
    direction.assign(checkPixel(pixel).x, pixel.y, 1);
    return this.lens.project(this.directionFromRectified.transformVector(direction, direction), checkPixel(out))
      ? out
      : null;
  }

  /** As `rectifyPixel` for u, v, u, v, …, with NaN for `null`. */
  rectifyPixels<Out extends PointArray = Float64Array>(pixels: ArrayLike<number>, out?: Out): Out {
    if (pixels?.length % 2 !== 0)
      throw new InvalidArgumentError(`Expected pairs of u and v, but got ${quote(pixels)}.`);
    const result = pixelOutput(pixels.length, out);
    for (let i = 0; i < pixels.length; i += 2) {
      spot.x = pixels[i];
      spot.y = pixels[i + 1];
      if (!this.rectify(spot, spot)) spot.setToNaN();
      result[i] = spot.x;
      result[i + 1] = spot.y;
    }
    return result;
  }

  /** Whether `other` has the same frame and calibration, and is of the same image. */
  equals(other: Camera<F>): boolean {
    return this.frame === other?.frame && JSON.stringify(this) === JSON.stringify(other);
  }

  /** Returns plain data that `fromJSON` reads back without loss. */
  toJSON(): CameraJSON {
    return { frame: this.frame.name, calibration: this.calibration, isRectified: this.isRectified };
  }

  /** Returns the size, the lens model and the frame as readable text. */
  toString(): string {
    const lens = this.isRectified ? "rectified" : this.calibration.model;
    return `Camera(${this.width} × ${this.height}, ${lens}) in ${quote(this.frame.name)}`;
  }

  /** @internal What Node's `console.log` prints. */
  [INSPECT](): string {
    return this.toString();
  }

  private rectify(pixel: ReadOnly<Point2D>, out: Point2D): boolean {
    if (!this.lens.unproject(pixel, direction)) return false;
    const { x, y } = direction;
    const matrix = this.rectifiedFromDirection;
    const scale = 1 / (matrix.m20 * x + matrix.m21 * y + matrix.m22);
    if (!(scale > 0)) return false;
    out.x = (matrix.m00 * x + matrix.m01 * y + matrix.m02) * scale;
    out.y = (matrix.m10 * x + matrix.m11 * y + matrix.m12) * scale;
    return true;
  }

  private open(image: DepthImage<F>): DepthPixels {
    checkSameFrame(this.frame, image?.frame);
    if (image.width !== this.width || image.height !== this.height) {
      throw new InvalidArgumentError(
        `The image is ${quote(image.width)} × ${quote(image.height)}, but the camera publishes ${this.width} × ` +
          `${this.height}. Use this image's own calibration, with its size, region and binning at full resolution.`,
      );
    }
    return depthPixels.open(image);
  }

  /** Returns x / z and y / z of each pixel's ray. */
  private traceRays(): Float32Array {
    const rays = new Float32Array(2 * this.width * this.height);
    for (let i = 0; 2 * i < rays.length; i++) {
      if (!this.lens.unproject(spot.assign(i % this.width, Math.floor(i / this.width)), direction))
        direction.setToNaN();
      rays[2 * i] = direction.x;
      rays[2 * i + 1] = direction.y;
    }
    return rays;
  }
}

function checkPixel<Pixel extends ReadOnly<Point2D>>(pixel: Pixel): Pixel {
  return pixel instanceof Point2D ? pixel : refuseType("a Point2D for a pixel", pixel);
}

function pixelOutput<Out extends PointArray>(length: number, out: Out | undefined): Out {
  if (out === undefined) return new Float64Array(length) as Out;
  checkPointArray(out);
  if (out.length < length) throw new OutOfRangeError(`out needs ${length} entries, but has ${out.length}.`);
  return out;
}

const direction = /* @__PURE__ */ new Vector3D();
const spot = /* @__PURE__ */ new Point2D();
const depthPixels = /* @__PURE__ */ new DepthPixels();
