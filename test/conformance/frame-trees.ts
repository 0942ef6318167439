// Builds the frames that the operations of frames.json describe.
import { ReferenceFrame } from "@orthoframe/frames";
import { rigid } from "./convert";

/** Returns the frames of a list of {name, parent, q, t}, by name. The list may be in any order. */
export function buildTree(list) {
  const frames = new Map(list.map(({ name }) => [name, ReferenceFrame.root(name)]));
  for (const entry of list) {
    if (entry.parent !== null) frames.get(entry.name).reparent(frames.get(entry.parent), rigid(entry));
  }
  return frames;
}

/** Returns a frame for each name: all in one place, and the same frame for the same name. */
export function coincidingFrames(...names) {
  const root = ReferenceFrame.root("root");
  const frames = new Map(names.map((name) => [name, root.child(name)]));
  return names.map((name) => frames.get(name));
}
