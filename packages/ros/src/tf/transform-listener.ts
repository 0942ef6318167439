import { GeometryError, InvalidArgumentError, OutOfRangeError, quote } from "@orthoframe/core";
import { BufferFeed, TransformBuffer, TransformSample } from "@orthoframe/frames";
import { MAX_LIST_LENGTH } from "../messages/fields";
import { MessageError, parse } from "../messages/message-error";
import { tfMessage, transformStamped } from "../messages/stamped-geometry";
import { type RosConnection, TF_MESSAGE } from "./connection";
import { type LooseTransformStamped, readTransform } from "./read-transform";
import { Subscription } from "./subscription";

const WARNING_GAP_MILLISECONDS = 5000;

/** Where a listener gets its messages, and what it does about bad ones. */
export interface TransformListenerOptions {
  /** `"/tf"` by default; `null` for none. */
  readonly topic?: string | null;
  /** `"/tf_static"` by default; `null` for none. */
  readonly staticTopic?: string | null;
  /** A roslib `Ros`, open or not yet. Without one, hand messages to `receive` and `receiveStatic`. */
  readonly connection?: RosConnection;
  /** What to ask the bridge for: `"none"`, the default, is JSON. */
  readonly compression?: "none" | "cbor";
  /** The type to ask for first. A topic that has another is found a second later. */
  readonly messageType?: string;
  /** Hears of each refusal, and of a clock that went back. By default one goes to `console.warn` every 5 s at most. */
  readonly onError?: (error: GeometryError) => void;
  /**
   * After this many samples in a row that are expired or contradict its history, an edge starts afresh, since its clock
   * has gone back or one stamp was far in the future. 3 by default; `Infinity` for never.
   */
  readonly restartAfter?: number;
}

/** Feeds a buffer from `/tf` and `/tf_static`. A bad transform is reported and counted, and the others are kept. */
export class TransformListener {
  private readonly onError: (error: GeometryError) => void;
  private readonly feed: BufferFeed;
  private readonly connection: RosConnection | undefined;
  private readonly sample = new TransformSample();
  private readonly subscriptions: Subscription[] = [];
  private readonly counts = { accepted: 0, refused: 0 };
  private lastWarning = -Infinity;

  /** Subscribes as soon as the connection is open, and again each time that it reopens. */
  constructor(
    private readonly buffer: TransformBuffer,
    options: TransformListenerOptions = {},
  ) {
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
    this.connection = connection;
    this.feed = new BufferFeed(buffer, restartAfter, (notice) => this.onError(notice));
    this.onError = options.onError ?? ((error) => this.warn(error));
    if (connection === undefined) return;
    const request = { type: options.messageType ?? TF_MESSAGE, compression, onError: this.onError };
    for (const [name, isStatic] of [
      [staticTopic, true],
      [topic, false],
    ] as const) {
      const onMessage = (message: unknown): void => this.take(message, isStatic);
      if (name !== null)
        this.subscriptions.push(new Subscription(connection, { ...request, topic: name, isStatic, onMessage }));
    }
    buffer.diagnose = this.diagnosis;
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
    return this.feed.restarts;
  }

  /** Takes a TFMessage from `/tf`, in any spelling. It throws only what `onError` throws. */
  receive(message: unknown): void {
    this.take(message, false);
  }

  /** Takes a TFMessage from `/tf_static`, which adds to the earlier ones. */
  receiveStatic(message: unknown): void {
    this.take(message, true);
  }

  /** Says what has probably not come from the bridge, or returns `null` if nothing seems to be missing. */
  diagnose(): string | null {
    if (this.subscriptions.length === 0) return null;
    if (!this.connection?.isConnected) return "The bridge is not connected.";
    const silent = this.subscriptions.filter(({ hasHeard }) => !hasHeard).map(({ request }) => quote(request.topic));
    if (silent.length > 0)
      return `Nothing has arrived on ${silent.join(" or ")}: check that the robot publishes there.`;
    const edges = this.buffer.edges();
    const trees = this.buffer.frameNames().length - edges.length;
    return trees > 1 ? `The frames form ${trees} trees, so a publisher's static transforms may be missing.` : null;
  }

  /** Unsubscribes. The connection stays open, and the buffer keeps what it has. */
  close(): void {
    for (const subscription of this.subscriptions.splice(0)) subscription.close();
    if (this.buffer.diagnose === this.diagnosis) this.buffer.diagnose = null;
    this.feed.finish();
  }

  private readonly diagnosis = (): string | null => this.diagnose();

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
      this.feed.take(sample);
      return null;
    } catch (error) {
      if (error instanceof GeometryError) return error;
      throw error;
    }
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
