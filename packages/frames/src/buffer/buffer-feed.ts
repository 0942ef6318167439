import { GeometryError } from "@orthoframe/core";
import type { EdgeHistory } from "./edge-history";
import { describeEdge } from "./errors";
import { FlatTransform } from "./flat-transform";
import type { Vertex } from "./frame-graph";
import { TransformSample } from "./sample";
import { formatStamp, SplitStamp } from "./stamp";
import type { TransformBuffer } from "./transform-buffer";

const SECOND = 1e9;
/** An edge needs this many samples to have a rhythm, against which a sample can be out of place. */
const LEAST_HISTORY = 4;
/** This many samples in a row that contradict the history are a new run. */
const LEAST_RIVALS = 3;
/** In periods: two samples further apart have room for a late one, and two further apart still are no run. */
const HOLE = 1.5;
const BREAK = 10;
/** A replay that agrees with the history is a new run once it has this many samples and lasts a second, or the most. */
const REPLAY = { least: 10, most: 1000 };
const ROUNDING = 1e-6;
/** Edges whose newest stamps are this near share a clock. */
const SAME_CLOCK = 5 * SECOND;

/** The samples of one edge that have come in a row, all before its newest. */
class Run {
  readonly samples: TransformSample[] = [];
  /** How many of them are in the buffer. The rest are held back, from the first that contradicted its history. */
  inserted = 0;
  rivals = 0;
  expired = 0;

  constructor(
    readonly openedAt: number,
    readonly mark: bigint,
  ) {}
}

/** A clock went back: samples stamped `from` or later that came before `mark` are gone. */
export type OnClockReset = (notice: GeometryError, from: bigint, mark: bigint) => void;

/**
 * Fills a buffer from a stream whose clock may go back. A late sample fills a hole in its edge's history, or agrees
 * with it, and goes in at once. Any other is held back until the next ones show whether the old run goes on, and it
 * was only late, or a new run has begun, which replaces the old.
 */
export class BufferFeed {
  /** How many times an edge has started afresh. */
  restarts = 0;
  /** Where the stream stands, by the caller's measure. */
  mark = 0n;
  private readonly runs = new Map<Vertex, Run>();
  /** Edges that were last heard by then belong to an earlier stream. */
  private readonly startedAt: number;

  constructor(
    private readonly buffer: TransformBuffer,
    private readonly restartAfter: number,
    private readonly onReset: OnClockReset,
  ) {
    this.startedAt = buffer.graph.arrivals;
  }

  /** Takes `sample`, and normalises it; throws as `insert` does. */
  take(sample: TransformSample): void {
    if (this.runs.size === 0 && this.buffer.tryAppendSample(sample)) return;
    const { graph } = this.buffer;
    const vertex = graph.byName.get(sample.child.startsWith("/") ? sample.child.slice(1) : sample.child);
    const isMoving = vertex !== undefined && vertex.parent !== null && !vertex.isStatic && !sample.isStatic;
    if (isMoving && this.restartAfter !== Infinity && vertex.history.newestStamp.minus(sample.stamp) > 0) {
      this.takeBehind(vertex, sample);
      return;
    }
    if (vertex !== undefined) this.release(vertex);
    this.buffer.insertSample(sample);
  }

  /** Ends the stream: what is held back was only late. */
  finish(): void {
    for (const vertex of this.runs.keys()) this.release(vertex);
  }

  private takeBehind(vertex: Vertex, given: TransformSample): void {
    const sample = new TransformSample().copy(given);
    given.normalizeNames();
    sample.normalizeNumbers();
    const { history } = vertex;
    const { graph } = this.buffer;
    const isExpired = history.newestStamp.minus(sample.stamp) > graph.span.nanoseconds;
    const period = history.newestStamp.minus(history.oldestStamp) / (history.count - 1);
    const last = this.runs.get(vertex)?.samples.at(-1);
    const step = last ? sample.stamp.minus(last.stamp) : period;
    if (step < 0 || step > BREAK * period) this.release(vertex);
    const run = this.runs.get(vertex) ?? new Run(graph.arrivals, this.mark);
    const fit = isExpired ? "expired" : fitOf(history, sample, period);
    if (fit === "hole" && run.rivals === 0) {
      this.buffer.insertSample(sample);
      return;
    }

    this.runs.set(vertex, run);
    if (this.runs.size > graph.byName.size)
      for (const gone of this.runs.keys()) if (!gone.parent) this.runs.delete(gone);
    if (isExpired && ++run.expired < this.restartAfter) graph.refuseExpired(sample, history);
    const count = run.samples.push(sample);
    if (fit === "rival" || run.rivals > 0) run.rivals++;
    const isLong = count >= REPLAY.least && sample.stamp.minus(run.samples[0].stamp) > SECOND;
    const isContradicted = run.rivals >= Math.max(this.restartAfter, LEAST_RIVALS);
    if (isExpired || isContradicted || isLong || count >= REPLAY.most) this.restart(vertex, run, isExpired);
    else if (run.rivals === 0) this.buffer.insertSample(run.samples[run.inserted++]);
  }

