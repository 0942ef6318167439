import { InvalidArgumentError, OutOfRangeError, printable, quote } from "@orthoframe/core";
import { TransformBuffer } from "@orthoframe/frames";
import { inBackground, type RosConnection, type RosOperation, transportOf } from "./connection";
import { TransformListener, type TransformListenerOptions } from "./transform-listener";

const RETRY_MILLISECONDS = { first: 250, most: 5000 };
/** The timeout is counted in beats, not read from a clock, so that a busy program does not blame the link. */
const BEATS = 4;

/** `"waiting"` is the pause before the next try. */
export type RosLinkState = "connecting" | "connected" | "waiting" | "closed";

/** How a link watches its connection, and the options of its listener. */
export interface RosLinkOptions extends Omit<TransformListenerOptions, "connection"> {
  /** The buffer to feed; a new one by default. */
  readonly buffer?: TransformBuffer;
  /** Hears of each change of state. With `"waiting"` comes the reason. */
  readonly onState?: (state: RosLinkState, reason?: string) => void;
  /** How long the bridge may leave a connection or a ping unanswered; 5 by default. */
  readonly timeoutSeconds?: number;
}

/** Keeps a roslib `Ros` connected to a bridge until it is closed, and feeds a buffer from it. */
export class RosLink {
  readonly buffer: TransformBuffer;
  readonly listener: TransformListener;
  private readonly ros: ConstructorParameters<typeof RosLink>[0];
  private readonly onState: RosLinkOptions["onState"];
  private readonly beatMilliseconds: number;
  private readonly handlers: [string, (event: unknown) => void][];
  private current: RosLinkState = "connecting";
  private reason: string | undefined;
  private pause = RETRY_MILLISECONDS.first;
  private silentBeats = 0;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** Starts to connect. It throws for a bad argument, and never for a bridge that is not there. */
  constructor(
    ros: RosConnection & { connect(url: string): unknown; close(): void },
    private readonly url: string,
    options: RosLinkOptions = {},
  ) {
    const { buffer = new TransformBuffer(), onState, timeoutSeconds = 5, ...listening } = options;
    if (typeof ros?.connect !== "function" || transportOf(ros)) {
      throw new InvalidArgumentError(
        "Expected a roslib Ros that has not been connected, as in new RosLink(new Ros(), url).",
      );
    }
    // A password or a token stays out of messages.
    if (typeof url !== "string" || !/^wss?:\/\//i.test(url) || !URL.canParse(url)) {
      throw new InvalidArgumentError("That is no bridge's URL. One looks like ws://robot:9090.");
    }
    if (typeof timeoutSeconds !== "number" || !(timeoutSeconds > 0 && timeoutSeconds <= 86_400)) {
      throw new OutOfRangeError(`timeoutSeconds must be above 0 and at most a day, but is ${quote(timeoutSeconds)}.`);
    }
    this.listener = new TransformListener(buffer, { ...listening, connection: ros });
    this.buffer = buffer;
    this.ros = ros;
    this.onState = onState;
    this.beatMilliseconds = (1000 * timeoutSeconds) / BEATS;
    this.handlers = [
      ["connection", () => this.onOpen()],
      ["error", (event) => this.onError(event)],
      ["close", () => this.onClose()],
    ];
    for (const [event, handler] of this.handlers) ros.on(event, handler);
    this.timer = setTimeout(() => this.connect());
  }

  get state(): RosLinkState {
    return this.current;
  }

  /** Closes the listener and the connection for good. The buffer keeps what it has. */
  close(): void {
    if (this.current === "closed") return;
    clearTimeout(this.timer);
    this.listener.close();
    for (const [event, handler] of this.handlers) this.ros.off(event, handler);
    const socket = transportOf(this.ros)?.socket;
    // An orderly close sends what is queued, but on a dead link it would keep Node running.
    inBackground(setTimeout(() => socket?.terminate?.(), this.beatMilliseconds));
    this.ros.close();
    this.enter("closed");
  }

  private async connect(): Promise<void> {
    this.reason = undefined;
    this.silentBeats = 0;
    this.timer = setTimeout(() => this.beat(), this.beatMilliseconds);
    this.enter("connecting");
    try {
      await this.ros.connect(this.url);
      // The link may have been closed or given up while the transport was loading.
      if (this.current === "closed" || this.current === "waiting") this.abandon();
    } catch (error) {
      this.onError(error);
      this.onClose();
    }
  }

  private onOpen(): void {
    const transport = transportOf(this.ros);
    const onLife = (): void => {
      this.silentBeats = 0;
    };
    onLife();
    transport?.on?.("message", onLife);
    transport?.socket?.on?.("pong", onLife);
    this.enter("connected");
  }

  private onError(event: unknown): void {
    const error = (event as { error?: unknown } | null)?.error ?? event;
    const cause = error instanceof AggregateError ? error.errors[0] : error;
    if (this.current === "connecting" && cause instanceof Error) this.reason ??= printable(cause.message);
  }

  private onClose(): void {
    if (this.current === "closed" || this.current === "waiting") return;
    clearTimeout(this.timer);
    // Chance keeps many services from all coming back at once.
    this.timer = setTimeout(() => this.connect(), this.pause * (0.75 + Math.random() / 4));
    this.pause = Math.min(2 * this.pause, RETRY_MILLISECONDS.most);
    this.enter("waiting", this.reason ?? "the connection closed");
  }

  private beat(): void {
    if (++this.silentBeats > BEATS) {
      this.reason = "the bridge does not answer";
      this.abandon();
      this.onClose();
      return;
    }
    this.timer = setTimeout(() => this.beat(), this.beatMilliseconds);
    if (this.current !== "connected") return;
    this.pause = RETRY_MILLISECONDS.first;
    if (this.silentBeats !== 2) return;
    const socket = transportOf(this.ros)?.socket;
    // A standard WebSocket cannot ping. The bridge answers a service call even if there is no such service.
    const call = { op: "call_service", id: "orthoframe:ping", service: "/rosapi/get_time", args: {} };
    if (socket?.ping) socket.ping();
    else this.ros.callOnConnection(call as unknown as RosOperation);
  }

  /** Lets go of a socket without waiting for the other end. roslib would not connect again until that had answered. */
  private abandon(): void {
    const transport = transportOf(this.ros);
    transport?.emit?.("close", { reason: this.reason });
    transport?.removeAllListeners?.();
    Object.assign(this.ros, { transport: undefined });
    transport?.close?.();
    transport?.socket?.terminate?.();
  }

  private enter(state: RosLinkState, reason?: string): void {
    this.current = state;
    this.onState?.(state, reason);
  }
}
