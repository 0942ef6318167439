import { quote } from "@orthoframe/core";
import { ReferenceFrame } from "../tree/reference-frame";
import { EdgeHistory } from "./edge-history";
import { type BufferEdge, describeEdge, TransformBufferError } from "./errors";
import { FlatTransform } from "./flat-transform";
import type { TransformSample } from "./sample";
import { formatStamp, SplitStamp } from "./stamp";

const MIN_SWEEP_SIZE = 256;

/** A frame that an accepted sample has named, with its edge to its parent. */
export class Vertex {
  readonly history = new EdgeHistory();
  /** The parent that the newest sample names; `null` without samples. */
  parent: Vertex | null = null;
  /** That parent's name as its sample spelt it, perhaps with a slash; `null` if that is not known. */
  parentSpelling: string | null = null;
  isStatic = false;
  /** Whether the lookup under way falls between two samples, and not on the newest. */
  isBetween = false;
  /** The graph's count of arrivals when the newest sample came. */
  heardAt = 0;

  constructor(
    readonly id: number,
    readonly frame: ReferenceFrame,
  ) {}

  /** Only for a vertex that has a parent. */
  describe(): BufferEdge {
    const { history, isStatic } = this;
    const stampOf = (index: number): bigint => history.stampOf(index).toNanoseconds();
    return {
      parent: (this.parent as Vertex).frame.name,
      child: this.frame.name,
      isStatic,
      sampleCount: history.count,
      span: isStatic ? null : { oldest: stampOf(0), newest: stampOf(history.count - 1) },
    };
  }
}

/** One sample of an edge, as it is handed out. */
export interface StoredSample {
  readonly stamp: bigint;
  readonly parent: ReferenceFrame;
  readonly transform: FlatTransform;
}

/** What a buffer stores: the frames and their histories, and a tree of `ReferenceFrame`s kept at the newest samples. */
export class FrameGraph {
  readonly byName = new Map<string, Vertex>();
  readonly byId: (Vertex | null)[] = [];
  /** Changes whenever a path between two frames may have. */
  shape = 0;
  /** How many samples have come that were their edge's newest. */
  arrivals = 0;
  readonly span: { readonly nanoseconds: number };
  /** Children by their names as samples spell them, with or without a slash. */
  private readonly bySpelling = new Map<string, Vertex>();
  private readonly freeIds: number[] = [];
  private dynamicSamples = 0;
  /** After a search for silent edges that freed no room: what it saw and sought, and the next edge to fall silent. */
  private readonly fruitless = { shape: -1, frames: 0, stamp: new SplitStamp() };
  /** Frames that no sample names. Each lasts as long as a user holds it, so that a name always gives one object. */
  private readonly unplaced = new Map<string, WeakRef<ReferenceFrame>>();
  private sweepSize = MIN_SWEEP_SIZE;
  /** Vertices whose newest edge closes a loop. A tree cannot hold that, so their frames are roots for now. */
  private readonly looping = new Set<Vertex>();

  constructor(
    historyNanoseconds: number,
    private readonly maxFrames: number,
    private readonly maxSamples: number,
  ) {
    this.span = { nanoseconds: historyNanoseconds };
  }

  /** Returns the one frame of this name, if there is one yet. */
  existingFrame(name: string): ReferenceFrame | undefined {
    return this.byName.get(name)?.frame ?? this.unplaced.get(name)?.deref();
  }

  /** Returns the one frame of this name. */
  frame(name: string): ReferenceFrame {
    return this.existingFrame(name) ?? this.keepUnplaced(createFrame(name));
  }

  /** Stores `sample` and returns its child; throws, with nothing changed, if it is refused. */
  insert(sample: TransformSample): Vertex {
    return this.tryAppend(sample) ?? this.insertChecked(sample);
  }

  private insertChecked(sample: TransformSample): Vertex {
    const { parent: parentSpelling, child: spelling } = sample;
    sample.normalizeNames();
    sample.normalizeNumbers();
    const child = this.insertAnywhere(sample);
    this.bySpelling.set(spelling, child);
    child.parentSpelling = child.parent?.frame.name === sample.parent ? parentSpelling : null;
    return child;
  }

  /** Takes nearly every sample of a running robot: one that is dynamic, the newest, and under the same parent. */
  tryAppend(sample: TransformSample): Vertex | null {
    // A sample with the very names of the last one needs no look at them.
    const child = this.bySpelling.get(sample.child);
    if (child === undefined || child.parentSpelling !== sample.parent) return null;
    const { isStatic, stamp, transform } = sample;
    const { parent, history } = child;
    if (isStatic === true || child.isStatic === true || parent === null) return null;
    if (!(stamp.minus(history.newestStamp) > 0) || history.parentChanges > 0) return null;
    if (this.dynamicSamples >= this.maxSamples) return null;
    sample.normalizeNumbers();
    const before = history.count;
    history.append(stamp, parent.id, transform, this.span);
    this.dynamicSamples += history.count - before;
    child.heardAt = ++this.arrivals;
    showNewest(child, transform);
    return child;
  }

