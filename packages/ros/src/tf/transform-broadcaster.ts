import { InvalidArgumentError, quote, type ReadOnly, type RigidBodyTransform } from "@orthoframe/core";
import { dropSlash, type FrameTransform } from "@orthoframe/frames";
import type { EncodeOptions } from "../messages/codec";
import { writeHeader } from "../messages/header";
import { parse } from "../messages/message-error";
import { checkRosVersion, type Message, writeOrExplain } from "../messages/message-types";
import { transform as transformCodec } from "../messages/plain-geometry";
import { tfMessage } from "../messages/stamped-geometry";
import {
  inBackground,
  newId,
  qosOf,
  type RosConnection,
  sharedBy,
  TF_MESSAGE,
  type TopicOptions,
  transportOf,
} from "./connection";

const QUEUE_SIZE = 100;
/** A link with more than this waiting to be sent has stalled. */
const MAX_BACKLOG_BYTES = 2 ** 20;
const RETRY_MILLISECONDS = 100;
const MAX_SENT_CHILDREN = 10_000;

/** A `parentFromChild` with the names of its frames, or a framed transform whose target is the parent. */
export type BroadcastTransform =
  | { readonly parent: string; readonly child: string; readonly transform: ReadOnly<RigidBodyTransform> }
  | ReadOnly<FrameTransform>;

/** Where a broadcaster publishes, and in which spelling. */
export interface TransformBroadcasterOptions extends TopicOptions, Pick<EncodeOptions, "rosVersion"> {}

type Entry = Message<"geometry_msgs/TransformStamped">;

/** Publishes on `/tf` and `/tf_static`. A list with a bad transform throws, and none of it is sent. */
export class TransformBroadcaster {
  private readonly options: EncodeOptions;
  private readonly dynamic: { id: string; topic: string };
  private readonly static: { id: string; topic: string };
  /** The static transforms of every broadcaster on this connection and topic, by child. */
  private readonly statics: Map<string, { readonly owner: object; readonly entry: unknown }>;
  private retry: ReturnType<typeof setTimeout> | undefined;
  private isClosed = false;

  /** Advertises as soon as the connection is open, and again, with the static transforms, each time it reopens. */
  constructor(
    private readonly connection: RosConnection,
    options: TransformBroadcasterOptions,
  ) {
    if (!connection?.callOnConnection) {
      throw new InvalidArgumentError(`Expected a roslib Ros, but got ${quote(connection)}.`);
    }
    checkRosVersion(options);
    const { rosVersion, topic = "/tf", staticTopic = "/tf_static" } = options;
    this.options = { rosVersion };
    this.dynamic = { id: newId(topic), topic };
    this.static = { id: newId(staticTopic), topic: staticTopic };
    const { statics } = sharedBy(connection);
    this.statics = statics.get(staticTopic) ?? new Map();
    statics.set(staticTopic, this.statics);
    connection.on("connection", this.advertise);
    if (connection.isConnected) this.advertise();
  }

  /** Publishes transforms that hold at `stamp` nanoseconds. While the link is down or stalled it drops them, and gives false. */
  send(transforms: readonly BroadcastTransform[], stamp: bigint): boolean {
    const entries = this.encode(transforms, stamp);
    if (!this.connection.isConnected || this.isStalled()) return false;
    const { sentChildren } = sharedBy(this.connection);
    if (sentChildren.size >= MAX_SENT_CHILDREN) sentChildren.clear();
    sentChildren.add(entries[0]?.child_frame_id);
    this.connection.callOnConnection({ op: "publish", ...this.dynamic, msg: { transforms: entries } });
    return true;
  }

  /**
   * Publishes transforms that hold at all times, as soon as the link allows. Only the last message is latched, so it
   * also holds the earlier ones of every broadcaster on this connection.
   */
  sendStatic(transforms: readonly BroadcastTransform[]): void {
    for (const entry of this.encode(transforms, 0n)) this.statics.set(entry.child_frame_id, { owner: this, entry });
    this.publishStatic();
  }

  /** Withdraws both topics. The connection stays open. */
  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    clearTimeout(this.retry);
    for (const [child, { owner }] of this.statics) if (owner === this) this.statics.delete(child);
    this.connection.off("connection", this.advertise);
    if (!this.connection.isConnected) return;
    for (const ids of [this.dynamic, this.static]) this.connection.callOnConnection({ op: "unadvertise", ...ids });
  }

  private readonly advertise = (): void => {
    for (const ids of [this.dynamic, this.static]) {
      const latch = ids === this.static;
      const delivery = { latch, queue_size: QUEUE_SIZE, qos: qosOf(latch, latch ? 1 : QUEUE_SIZE) };
      this.connection.callOnConnection({ op: "advertise", ...ids, type: TF_MESSAGE, ...delivery });
    }
    this.publishStatic();
  };

  private publishStatic(): void {
    clearTimeout(this.retry);
    if (!this.connection.isConnected || this.statics.size === 0) return;
    if (this.isStalled()) {
      this.retry = inBackground(setTimeout(() => this.publishStatic(), RETRY_MILLISECONDS));
      return;
    }
    const transforms = [...this.statics.values()].map(({ entry }) => entry);
    this.connection.callOnConnection({ op: "publish", ...this.static, msg: { transforms } });
  }

  private isStalled(): boolean {
    return (transportOf(this.connection)?.socket?.bufferedAmount ?? 0) > MAX_BACKLOG_BYTES;
  }

  private encode(transforms: readonly BroadcastTransform[], stamp: bigint): Entry[] {
    if (this.isClosed) throw new InvalidArgumentError("This broadcaster is closed. Make a new one.");
    const entries = writeOrExplain(TF_MESSAGE, () => transforms.map((edge) => toEntry(edge, stamp, this.options)));
    parse(TF_MESSAGE, tfMessage.schema, { transforms: entries });
    return entries;
  }
}

function toEntry(edge: BroadcastTransform, stamp: bigint, options: EncodeOptions): Entry {
  const isFramed = "source" in edge;
  const parent = dropSlash(isFramed ? edge.target.name : edge.parent);
  const child = dropSlash(isFramed ? edge.source.name : edge.child);
  if (parent === child) throw new InvalidArgumentError(`Frame ${quote(child)} cannot be its own parent.`);
  return {
    header: writeHeader(stamp, parent, options),
    child_frame_id: child,
    transform: transformCodec.write(isFramed ? edge.value : edge.transform, options),
  };
}
