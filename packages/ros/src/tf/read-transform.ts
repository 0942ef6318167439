import type { TransformSample } from "@orthoframe/frames";
import { LEAST_SECONDS, type LooseTime, UINT32_MAX } from "../messages/header";

type LooseTuple = Partial<Record<"x" | "y" | "z" | "w", unknown>> | null;

/** A TransformStamped before it is checked. */
export type LooseTransformStamped = {
  header?: { stamp?: LooseTime | null; frame_id?: unknown } | null;
  child_frame_id?: unknown;
  transform?: { translation?: LooseTuple; rotation?: LooseTuple } | null;
} | null;

/**
 * Fills `sample` without allocating, and returns whether every field has the right type. The buffer judges the names
 * and numbers. The schema, which is far slower, is only asked to say what was wrong.
 */
export function readTransform(entry: LooseTransformStamped, sample: TransformSample): boolean {
  const time = entry?.header?.stamp;
  const translation = entry?.transform?.translation;
  const rotation = entry?.transform?.rotation;
  if (!time || !translation || !rotation) return false;

  const parent = entry.header?.frame_id;
  const child = entry.child_frame_id;
  if (typeof parent !== "string" || typeof child !== "string") return false;
  sample.parent = parent;
  sample.child = child;

  const isRos1 = time.secs !== undefined;
  const seconds = isRos1 ? time.secs : time.sec;
  const nanoseconds = isRos1 ? time.nsecs : time.nanosec === undefined ? time.nsec : time.nanosec;
  if (typeof seconds !== "number" || !Number.isInteger(seconds) || seconds < LEAST_SECONDS || seconds > UINT32_MAX) {
    return false;
  }
  if (typeof nanoseconds !== "number" || nanoseconds >>> 0 !== nanoseconds) return false;
  // Exact: 1e9 is 512 times a number of 21 bits, and the seconds have 32.
  sample.stamp.coarse = seconds * 1e9;
  sample.stamp.fine = nanoseconds;

  const { x, y, z } = translation;
  const { x: qx, y: qy, z: qz, w: qw } = rotation;
  if (typeof x !== "number" || typeof y !== "number" || typeof z !== "number") return false;
  if (typeof qx !== "number" || typeof qy !== "number" || typeof qz !== "number" || typeof qw !== "number")
    return false;
  const { transform } = sample;
  transform.x = x;
  transform.y = y;
  transform.z = z;
  transform.qx = qx;
  transform.qy = qy;
  transform.qz = qz;
  transform.qw = qw;
  return true;
}
