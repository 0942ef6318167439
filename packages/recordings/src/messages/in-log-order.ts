import { setImmediate } from "node:timers/promises";
import type { Source } from "../formats/detect";
import type { Channel, StoredMessage } from "../formats/source";
import { checkLimit, LIMITS } from "../limits";
import { compare } from "../names";
import { blameFile } from "../recording-error";

/** What a waiting message costs beyond its bytes. */
const MESSAGE_OVERHEAD_BYTES = 512;

interface Waiting extends StoredMessage {
  /** The place of its block among all blocks, as stored. */
  readonly rank: number;
}

/**
 * Yields the messages of the `wanted` channels by log time, and in stored order within one time. A block is read
 * only if it holds such a message, and only when its turn has come. Each message owns its bytes.
 */
export async function* inLogOrder(
  sources: readonly Source[],
  wanted: ReadonlySet<Channel>,
  progress: (fraction: number) => void,
): AsyncGenerator<StoredMessage[]> {
  const queue = sources
    .flatMap(({ path, blocks }) => blocks.map((block) => ({ path, block })))
    .filter(({ block }) => block.channels?.some((channel) => wanted.has(channel)) ?? wanted.size > 0)
    .map((entry, rank) => ({ ...entry, rank }))
    .sort((a, b) => compare(a.block.span.oldest, b.block.span.oldest));
  const totalBytes = queue.reduce((sum, { block }) => sum + block.bytes, 0);

  const waiting: Waiting[] = [];
  let waitingBytes = 0;
  let heldBack = 0;
  let doneBytes = 0;
  for (const [i, { path, block, rank }] of queue.entries()) {
    try {
      for (const { channel, logTime, data } of await block.read(wanted)) {
        // A copy lets go of the chunk.
        waiting.push({ channel, logTime, data: new Uint8Array(data), rank });
        waitingBytes += data.length + MESSAGE_OVERHEAD_BYTES;
      }
      checkLimit(waitingBytes, LIMITS.reorderBytes, "bytes of messages that are stored out of order");
    } catch (error) {
      throw blameFile(path, error);
    }
    doneBytes += block.bytes;
    progress(totalBytes > 0 ? doneBytes / totalBytes : 1);

    const next = queue[i + 1];
    // Sorting only once the backlog has grown by a quarter keeps the time near linear when many blocks overlap.
    if (next && waiting.length < 1.25 * heldBack && waitingBytes < LIMITS.reorderBytes / 16) continue;
    waiting.sort((a, b) => compare(a.logTime, b.logTime) || a.rank - b.rank);
    const firstLate = next
      ? waiting.findIndex(
          (message) => (compare(message.logTime, next.block.span.oldest) || message.rank - next.rank) > 0,
        )
      : -1;
    const due = waiting.splice(0, firstLate < 0 ? waiting.length : firstLate);
    heldBack = waiting.length;
    for (const { data } of due) waitingBytes -= data.length + MESSAGE_OVERHEAD_BYTES;
    yield due;
    // SQLite is read synchronously; signals and timers must still get their turn.
    await setImmediate();
  }
}
