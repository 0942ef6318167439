export const TF_MESSAGE = "tf2_msgs/TFMessage";

/** The rosbridge operations that are sent. Only newer ROS 2 bridges heed `qos`. */
export type RosOperation =
  | {
      op: "subscribe";
      id: string;
      topic: string;
      type: string;
      compression: string;
      queue_length: number;
      qos?: object;
    }
  | { op: "advertise"; id: string; topic: string; type: string; latch: boolean; queue_size: number; qos?: object }
  | { op: "publish"; id: string; topic: string; msg: unknown }
  | { op: "unsubscribe"; id: string; topic: string }
  | { op: "unadvertise"; id: string; topic: string };

/** The part of roslib's `Ros` that is used. Opening, reopening and closing it are left to its owner, or a `RosLink`. */
export interface RosConnection {
  readonly isConnected: boolean;
  on(event: string, listener: (event: unknown) => void): unknown;
  off(event: string, listener: (event: unknown) => void): unknown;
  callOnConnection(operation: RosOperation): void;
}

/** The names of the two topics, for a robot in a namespace. */
export interface TopicOptions {
  /** `"/tf"` by default. */
  readonly topic?: string;
  /** `"/tf_static"` by default. */
  readonly staticTopic?: string;
}

/** What roslib keeps to itself, and is the only way to tell a stalled or dead socket. Any part may be absent. */
export interface Transport {
  readonly socket?: {
    readonly bufferedAmount?: number;
    ping?(): void;
    terminate?(): void;
    on?(event: "pong", listener: () => void): unknown;
  };
  on?(event: "message", listener: () => void): unknown;
  emit?(event: "close", details: object): unknown;
  removeAllListeners?(): unknown;
  close?(): void;
}

export function transportOf(connection: RosConnection): Transport | undefined {
  return (connection as { transport?: Transport }).transport;
}

/** Returns the quality of service that tf2 uses. */
export function qosOf(isStatic: boolean, depth: number): object {
  return {
    history: "keep_last",
    depth,
    reliability: "reliable",
    durability: isStatic ? "transient_local" : "volatile",
  };
}

/** What the broadcasters and listeners of one connection must know of each other. */
interface Shared {
  /** By topic and child: each static transform, and its broadcaster. */
  readonly statics: Map<string, Map<string, { readonly owner: object; readonly entry: unknown }>>;
  /** The first child of each recent message that was sent as moving. */
  readonly sentChildren: Set<unknown>;
}

const shared = /* @__PURE__ */ new WeakMap<RosConnection, Shared>();

export function sharedBy(connection: RosConnection): Shared {
  if (!shared.has(connection)) shared.set(connection, { statics: new Map(), sentChildren: new Set() });
  return shared.get(connection) as Shared;
}

/** Returns a timer that does not keep Node running. */
export function inBackground<Timer>(timer: Timer): Timer {
  (timer as { unref?(): void }).unref?.();
  return timer;
}

let lastId = 0;

/** Returns an id of its own for each user of a topic, so that the bridge can end one and keep the others. */
export function newId(topic: string): string {
  return `orthoframe:${topic}:${++lastId}`;
}
