import { GeometryError, quote, UnknownNameError } from "@orthoframe/core";
import { TransformBuffer } from "@orthoframe/frames";
import type { Robot } from "@orthoframe/kinematics";
import { cloudTopics, type FileRecording, gatherClouds, withoutSlash } from "@orthoframe/recordings";
import { decodeMessage } from "@orthoframe/ros";
import { Playback, restPositions, Scene } from "@orthoframe/viewer";
import type { RecordingInput } from "../input/open-input";
import { counted } from "../output/format";
import type { Terminal } from "../output/terminal";
import type { ViewOptions } from "./view";

/** Returns the scene of a robot, with each joint within its limits unless it is given. */
export function robotScene(robot: Robot, title: string, { joint = [] }: ViewOptions, terminal: Terminal): Scene {
  for (const warning of robot.warnings) terminal.warn(warning);
  return Object.assign(new Scene({ title }), { isPosed: true }).add(
    robot.setPositions(restPositions(robot)).setJoints(Object.fromEntries(joint)),
  );
}

/** Returns the scene of what a recording holds. A part that cannot be read is left out, with a warning. */
export async function recordingScene(
  { recording, selection }: RecordingInput,
  title: string,
  { trail, package: packages }: ViewOptions,
  terminal: Terminal,
): Promise<Scene> {
  const notes: string[] = [];
  const leaveOut = (what: string) => (error: unknown) => {
    if (!(error instanceof GeometryError)) throw error;
    notes.push(`${what} is left out. ${error.message}`);
    return null;
  };
  const recorded = selection.robot ? null : await recording.robot({ packages }).catch(leaveOut("The robot"));
  for (const warning of recorded?.warnings ?? []) terminal.warn(warning);
  if (!packages && recorded?.links.some(({ visuals }) => visuals.some(({ geometry }) => geometry.type === "mesh"))) {
    terminal.warn("To see the meshes of the recorded robot, give the folder of its packages with --package.");
  }
  const robot = selection.robot ?? recorded ?? undefined;
  const clouds = cloudTopics(recording).filter(({ messageCount }) => messageCount > 0);
  const cameras = recording.topics.filter(({ type }) => /^sensor_msgs\/(msg\/)?CameraInfo$/.test(type));
  const buffer = await recording.transforms({ ...selection, robot }).catch((error: unknown) => {
    const isBare = error instanceof GeometryError && error.code === "noTransforms";
    if (!isBare || clouds.length + cameras.length === 0) throw error;
    notes.push("The recording has no transforms, so each sensor is drawn at the origin.");
    return new TransformBuffer();
  });

  const playback = new Playback(buffer, robot);
  for (const { name: topic, messageCount } of clouds) {
    const scans = playback.addScans(topic, messageCount, clouds.length);
    const request = { topic, transforms: buffer, every: scans.every };
    const summary = await gatherClouds(recording, request, ({ cloud, stamp }) =>
      scans.add(cloud.value.data, stamp, cloud.frame.name),
    ).catch(leaveOut(quote(topic)));
    for (const { count, first } of summary?.skipped ?? []) {
      notes.push(`Left out ${counted(count, "message")} of ${quote(topic)}. The first: ${first}`);
    }
  }
  const name = trail === undefined ? undefined : withoutSlash(trail);
  if (name !== undefined && !buffer.frameNames().includes(name))
    throw new UnknownNameError("frame", name, buffer.frameNames());
  const scene = new Scene({ title, trail: name === undefined ? undefined : buffer.frame(name) });
  for (const { name: topic } of cameras) await addCamera(scene, recording, topic, buffer).catch(leaveOut(quote(topic)));
  for (const note of notes) terminal.warn(note);
  playback.notes.push(...recording.warnings, ...notes);
  return scene.addPlayback(playback);
}

/** Adds the camera of a topic's first message. */
async function addCamera(
  scene: Scene,
  recording: FileRecording,
  topic: string,
  buffer: TransformBuffer,
): Promise<void> {
  for await (const { decode } of recording.messages({ topics: [topic] })) {
    scene.add(decodeMessage("sensor_msgs/CameraInfo", decode(), buffer).camera);
    break;
  }
}
