import { GeometryError, InvalidArgumentError, OutOfRangeError, quote } from "@orthoframe/core";
import { TransformBuffer, TransformSample } from "@orthoframe/frames";
import { MAX_LIST_LENGTH } from "../messages/fields";
import { MessageError, parse } from "../messages/message-error";
import { tfMessage, transformStamped } from "../messages/stamped-geometry";
import { newId, type RosConnection, TF_MESSAGE, type TopicOptions } from "./connection";
import { type LooseTransformStamped, readTransform } from "./read-transform";

const WARNING_GAP_MILLISECONDS = 5000;

/** Where a listener gets its messages, and what it does about bad ones. */
export interface TransformListenerOptions extends TopicOptions {
  /** A roslib `Ros`, open or not yet. Without one, hand messages to `receive` and `receiveStatic`. */
  readonly connection?: RosConnection;
  /** What to ask the bridge for: `"none"`, the default, is JSON. */
  readonly compression?: "none" | "cbor";
  /** The topics' type; old ROS 1 publishers need `"tf/tfMessage"`. */
  readonly messageType?: string;
  /** Hears of each refusal. By default one goes to `console.warn` every 5 s at most. */
  readonly onError?: (error: GeometryError) => void;
  /**
   * After this many expired samples in a row, an edge starts its history afresh, since its clock has jumped back or
   * one stamp was far in the future. 3 by default; `Infinity` for never.
   */
  readonly restartAfter?: number;
}

/** Feeds a buffer from `/tf` and `/tf_static`. A bad transform is reported and counted, and the others are kept. */
export class TransformListener {
  private readonly buffer: TransformBuffer;
  private readonly onError: (error: GeometryError) => void;
  private readonly restartAfter: number;
  private readonly sample = new TransformSample();
  /** How many samples in a row have expired, by child. */
  private readonly expiredRuns = new Map<string, number>();
  private readonly cleanUps: (() => void)[] = [];
  private readonly counts = { accepted: 0, refused: 0, restarts: 0 };
  private lastWarning = -Infinity;

  /** Subscribes as soon as the connection is open, and again each time that it reopens. */
  constructor(buffer: TransformBuffer, options: TransformListenerOptions = {}) {
    const { connection, compression = "none", restartAfter = 3, topic = "/tf", staticTopic = "/tf_static" } = options;
    if (!(buffer instanceof TransformBuffer)) {
      throw new InvalidArgumentError(`Expected a TransformBuffer to feed, but got ${quote(buffer)}.`);
    }
    if ("callOnConnection" in options || (connection !== undefined && !connection?.callOnConnection)) {
      throw new InvalidArgumentError("Pass the roslib Ros among the options, as { connection: ros }.");
    }
    if (compression !== "none" && compression !== "cbor") {
      throw new InvalidArgumentError(`compression must be "none" or "cbor", but is ${quote(compression)}.`);
    }
    if (!(restartAfter >= 1))
      throw new OutOfRangeError(`restartAfter must be at least 1, but is ${quote(restartAfter)}.`);
    this.buffer = buffer;
    this.restartAfter = restartAfter;
    this.onError = options.onError ?? ((error) => this.warn(error));
    if (connection === undefined) return;
    const request = { type: options.messageType ?? TF_MESSAGE, compression };
    this.subscribe(connection, { ...request, topic: staticTopic }, true);
    this.subscribe(connection, { ...request, topic }, false);
  }

  /** How many transforms went into the buffer. */
  get accepted(): number {
    return this.counts.accepted;
  }

  /** How many transforms were refused. A message that has no usable list counts as one. */
  get refused(): number {
    return this.counts.refused;
  }

  /** How many times an edge has started its history afresh. */
  get restarts(): number {
    return this.counts.restarts;
  }

  /** Takes a TFMessage from `/tf`, in any spelling. It throws only what `onError` throws. */
  receive(message: unknown): void {
    this.take(message, false);
  }

  /** Takes a TFMessage from `/tf_static`, which adds to the earlier ones. */
  receiveStatic(message: unknown): void {
    this.take(message, true);
  }