  private insertAnywhere(sample: TransformSample): Vertex {
    let child = this.byName.get(sample.child);
    let parent = child?.parent?.frame.name === sample.parent ? child.parent : this.byName.get(sample.parent);
    const excess = this.byName.size + (child ? 0 : 1) + (parent ? 0 : 1) - this.maxFrames;
    if (excess > 0 && !this.evictSilent(sample, excess)) this.refuseFrame(child ? sample.parent : sample.child);

    // A static sample, or the first dynamic one, starts the history afresh.
    const history = child !== undefined && child.parent !== null && !child.isStatic ? child.history : null;
    let index = -1;
    let expired = 0;
    let isRepeat = false;
    if (!sample.isStatic) {
      if (history !== null) {
        index = history.locate(sample.stamp);
        if (index === history.count) expired = history.countExpiredBy(sample.stamp, this.span);
        else if (history.newestStamp.minus(sample.stamp) > this.span.nanoseconds) this.refuseExpired(sample, history);
        else isRepeat = history.isAt(index, sample.stamp);
      }
      const isFull = expired === 0 && !isRepeat && this.dynamicSamples >= this.maxSamples;
      if (isFull && !this.evictSilent(sample, 0)) this.refuseFull(sample);
    }

    child ??= this.add(sample.child);
    parent ??= this.add(sample.parent);
    if (history === null || sample.isStatic) this.drop(child, child.history.count);
    else if (expired > 0) this.drop(child, expired);
    child.isStatic = sample.isStatic;

    const samples = child.history;
    if (isRepeat) {
      samples.replace(index, sample.stamp, parent.id, sample.transform);
    } else {
      index = Math.min(index + 1, samples.count);
      samples.insert(index, sample.stamp, parent.id, sample.transform);
      if (!sample.isStatic) this.dynamicSamples++;
    }
    if (samples.parentChanges > 0) this.shape++;
    if (index === samples.count - 1) {
      child.heardAt = ++this.arrivals;
      showNewest(child, sample.transform);
      if (parent !== child.parent) this.setParent(child, parent);
    }
    return child;
  }

  sampleOf({ history }: Vertex, index: number): StoredSample {
    const transform = history.transformOf(index);
    const parent = (this.byId[history.parentOf(index)] as Vertex).frame;
    return { stamp: history.stampOf(index).toNanoseconds(), parent, transform };
  }

  /** Forgets every sample of `vertex`, which becomes a root. */
  clear(vertex: Vertex): void {
    this.drop(vertex, vertex.history.count);
    vertex.isStatic = false;
    showNewest(vertex, new FlatTransform());
    this.setParent(vertex, null);
  }

  /** Forgets the samples of `vertex` from `stamp` on. The last one left holds until then, so that none is blended. */
  endBefore(vertex: Vertex, stamp: SplitStamp): void {
    const { history } = vertex;
    const end = new SplitStamp().setNanoseconds(stamp.toNanoseconds() - 1n);
    const last = history.locate(end);
    if (last < 0) {
      this.clear(vertex);
      return;
    }
    this.dynamicSamples -= history.count;
    history.keepOldest(last + 1);
    if (!history.isAt(last, end)) history.insert(last + 1, end, history.parentOf(last), history.transformOf(last));
    this.dynamicSamples += history.count;
    vertex.parentSpelling = null;
    this.setParent(vertex, this.byId[history.parentOf(last)]);
  }

  /** Forgets `vertex`, and each other frame's samples up to the last one that names it. */
  remove(vertex: Vertex): void {
    this.clear(vertex);
    for (const other of this.byName.values()) {
      if (other.parent === vertex) this.clear(other);
      if (other.history.parentChanges === 0) continue;
      let count = other.history.count;
      while (count > 0 && other.history.parentOf(count - 1) !== vertex.id) count--;
      this.drop(other, count);
    }
    this.forget(vertex);
  }

