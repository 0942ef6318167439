import { nearestName, quote } from "@orthoframe/core";
import { checkLimit, LIMITS } from "../limits";
import { headerDefinition, readHeader } from "../messages/header";
import { listNames, shortTypeName } from "../names";
import type { FileRecording, RecordingTopic } from "../recording";
import { RecordingError } from "../recording-error";
import { type Finding, times } from "./finding";

/** The messages that start with a header, and whose readings mean nothing without its frame. */
const SENSOR_TYPE =
  /^sensor_msgs\/(PointCloud2?|(MultiEcho)?LaserScan|Range|Imu|MagneticField|NavSatFix|(Compressed)?Image|CameraInfo)$/;

/**
 * Returns a finding for each sensor topic whose frames are not among `known`. Unless the recording `hasTree`, that is
 * no fault of the robot's, and only a warning of the recording's. Only headers are decoded.
 */
export async function checkSensorFrames(
  recording: FileRecording,
  known: ReadonlySet<string>,
  hasTree: boolean,
): Promise<Finding[]> {
  const topics = recording.topics.filter(
    ({ type, encoding }) => SENSOR_TYPE.test(shortTypeName(type)) && (encoding === "cdr" || encoding === "ros1"),
  );
  const faults = new Map<RecordingTopic, { missing: Set<string>; damaged: number }>();
  let missingCount = 0;
  for await (const { topic, decode } of recording.read(topics, ({ encoding }) => headerDefinition(encoding))) {
    const fault = faults.get(topic) ?? { missing: new Set(), damaged: 0 };
    faults.set(topic, fault);
    try {
      const frame = readHeader(decode())?.frame.slice(0, LIMITS.nameLength + 1) ?? "";
      if (!known.has(frame) && !fault.missing.has(frame)) {
        fault.missing.add(frame);
        missingCount++;
      }
    } catch (error) {
      if (!(error instanceof RecordingError)) throw error;
      fault.damaged++;
    }
    checkLimit(missingCount, LIMITS.frames, "sensor frames");
  }

  const findings: Finding[] = [];
  for (const [{ name }, { missing, damaged }] of faults) {
    const topic = `Topic ${quote(name)}`;
    if (missing.delete("")) {
      const message = `${topic} has messages with an empty frame name.`;
      findings.push({ level: "warning", code: "missingSensorFrame", frames: [], message });
    }
    if (missing.size > 0) {
      const frames = [...missing];
      const nearest = `The nearest name there is ${quote(nearestName(frames[0], known))}.`;
      const message = `${topic} is in ${listNames(frames)}, which the tree does not have. ${nearest}`;
      if (hasTree) findings.push({ level: "error", code: "missingSensorFrame", frames, message });
      else recording.warn(`${topic} is in ${listNames(frames)}, which nothing in the recording places.`);
    }
    if (damaged > 0) {
      const message = `${topic} has a header that cannot be decoded ${times(damaged)}.`;
      findings.push({ level: "error", code: "damagedMessage", frames: [], message });
    }
  }
  return findings;
}