  /** Unsubscribes. The connection stays open, and the buffer keeps what it has. */
  close(): void {
    for (const cleanUp of this.cleanUps.splice(0)) cleanUp();
  }

  private subscribe(
    connection: RosConnection,
    request: { topic: string; type: string; compression: string },
    isStatic: boolean,
  ): void {
    const { topic } = request;
    const id = newId(topic);
    // A queue would drop messages, and each covers only its own publisher's edges.
    const subscribe = (): void => connection.callOnConnection({ op: "subscribe", id, ...request, queue_length: 0 });
    const onStatus = (status: unknown): void => {
      const { level, msg } = status as { level?: unknown; msg?: unknown };
      if (level !== "error") return;
      this.onError(new GeometryError("rosbridge", `The bridge refused ${quote(topic)}: ${quote(msg)}.`));
    };
    const onMessage = (envelope: unknown): void => this.take((envelope as { msg?: unknown }).msg, isStatic);
    for (const [event, handler] of [
      ["connection", subscribe],
      [`status:${id}`, onStatus],
      [topic, onMessage],
    ] as const) {
      connection.on(event, handler);
      this.cleanUps.push(() => connection.off(event, handler));
    }
    this.cleanUps.push(() => connection.isConnected && connection.callOnConnection({ op: "unsubscribe", id, topic }));
    if (connection.isConnected) subscribe();
  }

  private take(message: unknown, isStatic: boolean): void {
    const transforms = (message as { transforms?: LooseTransformStamped[] } | null)?.transforms;
    if (!Array.isArray(transforms) || transforms.length > MAX_LIST_LENGTH) {
      this.refuse(faultOf(() => parse(TF_MESSAGE, tfMessage.schema, message)) as GeometryError);
      return;
    }
    const sample = this.sample;
    for (let index = 0; index < transforms.length; index++) {
      sample.isStatic = isStatic;
      const fault = readTransform(transforms[index], sample) ? this.tryInsert(sample) : undefined;
      if (fault === null) this.counts.accepted++;
      else this.refuse(locate(fault, transforms[index], index));
    }
  }

  /** Returns why the buffer refused `sample`, or `null` if it took it. */
  private tryInsert(sample: TransformSample): GeometryError | null {
    try {
      this.buffer.insertSample(sample);
    } catch (error) {
      if (!(error instanceof GeometryError)) throw error;
      if (error.code !== "expired" || !this.restartIfDue(sample.child)) return error;
      return this.tryInsert(sample);
    }
    if (this.expiredRuns.size > 0) this.expiredRuns.delete(sample.child);
    return null;
  }

  private restartIfDue(child: string): boolean {
    const run = (this.expiredRuns.get(child) ?? 0) + 1;
    this.expiredRuns.set(child, run);
    // A name that still starts with a slash cannot be asked for, so there is nothing to recover.
    if (run < this.restartAfter || child.startsWith("/")) return false;
    this.buffer.clearHistory(child);
    this.counts.restarts++;
    return true;
  }

  private refuse(error: GeometryError): void {
    this.counts.refused++;
    this.onError(error);
  }

  private warn(error: GeometryError): void {
    const now = performance.now();
    if (now - this.lastWarning < WARNING_GAP_MILLISECONDS) return;
    this.lastWarning = now;
    console.warn(`orthoframe: ${error.message} Transforms refused so far: ${this.counts.refused}.`);
  }
}

/** Returns the error for the entry at `index`: with the field's path if it is malformed, or else the buffer's own. */
function locate(fault: GeometryError | undefined, entry: unknown, index: number): GeometryError {
  if (fault?.code === "expired" || fault?.code === "limit") return fault;
  return (
    faultOf(() => parse(TF_MESSAGE, transformStamped.schema, entry, ["transforms", index])) ??
    new MessageError(TF_MESSAGE, `transforms[${index}].child_frame_id`, "must differ from the header's frame_id")
  );
}

function faultOf(check: () => unknown): MessageError | null {
  try {
    check();
    return null;
  } catch (error) {
    if (error instanceof MessageError) return error;
    throw error;
  }
}
