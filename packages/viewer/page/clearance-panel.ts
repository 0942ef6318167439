import { FrameSolid3D, FrameTriangleMesh3D } from "@orthoframe/frames";
import type { Clearance } from "@orthoframe/kinematics";
import { solidFromJSON } from "@orthoframe/shapes";
import { Vector3 } from "three";
import type { PageData } from "../src/page-data";
import { byId, make } from "./dom";
import type { Model } from "./model";
import type { ViewState } from "./view-state";

/** How many postures are tried, to find the pairs of links that touch in all of them. */
const SAMPLES = 100;

/** Shows each robot's nearest pair of links, and its link nearest to an obstacle, while the switch is on. */
export function addClearancePanel(data: PageData, model: Model, state: ViewState): void {
  const box = byId<HTMLInputElement>("clearance");
  byId("clearance-row").hidden = data.robots.length === 0;
  let gauges: (() => string[])[] | undefined;
  box.addEventListener("input", () => state.changed());
  state.onChange(() => {
    state.gaps = [];
    if (box.checked) gauges ??= data.robots.map((_, index) => makeGauge(data, model, state, index));
    const lines = box.checked ? (gauges ?? []).flatMap((measure) => measure()) : [];
    byId("gaps").replaceChildren(...lines.map((line) => make("li", {}, line)));
  });
}

/** Returns a function that measures one robot, adds its gaps to `state`, and describes them. */
function makeGauge(data: PageData, model: Model, state: ViewState, index: number): () => string[] {
  const robot = model.robots[index];
  const base = data.robots[index].frames[robot.linkNames.indexOf(robot.root.name)];
  const touching = robot
    .collisionModel()
    .samplePairs({ samples: SAMPLES })
    .filter((pair) => pair[2] === "always");
  const body = robot.collisionModel({ ignorePairs: touching });
  const obstacles = data.items.flatMap(({ figure, frame, label, layer }) => {
    if (layer || (figure.kind !== "solid" && figure.kind !== "mesh")) return [];
    const at = robot.root.child(label ?? `the ${figure.kind} in ${data.frames[frame].name}`);
    const shape =
      figure.kind === "solid"
        ? new FrameSolid3D(at, solidFromJSON(figure.json))
        : new FrameTriangleMesh3D(at, model.meshes[figure.mesh].toMesh());
    return [{ frame, shape }];
  });

  const describe = ({ link, otherLink, signedDistance, collision }: Clearance): string => {
    const { pointOnA, pointOnB } = collision.in(robot.root).value.applyTransform(model.rootFrom(base));
    const text = `${(1000 * Math.abs(signedDistance)).toFixed(1)} mm ${signedDistance < 0 ? "overlap" : "gap"}`;
    state.gaps.push({ from: new Vector3().copy(pointOnA), to: new Vector3().copy(pointOnB), text });
    return `${text} between ${link} and ${otherLink ?? collision.frame.name}`;
  };
  return () => {
    const near = obstacles.filter(
      ({ frame }) => !state.hidden.has(frame) && model.frames[frame].root === model.frames[base].root,
    );
    for (const { frame, shape } of near) {
      shape.frame.setTransformToParent(model.frames[frame].transformTo(model.frames[base]).value);
    }
    const found = [body.selfClearance(), body.clearanceFrom(near.map(({ shape }) => shape))];
    const lines = found.flatMap((clearance) => (clearance ? describe(clearance) : []));
    if (lines.length === 0) lines.push("There is no pair of collision shapes to measure.");
    if (touching.length > 0) lines.push(`Pairs left out, since they always touch: ${touching.length}.`);
    if (body.uncoveredLinks.length > 0) lines.push(`Not covered: ${body.uncoveredLinks.join(", ")}.`);
    return lines;
  };
}
