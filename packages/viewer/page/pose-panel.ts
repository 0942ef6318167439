import { formatNumber, printedAngles, Quaternion, quote } from "@orthoframe/core";
import type { ReferenceFrame } from "@orthoframe/frames";
import { byId, make } from "./dom";
import type { Model } from "./model";
import type { ViewState } from "./view-state";

/** Fills `select` with the frames in order of name. Namesakes are told apart by their paths. */
export function listFrames(select: HTMLSelectElement, frames: readonly ReferenceFrame[]): void {
  const counts = new Map<string, number>();
  for (const { name } of frames) counts.set(name, (counts.get(name) ?? 0) + 1);
  const options = frames.map((frame, index) => ({
    index,
    text: counts.get(frame.name) === 1 ? frame.name : frame.path,
  }));
  for (const { index, text } of options.sort((a, b) => a.text.localeCompare(b.text))) {
    select.append(make("option", { value: String(index) }, text));
  }
}

/** Keeps the read-out of one frame's pose in another up to date. */
export function addPosePanel(model: Model, state: ViewState): void {
  const { frames } = model;
  byId("pose-section").hidden = frames.length === 0;
  if (frames.length === 0) return;
  const [source, target] = [byId<HTMLSelectElement>("source"), byId<HTMLSelectElement>("target")];
  listFrames(source, frames);
  listFrames(target, frames);
  target.value = String(frames.indexOf(frames[state.source].root));
  source.addEventListener("change", () => {
    state.source = Number(source.value);
    state.changed();
  });
  target.addEventListener("change", () => state.changed());
  state.onChange(() => {
    source.value = String(state.source);
    byId("readout").textContent = describePose(frames[state.source], frames[Number(target.value)], model.stale);
  });
}

function describePose(source: ReferenceFrame, target: ReferenceFrame, stale: ReadonlySet<ReferenceFrame>): string {
  const ancestor = source.commonAncestor(target);
  if (ancestor === null) return "These frames are in separate trees.";
  for (const end of [source, target]) {
    for (let frame = end; frame !== ancestor; frame = frame.parent as ReferenceFrame) {
      if (stale.has(frame))
        return `No pose at this time: ${quote(frame.name)} has no samples around it, and is drawn at its nearest.`;
    }
  }
  const { translation, rotation } = source.transformTo(target).value;
  const angles = printedAngles(rotation, 6);
  const row = (name: string, numbers: number[], digits: number): string =>
    name.padEnd(8) + numbers.map((value) => ` ${formatNumber(value, digits).padStart(9)}`).join("");
  return [
    row("xyz m", translation.toArray(), 6),
    row("q xyzw", Quaternion.fromOrientation(rotation).toArray(), 6),
    row("rpy rad", angles, 6),
    row(
      "rpy deg",
      angles.map((angle) => (angle * 180) / Math.PI),
      3,
    ),
  ].join("\n");
}
