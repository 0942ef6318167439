import { printable } from "@orthoframe/core";

/** An edge to draw. */
export interface LabelledEdge {
  readonly parent: string;
  readonly child: string;
  readonly label: string;
}

/** Deeper frames show their depth as a number, so that the output of a long chain is not quadratic. */
const MAX_INDENTED_DEPTH = 40;

/** Draws every edge once, as an indented tree. A frame that is reached again is marked and not followed. */
export function* treeLines(frames: readonly string[], edges: readonly LabelledEdge[]): Generator<string> {
  const below = new Map(frames.map((frame): [string, LabelledEdge[]] => [frame, []]));
  for (const edge of edges) below.get(edge.parent)?.push(edge);
  const children = new Set(edges.map(({ child }) => child));
  const drawn = new Set<string>();
  const pending: { edge: LabelledEdge; indent: string; depth: number; isLast: boolean }[] = [];
  const descend = (frame: string, indent: string, depth: number): void => {
    drawn.add(frame);
    for (const [i, edge] of (below.get(frame) ?? []).toReversed().entries()) {
      pending.push({ edge, indent, depth, isLast: i === 0 });
    }
  };

  // The frames of a loop have no root, so they start from any of them.
  for (const root of [...frames.filter((frame) => !children.has(frame)), ...frames]) {
    if (drawn.has(root) || (children.has(root) && below.get(root)?.length === 0)) continue;
    yield shown(root);
    descend(root, "", 1);
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { edge, indent, depth, isLast } = next;
      const isAgain = drawn.has(edge.child);
      const branch = depth > MAX_INDENTED_DEPTH ? `[${depth}] ` : isLast ? "└─ " : "├─ ";
      yield `${indent}${branch}${shown(edge.child)}  (${edge.label})${isAgain ? "  also above" : ""}`;
      const deeper = depth > MAX_INDENTED_DEPTH ? indent : indent + (isLast ? "   " : "│  ");
      if (!isAgain) descend(edge.child, deeper, depth + 1);
    }
  }
}

function shown(frame: string): string {
  return frame === "" ? '""' : frame;
}

/** Writes the graph in Graphviz's DOT language. */
export function* dotLines(frames: readonly string[], edges: readonly LabelledEdge[]): Generator<string> {
  const ids = new Map(frames.map((frame, i) => [frame, `f${i}`]));
  yield "digraph frames {";
  for (const [frame, id] of ids) yield `  ${id} [label=${dotText(frame)}];`;
  for (const { parent, child, label } of edges) {
    yield `  ${ids.get(parent)} -> ${ids.get(child)} [label=${dotText(label)}];`;
  }
  yield "}";
}

/** In a label, Graphviz gives a meaning to backslashes and to HTML entities. */
function dotText(text: string): string {
  return `"${printable(text).replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;")}"`;
}
