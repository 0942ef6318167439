import type { BufferEdge } from "@orthoframe/frames";
import { checkLimit, LIMITS } from "../limits";
import { compare } from "../names";
import type { FileRecording, TransformSelection } from "../recording";
import { cover, type Span } from "../span";
import type { RecordedTransform } from "./message-transforms";
import { readTransforms } from "./read-transforms";

/** All that was recorded under one parent, child and kind, including repeats and what a buffer would refuse. */
export interface RecordedEdge extends BufferEdge {
  sampleCount: number;
  span: Span | null;
}

/** Counts transforms by edge without keeping them. */
export class EdgeTally {
  private readonly byKey = new Map<string, RecordedEdge>();

  /** Counts `transform`, and returns its edge. */
  add({ parent, child, isStatic, stamp }: RecordedTransform): RecordedEdge {
    const key = `${isStatic} ${parent.length} ${parent}${child}`;
    let edge = this.byKey.get(key);
    if (!edge) {
      checkLimit(this.byKey.size + 1, LIMITS.edges, "edges");
      checkLimit(Math.max(parent.length, child.length), LIMITS.nameLength, "characters in the name of a frame");
      edge = { parent, child, isStatic, sampleCount: 0, span: null };
      this.byKey.set(key, edge);
    }
    edge.sampleCount++;
    if (!isStatic) edge.span = cover(edge.span, { oldest: stamp, newest: stamp });
    return edge;
  }

  /** Returns the edges in order of child, then parent. */
  edges(): RecordedEdge[] {
    return [...this.byKey.values()].sort((a, b) => compare(a.child, b.child) || compare(a.parent, b.parent));
  }
}

/** Returns the edges of a recording, in memory that does not grow with their number of samples. */
export async function readEdges(recording: FileRecording, selection?: TransformSelection): Promise<RecordedEdge[]> {
  const tally = new EdgeTally();
  await readTransforms(recording, selection, (transform) => tally.add(transform));
  return tally.edges();
}

/** Returns the mean number of samples a second, or `null` if the edge is static or has only one stamp. */
export function rateOf({ sampleCount, span }: BufferEdge): number | null {
  return span && span.newest > span.oldest ? ((sampleCount - 1) * 1e9) / Number(span.newest - span.oldest) : null;
}
