// The two passes over every point of a sweep. Poses are 12 entries each, column by column, evenly spaced over the times.
import type { PointCloud3D, ReadOnly } from "@orthoframe/core";
import { type Kernel, kernelOf } from "../kernel";

/** The most stretches between poses. */
export const MAX_INTERVALS = 2048;
const CHUNK_POINTS = 4096;
/** The kernel's memory holds the poses, then the times, then a chunk of points, which stays in the cache. */
const TIMES_ADDRESS = 64 + 128 * (MAX_INTERVALS + 1);

/** The time of each point, in any unit. */
export interface TimeRange {
  readonly values: ArrayLike<number>;
  /** The least and the greatest of `values`, leaving out NaN. */
  readonly least: number;
  readonly most: number;
  /** The kernel that holds `values`, until its next job. */
  readonly kernel: Kernel | null;
}

export function findRange(values: ArrayLike<number>, { data, layout }: ReadOnly<PointCloud3D>): TimeRange {
  const kernel =
    data.BYTES_PER_ELEMENT === 4 ? kernelOf(pointsAddress(values) + 4 * CHUNK_POINTS * layout.stride) : null;
  if (kernel !== null) {
    const { float64 } = kernel;
    kernel.depthJob = null;
    float64.set(values, TIMES_ADDRESS / 8);
    float64[TIMES_ADDRESS / 8 + values.length] = Number.NaN;
    kernel.loops.findRange(TIMES_ADDRESS, values.length);
    return { values, least: float64[0], most: float64[1], kernel };
  }
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < least) least = values[i];
    if (values[i] > most) most = values[i];
  }
  return { values, least, most, kernel };
}

/** Sets `out` to `cloud`, with each point moved by the pose at its time. */
export function movePoints(
  poses: Float64Array,
  times: TimeRange,
  cloud: ReadOnly<PointCloud3D>,
  out: PointCloud3D,
): void {
  const { values, least, most, kernel } = times;
  const { count, layout } = cloud;
  const intervals = poses.length / 12 - 1;
  const scale = most > least ? intervals / (most - least) : 0;
  if (kernel !== null) {
    const table = kernel.float32.subarray(16).fill(0, 0, 32 * (intervals + 1));
    for (let i = 0; i < poses.length; i++) {
      const at = 32 * Math.floor(i / 12) + 4 * Math.floor((i % 12) / 3) + (i % 3);
      table[at] = poses[i];
      if (i < 12 * intervals) table[at + 16] = poses[i + 12] - poses[i];
    }
    const { stride, offset } = layout;
    const isAlike = out.data.BYTES_PER_ELEMENT === 4 && out.data.length === cloud.data.length;
    if (!(isAlike && out.layout.stride === stride && out.layout.offset === offset)) out.copy(cloud);
    out.data.set(cloud.data.subarray(0, offset));
    const address = pointsAddress(values);
    for (let done = 0; done < count; done += CHUNK_POINTS) {
      const start = offset + done * stride;
      const chunk = cloud.data.subarray(start, start + CHUNK_POINTS * stride);
      const points = kernel.float32.subarray(address / 4, address / 4 + chunk.length);
      points.set(chunk);
      kernel.loops.moveByTime(
        TIMES_ADDRESS + 8 * done,
        address,
        Math.min(CHUNK_POINTS, count - done),
        4 * stride,
        least,
        scale,
      );
      out.data.set(points, start);
    }
    return;
  }
  const { data } = out.copy(cloud);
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

function pointsAddress(values: ArrayLike<number>): number {
  return TIMES_ADDRESS + 8 * values.length + 64;
}