  /**
   * Makes room for `sample`, and for `frames` more frames, at the cost of edges that have been silent for longer than
   * the history: the older half if that is enough. Returns false, with nothing changed, if there is no such room.
   */
  private evictSilent(sample: TransformSample, frames: number): boolean {
    const { fruitless, span } = this;
    const vertices = (): Vertex[] => [...this.byName.values()];
    const moving = (): Vertex[] => vertices().filter(({ parent, isStatic }) => parent !== null && !isStatic);
    const latest = (): Vertex | undefined => moving().sort((a, b) => b.heardAt - a.heardAt)[0];
    const now = sample.isStatic ? latest()?.history.newestStamp : sample.stamp;
    const isAsBefore = fruitless.shape === this.shape && frames >= fruitless.frames;
    if (!now || (isAsBefore && !(now.minus(fruitless.stamp) > span.nanoseconds))) return false;

    const byAge = moving().sort((a, b) => a.history.newestStamp.minus(b.history.newestStamp));
    const isSilent = ({ history }: Vertex): boolean => now.minus(history.newestStamp) > span.nanoseconds;
    const silent = byAge.filter((vertex) => isSilent(vertex) && vertex.frame.name !== sample.child);
    for (const count of silent.length > 0 ? [Math.ceil(silent.length / 2), silent.length] : []) {
      const leaving = new Set(silent.slice(0, count));
      const named = new Set([this.byName.get(sample.child)?.id, this.byName.get(sample.parent)?.id]);
      for (const vertex of vertices()) {
        const { id, history, parent } = vertex;
        if (parent === null || leaving.has(vertex)) continue;
        named.add(id).add(parent.id);
        if (history.parentChanges > 0) for (let i = 0; i < history.count; i++) named.add(history.parentOf(i));
      }
      const unnamed = vertices().filter(({ id }) => !named.has(id));
      if (unnamed.length < frames) continue;
      for (const vertex of leaving) this.clear(vertex);
      for (const vertex of unnamed) this.forget(vertex);
      return true;
    }
    fruitless.shape = this.shape;
    fruitless.frames = frames;
    fruitless.stamp.copy(byAge.find((vertex) => !isSilent(vertex))?.history.newestStamp ?? now);
    return false;
  }

  /** Gives up the room of a vertex that no sample names. */
  private forget(vertex: Vertex): void {
    this.byName.delete(vertex.frame.name);
    for (const spelling of [vertex.frame.name, `/${vertex.frame.name}`]) this.bySpelling.delete(spelling);
    this.byId[vertex.id] = null;
    this.freeIds.push(vertex.id);
    this.keepUnplaced(vertex.frame);
  }

  private add(name: string): Vertex {
    const vertex = new Vertex(this.freeIds.pop() ?? this.byId.length, this.existingFrame(name) ?? createFrame(name));
    this.unplaced.delete(name);
    this.byName.set(name, vertex);
    this.byId[vertex.id] = vertex;
    return vertex;
  }

  private drop(vertex: Vertex, count: number): void {
    vertex.history.dropOldest(count);
    if (!vertex.isStatic) this.dynamicSamples -= count;
  }

  private setParent(vertex: Vertex, parent: Vertex | null): void {
    const mayOpenLoop = vertex.parent !== null;
    this.shape++;
    vertex.parent = parent;
    this.looping.delete(vertex);
    if (!tryAttach(vertex)) {
      vertex.frame.node.attach(null);
      this.looping.add(vertex);
    }
    if (mayOpenLoop) for (const other of this.looping) if (tryAttach(other)) this.looping.delete(other);
  }

  private keepUnplaced(frame: ReferenceFrame): ReferenceFrame {
    if (this.unplaced.size >= this.sweepSize) {
      for (const [name, held] of this.unplaced) if (held.deref() === undefined) this.unplaced.delete(name);
      this.sweepSize = 2 * this.unplaced.size + MIN_SWEEP_SIZE;
    }
    this.unplaced.set(frame.name, new WeakRef(frame));
    return frame;
  }

  private refuseFrame(name: string): never {
    throw new TransformBufferError(
      "limit",
      `There is no room for frame ${quote(name)}: the buffer may hold ` +
        `${this.maxFrames}. Remove frames that are no longer used, or raise maxFrames.`,
    );
  }

  private refuseFull({ parent, child }: TransformSample): never {
    throw new TransformBufferError(
      "limit",
      `${describeEdge(parent, child)} has no room for another sample: the buffer may hold ${this.maxSamples}. ` +
        "Keep a shorter history, or raise maxSamples.",
    );
  }

  refuseExpired({ parent, child, stamp }: TransformSample, history: EdgeHistory): never {
    const time = stamp.toNanoseconds();
    const age = history.stampOf(history.count - 1).toNanoseconds() - time;
    throw new TransformBufferError(
      "expired",
      `${describeEdge(parent, child)} keeps ${this.span.nanoseconds / 1e9} s, but a sample at ${formatStamp(time)} ` +
        `is ${formatStamp(age)} before its newest. If the clock jumped, call clearHistory.`,
    );
  }
}

function createFrame(name: string): ReferenceFrame {
  const frame = ReferenceFrame.root(name);
  frame.node.owner = "a TransformBuffer";
  return frame;
}

function showNewest({ frame: { node } }: Vertex, transform: FlatTransform): void {
  transform.toRigid(node.edge);
  node.changed();
}

/** Hangs the frame of `vertex` under that of its parent, unless that would close a loop. */
function tryAttach({ frame: { node }, parent }: Vertex): boolean {
  if (parent !== null && node.commonAncestor(parent.frame.node) === node) return false;
  node.attach(parent?.frame.node ?? null);
  return true;
}
