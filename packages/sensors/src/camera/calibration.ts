import { InvalidArgumentError, Matrix3D, quote } from "@orthoframe/core";
import { checkChoice, checkFinite, checkWhole } from "../checks";
import type { Intrinsics, LensModel } from "./lens";

const MAX_SIDE = 65_535;
/** Calibration files round the rectifying rotation, some to three decimals. */
const ROTATION_TOLERANCE = 5e-3;
const COEFFICIENT_COUNTS: Record<LensModel, number> = {
  pinhole: 0,
  plumb_bob: 5,
  rational_polynomial: 8,
  equidistant: 4,
};

/** What a CameraInfo holds. Everything is in pixels at full resolution, whatever the binning and the region. */
export interface CameraCalibration {
  readonly width: number;
  readonly height: number;
  readonly fx: number;
  readonly fy: number;
  readonly cx: number;
  readonly cy: number;
  /** The entry of the camera matrix between `fx` and `cx`; 0 by default. */
  readonly skew?: number;
  /** `"pinhole"` by default. */
  readonly model?: LensModel;
  /** In OpenCV's order: k1 k2 p1 p2 k3 k4 k5 k6, or k1 k2 k3 k4 for `"equidistant"`. Those left out are 0. */
  readonly distortion?: readonly number[];
  /** The row-major 3 × 3 rotation from the camera's coordinates to rectified ones; the identity by default. */
  readonly rectification?: readonly number[];
  /** The row-major 3 × 4 matrix of the rectified image; by default the camera matrix beside a column of zeros. */
  readonly projection?: readonly number[];
  /** How many sensor pixels make one published pixel, each way; 1 by default. */
  readonly binning?: { readonly x: number; readonly y: number };
  /** The part of the sensor that is published; all of it by default. `doRectify` is only kept, for the message. */
  readonly region?: Readonly<Record<"x" | "y" | "width" | "height", number> & { doRectify?: boolean }>;
}

/** Checks `given`, and returns a frozen copy with every default filled in. */
export function completeCalibration(given: CameraCalibration): Required<CameraCalibration> {
  if (given?.fx === 0) {
    throw new InvalidArgumentError("This camera is uncalibrated: its focal length fx is 0. Calibrate it first.");
  }
  const width = checkWhole(given?.width, "width", 1, MAX_SIDE);
  const height = checkWhole(given.height, "height", 1, MAX_SIDE);
  const { fx, fy, cx, cy, skew = 0, model = "pinhole", binning = { x: 1, y: 1 } } = given;
  for (const [name, value] of Object.entries({ fx, fy, cx, cy, skew })) checkFinite(value, name);

  const distortion = numbers(given.distortion ?? [], "distortion");
  checkChoice(model, "The lens model", Object.keys(COEFFICIENT_COUNTS));
  if (distortion.slice(COEFFICIENT_COUNTS[model]).some((coefficient) => coefficient !== 0)) {
    throw new InvalidArgumentError(
      `The lens model ${quote(model)} has ${COEFFICIENT_COUNTS[model]} distortion coefficients, but got ` +
        `${distortion.length}. Name the model that the camera was calibrated with.`,
    );
  }
  const rectification = numbers(given.rectification ?? [1, 0, 0, 0, 1, 0, 0, 0, 1], "rectification", 9);
  if (!Matrix3D.fromRowMajor(rectification).isRotation(ROTATION_TOLERANCE)) {
    throw new InvalidArgumentError(`rectification must be a rotation matrix, but is ${rectification.join(", ")}.`);
  }
  const projection = numbers(given.projection ?? [fx, skew, cx, 0, 0, fy, cy, 0, 0, 0, 1, 0], "projection", 12);
  if (!(Math.min(fx, fy, projection[0], projection[5]) > 0)) {
    throw new InvalidArgumentError(
      `Focal lengths must be positive, but are ${[fx, fy, projection[0], projection[5]]}.`,
    );
  }

  if (projection[4] !== 0 || projection.slice(8, 11).join() !== "0,0,1") {
    throw new InvalidArgumentError(
      `projection must be [fx, skew, cx, Tx, 0, fy, cy, Ty, 0, 0, 1, Tz], but is [${projection}].`,
    );
  }

  const part = given.region ?? { x: 0, y: 0, width, height };
  const region = Object.freeze({
    x: checkWhole(part.x, "region.x", 0, width - 1),
    y: checkWhole(part.y, "region.y", 0, height - 1),
    width: checkWhole(part.width, "region.width", 1, width - part.x),
    height: checkWhole(part.height, "region.height", 1, height - part.y),
    doRectify: part.doRectify === true,
  });
  const x = checkWhole(binning?.x, "binning.x", 1, region.width);
  const y = checkWhole(binning.y, "binning.y", 1, region.height);
  const lens = { fx, fy, cx, cy, skew, model, distortion };
  return Object.freeze({ width, height, ...lens, rectification, projection, binning: Object.freeze({ x, y }), region });
}

/** Returns the 3 × 4 matrix of the raw or the rectified image as published, whose pixel is (full − offset) / binning. */
export function publishedMatrix(calibration: Required<CameraCalibration>, isRectified: boolean): number[] {
  const { fx, fy, cx, cy, skew, binning, region, projection } = calibration;
  const full = isRectified ? projection : [fx, skew, cx, 0, 0, fy, cy, 0, 0, 0, 1, 0];
  return full.map((entry, i) => {
    const axis = i < 4 ? "x" : "y";
    return i < 8 ? (entry - region[axis] * full[8 + (i % 4)]) / binning[axis] : entry;
  });
}

export function intrinsicsOf([fx, skew, cx, , , fy, cy]: readonly number[]): Intrinsics {
  return { fx, fy, cx, cy, skew };
}

function numbers(list: readonly number[], name: string, length = list.length): readonly number[] {
  if (typeof list !== "object" || !(list.length === length && length >= 0)) {
    throw new InvalidArgumentError(`${name} must be a list of ${length ?? "some"} numbers, but is ${quote(list)}.`);
  }
  return Object.freeze(Array.from(list, (entry, i) => checkFinite(entry, `${name}[${i}]`)));
}
