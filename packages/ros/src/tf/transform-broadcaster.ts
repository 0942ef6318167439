import { InvalidArgumentError, quote, type ReadOnly, type RigidBodyTransform } from "@orthoframe/core";
import { dropSlash, type FrameTransform } from "@orthoframe/frames";
import type { EncodeOptions } from "../messages/codec";
import { writeHeader } from "../messages/header";
import { parse } from "../messages/message-error";
import { checkRosVersion, type Message, writeOrExplain } from "../messages/message-types";
import { transform as transformCodec } from "../messages/plain-geometry";
import { tfMessage } from "../messages/stamped-geometry";
import { newId, type RosConnection, TF_MESSAGE, type TopicOptions } from "./connection";

const QUEUE_SIZE = 100;

/** A `parentFromChild` with the names of its frames, or a framed transform whose target is the parent. */
export type BroadcastTransform =
  | { readonly parent: string; readonly child: string; readonly transform: ReadOnly<RigidBodyTransform> }
  | ReadOnly<FrameTransform>;

/** Where a broadcaster publishes, and in which spelling. */
export interface TransformBroadcasterOptions extends TopicOptions, Pick<EncodeOptions, "rosVersion"> {}

type Entry = Message<"geometry_msgs/TransformStamped">;

/** Publishes on `/tf` and `/tf_static`. A list with a bad transform throws, and none of it is sent. */
export class TransformBroadcaster {
  private readonly connection: RosConnection;
  private readonly options: EncodeOptions;
  private readonly dynamic: { id: string; topic: string };
  private readonly static: { id: string; topic: string };
  private readonly staticByChild = new Map<string, Entry>();
  private isClosed = false;

  /** Advertises as soon as the connection is open, and again, with the static transforms, each time it reopens. */
  constructor(connection: RosConnection, options: TransformBroadcasterOptions) {
    if (!connection?.callOnConnection) {
      throw new InvalidArgumentError(`Expected a roslib Ros, but got ${quote(connection)}.`);
    }
    checkRosVersion(options);
    const { rosVersion, topic = "/tf", staticTopic = "/tf_static" } = options;
    this.connection = connection;
    this.options = { rosVersion };
    this.dynamic = { id: newId(topic), topic };
    this.static = { id: newId(staticTopic), topic: staticTopic };
    connection.on("connection", this.advertise);
    if (connection.isConnected) this.advertise();
  }

  /** Publishes transforms that hold at `stamp` nanoseconds. While the connection is down it drops them, and gives false. */
  send(transforms: readonly BroadcastTransform[], stamp: bigint): boolean {
    const entries = this.encode(transforms, stamp);
    if (!this.connection.isConnected) return false;
    this.connection.callOnConnection({ op: "publish", ...this.dynamic, msg: { transforms: entries } });
    return true;
  }

  /** Publishes transforms that hold at all times, along with the earlier ones, since only the last message is latched. */
  sendStatic(transforms: readonly BroadcastTransform[]): void {
    for (const entry of this.encode(transforms, 0n)) this.staticByChild.set(entry.child_frame_id, entry);
    if (this.connection.isConnected) this.publishStatic();
  }

  /** Withdraws both topics. The connection stays open. */
  close(): void {
    if (this.isClosed) return;
    this.isClosed = true;
    this.connection.off("connection", this.advertise);
    if (!this.connection.isConnected) return;
    for (const ids of [this.dynamic, this.static]) this.connection.callOnConnection({ op: "unadvertise", ...ids });
  }

  private readonly advertise = (): void => {
    for (const ids of [this.dynamic, this.static]) {
      const latch = ids === this.static;
      this.connection.callOnConnection({ op: "advertise", ...ids, type: TF_MESSAGE, latch, queue_size: QUEUE_SIZE });
    }
    this.publishStatic();
  };

  private publishStatic(): void {
    const transforms = [...this.staticByChild.values()];
    if (transforms.length > 0) this.connection.callOnConnection({ op: "publish", ...this.static, msg: { transforms } });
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
