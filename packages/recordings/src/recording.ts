import { stat } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { nearestName, quote, refuseType } from "@orthoframe/core";
import type { TransformBuffer } from "@orthoframe/frames";
import type { Robot } from "@orthoframe/kinematics";
import { decompress } from "./compression/decompress";
import { openSource, type Source } from "./formats/detect";
import { listFolder } from "./formats/folder";
import type { Channel } from "./formats/source";
import { type Decode, loadDecoder } from "./messages/decoder";
import { type MsgFiles, readMsgFiles } from "./messages/definitions";
import { inLogOrder } from "./messages/in-log-order";
import { compare, withoutSlash } from "./names";
import { blameFile, RecordingError } from "./recording-error";
import { cover } from "./span";
import { fillBuffer } from "./transforms/fill-buffer";
import { type RecordedRobotOptions, recordedRobot } from "./transforms/recorded-robot";

/** One topic of a recording. A name that carries two types is listed twice. */
export interface RecordingTopic {
  readonly name: string;
  /** As the recording spells it, such as "sensor_msgs/msg/Imu" or "sensor_msgs/Imu". */
  readonly type: string;
  /** "cdr" for ROS 2 and "ros1" for ROS 1; an MCAP file may have others. */
  readonly encoding: string;
  readonly messageCount: number;
}

/** One message of a recording, which may be kept. */
export interface RecordedMessage {
  readonly topic: RecordingTopic;
  /** When the recorder got it, in nanoseconds. Look transforms up by the stamp in its header instead. */
  readonly logTime: bigint;
  /** The serialised message. */
  readonly data: Uint8Array;
  /** Returns the message as an object with ROS's field names; throws if it is damaged or its type is not defined. */
  decode(): unknown;
}

export interface OpenRecordingOptions {
  /** Is told the fraction done, from 0 to 1, of each pass over the recording. */
  readonly onProgress?: (fraction: number) => void;
  /** Your own .msg files, or folders that hold them at any depth, for ROS 2 types that the recording does not define. */
  readonly definitions?: readonly string[];
}

export interface TopicSelection {
  /** Names of topics; a leading slash makes no difference. */
  readonly topics?: readonly string[];
}

/** Where the transforms of a recording come from. */
export interface TransformSelection extends TopicSelection {
  /** Adds the edges of this robot that no topic has, moved by the joint states. The robot itself stays as it is. */
  readonly robot?: Robot;
}

/** An open recording. Close it when done. */
export interface Recording {
  readonly path: string;
  /** "rosbag2" is a folder of files. */
  readonly format: "mcap" | "db3" | "bag" | "rosbag2";
  /** The paths of the files that hold its messages. */
  readonly files: readonly string[];
  /** In order of name. */
  readonly topics: readonly RecordingTopic[];
  /** The first and last log time, in nanoseconds; `null` without messages. */
  readonly span: { readonly oldest: bigint; readonly newest: bigint } | null;
  /** What was damaged or left out so far. `transforms` may add to it. */
  readonly warnings: readonly string[];
  /** Streams the messages of `topics`, or of all topics, in order of log time. An unknown topic throws. */
  messages(selection?: TopicSelection): AsyncIterableIterator<RecordedMessage>;
  /**
   * Returns a new buffer with the whole history of `topics`, by default /tf and /tf_static. Without /tf, Foxglove's
   * transforms, odometry and joint states stand in, and a warning says so. A topic is static if its name ends in
   * "tf_static". Bad transforms are left out, with a warning; if there are no good ones, it throws.
   */
  transforms(selection?: TransformSelection): Promise<TransformBuffer>;
  /** Returns the robot on the `robot_description` topic, or `null`. It may read files only under `packages`. */
  robot(options?: RecordedRobotOptions): Promise<Robot | null>;
  close(): Promise<void>;
}

/** Opens an MCAP file, a ROS 2 .db3 file, a rosbag2 folder or a ROS 1 bag, whatever its name, and also packed by zstd. */
export function openRecording(path: string | URL, options?: OpenRecordingOptions): Promise<Recording> {
  return FileRecording.open(path, options);
}

/** rosbag2 can compress each message by itself. No CDR message starts as zstd data does. */
const ZSTD_MAGIC = [0x28, 0xb5, 0x2f, 0xfd];

/** A recording with the members that the checks and the command need. */
export class FileRecording implements Recording {
  readonly files: readonly string[];
  readonly topics: readonly RecordingTopic[];
  readonly span: Recording["span"];
  private readonly topicOf = new Map<Channel, RecordingTopic>();
  private readonly decoders = new Map<string, Promise<Decode>>();
  private isOpen = true;

  private constructor(
    readonly path: string,
    readonly format: Recording["format"],
    private readonly sources: readonly Source[],
    readonly warnings: string[],
    private readonly progress: (fraction: number) => void,
    private readonly msgFiles: MsgFiles,
  ) {
    this.files = sources.map((source) => source.path);
    this.span = sources.flatMap(({ blocks }) => blocks.map(({ span }) => span)).reduce(cover, null);

    const topics = new Map<string, RecordingTopic & { messageCount: number }>();
    for (const channel of sources.flatMap((source) => source.channels)) {
      const { topic: name, type, encoding } = channel;
      const key = JSON.stringify([name, type, encoding]);
      const topic = topics.get(key) ?? { name, type, encoding, messageCount: 0 };
      topic.messageCount += channel.count;
      topics.set(key, topic);
      this.topicOf.set(channel, topic);
    }
    this.topics = [...topics.values()].sort((a, b) => compare(a.name, b.name));
  }

