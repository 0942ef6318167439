import type { ReferenceFrame } from "@orthoframe/frames";
import { type LinkShape, type Robot, robotToData, solidOf } from "@orthoframe/kinematics";
import { poseNumbers, solidFigure } from "./figures";
import type { FrameList } from "./frame-list";
import { isDrawable, type MeshList } from "./mesh-list";
import type { Figure, Layer, PageData } from "./page-data";
import type { Style } from "./style";

/** Returns zero for each joint, or the middle of its range where its limits leave out zero. */
export function restPositions(robot: Robot): number[] {
  return robot.jointNames.map((name) => {
    const { lower, upper } = robot.joint(name).limits;
    if (lower > upper || (lower <= 0 && upper >= 0)) return 0;
    return Number.isFinite(lower + upper) ? (lower + upper) / 2 : Math.min(Math.max(0, lower), upper);
  });
}

/** Adds a robot's frames, body and sliders to `page`. The sliders start at `positions`. */
export function describeRobot(
  robot: Robot,
  positions: ArrayLike<number>,
  style: Style,
  frames: FrameList,
  meshes: MeshList,
  page: PageData,
): void {
  frames.addSubtree(robot.root);
  describeBody(robot, (link) => robot.frame(link), style, frames, meshes, page);
  if (robot.getPositions().some((position, i) => position !== positions[i])) {
    page.notes.push("Joints whose limits leave out zero start in the middle of their range.");
  }
  page.robots.push({
    name: style.label ?? robot.name,
    robot: robotToData(robot, (mesh) => (isDrawable(mesh) ? meshes.indexOf(mesh) : null)),
    frames: robot.linkNames.map((link) => frames.indexOf(robot.frame(link))),
    sliders: robot.jointNames.map((name, i) => {
      const { type, limits } = robot.joint(name);
      const reach = type === "prismatic" ? 1 : Math.PI;
      const isUsable = limits.lower < limits.upper && limits.upper - limits.lower < 1e3;
      const [min, max] = isUsable ? [limits.lower, limits.upper] : [-reach, reach];
      const value = positions[i];
      return {
        name,
        unit: type === "prismatic" ? "m" : "rad",
        min: Math.min(min, value),
        max: Math.max(max, value),
        value,
      };
    }),
  });
}

/**
 * Adds each link's shapes to `page`, on the frame that `frameOf` gives. Collision shapes stand in where no visual can
 * be drawn, and a skeleton where neither can.
 */
export function describeBody(
  robot: Robot,
  frameOf: (link: string) => ReferenceFrame,
  style: Style,
  frames: FrameList,
  meshes: MeshList,
  page: PageData,
): void {
  const figureOf = (shape: LinkShape): Figure | null => {
    const { mesh, meshColors, origin } = shape;
    if (mesh && isDrawable(mesh))
      return { kind: "mesh", pose: poseNumbers(origin), mesh: meshes.indexOf(mesh, meshColors) };
    const solid = solidOf(shape);
    return solid && solidFigure(solid);
  };
  const whollyDrawn = new Set<string>();
  let [standIns, skeletal] = [0, 0];
  for (const { name, visuals, collisions } of robot.links) {
    const add = (shapes: readonly LinkShape[], layer: Layer, color?: Style["color"]): void => {
      for (const shape of shapes) {
        const figure = figureOf(shape);
        const material = shape.color ?? visuals[0]?.color;
        if (figure) page.items.push({ frame: frames.indexOf(frameOf(name)), figure, color, material, layer });
      }
    };
    const shapes = visuals.some(figureOf) || !collisions.some(figureOf) ? visuals : collisions;
    if (shapes === collisions && visuals.length > 0) standIns++;
    if (shapes.length > 0 && shapes.every(figureOf)) whollyDrawn.add(name);
    else if (shapes.length + collisions.length > 0) skeletal++;
    add(shapes, "visual", style.color);
    add(collisions, "collision");
  }
  if (standIns > 0) page.notes.push(`Collision shapes stand in for the missing meshes of ${standIns} of the links.`);
  if (skeletal > 0) page.notes.push(`A skeleton stands in for the missing meshes of ${skeletal} of the links.`);
  if (whollyDrawn.size > 0 && skeletal === 0) return;
  for (const { parent, child } of robot.joints) {
    if (whollyDrawn.has(parent) && whollyDrawn.has(child)) continue;
    Object.assign(frames.data[frames.indexOf(frameOf(child))], {
      isBone: true,
      color: style.color,
      radius: style.radius,
    });
  }
}
