export const TF_MESSAGE = "tf2_msgs/TFMessage";

/** The rosbridge operations that are sent. */
export type Operation =
  | { op: "subscribe"; id: string; topic: string; type: string; compression: string; queue_length: number }
  | { op: "advertise"; id: string; topic: string; type: string; latch: boolean; queue_size: number }
  | { op: "publish"; id: string; topic: string; msg: unknown }
  | { op: "unsubscribe"; id: string; topic: string }
  | { op: "unadvertise"; id: string; topic: string };

/** The part of roslib's `Ros` that is used. Opening, reopening and closing it are left to its owner. */
export interface RosConnection {
  readonly isConnected: boolean;
  on(event: string, listener: (event: unknown) => void): unknown;
  off(event: string, listener: (event: unknown) => void): unknown;
  callOnConnection(operation: Operation): void;
}

/** The names of the two topics, for a robot in a namespace. */
export interface TopicOptions {
  /** `"/tf"` by default. */
  readonly topic?: string;
  /** `"/tf_static"` by default. */
  readonly staticTopic?: string;
}

let lastId = 0;

/** Returns an id of its own for each user of a topic, so that the bridge can end one and keep the others. */
export function newId(topic: string): string {
  return `orthoframe:${topic}:${++lastId}`;
}
