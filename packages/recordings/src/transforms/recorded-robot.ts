import { GeometryError, quote } from "@orthoframe/core";
import type { LoadRobotOptions } from "@orthoframe/descriptions";
import type { Robot } from "@orthoframe/kinematics";
import { shortTypeName } from "../names";
import type { FileRecording } from "../recording";
import { RecordingError } from "../recording-error";

/** Where a recorded description may find its meshes, and which of them to load. Without `packages` it reads no file. */
export type RecordedRobotOptions = Pick<LoadRobotOptions, "packages" | "meshes">;

/** Loads the last description on the `robot_description` topic with the shortest name, or gives `null`. */
export async function recordedRobot(
  recording: FileRecording,
  { packages, meshes = packages ? "all" : "none" }: RecordedRobotOptions = {},
): Promise<Robot | null> {
  const [topic, ...others] = recording.topics
    .filter(({ name, messageCount }) => /(^|\/)robot_description$/.test(name) && messageCount > 0)
    .filter(({ type }) => shortTypeName(type) === "std_msgs/String")
    .sort((a, b) => a.name.length - b.name.length);
  if (!topic) return null;
  if (others.length > 0) recording.warn(`Of several robot descriptions, that on ${quote(topic.name)} is used.`);
  let text = "";
  for await (const { decode } of recording.read([topic])) text = String((decode() as { data?: unknown } | null)?.data);
  const { loadConfinedRobot } = await import("@orthoframe/descriptions");
  try {
    return (await loadConfinedRobot(text, { packages, meshes })).robot;
  } catch (error) {
    if (!(error instanceof GeometryError) || error.code === "invalid") throw error;
    throw new RecordingError("corrupt", `The robot on ${quote(topic.name)} cannot be loaded. ${error.message}`);
  }
}
