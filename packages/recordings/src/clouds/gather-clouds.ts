import { GeometryError, type PointArray, quote, type RigidBodyTransform, UnknownNameError } from "@orthoframe/core";
import { ExtrapolationError, formatStamp, TransformBuffer } from "@orthoframe/frames";
import { shortTypeName } from "../messages/standard-definitions";
import { arrow, listNames, withoutSlash } from "../names";
import type { FileRecording, RecordingTopic, TopicSelection } from "../recording";
import { RecordingError } from "../recording-error";

const CLOUD_TYPES = ["sensor_msgs/PointCloud2", "sensor_msgs/LaserScan"] as const;
type CloudType = (typeof CLOUD_TYPES)[number];

const REASONS: Readonly<Record<string, string>> = {
  extrapolation: "no transform covers the stamp",
  unknownFrame: "the frame is not in the tree",
  disconnected: "the frame is in another tree than the target",
  loop: "the frame is in a loop",
};
const DAMAGED = "the message is damaged";

/** Which clouds to gather, and where. */
export interface CloudRequest {
  readonly topic: string;
  readonly target: string;
  readonly transforms?: TopicSelection;
}

/** What became of the messages of a topic. */
export interface CloudSummary {
  /** The messages that were used, and their finite points. */
  messages: number;
  points: number;
  /** `first` tells of the first message that was skipped for this reason. */
  readonly skipped: { readonly reason: string; count: number; readonly first: string }[];
}

/**
 * Hands `take` the finite points of each message, packed x, y, z, in the target frame as it stood at the message's
 * stamp. Throws if no message can be used.
 */
export async function gatherClouds(
  recording: FileRecording,
  request: CloudRequest,
  take: (points: Float64Array) => void | Promise<void>,
): Promise<CloudSummary> {
  const topics = cloudTopics(recording, request.topic);
  const target = withoutSlash(request.target);
  const { decodeMessage } = await import("@orthoframe/ros");
  // Clouds that are in the target frame already need no transforms.
  let lackOfTransforms: RecordingError | undefined;
  const buffer = await recording.transforms(request.transforms).catch((error: unknown) => {
    if (!(error instanceof RecordingError && error.code === "noTransforms")) throw error;
    lackOfTransforms = error;
    return new TransformBuffer();
  });
  const targetFrame = buffer.frame(target);

  const summary: CloudSummary = { messages: 0, points: 0, skipped: [] };
  for await (const { topic, decode } of recording.read(topics)) {
    let points: Float64Array;
    try {
      const { cloud, stamp } = decodeMessage(shortTypeName(topic.type) as CloudType, decode(), buffer);
      points = moveFinitePoints(cloud.value.data, buffer.lookup(targetFrame, cloud.frame, stamp).value);
    } catch (error) {
      if (!(error instanceof GeometryError)) throw error;
      const reason = REASONS[error.code] ?? DAMAGED;
      const earlier = summary.skipped.find((entry) => entry.reason === reason);
      if (earlier) earlier.count++;
      else summary.skipped.push({ reason, count: 1, first: explain(error) });
      continue;
    }
    summary.messages++;
    summary.points += points.length / 3;
    await take(points);
  }
  if (summary.messages > 0) return summary;

  if (summary.skipped.length === 0)
    throw new RecordingError("unknownTopic", `${quote(request.topic)} has no messages.`);
  if (summary.skipped.some(({ reason }) => reason !== DAMAGED)) {
    if (lackOfTransforms) throw lackOfTransforms;
    if (!buffer.frameNames().includes(target)) throw new UnknownNameError("frame", target, buffer.frameNames());
  }
  const reasons = summary.skipped.map(({ reason, count }) => `${count} because ${reason}`).join(", ");
  throw new RecordingError(
    "noTransforms",
    `Every message on ${quote(request.topic)} was skipped: ${reasons}. ${summary.skipped[0].first}`,
  );
}

/** The buffer's advice on extrapolation is for live programs. */
function explain(error: GeometryError): string {
  if (!(error instanceof ExtrapolationError && error.edge.span)) return error.message;
  const { oldest, newest } = error.edge.span;
  const covered = `${formatStamp(oldest)} to ${formatStamp(newest)}`;
  return `Its stamp is ${formatStamp(error.time)}, and ${arrow(error.edge)} covers ${covered}.`;
}

function cloudTopics(recording: FileRecording, name: string): RecordingTopic[] {
  const isCloud = ({ type }: RecordingTopic): boolean => CLOUD_TYPES.includes(shortTypeName(type) as CloudType);
  const named = recording.select({ topics: [name] }) ?? [];
  if (named.some(isCloud)) return named.filter(isCloud);
  const others = recording.topics.filter(isCloud).map((topic) => topic.name);
  const advice = others.length > 0 ? `Choose from ${listNames(others)}.` : "The recording has no such topic.";
  throw new RecordingError(
    "unsupported",
    `${quote(name)} carries ${quote(named[0].type)}, not PointCloud2 or LaserScan. ${advice}`,
  );
}

/** Works in doubles, since the target may be a map whose origin is far away. */
function moveFinitePoints(packed: PointArray, targetFromSensor: RigidBodyTransform): Float64Array {
  const kept = new Float64Array(packed.length);
  let length = 0;
  for (let i = 0; i < packed.length; i += 3) {
    if (!Number.isFinite(packed[i] + packed[i + 1] + packed[i + 2])) continue;
    kept[length++] = packed[i];
    kept[length++] = packed[i + 1];
    kept[length++] = packed[i + 2];
  }
  return targetFromSensor.transformPoints(kept.subarray(0, length));
}
