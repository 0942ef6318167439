import { GeometryError, quote } from "@orthoframe/core";
import { inBackground, newId, qosOf, type RosConnection, type RosOperation, sharedBy } from "./connection";

/** How long a new reader gets to find the publishers. */
const TRIAL_MILLISECONDS = 1000;
/** The pause between trials grows to this. */
const MAX_PAUSE_MILLISECONDS = 3000;
const DEPTH = 100;

export interface SubscriptionRequest {
  readonly topic: string;
  readonly type: string;
  readonly compression: string;
  readonly isStatic: boolean;
  onMessage(message: unknown): void;
  onError(error: GeometryError): void;
}

/**
 * Hears one tf topic, whatever was started first. The bridge keeps one reader for each spelling of a topic, and an old
 * one guesses that reader's durability from the publishers that are there at the time. So until the guess has proved
 * right, this subscribes again and again: under the topic's name, and for a short trial without its leading slash,
 * which gets a new reader even while another client holds the first.
 */
export class Subscription {
  /** Whether anything has come since the connection opened, not counting its own broadcasters' moving transforms. */
  hasHeard = false;
  private readonly id: string;
  private readonly alias: string | null;
  /** The spellings that are subscribed to, and whether each has been heard since. */
  private readonly open = new Map<string, boolean>();
  private readonly handlers: [string, (event: unknown) => void][];
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly connection: RosConnection,
    readonly request: SubscriptionRequest,
  ) {
    const { topic } = request;
    this.id = newId(topic);
    this.alias = topic.startsWith("/") ? topic.slice(1) : null;
    this.handlers = [
      ["connection", () => this.start()],
      ["close", () => clearTimeout(this.timer)],
      [`status:${this.id}`, (status) => this.onStatus(status)],
      [topic, (envelope) => this.onEnvelope(topic, envelope)],
    ];
    for (const [event, handler] of this.handlers) connection.on(event, handler);
    if (connection.isConnected) this.start();
  }

  close(): void {
    clearTimeout(this.timer);
    for (const topic of [...this.open.keys()]) this.unsubscribe(topic);
    for (const [event, handler] of this.handlers.splice(0)) this.connection.off(event, handler);
  }

  private start(): void {
    this.connection.off(this.alias ?? "", this.onAlias);
    this.hasHeard = false;
    this.open.clear();
    this.subscribe(this.request.topic);
    this.after(TRIAL_MILLISECONDS, () => this.retry(0));
  }

  private retry(pause: number): void {
    const { topic, isStatic } = this.request;
    // A moving topic that is heard is sound. A static one may have been heard by luck, or only in part.
    if (this.hasHeard && !isStatic) return;
    const isSure = this.hasHeard;
    this.unsubscribe(topic);
    this.subscribe(topic, !this.hasHeard);
    if (this.alias) this.subscribe(this.alias);
    this.after(TRIAL_MILLISECONDS, () => {
      const isAliasNeeded = this.open.get(this.alias ?? topic) && !this.open.get(topic);
      if (this.alias && !isAliasNeeded) this.unsubscribe(this.alias);
      if (isAliasNeeded || (isSure && this.open.get(topic))) return;
      // Chance keeps two services from holding each other's readers open at every trial.
      const next = Math.min(pause + TRIAL_MILLISECONDS, MAX_PAUSE_MILLISECONDS);
      this.after(pause * (0.5 + Math.random() / 2), () => this.retry(next));
    });
  }

  private subscribe(topic: string, isTypeInDoubt = false): void {
    const { type, compression, isStatic } = this.request;
    // Best effort matches any publisher of moving transforms. Only a reliable reader is sent the static ones kept.
    const qos = isStatic ? qosOf(true, DEPTH) : { ...qosOf(false, DEPTH), reliability: "best_effort" };
    // A queue would drop messages, and each covers only its own publisher's edges.
    const operation = { op: "subscribe" as const, id: this.id, topic, compression, queue_length: 0, qos };
    this.open.set(topic, false);
    if (topic === this.alias) this.connection.on(topic, this.onAlias);
    this.connection.callOnConnection({ ...operation, type });
    // The bridge silently refuses any type but the topic's, which in ROS 1 may be tf/tfMessage. With none, it takes that.
    if (isTypeInDoubt) this.connection.callOnConnection(operation as RosOperation);
  }

  private unsubscribe(topic: string): void {
    this.open.delete(topic);
    if (topic === this.alias) this.connection.off(topic, this.onAlias);
    if (this.connection.isConnected) this.connection.callOnConnection({ op: "unsubscribe", id: this.id, topic });
  }

  private after(milliseconds: number, action: () => void): void {
    clearTimeout(this.timer);
    this.timer = inBackground(setTimeout(() => this.connection.isConnected && action(), milliseconds));
  }

  private readonly onAlias = (envelope: unknown): void => this.onEnvelope(this.alias as string, envelope);

  private onEnvelope(topic: string, envelope: unknown): void {
    const { msg } = envelope as { msg?: { transforms?: { child_frame_id?: unknown }[] } };
    if (this.open.get(topic) === false) {
      const isEcho = sharedBy(this.connection).sentChildren.has(msg?.transforms?.[0]?.child_frame_id);
      if (this.request.isStatic || !isEcho) {
        this.open.set(topic, true);
        this.hasHeard = true;
      }
    }
    this.request.onMessage(msg);
  }

  private onStatus(status: unknown): void {
    const { level, msg } = status as { level?: unknown; msg?: unknown };
    if (level !== "error") return;
    const { topic, onError } = this.request;
    onError(new GeometryError("rosbridge", `The bridge refused ${quote(topic)}: ${quote(msg)}.`));
  }
}
