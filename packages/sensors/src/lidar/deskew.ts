import { InvalidArgumentError, quote, RigidBodyTransform } from "@orthoframe/core";
import { checkOutput, FramePointCloud3D, type ReferenceFrame, relabel, TransformBuffer } from "@orthoframe/frames";
import { checkCloud } from "../cloud-output";
import { MAX_INTERVALS, movePoints } from "./move-points";
import { nanosecondsAt, type PointTimeOptions, type PointTimes, readPointTimes, type Sweep } from "./point-times";

/** The sensor's pose is looked up about this many nanoseconds apart, and more often where its motion changes. */
const SPACING = 2e6;
/** In metres and radians, how far a pose may be from halfway between its neighbours. Errors are no greater. */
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
  if (!(buffer instanceof TransformBuffer) || typeof options !== "object" || options?.fixed === undefined) {
    throw new InvalidArgumentError(
      `deskew needs a TransformBuffer and a frame at rest, as in { fixed: "odom" }, but got ${quote(buffer)} and ${quote(options)}.`,
    );
  }
  const times = readPointTimes(sweep, options);
  const { frame, value } = sweep.cloud;
  const result = out ?? new FramePointCloud3D(frame);
  checkOutput(checkCloud(result), frame);
  movePoints(samplePoses(sweep, buffer, options.fixed, times), times, value, result.value);
  return relabel(result, frame);
}

/** Returns the sensor's poses, against that at the stamp, at even steps from its first point to its last. */
function samplePoses(
  { stamp, cloud }: Sweep,
  buffer: TransformBuffer,
  fixed: DeskewOptions["fixed"],
  times: PointTimes,
): Float64Array {
  const [start, end] = [nanosecondsAt(times, times.least), nanosecondsAt(times, times.most)];
  // The last point comes first, since it is the one that a live buffer lacks, and the error then names its time.
  const fixedFromSensor = buffer.lookup(fixed, cloud.frame, stamp + BigInt(end));
  const atStamp = buffer.lookup(fixed, cloud.frame, stamp).value;
  for (let wanted = Math.max((end - start) / SPACING, 2); ; ) {
    const count = Math.min(Math.ceil(wanted), MAX_INTERVALS);
    const poses = new Float64Array(12 * (count + 1));
    for (let i = 0; i <= count; i++) {
      const time = stamp + BigInt(Math.round(start + ((end - start) * i) / count));
      pose.setInverseTimes(atStamp, buffer.lookup(fixed, cloud.frame, time, fixedFromSensor).value);
      pose.rotation.toColumnMajor(poses, 12 * i);
      pose.translation.toArray(poses, 12 * i + 9);
    }
    let bend = 0;
    for (let i = 24; i < poses.length; i++)
      bend = Math.max(bend, Math.abs((poses[i] + poses[i - 24]) / 2 - poses[i - 12]));
    if (bend <= MAX_BEND || count === MAX_INTERVALS) return poses;
    wanted = count * Math.max(2, Math.sqrt(bend / MAX_BEND));
  }
}

const pose = /* @__PURE__ */ new RigidBodyTransform();
