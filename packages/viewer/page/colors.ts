import { quote } from "@orthoframe/core";
import { Color } from "three";
import { addNote } from "./dom";

export const AXIS_COLORS = [new Color("#d92b2b"), new Color("#1a9641"), new Color("#2b5fe0")];
export const LAYER_COLORS = {
  visual: new Color("#c3cad6"),
  collision: new Color("#e0506e"),
  hull: new Color("#2aa7a0"),
};
export const BONE_COLOR = new Color("#9aa6b8");
export const GAP_COLOR = new Color("#8a1fe0");
export const LINK_COLOR = new Color("#c79a2a");
export const TRAIL_COLOR = new Color("#b03fc4");
export const VALUE_COLOR = new Color("#f08a24");

/** Returns the colour of a style, or `fallback` if it has none or an unknown one. */
export function readColor(color: string | number | undefined, fallback: Color): Color {
  if (color === undefined) return fallback;
  if (typeof color === "number" || color.startsWith("#") || Object.hasOwn(Color.NAMES, color.toLowerCase())) {
    return new Color(color);
  }
  addNote(`${quote(color)} is not the name of a colour.`);
  return fallback;
}
