import { Quaternion, quote, Vector3D } from "@orthoframe/core";
import type { LinkTransform, Robot } from "@orthoframe/kinematics";
import { readHeader, readStamp } from "../messages/header";
import { withoutSlash } from "../names";
import type { RecordedMessage } from "../recording";
import { RecordingError } from "../recording-error";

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

type Tuple = Readonly<Record<string, unknown>> | null;

/** The fields of a TFMessage, a TransformStamped, an Odometry and Foxglove's transforms, before they are checked. */
interface Loose {
  transforms?: unknown;
  timestamp?: unknown;
  parent_frame_id?: unknown;
  child_frame_id?: unknown;
  translation?: Tuple;
  rotation?: Tuple;
  transform?: { translation?: Tuple; rotation?: Tuple } | null;
  pose?: { pose?: { position?: Tuple; orientation?: Tuple } | null } | null;
}

function refuse({ topic }: RecordedMessage): never {
  throw new RecordingError("corrupt", `A message on ${quote(topic.name)} lacks the fields of ${quote(topic.type)}.`);
}

/** Returns the transforms that a message states. An Odometry on /odom with no child frame places "odom/child". */
export function statedTransforms(message: RecordedMessage): RecordedTransform[] {
  const { topic, logTime } = message;
  const number = (value: unknown): number => (typeof value === "number" ? value : refuse(message));
  const name = (value: unknown): string => (typeof value === "string" ? withoutSlash(value) : refuse(message));
  const decoded = message.decode() as Loose | null;
  const entries = decoded?.transforms ?? [decoded];
  if (!Array.isArray(entries)) return refuse(message);
  const isStatic = topic.name.endsWith("tf_static");
  return entries.map((entry: Loose | null) => {
    const header = readHeader(entry);
    const pose = entry?.pose?.pose;
    const t = (entry?.transform ?? entry)?.translation ?? pose?.position;
    const q = (entry?.transform ?? entry)?.rotation ?? pose?.orientation;
    return {
      parent: header?.frame ?? name(entry?.parent_frame_id),
      child: name(entry?.child_frame_id) || (pose ? `${name(topic.name)}/child` : ""),
      isStatic,
      stamp: header?.stamp ?? readStamp(entry?.timestamp) ?? refuse(message),
      logTime,
      translation: new Vector3D(number(t?.x), number(t?.y), number(t?.z)),
      rotation: new Quaternion(number(q?.x), number(q?.y), number(q?.z), number(q?.w)),
    };
  });
}

/** Returns a transform of a robot's as if it had been recorded: static without a `stamp`. */
export function asRecorded(link: LinkTransform, stamp: bigint | null, logTime: bigint): RecordedTransform {
  const { translation, rotation } = link.transform;
  const names = { parent: withoutSlash(link.parent), child: withoutSlash(link.child) };
  const numbers = { translation, rotation: Quaternion.fromOrientation(rotation) };
  return { ...names, ...numbers, isStatic: stamp === null, stamp: stamp ?? 0n, logTime };
}

/** Returns a function that moves `robot` by a JointState, and gives the edges of the joints that it had positions for. */
export function jointTransforms(robot: Robot): (message: RecordedMessage) => RecordedTransform[] {
  const known = new Set(robot.jointNames);
  const leaderOf = (name: string): string => {
    const { mimic } = robot.joint(name);
    return mimic ? leaderOf(mimic.joint) : name;
  };
  const movers = new Map(robot.joints.map(({ name, child }) => [child, leaderOf(name)]));
  return (message) => {
    const state = message.decode() as { name?: unknown; position?: ArrayLike<number> } | null;
    const header = readHeader(state);
    if (!header || !Array.isArray(state?.name) || !state.position) return refuse(message);
    const { position } = state;
    if (position.length !== 0 && position.length !== state.name.length) return refuse(message);
    const given = state.name
      .map((name: string, i) => [name, position[i]] as const)
      .filter(([name, value]) => known.has(name) && Number.isFinite(value));
    const moved = new Set<string | undefined>(given.map(([name]) => name));
    return robot
      .setJoints(Object.fromEntries(given))
      .transforms()
      .dynamic.filter(({ child }) => moved.has(movers.get(child)))
      .map((link) => asRecorded(link, header.stamp, message.logTime));
  };
}