  static async open(location: string | URL, options?: OpenRecordingOptions): Promise<FileRecording> {
    const path = location instanceof URL && location.protocol === "file:" ? fileURLToPath(location) : location;
    if (typeof path !== "string" || path.includes("\0")) {
      refuseType("the path of a recording", path);
    }
    const progress = options?.onProgress ?? (() => {});
    const msgFiles = await readMsgFiles(options?.definitions);
    const warnings: string[] = [];
    const sources: Source[] = [];
    try {
      const isFolder = (await stat(path)).isDirectory();
      const files = isFolder ? await listFolder(path, (message) => warnings.push(message)) : [path];
      for (const [i, file] of files.entries()) {
        try {
          const source = await openSource(file, {
            progress: (fraction) => progress((i + Math.min(fraction, 1)) / files.length),
            warn: (message) => warnings.push(`${quote(file)}: ${message}`),
          });
          sources.push(source);
        } catch (error) {
          // A crash just after a split leaves a last file with nothing in it.
          if (i === 0 || i < files.length - 1) throw error;
          warnings.push(`The last file is left out. ${blameFile(file, error).message}`);
        }
      }
      return new FileRecording(path, isFolder ? "rosbag2" : sources[0].format, sources, warnings, progress, msgFiles);
    } catch (error) {
      for (const source of sources) await source.close();
      throw error instanceof RecordingError ? error : blameFile(path, error);
    }
  }

  /** Returns `recording` with these members; throws unless `openRecording` gave it. */
  static of(recording: Recording): FileRecording {
    return recording instanceof FileRecording ? recording : refuseType("what await openRecording() gives", recording);
  }

  messages(selection?: TopicSelection): AsyncIterableIterator<RecordedMessage> {
    return this.read(this.select(selection) ?? this.topics);
  }

  transforms(selection?: TransformSelection): Promise<TransformBuffer> {
    return fillBuffer(this, selection);
  }

  robot(options?: RecordedRobotOptions): Promise<Robot | null> {
    return recordedRobot(this, options);
  }

  async close(): Promise<void> {
    this.isOpen = false;
    for (const source of this.sources) await source.close();
  }

  /** Returns the topics that are named, or `null` if the choice is left open. Throws for an unknown name. */
  select(selection: TopicSelection = {}): RecordingTopic[] | null {
    const names = typeof selection === "object" && !Array.isArray(selection) ? selection?.topics : null;
    if (names === undefined) return null;
    if (!Array.isArray(names) || names.some((name) => typeof name !== "string")) {
      refuseType('topics as in { topics: ["/tf"] }', names ?? selection);
    }
    const known = this.topics.map((topic) => topic.name);
    return names.flatMap((name) => {
      const found = this.topics.filter((topic) => withoutSlash(topic.name) === withoutSlash(name));
      if (found.length > 0) return found;
      const nearest = nearestName(name, known);
      const advice = nearest === null ? "It has no topics at all." : `Did you mean ${quote(nearest)}?`;
      throw new RecordingError("unknownTopic", `${quote(this.path)} has no topic ${quote(name)}. ${advice}`);
    });
  }

  /** Streams the messages of `topics`. With a `definition`, that decodes them in place of their own. */
  async *read(
    topics: readonly RecordingTopic[],
    definition?: (topic: RecordingTopic) => string,
  ): AsyncIterableIterator<RecordedMessage> {
    this.checkOpen();
    const chosen = new Set(topics);
    const readers = new Map<Channel, { topic: RecordingTopic; decode: Decode }>();
    for (const [channel, topic] of this.topicOf) {
      if (!chosen.has(topic)) continue;
      const kind = { ...channel, count: 0, definition: definition?.(topic) ?? channel.definition };
      const key = JSON.stringify(kind);
      const decoder = this.decoders.get(key) ?? loadDecoder(kind, this.msgFiles);
      this.decoders.set(key, decoder);
      readers.set(channel, { topic, decode: await decoder });
    }
    const blame = (error: unknown): Promise<never> => Promise.reject(blameFile(this.path, error));
    for await (const batch of inLogOrder(this.sources, new Set(readers.keys()), this.progress)) {
      for (const { channel, logTime, data: stored } of batch) {
        const { topic, decode } = readers.get(channel) as { topic: RecordingTopic; decode: Decode };
        const isPacked = channel.encoding === "cdr" && ZSTD_MAGIC.every((byte, i) => stored[i] === byte);
        const data = isPacked ? new Uint8Array(await decompress("zstd", stored, null).catch(blame)) : stored;
        yield { topic, logTime, data, decode: () => decode(data) };
        this.checkOpen();
      }
    }
  }

  /** Adds a warning, unless an earlier pass gave the same. */
  warn(message: string): void {
    if (!this.warnings.includes(message)) this.warnings.push(message);
  }

  private checkOpen(): void {
    if (!this.isOpen) throw new RecordingError("unreadable", `${quote(this.path)} is closed. Open it again.`);
  }
}
