import { printable } from "@orthoframe/core";
import type { FrameData } from "../src/page-data";
import { byId, make } from "./dom";
import type { ViewState } from "./view-state";

const INDENT_PIXELS = 9;
const MAX_INDENT = 20;

/** Lists the frames as a tree, each with a box that shows it and a button that reads out its pose. */
export function addTreePanel(frames: readonly FrameData[], state: ViewState): void {
  const rows = inTreeOrder(frames).map(({ index, depth }) => {
    const { name } = frames[index];
    const box = make("input", { type: "checkbox", checked: true, ariaLabel: `Show ${printable(name)}` });
    const button = make("button", { type: "button" }, name);
    const item = make("li", {}, box, button);
    item.style.paddingLeft = `${INDENT_PIXELS * Math.min(depth, MAX_INDENT)}px`;
    byId("tree").append(item);
    return { index, name, item, box, button };
  });
  const readBoxes = (): void => {
    state.hidden.clear();
    for (const { index, box } of rows) if (!box.checked) state.hidden.add(index);
    state.changed();
  };
  for (const { index, box, button } of rows) {
    box.addEventListener("change", readBoxes);
    button.addEventListener("click", () => {
      state.source = index;
      state.changed();
    });
  }
  for (const id of ["show", "hide"]) {
    byId(id).addEventListener("click", () => {
      for (const { item, box } of rows) if (!item.hidden) box.checked = id === "show";
      readBoxes();
    });
  }
  const search = byId<HTMLInputElement>("search");
  search.addEventListener("input", () => {
    const wanted = search.value.trim().toLowerCase();
    for (const { item, name } of rows) item.hidden = !name.toLowerCase().includes(wanted);
  });
  let marked: number | undefined;
  state.onChange(() => {
    if (marked === state.source) return;
    marked = state.source;
    for (const { index, button } of rows) button.ariaPressed = String(index === marked);
  });
}

/** Lists each frame just before those below it. */
export function inTreeOrder(frames: readonly FrameData[]): { index: number; depth: number }[] {
  const children = Array.from({ length: frames.length + 1 }, (): number[] => []);
  for (const [index, { parent }] of frames.entries()) children[parent + 1].push(index);
  const ordered: { index: number; depth: number }[] = [];
  for (const pending = [{ index: -1, depth: -1 }]; pending.length > 0; ) {
    const { index, depth } = pending.pop() as (typeof pending)[number];
    if (index >= 0) ordered.push({ index, depth });
    for (const child of children[index + 1].toReversed()) pending.push({ index: child, depth: depth + 1 });
  }
  return ordered;
}
