import { type PointCloud3D, RigidBodyTransform } from "@orthoframe/core";
import {
  checkOutput,
  type FramePointCloud3D,
  type ReferenceFrame,
  relabel,
  type TransformBuffer,
} from "@orthoframe/frames";
import { checkCloud } from "../cloud-output";
import { nanosecondsAt, type PointTimeOptions, type PointTimes, readPointTimes, type Sweep } from "./point-times";

/** The sensor's pose is looked up about this many seconds apart, and more often where its motion changes. */
const SPACING = 2e-3;
const MAX_INTERVALS = 2048;
/** In metres and radians, how far a pose may be from halfway between its neighbours. Errors are at most half of it. */
const MAX_BEND = 1e-5;

/** How to de-skew a sweep. */
export interface DeskewOptions extends PointTimeOptions {
  /** A frame in which the scene is at rest and which does not jump, such as `"odom"`. */
  readonly fixed: string | ReferenceFrame;
}

/**
 * Returns the points of `sweep` as if all had been measured at its stamp, in the sensor's frame as it stood then. The
 * buffer must cover `sweepInterval(sweep)`. A point whose time is NaN becomes NaN.
 */
export function deskew<F extends string>(
  sweep: Sweep<F>,
  buffer: TransformBuffer,
  options: DeskewOptions,
  out?: FramePointCloud3D<NoInfer<F>>,
): FramePointCloud3D<F> {
  const times = readPointTimes(sweep, options ?? {});
  const { frame, value } = sweep.cloud;
  const poses = samplePoses(sweep, buffer, options?.fixed, times);
  const result = out ?? (sweep.cloud as FramePointCloud3D<F>).clone();
  checkOutput(checkCloud(result), frame);
  if (out !== undefined) result.value.copy(value);
  moveWithLoop(poses, times, result.value);
  return relabel(result, frame);
}

/** Returns the sensor's poses, against that at the stamp, at even steps from its first point to its last: 12 entries each. */
function samplePoses(
  sweep: Sweep,
  buffer: TransformBuffer,
  fixed: DeskewOptions["fixed"],
  times: PointTimes,
): Float64Array {
  const { frame } = sweep.cloud;
  const fixedFromSensor = buffer.lookup(fixed, frame, sweep.stamp);
  const sensorFromFixed = fixedFromSensor.value.clone().invert();
  const span = times.most - times.least;
  const seconds = span * times.secondsPerUnit;
  for (let count = Math.min(Math.max(Math.ceil(seconds / SPACING), 2), MAX_INTERVALS); ; ) {
    const poses = new Float64Array(12 * (count + 1));
    for (let i = 0; i <= count; i++) {
      const time = sweep.stamp + nanosecondsAt(times, i === count ? times.most : times.least + (span * i) / count);
      const { value } = buffer.lookup(fixed, frame, time, fixedFromSensor);
      pose.setProduct(sensorFromFixed, value);
      pose.rotation.toColumnMajor(poses, 12 * i);
      pose.translation.toArray(poses, 12 * i + 9);
    }
    let bend = 0;
    for (let i = 24; i < poses.length; i++)
      bend = Math.max(bend, Math.abs((poses[i] + poses[i - 24]) / 2 - poses[i - 12]));
    if (bend <= MAX_BEND || count === MAX_INTERVALS) return poses;
    count = Math.min(count * Math.max(2, Math.ceil(Math.sqrt(bend / MAX_BEND))), MAX_INTERVALS);
  }
}

function moveWithLoop(poses: Float64Array, { values, least, most }: PointTimes, cloud: PointCloud3D): void {
  const { data, count, layout } = cloud;
  const intervals = poses.length / 12 - 1;
  const scale = most > least ? intervals / (most - least) : 0;
  for (let i = 0, at = layout.offset; i < count; i++, at += layout.stride) {
    const place = (values[i] - least) * scale;
    const interval = Math.min(place | 0, intervals - 1);
    const x = data[at];
    const y = data[at + 1];
    const z = data[at + 2];
    for (let axis = 0, k = 12 * interval; axis < 3; axis++, k++) {
      const before = poses[k] * x + poses[k + 3] * y + poses[k + 6] * z + poses[k + 9];
      const after = poses[k + 12] * x + poses[k + 15] * y + poses[k + 18] * z + poses[k + 21];
      data[at + axis] = before + (place - interval) * (after - before);
    }
  }
}

const pose = /* @__PURE__ */ new RigidBodyTransform();
