import { Quaternion, quote, Vector3D } from "@orthoframe/core";
import { readHeader } from "../messages/header";
import { shortTypeName } from "../messages/standard-definitions";
import { listNames, withoutSlash } from "../names";
import type { FileRecording, RecordedMessage, RecordingTopic, TopicSelection } from "../recording";
import { RecordingError } from "../recording-error";

const TRANSFORM_TYPES = ["tf2_msgs/TFMessage", "tf/tfMessage"];
const DEFAULT_TOPICS = ["tf", "tf_static"];

/** One transform just as it was recorded, however wrong its numbers are. Names have lost their leading slash. */
export interface RecordedTransform {
  readonly parent: string;
  readonly child: string;
  readonly isStatic: boolean;
  readonly stamp: bigint;
  readonly logTime: bigint;
  readonly translation: Vector3D;
  readonly rotation: Quaternion;
}

/** Hands each transform to `visit` in order of log time, and returns how many messages could not be decoded. */
export async function readTransforms(
  recording: FileRecording,
  selection: TopicSelection | undefined,
  visit: (transform: RecordedTransform) => void,
): Promise<number> {
  const topics = transformTopics(recording, selection);
  let count = 0;
  let damaged = 0;
  let firstFault: RecordingError | undefined;
  for await (const message of recording.read(topics)) {
    let transforms: RecordedTransform[] = [];
    try {
      transforms = transformsOf(message);
    } catch (error) {
      if (!(error instanceof RecordingError)) throw error;
      firstFault ??= error;
      damaged++;
    }
    count += transforms.length;
    for (const transform of transforms) visit(transform);
  }
  if (count === 0) {
    if (firstFault) throw new RecordingError(firstFault.code, `${quote(recording.path)}: ${firstFault.message}`);
    throw noTransforms(recording, topics);
  }
  if (firstFault) recording.warn(`Transform messages left out: ${damaged}. The first: ${firstFault.message}`);
  return damaged;
}

function carriesTransforms({ type }: RecordingTopic): boolean {
  return TRANSFORM_TYPES.includes(shortTypeName(type));
}

function transformTopics(recording: FileRecording, selection?: TopicSelection): RecordingTopic[] {
  const topics =
    recording.select(selection) ?? recording.topics.filter(({ name }) => DEFAULT_TOPICS.includes(withoutSlash(name)));
  for (const topic of topics) {
    if (carriesTransforms(topic)) continue;
    throw new RecordingError(
      "noTransforms",
      `Topic ${quote(topic.name)} of ${quote(recording.path)} carries ${quote(topic.type)}, not tf2_msgs/TFMessage.`,
    );
  }
  return topics;
}

function noTransforms(recording: FileRecording, read: readonly RecordingTopic[]): RecordingError {
  const others = recording.topics.filter(
    (topic) => carriesTransforms(topic) && topic.messageCount > 0 && !read.includes(topic),
  );
  const where = read.length > 0 ? listNames(read.map(({ name }) => name)) : "/tf or /tf_static";
  const advice = others.length > 0 ? ` Choose from its tf topics: ${listNames(others.map(({ name }) => name))}.` : "";
  return new RecordingError("noTransforms", `${quote(recording.path)} has no transforms on ${where}.${advice}`);
}

interface TransformStamped {
  child_frame_id?: unknown;
  transform?: { translation?: Record<string, unknown>; rotation?: Record<string, unknown> };
}

function transformsOf({ topic, logTime, decode }: RecordedMessage): RecordedTransform[] {
  const refuse = (): never => {
    throw new RecordingError("corrupt", `A message on ${quote(topic.name)} lacks the fields of a TFMessage.`);
  };
  const number = (value: unknown): number => (typeof value === "number" ? value : refuse());
  const entries = (decode() as { transforms?: (TransformStamped | null)[] } | null)?.transforms;
  if (!Array.isArray(entries)) return refuse();
  const isStatic = topic.name.endsWith("tf_static");
  return entries.map((entry) => {
    const { frame: parent, stamp } = readHeader(entry) ?? refuse();
    const child = typeof entry?.child_frame_id === "string" ? withoutSlash(entry.child_frame_id) : refuse();
    const t = entry?.transform?.translation;
    const q = entry?.transform?.rotation;
    const translation = new Vector3D(number(t?.x), number(t?.y), number(t?.z));
    const rotation = new Quaternion(number(q?.x), number(q?.y), number(q?.z), number(q?.w));
    return { parent, child, isStatic, stamp, logTime, translation, rotation };
  });
}
