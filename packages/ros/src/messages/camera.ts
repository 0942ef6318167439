// What a camera sends: its calibration, and depth images.
import { GeometryError } from "@orthoframe/core";
import {
  Camera,
  type CameraCalibration,
  completeCalibration,
  type DepthImage,
  type LensModel,
} from "@orthoframe/sensors";
import { z } from "zod";
import { byteCount, byteList, MAX_BYTES, readBytes } from "./bytes";
import { codec, type FrameSource } from "./codec";
import { complain, finiteNumbers, flag, mustBe, record, report, text } from "./fields";
import { headerSchema, readHeader, uint32, writeHeader } from "./header";

/** OpenCV's longest model has 14 coefficients. */
const d = finiteNumbers(0, 14).optional();
const nine = finiteNumbers(9, 9).optional();
const twelve = finiteNumbers(12, 12).optional();
const COEFFICIENTS = { pinhole: 5, plumb_bob: 5, rational_polynomial: 8, equidistant: 4 };

/** ROS 1 spells the four lists in capitals. */
const uncheckedInfo = record({
  header: headerSchema,
  height: uint32,
  width: uint32,
  distortion_model: text,
  ...{ d, k: nine, r: nine, p: twelve, D: d, K: nine, R: nine, P: twelve },
  binning_x: uint32,
  binning_y: uint32,
  roi: record({ x_offset: uint32, y_offset: uint32, height: uint32, width: uint32, do_rectify: flag }),
});

type InfoMessage = z.infer<typeof uncheckedInfo>;

/** Drivers repeat their calibration with each image. The same camera then comes back, with the rays it has worked out. */
const lastCameras = new WeakMap<object, Camera>();

export const cameraInfo = codec(
  uncheckedInfo.superRefine((message, context) => {
    const keys = keysOf(message);
    const missing = keys.find((key) => message[key] === undefined);
    if (missing !== undefined) return report(context, [missing], complain("an array", undefined));
    if (message[keys[1]]?.[0] === 0) return report(context, [keys[1], 0], "is 0, so the camera is uncalibrated");
    try {
      completeCalibration(calibrationOf(message));
    } catch (error) {
      if (!(error instanceof GeometryError)) throw error;
      report(context, [], `is no usable calibration: ${error.message.replace(/\.$/, "")}`);
    }
  }),
  (message, frames): { stamp: bigint; camera: Camera } => {
    const { stamp, frame } = readHeader(message.header, frames);
    const [camera, last] = [new Camera(frame, calibrationOf(message)), lastCameras.get(frame)];
    if (last?.equals(camera)) return { stamp, camera: last };
    lastCameras.set(frame, camera);
    return { stamp, camera };
  },
  ({ stamp, camera }, options) => {
    const { width, height, fx, fy, cx, cy, skew, model, distortion, binning, region } = camera.calibration;
    const D = Array.from({ length: COEFFICIENTS[model] }, (_, i) => distortion[i] ?? 0);
    const K = [fx, skew, cx, 0, fy, cy, 0, 0, 1];
    const [R, P] = [[...camera.calibration.rectification], [...camera.calibration.projection]];
    const isWhole = region.width === width && region.height === height;
    const isBinned = binning.x > 1 || binning.y > 1;
    return {
      header: writeHeader(stamp, camera.frame, options),
      height,
      width,
      distortion_model: model === "pinhole" ? "plumb_bob" : model,
      ...(options.rosVersion === 1 ? { D, K, R, P } : { d: D, k: K, r: R, p: P }),
      binning_x: isBinned ? binning.x : 0,
      binning_y: isBinned ? binning.y : 0,
      roi: {
        x_offset: region.x,
        y_offset: region.y,
        height: isWhole ? 0 : region.height,
        width: isWhole ? 0 : region.width,
        do_rectify: region.doRectify === true,
      },
    };
  },
);

function keysOf(message: InfoMessage): readonly ("d" | "k" | "r" | "p" | "D" | "K" | "R" | "P")[] {
  return message.K === undefined ? ["d", "k", "r", "p"] : ["D", "K", "R", "P"];
}

/** A matrix or a region that a driver has left at zero takes its default. */
function calibrationOf(message: InfoMessage): CameraCalibration {
  const [distortion, [fx, skew, cx, , fy, cy], r, p] = keysOf(message).map((key) => Array.from(message[key] ?? []));
  const { width, height, roi } = message;
  const { x_offset: x, y_offset: y } = roi;
  return {
    ...{ width, height, fx, fy, cx, cy, skew, distortion },
    model: modelOf(message.distortion_model, distortion),
    rectification: r.some(Boolean) ? r : undefined,
    projection: p[0] === 0 ? undefined : p,
    binning: { x: message.binning_x || 1, y: message.binning_y || 1 },
    region: { x, y, width: roi.width || width - x, height: roi.height || height - y, doRectify: !!roi.do_rectify },
  };
}

/** Some drivers call a fisheye by that name, or send eight coefficients as `plumb_bob`, which OpenCV uses all of. */
function modelOf(name: string, distortion: readonly number[]): LensModel {
  if (name === "fisheye") return "equidistant";
  if (name === "plumb_bob" && distortion.slice(5).some(Boolean)) return "rational_polynomial";
  return Object.hasOwn(COEFFICIENTS, name) || distortion.some(Boolean) ? (name as LensModel) : "pinhole";
}

const imageSchema = record({
  header: headerSchema,
  height: uint32,
  width: uint32,
  encoding: z.literal(["16UC1", "32FC1"], mustBe('that of a depth image, "16UC1" or "32FC1"')),
  is_bigendian: flag,
  step: uint32,
  data: byteList,
}).superRefine(({ height, width, encoding, step, data }, context) => {
  const row = width * (encoding === "16UC1" ? 2 : 4);
  if (step < row) return report(context, ["step"], `must be at least a row's ${row} bytes, but is ${step}`);
  const [length, needed] = [byteCount(data), height === 0 ? 0 : (height - 1) * step + row];
  if (length > MAX_BYTES) report(context, ["data"], `may have ${MAX_BYTES} bytes, but has ${length}`);
  else if (length < needed) report(context, ["data"], `must have ${needed} bytes, but has ${length}`);
});

/** Only depth images are geometry, and they are only read. */
export const image = {
  schema: imageSchema,
  read(message: z.infer<typeof imageSchema>, frames: FrameSource): { stamp: bigint } & DepthImage {
    const { width, height, encoding, step } = message;
    const bytes = readBytes("sensor_msgs/Image", message.data);
    const data = bytes === message.data ? new Uint8Array(bytes) : bytes;
    return {
      ...readHeader(message.header, frames),
      width,
      height,
      encoding,
      step,
      isBigEndian: !!message.is_bigendian,
      data,
    };
  },
};
