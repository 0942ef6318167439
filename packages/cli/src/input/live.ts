import { setTimeout as sleep } from "node:timers/promises";
import { GeometryError, InvalidArgumentError, quote } from "@orthoframe/core";
import { type BufferEdge, TransformBuffer } from "@orthoframe/frames";
import { reasonOf } from "@orthoframe/recordings";
import type { Terminal } from "../output/terminal";
import { DEFAULT_WAIT_SECONDS, type InputOptions } from "./options";

const CONNECT_MILLISECONDS = 5000;
const POLL_MILLISECONDS = 20;

/** Listens for the whole wait, and returns the edges that were heard. */
export async function listenForEdges(url: string, options: InputOptions, terminal: Terminal): Promise<BufferEdge[]> {
  const buffer = await listen(url, options, terminal, () => false);
  return buffer.edges().sort((a, b) => (a.child < b.child ? -1 : 1));
}

/** Listens until `source` can be placed in `target`, or the wait is over. */
export function listenForTransform(
  url: string,
  question: InputOptions & { readonly target: string; readonly source: string },
  terminal: Terminal,
): Promise<TransformBuffer> {
  const { target, source } = question;
  const isDone = (buffer: TransformBuffer): boolean =>
    buffer.frameNames().includes(source) && buffer.tryLookup(target, source, "latest") !== null;
  return listen(url, question, terminal, isDone);
}

async function listen(
  url: string,
  { wait = DEFAULT_WAIT_SECONDS, tfTopic = ["/tf", "/tf_static"] }: InputOptions,
  terminal: Terminal,
  isDone: (buffer: TransformBuffer) => boolean,
): Promise<TransformBuffer> {
  if (!URL.canParse(url)) throw new InvalidArgumentError("That is no URL. A bridge's looks like ws://robot:9090.");
  // A password or a token stays out of messages.
  const { protocol, host } = new URL(url);
  const bridge = quote(`${protocol}//${host}`);
  const [{ Ros }, { TransformListener }] = await Promise.all([import("roslib"), import("@orthoframe/ros")]);

  const buffer = new TransformBuffer({ historySeconds: Infinity });
  const connection = new Ros();
  const state = { deadline: performance.now() + CONNECT_MILLISECONDS, wasOpen: false, isClosed: false };
  const faults = { count: 0, first: "" };
  const onError = (error: unknown): void => {
    const cause = (error as { error?: unknown } | null)?.error ?? error;
    if (faults.count++ === 0) faults.first = reasonOf(cause instanceof AggregateError ? cause.errors[0] : cause);
  };
  connection.on("error", onError);
  connection.on("connection", () => {
    state.wasOpen = true;
    state.deadline = performance.now() + 1000 * wait;
  });
  connection.on("close", () => {
    state.isClosed = true;
  });

  const listeners = [...new Set(tfTopic)].map((name) => {
    const [topic, staticTopic] = name.endsWith("tf_static") ? [null, name] : [name, null];
    return new TransformListener(buffer, { connection, topic, staticTopic, onError });
  });

  let advice: string[] = [];
  try {
    await connection.connect(url).catch((error: unknown) => {
      onError(error);
      state.isClosed = true;
    });
    while (!state.isClosed && performance.now() < state.deadline && !isDone(buffer)) await sleep(POLL_MILLISECONDS);
    if (!state.isClosed) advice = listeners.flatMap((listener) => listener.diagnose() ?? []);
  } finally {
    for (const listener of listeners) listener.close();
    connection.close();
  }

  if (!state.wasOpen) {
    const reason = state.isClosed && faults.count > 0 ? faults.first : "it does not answer";
    throw new GeometryError("rosbridge", `Cannot connect to ${bridge}: ${reason}. Check that rosbridge runs there.`);
  }
  const fault = faults.count > 0 ? `Refused: ${faults.count}. The first: ${faults.first}.` : "";
  if (listeners.every(({ accepted }) => accepted === 0)) {
    const when = state.isClosed ? "before it closed the connection" : `in ${wait} s`;
    throw new GeometryError("noTransforms", `No transforms came from ${bridge} ${when}. ${fault}`.trim());
  }
  if (fault) terminal.warn(`Not all from ${bridge} could be used. ${fault}`);
  if (state.isClosed) advice.push(`${bridge} closed the connection early.`);
  if (!isDone(buffer)) for (const line of new Set(advice)) terminal.warn(line);
  return buffer;
}