  /** Inserts what is held back of `vertex`, if that still fits the buffer. */
  private release(vertex: Vertex): void {
    const run = this.runs.get(vertex);
    if (!run) return;
    this.runs.delete(vertex);
    if (vertex.parent === null || vertex.isStatic) return;
    try {
      for (const sample of run.samples.slice(run.inserted)) this.buffer.insertSample(sample);
    } catch (error) {
      if (!(error instanceof GeometryError)) throw error;
    }
  }

  private restart(vertex: Vertex, run: Run, isExpired: boolean): void {
    const { graph } = this.buffer;
    const { stamp, parent } = run.samples[0];
    const end = new SplitStamp().copy(vertex.history.newestStamp);
    const isStep = !isExpired && end.minus(stamp) < SECOND;
    // A lookup must not join this edge's new run to another's old one, so edges that have gone quiet restart too.
    const isAhead = (other: Vertex): boolean => {
      const { newestStamp } = other.history;
      const isQuiet = other.heardAt > this.startedAt && other.heardAt <= run.openedAt;
      if (isStep || other.isStatic || other.parent === null || !isQuiet) return false;
      return newestStamp.minus(end) < SAME_CLOCK && (this.runs.has(other) || newestStamp.minus(stamp) > SECOND);
    };
    for (const edge of [...graph.byName.values()].filter((other) => other === vertex || isAhead(other))) {
      const samples = this.runs.get(edge)?.samples ?? [];
      this.runs.delete(edge);
      if (isStep) graph.endBefore(edge, stamp);
      else graph.clear(edge);
      for (const sample of samples) this.buffer.insertSample(sample);
      this.restarts++;
    }
    const from = stamp.toNanoseconds();
    const notice =
      `${describeEdge(parent, vertex.frame.name)} went back from ${formatStamp(end.toNanoseconds())} to ` +
      `${formatStamp(from)}, as when a bag loops or a clock is reset. The new run replaces the old one.`;
    this.onReset(new GeometryError("clockReset", notice), from, run.mark);
  }
}

/** Tells how a sample that is before the newest stands to the history. */
function fitOf(
  history: EdgeHistory,
  { stamp, transform }: TransformSample,
  period: number,
): "hole" | "agrees" | "rival" {
  const lag = history.newestStamp.minus(stamp);
  if (history.count < LEAST_HISTORY || lag < (LEAST_RIVALS - 1) * period) return "hole";
  const index = history.locate(stamp);
  if (index < 0) {
    const [oldest, next] = [history.transformOf(0), history.transformOf(1)];
    const isNext = history.oldestStamp.minus(stamp) < HOLE * period;
    return isNext && distance(oldest, transform) <= 2 * distance(oldest, next) + ROUNDING ? "agrees" : "rival";
  }
  // A bridge repeats the last second to a new subscriber. An older repeat is a bag that loops.
  if (history.isAt(index, stamp) && lag > SECOND) return "rival";
  const room = history.stampOf(index + 1).minus(history.stampOf(index));
  if (room > HOLE * period && !history.isAt(index, stamp)) return "hole";
  const [before, after] = [history.transformOf(index), history.transformOf(index + 1)];
  const expected = new FlatTransform();
  history.aim(stamp);
  history.interpolate(expected);
  return distance(expected, transform) <= distance(before, after) + ROUNDING ? "agrees" : "rival";
}

/** Adds metres to about radians. */
function distance(a: FlatTransform, b: FlatTransform): number {
  const cosine = a.qx * b.qx + a.qy * b.qy + a.qz * b.qz + a.qw * b.qw;
  return Math.hypot(a.x - b.x, a.y - b.y, a.z - b.z) + 2 * Math.sqrt(Math.abs(1 - cosine * cosine));
}
