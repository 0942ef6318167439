import {
  type GeometryError,
  InvalidArgumentError,
  OutOfRangeError,
  type Pose3D,
  quote,
  type ReadOnly,
  RigidBodyTransform,
  UnknownNameError,
} from "@orthoframe/core";
import { FrameTransform } from "../transform/frame-transform";
import { checkFrame, refuseUnframed } from "../tree/checks";
import type { FrameName, Open } from "../tree/frame-name";
import type { ReferenceFrame } from "../tree/reference-frame";
import { type InFrame, MovableFrameValue, moveInto, type Reframable } from "../value/movable-frame-value";
import { type BufferEdge, describeEdge, ExtrapolationError, TransformBufferError } from "./errors";
import { FrameGraph, type StoredSample, type Vertex } from "./frame-graph";
import { FramePath } from "./frame-path";
import { type AnyTime, isLatest, isStale, type LookupTime, type RecentTime, staleError } from "./lookup-time";
import { checkQueryName, TransformSample } from "./sample";
import { SplitStamp } from "./stamp";
import { Waiters, type WaitOptions } from "./waiters";

/** How many paths are remembered; a power of two. */
const PATH_SLOTS = 16;

/** How much a buffer keeps. Each may be `Infinity`. */
export interface TransformBufferOptions {
  /** How far back from its own newest sample each edge keeps samples; 10 by default. */
  readonly historySeconds?: number;
  /** The most frames; 10,000 by default. At either limit, edges silent for longer than the history give way. */
  readonly maxFrames?: number;
  /** The most dynamic samples of all edges together, at 96 bytes each; 1,000,000 by default. */
  readonly maxSamples?: number;
}

/** A transform with the time that it holds for, in nanoseconds. */
export type StampedTransform<Target extends string = Open, Source extends string = Open> = FrameTransform<
  Target,
  Source
> & { stamp: bigint };

/** A frame of a buffer, or its name. */
export type Named<Name extends string = Open> = ([unknown] extends [Name] ? string : Name) | ReferenceFrame<Name>;

/** The recent history of a frame tree, which gives the transform between any two frames at any time that it covers. */
export class TransformBuffer {
  /** @internal */
  readonly graph: FrameGraph;
  /** @internal Set by what feeds this buffer: says what has probably not arrived. */
  diagnose: (() => string | null) | null = null;
  private paths: FramePath[];
  private readonly waiters = new Waiters();
  // The last latest time, so that asking again makes no new bigint.
  private readonly latest = new SplitStamp();
  private latestNanoseconds = 0n;

  constructor({ historySeconds = 10, maxFrames = 10_000, maxSamples = 1_000_000 }: TransformBufferOptions = {}) {
    for (const [name, value] of Object.entries({ historySeconds, maxFrames, maxSamples })) {
      if (typeof value !== "number" || !(value >= 0)) {
        throw new OutOfRangeError(`${name} must be a number, at least 0, or Infinity, but is ${quote(value)}.`);
      }
    }
    this.graph = new FrameGraph(Math.round(historySeconds * 1e9), maxFrames, maxSamples);
    this.paths = newPaths(this.graph);
  }

  /**
   * Returns the one frame of this name, whether or not a sample has named it yet. It stands where each edge's newest
   * sample puts it, so `in()` mixes times; `transform` does not.
   */
  frame<Name extends string>(name: Name): ReferenceFrame<FrameName<Name>> {
    checkQueryName(name);
    return this.graph.frame(name);
  }

  /** Returns the names of the frames that samples have named, in the order they came. */
  frameNames(): string[] {
    return [...this.graph.byName.keys()];
  }

  /** Returns a description of each edge that has samples. */
  edges(): BufferEdge[] {
    return [...this.graph.byName.values()].filter(({ parent }) => parent !== null).map((child) => child.describe());
  }

  /** @internal Returns a copy of one of the samples of `child`, counted from its oldest. */
  sampleOf(child: string, index: number): StoredSample {
    return this.graph.sampleOf(this.vertex(child) ?? this.refuseUnknown(child), index);
  }

