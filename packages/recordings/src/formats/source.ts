import { checkLimit, LIMITS } from "../limits";
import { RecordingError, reasonOf } from "../recording-error";
import { cover, type Span } from "../span";

/** One publisher's messages on one topic. */
export interface Channel {
  readonly topic: string;
  readonly type: string;
  /** "ros1" or "cdr" for the messages of ROS 1 and ROS 2. */
  readonly encoding: string;
  /** The text of the .msg files, if the recording has it. */
  readonly definition: string | null;
  count: number;
}

/** A message as it is stored. */
export interface StoredMessage {
  readonly channel: Channel;
  readonly logTime: bigint;
  readonly data: Uint8Array;
}

/** A stretch of a file that is read in one piece. */
export interface Block {
  /** Of its log times. */
  readonly span: Span;
  readonly bytes: number;
  /** The channels that occur in it, or `null` if the file does not say. */
  readonly channels: readonly Channel[] | null;
  /** Returns its messages on the `wanted` channels in stored order. They may be views of one large buffer. */
  read(wanted: ReadonlySet<Channel>): Promise<StoredMessage[]>;
}

/** What each format's reader makes of a file. */
export interface Contents {
  readonly channels: readonly Channel[];
  readonly blocks: readonly Block[];
  /** Frees what the reader holds besides the file. */
  release?(): void;
}

/** How a reader tells of its progress and of damage that it worked around. */
export interface Reporter {
  progress(fraction: number): void;
  warn(message: string): void;
}

/** Messages outside chunks are grouped into blocks of about this size. */
export const BLOCK_BYTES = 2 ** 20;

/** Lists the channels and blocks of a file that has no usable index, as its messages go by. */
export class Catalog<Id> {
  readonly channels = new Map<Id, Channel>();
  readonly blocks: Block[] = [];
  private readonly counts = new Map<Channel, number>();
  private span: Span | null = null;

  /** Files repeat their channels; the first description stays. */
  addChannel(id: Id, channel: Omit<Channel, "count">): void {
    if (!this.channels.has(id)) this.channels.set(id, { ...channel, count: 0 });
    checkLimit(this.channels.size, LIMITS.channels, "channels");
  }

  channel(id: Id): Channel {
    const channel = this.channels.get(id);
    if (!channel) throw new Error(`a message is on channel ${id}, which the file does not describe`);
    return channel;
  }

  /** Counts a message of the block that the next `endBlock` makes. */
  addMessage(channel: Channel, logTime: bigint): void {
    this.span = cover(this.span, { oldest: logTime, newest: logTime });
    this.counts.set(channel, (this.counts.get(channel) ?? 0) + 1);
  }

  /** Makes a block of the messages since the last one, if there were any. */
  endBlock(bytes: number, read: Block["read"]): void {
    if (!this.span) return;
    for (const [channel, count] of this.counts) channel.count += count;
    this.blocks.push({ span: this.span, bytes, channels: [...this.counts.keys()], read });
    this.counts.clear();
    this.span = null;
  }

  /** Ends the reading of a file that was never finished: a warning if it gave messages, and else an error. */
  reportCutShort(reporter: Reporter, cause: unknown): void {
    if (cause instanceof RecordingError) throw cause;
    const reason = reasonOf(cause);
    if (this.blocks.length === 0) throw new Error(`it is cut short before its first whole message (${reason})`);
    const count = this.contents().channels.reduce((sum, channel) => sum + channel.count, 0);
    reporter.warn(`The recording is cut short (${reason}). Using the ${count} messages that can be read.`);
  }

  contents(): Contents {
    return { channels: [...this.channels.values()], blocks: this.blocks };
  }
}
