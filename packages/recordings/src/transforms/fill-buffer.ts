import { GeometryError, quote } from "@orthoframe/core";
import { BufferFeed, formatStamp, TransformBuffer, TransformSample } from "@orthoframe/frames";
import { LIMITS } from "../limits";
import type { FileRecording, TransformSelection } from "../recording";
import { RecordingError } from "../recording-error";
import { readTransforms } from "./read-transforms";

const RESTART_AFTER = 3;

/** Each time that the clock went back while a buffer was filled: to which stamp, and at which log time. */
const resets = new WeakMap<TransformBuffer, { from: bigint; logTime: bigint }[]>();

/** Whether a message belongs to a run whose transforms a later run has replaced in `buffer`. */
export function isOfEarlierRun(buffer: TransformBuffer, stamp: bigint, logTime: bigint): boolean {
  return resets.get(buffer)?.some((reset) => logTime < reset.logTime && stamp >= reset.from) ?? false;
}

/** Returns a buffer that holds every good transform of a recording, or of its last run if its clock goes back. */
export async function fillBuffer(recording: FileRecording, selection?: TransformSelection): Promise<TransformBuffer> {
  const buffer = new TransformBuffer({
    historySeconds: Infinity,
    maxFrames: LIMITS.frames,
    maxSamples: LIMITS.samples,
  });
  const found: { from: bigint; logTime: bigint }[] = [];
  resets.set(buffer, found);
  let lastReset = "";
  const newFeed = (): BufferFeed =>
    new BufferFeed(buffer, RESTART_AFTER, ({ message }, from, logTime) => {
      found.push({ from, logTime });
      lastReset = `The clock goes back, for the last time at the log time ${formatStamp(logTime)}. ${message}`;
    });
  let feed = newFeed();
  const sample = new TransformSample();
  let refused = 0;
  let firstRefusal = "";
  await readTransforms(recording, selection, ({ parent, child, isStatic, stamp, logTime, translation, rotation }) => {
    const { x, y, z } = translation;
    Object.assign(sample.transform, { x, y, z, qx: rotation.x, qy: rotation.y, qz: rotation.z, qw: rotation.w });
    // The buffer drops one leading slash, and these names have lost theirs already.
    sample.parent = parent.startsWith("/") ? `/${parent}` : parent;
    sample.child = child.startsWith("/") ? `/${child}` : child;
    sample.isStatic = isStatic;
    // Each source is read from the start of the recording.
    if (logTime < feed.mark) {
      feed.finish();
      feed = newFeed();
    }
    feed.mark = logTime;
    try {
      sample.stamp.setNanoseconds(stamp);
      feed.take(sample);
    } catch (error) {
      if (!(error instanceof GeometryError)) throw error;
      if (error.code === "limit") {
        throw new RecordingError(
          "limit",
          `${quote(recording.path)} has more than ${LIMITS.frames} frames or ${LIMITS.samples} transforms, which are ` +
            "the limits. Filter or split it.",
        );
      }
      if (refused++ === 0) firstRefusal = error.message;
    }
  });
  feed.finish();
  if (lastReset) recording.warn(lastReset);
  if (buffer.frameNames().length === 0) {
    throw new RecordingError("noTransforms", `${quote(recording.path)} has only bad transforms. ${firstRefusal}`);
  }
  if (refused > 0) recording.warn(`Bad transforms left out: ${refused}. The first: ${firstRefusal}`);
  return buffer;
}