  /**
   * Stores where `child` is in `parent` at `stamp` nanoseconds, in any order; a second sample of one stamp wins. One
   * leading slash is dropped from each name. Throws for a sample that is malformed, expired or past a limit.
   */
  insert(
    parent: Named,
    child: Named,
    parentFromChild: ReadOnly<RigidBodyTransform> | ReadOnly<Pose3D>,
    stamp: bigint,
  ): this {
    sample.stamp.setNanoseconds(stamp);
    sample.isStatic = false;
    return this.insertBetween(parent, child, sample.setTransform(parentFromChild));
  }

  /** Stores where `child` is in `parent` at all times, in place of all its earlier samples. */
  insertStatic(parent: Named, child: Named, parentFromChild: ReadOnly<RigidBodyTransform> | ReadOnly<Pose3D>): this {
    sample.isStatic = true;
    return this.insertBetween(parent, child, sample.setTransform(parentFromChild));
  }

  /** @internal As `insert`, with no bigint or matrix in between. It normalises `filled`. */
  insertSample(filled: TransformSample): this {
    this.waiters.notify(this.graph.insert(filled), this.graph.shape);
    return this;
  }

  /** @internal As `insertSample` for the newest sample of a running edge; for any other it returns false. */
  tryAppendSample(filled: TransformSample): boolean {
    const child = this.graph.tryAppend(filled);
    if (child !== null) this.waiters.notify(child, this.graph.shape);
    return child !== null;
  }

  /**
   * Returns `targetFromSource` at `time`, with each edge interpolated between its samples. It never extrapolates. The
   * stamp of `"latest"` is 0 if the path is all static. Throws the codes `"invalid"`, `"unknownFrame"`, `"loop"`,
   * `"disconnected"`, `"extrapolation"` and `"stale"`.
   */
  lookup<Target extends string, Source extends string>(
    target: Named<Target>,
    source: Named<Source>,
    time: LookupTime | RecentTime,
    out?: FrameTransform<NoInfer<FrameName<Target>>, NoInfer<FrameName<Source>>>,
  ): StampedTransform<FrameName<Target>, FrameName<Source>> {
    const targetVertex = this.vertex(target);
    const sourceVertex = this.vertex(source);
    const stamp = this.relate(target, targetVertex, source, sourceVertex, time, found);
    return deliver(this.frameOf(target, targetVertex), this.frameOf(source, sourceVertex), stamp, out);
  }

  /** As `lookup`, but returns `null`, and leaves `out` alone, while the buffer has no answer. Bad arguments throw. */
  tryLookup<Target extends string, Source extends string>(
    target: Named<Target>,
    source: Named<Source>,
    time: LookupTime | RecentTime,
    out?: FrameTransform<NoInfer<FrameName<Target>>, NoInfer<FrameName<Source>>>,
  ): StampedTransform<FrameName<Target>, FrameName<Source>> | null {
    return this.probe(target, source, time) === true ? this.lookup(target, source, time, out) : null;
  }

  /**
   * Returns the transform that takes what was seen from `source` at `sourceTime`, and is at rest in `fixed`, to
   * `target` at `targetTime`. Its stamp is the target's time.
   */
  lookupAcrossTime<Target extends string, Source extends string>(
    target: Named<Target>,
    targetTime: LookupTime | RecentTime,
    source: Named<Source>,
    sourceTime: LookupTime | RecentTime,
    fixed: Named,
    out?: FrameTransform<NoInfer<FrameName<Target>>, NoInfer<FrameName<Source>>>,
  ): StampedTransform<FrameName<Target>, FrameName<Source>> {
    const targetVertex = this.vertex(target) ?? this.refuseUnknown(target);
    const sourceVertex = this.vertex(source) ?? this.refuseUnknown(source);
    const fixedVertex = this.vertex(fixed) ?? this.refuseUnknown(fixed);
    this.relate(fixed, fixedVertex, source, sourceVertex, sourceTime, fixedFromSource);
    const stamp = this.relate(target, targetVertex, fixed, fixedVertex, targetTime, found);
    found.multiply(fixedFromSource);
    return deliver(targetVertex.frame, sourceVertex.frame, stamp, out);
  }

  /**
   * As `lookup`, once the samples are there. It rejects with the code `"timeout"`, with the signal's reason, or at once
   * with `"expired"` for a time that the history has left behind.
   */
  waitFor<Target extends string, Source extends string>(
    target: Named<Target>,
    source: Named<Source>,
    time: LookupTime | RecentTime,
    options: WaitOptions = {},
  ): Promise<StampedTransform<FrameName<Target>, FrameName<Source>>> {
    const probe = (): boolean | Vertex => this.probe(target, source, time);
    const impossibility = (): Error | null => this.expiry(target, source, time);
    return this.waiters.wait({ probe, impossibility, answer: () => this.lookup(target, source, time) }, options);
  }

