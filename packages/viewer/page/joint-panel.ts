import { printable } from "@orthoframe/core";
import type { PosableRobot } from "../src/page-data";
import { breakable, byId, make } from "./dom";
import type { Model } from "./model";
import type { ViewState } from "./view-state";

/** Adds a slider and a number field for each joint. */
export function addJointPanels(robots: readonly PosableRobot[], model: Model, state: ViewState): void {
  for (const [index, { name, sliders }] of robots.entries()) {
    if (sliders.length === 0) continue;
    const positions = sliders.map(({ value }) => value);
    const list = make("div", { className: "joints" });
    for (const [joint, { name, unit, min, max, value }] of sliders.entries()) {
      const range = { step: "any", min: String(min), max: String(max), value: String(value) };
      const slider = make("input", { type: "range", ...range, ariaLabel: printable(name) });
      const field = make("input", {
        type: "number",
        step: "any",
        title: unit,
        ariaLabel: `${printable(name)} in ${unit}`,
      });
      field.value = value.toFixed(3);
      const move = (position: number): void => {
        positions[joint] = position;
        model.setPositions(index, positions);
        state.changed();
      };
      slider.addEventListener("input", () => {
        field.value = slider.valueAsNumber.toFixed(3);
        move(slider.valueAsNumber);
      });
      field.addEventListener("input", () => {
        if (!Number.isFinite(field.valueAsNumber)) return;
        slider.value = field.value;
        move(field.valueAsNumber);
      });
      list.append(
        make(
          "div",
          { className: "joint" },
          make("span", { title: printable(name) }, ...breakable(name)),
          slider,
          field,
        ),
      );
    }
    byId("robots").append(make("section", {}, make("h2", {}, `Joints of ${name}`), list));
  }
}
