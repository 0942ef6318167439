import { quote } from "@orthoframe/core";
import { listNames, shortTypeName } from "../names";
import type { FileRecording, Recording, RecordingTopic } from "../recording";
import { RecordingError } from "../recording-error";

const CLOUD_TYPES = ["sensor_msgs/PointCloud2", "sensor_msgs/LaserScan"] as const;
export type CloudType = (typeof CLOUD_TYPES)[number];

/** Returns the topics whose messages are clouds. */
export function cloudTopics({ topics }: Recording): RecordingTopic[] {
  return topics.filter(({ type }) => CLOUD_TYPES.includes(shortTypeName(type) as CloudType));
}

/** Returns the topics of this name that have clouds; throws if there is none. */
export function chooseCloudTopics(recording: FileRecording, name: string): RecordingTopic[] {
  const all = cloudTopics(recording);
  const named = recording.select({ topics: [name] }) ?? [];
  const chosen = named.filter((topic) => all.includes(topic));
  if (chosen.length > 0) return chosen;
  const advice =
    all.length > 0 ? `Choose from ${listNames(all.map((topic) => topic.name))}.` : "The recording has no such topic.";
  throw new RecordingError(
    "unsupported",
    `${quote(name)} carries ${quote(named[0].type)}, not PointCloud2 or LaserScan. ${advice}`,
  );
}