  /**
   * Returns `value`, which is in a frame of this buffer, expressed in `target` as the frames stood at `time`. A twist
   * or a wrench can be moved in two ways, so it is refused: hand `lookup`'s result to the method that you mean.
   */
  transform<Value extends Reframable, Target extends string>(
    value: Value,
    target: Named<Target>,
    time: LookupTime | RecentTime,
    out?: InFrame<NoInfer<Value>, NoInfer<FrameName<Target>>>,
  ): InFrame<Value, FrameName<Target>> {
    const source = value?.frame ?? refuseUnframed();
    if (!(value instanceof MovableFrameValue) && "inAxesOf" in value) refuseTwoWays(value);
    const targetVertex = this.vertex(target);
    this.relate(target, targetVertex, source, this.vertex(source), time, found);
    return moveInto(value, found, this.frameOf(target, targetVertex), out);
  }

  /**
   * Forgets the dynamic samples of `child`, or of every frame without one, and keeps static edges. This recovers from
   * a clock that jumped back, or from a stamp far in the future.
   */
  clearHistory(child?: Named): this {
    const graph = this.graph;
    const vertices = child === undefined ? graph.byName.values() : [this.vertex(child) ?? this.refuseUnknown(child)];
    for (const vertex of vertices) if (!vertex.isStatic && vertex.parent !== null) graph.clear(vertex);
    return this;
  }

  /** Forgets a frame and the edges that name it, until a sample names it again. Its children become roots. */
  removeFrame(frame: Named): this {
    this.graph.remove(this.vertex(frame) ?? this.refuseUnknown(frame));
    // A remembered path would keep the frame from being collected.
    this.paths = newPaths(this.graph);
    return this;
  }

  private insertBetween(parent: Named, child: Named, filled: TransformSample): this {
    filled.parent = typeof parent === "string" ? parent : this.nameOf(parent);
    filled.child = typeof child === "string" ? child : this.nameOf(child);
    return this.insertSample(filled);
  }

  private nameOf(frame: Named): string {
    if (typeof frame === "string") return frame;
    if (this.graph.existingFrame(frame?.name) !== frame || frame === undefined) refuseForeign(frame);
    return frame.name;
  }

  /** Returns `undefined` for a frame that no sample names; throws for one that cannot be asked for. */
  private vertex(frame: Named): Vertex | undefined {
    const isName = typeof frame === "string";
    if (isName) checkQueryName(frame);
    const vertex = this.graph.byName.get(isName ? frame : frame?.name);
    if (!isName && (vertex === undefined || vertex.frame !== frame)) this.nameOf(frame);
    return vertex;
  }

  private frameOf(frame: Named, vertex: Vertex | undefined): ReferenceFrame {
    return vertex?.frame ?? this.graph.frame(this.nameOf(frame));
  }

  private path(target: Vertex, source: Vertex, time: AnyTime): FramePath {
    const path = this.paths[(7 * target.id + source.id) & (PATH_SLOTS - 1)];
    if (!isLatest(time)) path.stamp.setNanoseconds(time);
    return path;
  }

  /** Returns whether `lookup` would succeed; if not, the one edge that must change first, where that is known. */
  private probe(target: Named, source: Named, time: AnyTime): boolean | Vertex {
    const targetVertex = this.vertex(target);
    const sourceVertex = this.vertex(source);
    if (targetVertex === undefined || sourceVertex === undefined || targetVertex === sourceVertex) {
      if (!isLatest(time)) scratchStamp.setNanoseconds(time);
      return this.nameOf(target) === this.nameOf(source);
    }
    const path = this.path(targetVertex, sourceVertex, time);
    if (!path.evaluate(targetVertex, sourceVertex, isLatest(time))) return path.awaited ?? false;
    return typeof time !== "object" || path.isStatic || !isStale(path.stamp, time);
  }

