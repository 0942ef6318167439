import { InvalidArgumentError, quote } from "@orthoframe/core";
import type { Robot } from "@orthoframe/kinematics";
import { arrow, listNames, shortTypeName, withoutSlash } from "../names";
import type { FileRecording, RecordedMessage, RecordingTopic, TransformSelection } from "../recording";
import { RecordingError } from "../recording-error";
import { asRecorded, jointTransforms, type RecordedTransform, statedTransforms } from "./message-transforms";

/** What can give transforms, most trusted first. */
const SOURCES = {
  tf: /^(tf2_msgs\/TFMessage|tf\/tfMessage)$/,
  foxglove: /^foxglove(\.|::|\/|_msgs\/)FrameTransforms?$/,
  odometry: /^nav_msgs\/Odometry$/,
  joints: /^sensor_msgs\/JointState$/,
};
type Source = keyof typeof SOURCES;

/**
 * Hands each transform to `visit`, and returns how many messages could not be decoded, and whether any tf or Foxglove
 * topic was read. Those come first, then odometry, then the robot, each in order of log time. A later source never
 * places a frame a second time.
 */
export async function readTransforms(
  recording: FileRecording,
  selection: TransformSelection | undefined,
  visit: (transform: RecordedTransform) => void,
): Promise<{ damaged: number; hasTree: boolean }> {
  const { topics, standsIn } = chooseTopics(recording, selection);
  const from = (...sources: Source[]): RecordingTopic[] => topics.filter((topic) => isOf(topic, ...sources));
  /** What places each child: an odometry topic, or else a word. */
  const owners = new Map<string, unknown>();
  const used = new Set<string>();
  const faults: { count: number; first?: RecordingError } = { count: 0 };
  const offer = (transform: RecordedTransform, owner: unknown, label: string): void => {
    if ((owners.get(transform.child) ?? owner) !== owner) return;
    if (!owners.has(transform.child)) {
      owners.set(transform.child, owner);
      used.add(typeof owner === "string" ? label : `${label} (${arrow(transform)})`);
    }
    visit(transform);
  };
  const pass = async (chosen: RecordingTopic[], convert: typeof statedTransforms, owner?: string): Promise<void> => {
    const labels = new Map(chosen.map((topic) => [topic, quote(topic.name)]));
    const tryConvert = (message: RecordedMessage): RecordedTransform[] => {
      try {
        return convert(message);
      } catch (error) {
        if (!(error instanceof RecordingError)) throw error;
        faults.first ??= error;
        faults.count++;
        return [];
      }
    };
    for await (const message of recording.read(chosen)) {
      const label = labels.get(message.topic) as string;
      for (const transform of tryConvert(message)) offer(transform, owner ?? message.topic, label);
    }
  };

  await pass(from("tf", "foxglove"), statedTransforms, "tf");
  await pass(from("odometry"), statedTransforms);
  const robot = await robotFor(recording, selection, from("joints"), standsIn);
  if (robot) {
    for (const link of robot.transforms().static) {
      // Odometry often places base_link, which a description hangs under base_footprint.
      const isAbove = owners.has(withoutSlash(link.child)) && link.parent === robot.root.name && standsIn;
      const edge = isAbove ? { parent: link.child, child: link.parent, transform: link.transform.invert() } : link;
      offer(asRecorded(edge, null, 0n), "robot", `the robot ${quote(robot.name)}`);
    }
    await pass(from("joints"), jointTransforms(robot), "robot");
  }

  if (owners.size === 0) {
    if (faults.first) throw new RecordingError(faults.first.code, `${quote(recording.path)}: ${faults.first.message}`);
    throw noTransforms(recording, standsIn ? [] : topics);
  }
  if (faults.first) recording.warn(`Transform messages left out: ${faults.count}. The first: ${faults.first.message}`);
  if (standsIn) recording.warn(`There is no /tf, so the transforms come from ${[...used].join(", ")}.`);
  return { damaged: faults.count, hasTree: from("tf", "foxglove").length > 0 };
}

function isOf({ type }: RecordingTopic, ...sources: Source[]): boolean {
  return sources.some((source) => SOURCES[source].test(shortTypeName(type)));
}

/** Returns the topics to read, and whether they stand in for a /tf that is missing. */
function chooseTopics(
  recording: FileRecording,
  selection?: TransformSelection,
): { topics: RecordingTopic[]; standsIn: boolean } {
  const named = recording.select(selection);
  const filled = recording.topics.filter(({ messageCount }) => messageCount > 0);
  const topics = named ?? recording.topics.filter(({ name }) => /^\/?tf(_static)?$/.test(name));
  for (const topic of topics) {
    if (isOf(topic, "tf", "foxglove", "odometry", "joints")) continue;
    throw new RecordingError(
      "noTransforms",
      `Topic ${quote(topic.name)} of ${quote(recording.path)} carries ${quote(topic.type)}, not tf2_msgs/TFMessage, ` +
        "foxglove.FrameTransform, nav_msgs/Odometry or sensor_msgs/JointState.",
    );
  }
  if (named) return { topics: [...new Set(named)], standsIn: false };
  // The tf topics of robots in namespaces are for the user to choose from.
  const hasTf = filled.some((topic) => /^\/?tf$/.test(topic.name) || (isOf(topic, "tf") && !topics.includes(topic)));
  const others = filled.filter((topic) =>
    hasTf ? selection?.robot && isOf(topic, "joints") : isOf(topic, "foxglove", "odometry", "joints"),
  );
  const added = others.filter((topic) => !topics.includes(topic));
  return { topics: [...topics, ...added], standsIn: !hasTf && added.length > 0 };
}

/** Returns a robot that may be moved: a copy of the one given, or the recording's if `joints` need one. */
async function robotFor(
  recording: FileRecording,
  selection: TransformSelection | undefined,
  joints: readonly RecordingTopic[],
  isOptional: boolean,
): Promise<Robot | null> {
  if (selection?.robot) {
    const { Robot } = await import("@orthoframe/kinematics");
    if (selection.robot instanceof Robot) return Robot.fromDescription(selection.robot.description);
    throw new InvalidArgumentError(`robot must be a Robot, but is ${quote(selection.robot)}.`);
  }
  if (joints.length === 0) return null;
  const robot = await recording.robot().catch((error: unknown) => {
    if (!(isOptional && error instanceof RecordingError)) throw error;
    recording.warn(error.message);
    return null;
  });
  const names = listNames(joints.map(({ name }) => name));
  if (!robot) recording.warn(`The joint states on ${names} need a robot. Give one with the robot option, or --robot.`);
  return robot;
}

function noTransforms(recording: FileRecording, read: readonly RecordingTopic[]): RecordingError {
  const others = recording.topics.filter(
    (topic) => isOf(topic, "tf", "foxglove", "odometry") && topic.messageCount > 0 && !read.includes(topic),
  );
  const where = read.length > 0 ? listNames(read.map(({ name }) => name)) : "/tf or /tf_static";
  const choice = others.length > 0 ? ` Choose from its tf topics: ${listNames(others.map(({ name }) => name))}.` : "";
  const hasJoints = recording.topics.some((topic) => isOf(topic, "joints"));
  const advice = choice || (hasJoints ? " Its joint states need the robot that they belong to." : "");
  return new RecordingError("noTransforms", `${quote(recording.path)} has no transforms on ${where}.${advice}`);
}
