import { GeometryError, Pose3D, quote } from "@orthoframe/core";
import { TransformBuffer } from "@orthoframe/frames";
import { LIMITS } from "../limits";
import type { FileRecording, TransformSelection } from "../recording";
import { RecordingError } from "../recording-error";
import { readTransforms } from "./read-transforms";

/** Returns a buffer that holds every good transform of a recording. */
export async function fillBuffer(recording: FileRecording, selection?: TransformSelection): Promise<TransformBuffer> {
  const buffer = new TransformBuffer({
    historySeconds: Infinity,
    maxFrames: LIMITS.frames,
    maxSamples: LIMITS.samples,
  });
  const pose = new Pose3D();
  let refused = 0;
  let firstRefusal = "";
  await readTransforms(recording, selection, ({ parent, child, isStatic, stamp, translation, rotation }) => {
    pose.position.set(translation.x, translation.y, translation.z);
    pose.orientation.copy(rotation);
    try {
      // The buffer drops one leading slash, and these names have lost theirs already.
      const parentName = parent.startsWith("/") ? `/${parent}` : parent;
      const childName = child.startsWith("/") ? `/${child}` : child;
      if (isStatic) buffer.insertStatic(parentName, childName, pose);
      else buffer.insert(parentName, childName, pose, stamp);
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
  if (buffer.frameNames().length === 0) {
    throw new RecordingError("noTransforms", `${quote(recording.path)} has only bad transforms. ${firstRefusal}`);
  }
  if (refused > 0) recording.warn(`Bad transforms left out: ${refused}. The first: ${firstRefusal}`);
  return buffer;
}