  /** Directly after a `probe` that failed: the error for a time that can no longer come, or `null`. */
  private expiry(target: Named, source: Named, time: AnyTime): Error | null {
    const [targetVertex, sourceVertex] = [this.vertex(target), this.vertex(source)];
    if (isLatest(time) || !targetVertex || !sourceVertex) return null;
    const edge = this.path(targetVertex, sourceVertex, time).expiredEdge();
    if (!edge) return null;
    const cause = new ExtrapolationError(edge.describe(), time);
    return new TransformBufferError("expired", `That time can no longer come. ${cause.message}`, cause);
  }

  /** Sets `out` to `targetFromSource`, and returns its stamp. */
  private relate(
    target: Named,
    targetVertex: Vertex | undefined,
    source: Named,
    sourceVertex: Vertex | undefined,
    time: LookupTime | RecentTime,
    out: RigidBodyTransform,
  ): bigint {
    if (targetVertex === undefined || sourceVertex === undefined || targetVertex === sourceVertex) {
      if (!this.probe(target, source, time)) this.refuseUnknown(targetVertex === undefined ? target : source);
      out.setToZero();
      if (!isLatest(time)) return time;
      if (sourceVertex === undefined || sourceVertex.parent === null || sourceVertex.isStatic) return 0n;
      return this.toNanoseconds(sourceVertex.history.stampOf(sourceVertex.history.count - 1, scratchStamp));
    }
    const path = this.path(targetVertex, sourceVertex, time);
    if (!path.evaluate(targetVertex, sourceVertex, isLatest(time))) throw this.withDiagnosis(path.explain());
    if (typeof time === "object" && !path.isStatic && isStale(path.stamp, time)) refuseStale(path, time);
    path.read(out);
    return isLatest(time) ? this.toNanoseconds(path.stamp) : time;
  }

  private toNanoseconds(stamp: SplitStamp): bigint {
    if (stamp.coarse !== this.latest.coarse || stamp.fine !== this.latest.fine) {
      this.latestNanoseconds = this.latest.copy(stamp).toNanoseconds();
    }
    return this.latestNanoseconds;
  }

  private refuseUnknown(frame: Named): never {
    const error = new UnknownNameError("frame", this.nameOf(frame), this.graph.byName.keys());
    if (this.graph.byName.size === 0) {
      error.message = `Unknown frame ${quote(this.nameOf(frame))}: no transform has arrived yet. Use waitFor.`;
    }
    throw this.withDiagnosis(error);
  }

  private withDiagnosis(error: GeometryError): GeometryError {
    const diagnosis = (error.code === "unknownFrame" || error.code === "disconnected") && this.diagnose?.();
    if (diagnosis) error.message += ` ${diagnosis}`;
    return error;
  }
}

function newPaths(graph: FrameGraph): FramePath[] {
  return Array.from({ length: PATH_SLOTS }, () => new FramePath(graph));
}

/** Hands `found` over to `out`, or else to a new transform. */
function deliver(
  target: ReferenceFrame,
  source: ReferenceFrame,
  stamp: bigint,
  out?: FrameTransform,
): StampedTransform {
  const result = (out ?? new FrameTransform(target, source)) as StampedTransform;
  FrameTransform.checkOutput(result, target, source);
  result.value.copy(found);
  result.stamp = stamp;
  return result.relabel(target, source);
}

function refuseStale(path: FramePath, time: RecentTime): never {
  const [slowest] = path.movingEdges().sort((a, b) => a.history.newestStamp.minus(b.history.newestStamp));
  const { parent, child } = slowest.describe();
  throw staleError(describeEdge(parent, child), path.stamp, time);
}

function refuseTwoWays(value: unknown): never {
  throw new InvalidArgumentError(
    `${value} can change frame in two ways. Pass buffer.lookup(target, value.frame, time) to its inAxesOf, which ` +
      "only turns the axes, or to its inAxesAndAtOriginOf, which also moves the reference point.",
  );
}

function refuseForeign(frame: ReferenceFrame): never {
  checkFrame(frame);
  throw new InvalidArgumentError(
    `Frame ${quote(frame.path)} is not one of this buffer's, so it has no history here. ` +
      "Use buffer.frame(name), or first move the value into such a frame with in(frame).",
  );
}

const sample = /* @__PURE__ */ new TransformSample();
const scratchStamp = /* @__PURE__ */ new SplitStamp();
const found = /* @__PURE__ */ new RigidBodyTransform();
const fixedFromSource = /* @__PURE__ */ new RigidBodyTransform();
