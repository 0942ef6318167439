import { GeometryError, InvalidArgumentError, OutOfRangeError, quote, UnknownNameError } from "@orthoframe/core";
import { dropSlash, ExtrapolationError, FramePointCloud3D, formatStamp, TransformBuffer } from "@orthoframe/frames";
import type { DeskewOptions } from "@orthoframe/sensors";
import { arrow } from "../names";
import { FileRecording, type Recording, type TransformSelection } from "../recording";
import { RecordingError } from "../recording-error";
import { isOfEarlierRun } from "../transforms/fill-buffer";
import { chooseCloudTopics } from "./cloud-topics";

const REASONS: Readonly<Record<string, string>> = {
  extrapolation: "no transform covers the stamp",
  unknownFrame: "the frame is not in the tree",
  disconnected: "the frame is in another tree than the target",
  clockReset: "the clock went back later, and only the last run has transforms",
  frameMismatch: "the CameraInfo is of another frame",
  loop: "the frame is in a loop",
};
const DAMAGED = "the message is damaged";

/** Which clouds to gather, and where. */
export interface GatherCloudsOptions {
  /** Of PointCloud2, LaserScan or depth Image messages. */
  readonly topic: string;
  /** The frame to express the points in. Without it, each cloud stays in its sensor's frame. */
  readonly target?: string;
  /** A buffer that is filled already, or where to read the transforms. */
  readonly transforms?: TransformBuffer | TransformSelection;
  /** Corrects each point for the sensor's motion. `fixed` is by default the target, or the root if that rides along. */
  readonly deskew?: boolean | Partial<DeskewOptions>;
  /** The CameraInfo topic of a depth image; by default the `camera_info` beside it. */
  readonly cameraInfo?: string;
  /** Takes only one message in this many; 1 by default. */
  readonly every?: number;
}

/** What became of the messages of a topic. */
export interface CloudSummary {
  /** The messages that were used, and their finite points. */
  readonly messages: number;
  readonly points: number;
  /** `first` tells of the first message that was skipped for this reason. */
  readonly skipped: readonly { readonly reason: string; readonly count: number; readonly first: string }[];
}

/**
 * Hands `take` the finite points of each message as a new cloud of packed doubles, in the target frame as it stood at
 * the message's stamp. It waits for a promise that `take` returns. Throws if no message can be used.
 */
export async function gatherClouds(
  opened: Recording,
  options: GatherCloudsOptions,
  take: (message: { readonly stamp: bigint; readonly cloud: FramePointCloud3D }) => unknown,
): Promise<CloudSummary> {
  const recording = FileRecording.of(opened);
  if (typeof options?.topic !== "string" || typeof take !== "function") {
    throw new InvalidArgumentError('Expected options such as { topic: "/scan" }, then a function that takes clouds.');
  }
  const { topic, transforms, deskew, every = 1 } = options;
  const { topics, info } = chooseCloudTopics(recording, topic, options.cameraInfo);
  if (info && deskew) throw new InvalidArgumentError("A depth image is taken at one time, so it cannot be de-skewed.");
  if (!Number.isInteger(every) || every < 1) {
    throw new OutOfRangeError(`every must be a whole number, at least 1, but is ${quote(every)}.`);
  }
  const target = options.target === undefined ? undefined : dropSlash(options.target);
  const { depthReader, sweepReader } = await import("./cloud-reader");
  // Clouds that are in the target frame already need no transforms.
  let lackOfTransforms: RecordingError | undefined;
  let buffer = transforms instanceof TransformBuffer ? transforms : new TransformBuffer();
  if (!(transforms instanceof TransformBuffer) && (target !== undefined || deskew)) {
    buffer = await recording.transforms(transforms).catch((error: unknown) => {
      if (!(error instanceof RecordingError && error.code === "noTransforms")) throw error;
      lackOfTransforms = error;
      return buffer;
    });
  }
  const read = info
    ? await depthReader(recording, info, buffer)
    : sweepReader(buffer, target, deskew === true ? {} : deskew || undefined);

  const skips = new Map<string, CloudSummary["skipped"][number]>();
  let [index, messages, points] = [0, 0, 0];
  for await (const message of recording.read(topics)) {
    if (index++ % every !== 0) continue;
    let placed: Parameters<typeof take>[0];
    try {
      const { cloud, stamp } = read(message);
      if (isOfEarlierRun(buffer, stamp, message.logTime))
        throw new GeometryError("clockReset", `Its stamp is ${formatStamp(stamp)}.`);
      const { value } = buffer.lookup(target ?? cloud.frame, cloud.frame, stamp);
      const frame = target === undefined ? cloud.frame : buffer.frame(target);
      placed = { stamp, cloud: FramePointCloud3D.wrap(frame, value.transformPoints(finitePoints(cloud))) };
    } catch (error) {
      // What is wrong with the options is wrong for every message.
      if (!(error instanceof GeometryError) || (error.code === "invalid" && messages === 0)) throw error;
      const reason = REASONS[error.code] ?? DAMAGED;
      const { count = 0, first = explain(error) } = skips.get(reason) ?? {};
      skips.set(reason, { reason, count: count + 1, first });
      continue;
    }
    messages++;
    points += placed.cloud.count;
    await take(placed);
  }
  const skipped = [...skips.values()];
  if (messages > 0) return { messages, points, skipped };

  if (skipped.length === 0) throw new RecordingError("unknownTopic", `${quote(topic)} has no messages.`);
  if (skipped.some(({ reason }) => reason !== DAMAGED)) {
    if (lackOfTransforms) throw lackOfTransforms;
    const frames = buffer.frameNames();
    if (target && !frames.includes(target)) throw new UnknownNameError("frame", target, frames);
  }
  const why = skipped.map(({ reason, count }) => `${count} because ${reason}`).join(", ");
  throw new RecordingError("noTransforms", `Every message on ${quote(topic)} was skipped: ${why}. ${skipped[0].first}`);
}

/** The buffer's advice on extrapolation is for live programs. */
function explain(error: GeometryError): string {
  if (!(error instanceof ExtrapolationError && error.edge.span)) return error.message;
  const { oldest, newest } = error.edge.span;
  const covered = `${formatStamp(oldest)} to ${formatStamp(newest)}`;
  return `Its stamp is ${formatStamp(error.time)}, and ${arrow(error.edge)} covers ${covered}.`;
}

/** Gives doubles, since the target may be a map whose origin is far away. */
function finitePoints({ value: { data: packed } }: FramePointCloud3D): Float64Array {
  const kept = new Float64Array(packed.length);
  let length = 0;
  for (let i = 0; i < packed.length; i += 3) {
    if (!Number.isFinite(packed[i] + packed[i + 1] + packed[i + 2])) continue;
    kept[length++] = packed[i];
    kept[length++] = packed[i + 1];
    kept[length++] = packed[i + 2];
  }
  return kept.subarray(0, length);
}
