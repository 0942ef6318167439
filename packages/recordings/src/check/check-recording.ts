import { FileRecording, type Recording, type TransformSelection } from "../recording";
import { EdgeTally, type RecordedEdge } from "../transforms/edges";
import { readTransforms } from "../transforms/read-transforms";
import { ClockWatch } from "./clock-watch";
import { EdgeWatch } from "./edge-watch";
import { type Finding, times } from "./finding";
import { checkSensorFrames } from "./sensor-frames";
import { checkStructure, ParentWatch } from "./structure";

/** Returns what is wrong with the transforms of a recording, errors first. */
export async function checkRecording(opened: Recording, selection?: TransformSelection): Promise<Finding[]> {
  const recording = FileRecording.of(opened);
  const tally = new EdgeTally();
  const edgeWatches = new Map<RecordedEdge, EdgeWatch>();
  const parentWatches = new Map<string, ParentWatch>();
  const clocks = new ClockWatch();
  let lastLogTime = 0n;
  const { damaged, hasTree } = await readTransforms(recording, selection, (transform) => {
    const edge = tally.add(transform);
    if (!edgeWatches.has(edge)) edgeWatches.set(edge, new EdgeWatch(edge));
    edgeWatches.get(edge)?.add(transform);
    if (transform.isStatic) return;
    clocks.add(edge, transform);
    if (!parentWatches.has(edge.child)) parentWatches.set(edge.child, new ParentWatch());
    parentWatches.get(edge.child)?.add(transform);
    if (transform.logTime > lastLogTime) lastLogTime = transform.logTime;
  });

  const edges = tally.edges();
  const frames = new Set(edges.flatMap(({ parent, child }) => [parent, child]));
  frames.delete("");
  const findings = [
    ...checkStructure(edges, parentWatches),
    ...clocks.findings(),
    ...edges.flatMap((edge) => {
      const isCurrent = parentWatches.get(edge.child)?.parent === edge.parent;
      return edgeWatches.get(edge)?.findings(isCurrent ? lastLogTime : null) ?? [];
    }),
    ...(await checkSensorFrames(recording, frames, hasTree)),
  ];
  if (damaged > 0) {
    const message = `A transform message cannot be decoded ${times(damaged)}.`;
    findings.push({ level: "error", code: "damagedMessage", frames: [], message });
  }
  return findings.sort((a, b) => Number(b.level === "error") - Number(a.level === "error"));
}
