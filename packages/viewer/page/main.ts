// The script of the page. scripts/build-viewer-page.ts bundles it, with three.js and the library.
import type { PageData } from "../src/page-data";
import { addClearancePanel } from "./clearance-panel";
import { addNote, breakable, byId, make } from "./dom";
import { addJointPanels } from "./joint-panel";
import { Model } from "./model";
import { Picture } from "./picture";
import { addPosePanel } from "./pose-panel";
import { addTimePanel } from "./time-panel";
import { addTreePanel, inTreeOrder } from "./tree-panel";
import { ViewState } from "./view-state";

/** The frame to read out at first: the one with the trail, a robot's base in a recording, or else the deepest. */
function firstSource({ frames, history }: PageData): number {
  if (history === null) {
    return inTreeOrder(frames).reduce((a, b) => (b.depth > a.depth ? b : a), { index: 0, depth: 0 }).index;
  }
  const base = frames.findIndex(({ name }) => /(^|\/)base_(link|footprint)$/.test(name));
  return history.trail ?? (base >= 0 ? base : (history.edges[0]?.child ?? 0));
}

const data: PageData = JSON.parse(byId("data").textContent ?? "");
const model = new Model(data);
const state = new ViewState();
state.source = firstSource(data);

byId("title").replaceWith(make("h1", {}, ...breakable(data.title)));
data.notes.forEach(addNote);
addPosePanel(model, state);
byId("body-section").hidden = !data.items.some(({ layer }) => layer);
addClearancePanel(data, model, state);
addJointPanels(data.robots, model, state);
addTreePanel(data.frames, state);
if (data.history) addTimePanel(data.history, model, state);

const canvas = byId<HTMLCanvasElement>("canvas");
const context = canvas.getContext("webgl2", { antialias: true });
if (context) new Picture(canvas, context, data, model, state);
else {
  for (const id of ["canvas", "tools", "help"]) byId(id).remove();
  byId("no-webgl").hidden = false;
}
state.changed();
