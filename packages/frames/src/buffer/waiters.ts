import { OutOfRangeError, quote } from "@orthoframe/core";
import { TransformBufferError } from "./errors";
import type { Vertex } from "./frame-graph";

const DEFAULT_TIMEOUT_SECONDS = 5;

/** `setTimeout` fires at once for anything longer, which is some 25 days. */
const MAX_TIMER_MILLISECONDS = 0x7fff_ffff;

/** When a wait gives up. */
export interface WaitOptions {
  /** Wall-clock seconds: 5 by default, and `Infinity` for no limit. */
  readonly timeoutSeconds?: number;
  /** Ends the wait, which then rejects with the signal's reason. */
  readonly signal?: AbortSignal;
}

/** A lookup that can be tried again. */
export interface Question<Answer> {
  /** Returns whether `answer` would succeed; if not, the one edge that must change first, where that is known. */
  probe(): boolean | Vertex;
  answer(): Answer;
  /** Directly after a `probe` that failed: why no sample could ever answer it, or `null` if one could. */
  impossibility(): Error | null;
}

interface Waiter {
  readonly question: Question<unknown>;
  awaited: boolean | Vertex;
  shape: number;
  settle(): void;
  fail(reason: unknown): void;
}

/** The lookups that wait for samples. */
export class Waiters {
  private readonly waiting = new Set<Waiter>();

  async wait<Answer>(question: Question<Answer>, options: WaitOptions): Promise<Answer> {
    const { timeoutSeconds = DEFAULT_TIMEOUT_SECONDS, signal } = options;
    if (typeof timeoutSeconds !== "number" || !(timeoutSeconds >= 0)) {
      throw new OutOfRangeError(`timeoutSeconds must be a number, at least 0, but is ${quote(timeoutSeconds)}.`);
    }
    signal?.throwIfAborted();
    if (question.probe() === true) return question.answer();
    const impossibility = question.impossibility();
    if (impossibility) throw impossibility;

    return new Promise((resolve, reject) => {
      const finish = (): void => {
        this.waiting.delete(waiter);
        clearTimeout(timer);
        signal?.removeEventListener("abort", abort);
      };
      const fail = (reason: unknown): void => {
        finish();
        reject(reason);
      };
      const abort = (): void => fail(signal?.reason);
      const settle = (): void => {
        finish();
        try {
          resolve(question.answer());
        } catch (cause) {
          const message = `No transform came within ${timeoutSeconds} s. ${(cause as Error).message}`;
          reject(new TransformBufferError("timeout", message, cause));
        }
      };
      const waiter: Waiter = { question, awaited: false, shape: -1, settle, fail };
      const milliseconds = 1000 * timeoutSeconds;
      const timer = milliseconds > MAX_TIMER_MILLISECONDS ? undefined : setTimeout(settle, milliseconds);
      signal?.addEventListener("abort", abort);
      this.waiting.add(waiter);
    });
  }

  /** Answers at once whoever can be answered now that `changed` has, since the next sample may expire what they need. */
  notify(changed: Vertex, shape: number): void {
    if (this.waiting.size === 0) return;
    for (const waiter of this.waiting) {
      if (waiter.shape === shape && waiter.awaited !== false && waiter.awaited !== changed) continue;
      waiter.awaited = waiter.question.probe();
      waiter.shape = shape;
      const impossibility = waiter.awaited === true ? null : waiter.question.impossibility();
      if (impossibility) waiter.fail(impossibility);
      else if (waiter.awaited === true) waiter.settle();
    }
  }
}
