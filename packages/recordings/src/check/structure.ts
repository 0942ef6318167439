import { quote } from "@orthoframe/core";
import { arrow, listNames } from "../names";
import type { RecordedEdge } from "../transforms/edges";
import type { RecordedTransform } from "../transforms/message-transforms";
import { type Finding, times } from "./finding";

/** A child that is back under its old parent this soon, or after this few samples, was not handed over. */
const CONTEST = { nanoseconds: 1_000_000_000n, samples: 2 };
const MAX_LOOPS = 20;

/** Tells a child that is handed from one parent to another from one that two publishers fight over. */
export class ParentWatch {
  changes = 0;
  isContested = false;
  parent: string | undefined;
  private since = 0n;
  private last = 0n;
  private samples = 0;

  add({ parent, stamp }: RecordedTransform): void {
    if (parent !== (this.parent ?? parent)) {
      const wasBrief = stamp - this.since < CONTEST.nanoseconds || this.samples <= CONTEST.samples;
      if (stamp <= this.last || (wasBrief && this.changes > 0)) this.isContested = true;
      this.changes++;
      this.since = stamp;
      this.samples = 0;
    }
    this.parent = parent;
    this.samples++;
    this.last = stamp;
  }
}

/** Returns the faults in the shape of the tree. */
export function checkStructure(
  allEdges: readonly RecordedEdge[],
  watches: ReadonlyMap<string, ParentWatch>,
): Finding[] {
  const edges = allEdges.filter(({ parent, child }) => parent !== "" && child !== "");
  const byChild = new Map<string, RecordedEdge[]>();
  for (const edge of edges) if (!byChild.get(edge.child)?.push(edge)) byChild.set(edge.child, [edge]);
  return [...separateTrees(edges, byChild), ...loops(byChild), ...parentConflicts(byChild, watches)];
}

type EdgesByChild = ReadonlyMap<string, readonly RecordedEdge[]>;

function* separateTrees(edges: readonly RecordedEdge[], byChild: EdgesByChild): Generator<Finding> {
  const neighbours = new Map<string, string[]>();
  for (const { parent, child } of edges) {
    for (const frame of [parent, child]) if (!neighbours.has(frame)) neighbours.set(frame, []);
    neighbours.get(parent)?.push(child);
    neighbours.get(child)?.push(parent);
  }
  const roots: string[] = [];
  for (const start of neighbours.keys()) {
    const tree = new Set([start]);
    for (const frame of tree) {
      for (const next of neighbours.get(frame) ?? []) tree.add(next);
      neighbours.delete(frame);
    }
    roots.push([...tree].find((frame) => !byChild.has(frame)) ?? start);
  }
  if (roots.length < 2) return;
  const message = `There are ${roots.length} separate trees, under ${listNames(roots)}. No lookup can cross them.`;
  yield { level: "error", code: "separateTrees", frames: roots, message };
}

/** A depth-first search up from each frame, without recursion. */
function* loops(byChild: EdgesByChild): Generator<Finding> {
  const done = new Set<string>();
  const visit = (frame: string) => ({ frame, edges: byChild.get(frame) ?? [], tried: 0 });
  let count = 0;
  for (const start of byChild.keys()) {
    const path = done.has(start) ? [] : [visit(start)];
    const depthOf = new Map([[start, 0]]);
    while (path.length > 0) {
      const top = path[path.length - 1];
      const edge = top.edges[top.tried++];
      if (!edge) {
        done.add(top.frame);
        depthOf.delete(top.frame);
        path.pop();
      } else if (depthOf.has(edge.parent)) {
        const loop = path.slice(depthOf.get(edge.parent)).map(({ edges, tried }) => edges[tried - 1]);
        yield describeLoop(loop.reverse(), byChild);
        if (++count === MAX_LOOPS) return;
      } else if (!done.has(edge.parent)) {
        depthOf.set(edge.parent, path.length);
        path.push(visit(edge.parent));
      }
    }
  }
}

function describeLoop(loop: readonly RecordedEdge[], byChild: EdgesByChild): Finding {
  const frames = loop.map(({ parent }) => parent);
  // An edge that gave way to another parent before a second edge began is never in force together with it.
  const lastStart = loop.reduce((time, { span }) => (span && span.oldest > time ? span.oldest : time), -(2n ** 63n));
  const isOverTime = loop.some(
    ({ child, span }) =>
      span &&
      span.newest < lastStart &&
      byChild.get(child)?.some((other) => other.span && other.span.oldest > span.newest),
  );
  const subject = frames.length === 1 ? `${quote(frames[0])} is its own parent` : `${listNames(frames)} form a loop`;
  const message = isOverTime ? `${subject}, though not at any one time.` : `${subject}. Remove one of its edges.`;
  return { level: isOverTime ? "warning" : "error", code: "loop", frames, message };
}

function* parentConflicts(byChild: EdgesByChild, watches: ReadonlyMap<string, ParentWatch>): Generator<Finding> {
  for (const [child, edges] of byChild) {
    const parents = [...new Set(edges.map(({ parent }) => parent))];
    const frames = [...parents, child];
    const watch = watches.get(child);
    if (parents.length > 1 && (watch?.isContested || edges.some(({ isStatic }) => isStatic))) {
      const message = `${quote(child)} has ${parents.length} parents, ${listNames(parents)}. Only one node may publish it.`;
      yield { level: "error", code: "twoParents", frames, message };
    } else if (parents.length > 1) {
      const message = `${quote(child)} changes its parent ${times(watch?.changes ?? 1)}, among ${listNames(parents)}.`;
      yield { level: "warning", code: "twoParents", frames, message };
    } else if (edges.length > 1) {
      const message = `${arrow(edges[0])} is sent both as static and as moving. ROS 1 keeps the first kind, ROS 2 the last.`;
      yield { level: "warning", code: "staticAndDynamic", frames, message };
    }
  }
}
