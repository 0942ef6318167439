import { InvalidArgumentError, quote } from "@orthoframe/core";
import { listNames, shortTypeName, withoutSlash } from "../names";
import type { FileRecording, Recording, RecordingTopic } from "../recording";
import { RecordingError } from "../recording-error";

function isOfType(topic: RecordingTopic, ...names: string[]): boolean {
  return names.some((name) => shortTypeName(topic.type) === `sensor_msgs/${name}`);
}

/** Returns the CameraInfo topic in the namespace of `image`, or in the one above it. */
function infoBeside({ topics }: Recording, image: RecordingTopic): RecordingTopic | undefined {
  const infos = topics.filter((topic) => isOfType(topic, "CameraInfo") && topic.messageCount > 0);
  const parts = withoutSlash(image.name).split("/");
  const names = [-1, -2].map((end) => [...parts.slice(0, end), "camera_info"].join("/"));
  return names.flatMap((name) => infos.filter((topic) => withoutSlash(topic.name) === name))[0];
}

/** Returns the topics of clouds and scans, and those of images that are called depth and have a CameraInfo. */
export function cloudTopics(recording: Recording): RecordingTopic[] {
  return recording.topics.filter((topic) =>
    isOfType(topic, "Image")
      ? topic.name.includes("depth") && infoBeside(recording, topic)
      : isOfType(topic, "PointCloud2", "LaserScan"),
  );
}

/** Returns the topics of this name that give clouds, and for images that of their CameraInfo; throws if there is none. */
export function chooseCloudTopics(
  recording: FileRecording,
  name: string,
  infoName: string | undefined,
): { topics: RecordingTopic[]; info: RecordingTopic | null } {
  const select = (topic: string): RecordingTopic[] => recording.select({ topics: [topic] }) ?? [];
  const choices = (topics: readonly RecordingTopic[]): string =>
    topics.length > 0 ? `Choose from ${listNames(topics.map((one) => one.name))}.` : "The recording has no such topic.";
  const named = select(name);
  const clouds = named.filter((topic) => isOfType(topic, "PointCloud2", "LaserScan"));
  if (clouds.length > 0) {
    if (infoName === undefined) return { topics: clouds, info: null };
    throw new InvalidArgumentError(`A CameraInfo is only for depth images, and ${quote(name)} has none.`);
  }
  const images = named.filter((topic) => isOfType(topic, "Image"));
  if (images.length === 0) {
    const fault = `${quote(name)} carries ${quote(named[0].type)}, not PointCloud2 or LaserScan, nor a depth Image.`;
    throw new RecordingError("unsupported", `${fault} ${choices(cloudTopics(recording))}`);
  }
  const info = infoName === undefined ? infoBeside(recording, images[0]) : select(infoName)[0];
  if (info && isOfType(info, "CameraInfo")) return { topics: images, info };
  throw new RecordingError(
    "unknownTopic",
    `The images on ${quote(name)} need a CameraInfo topic. Name it with cameraInfo, or --camera-info. ` +
      choices(recording.topics.filter((topic) => isOfType(topic, "CameraInfo"))),
  );
}
