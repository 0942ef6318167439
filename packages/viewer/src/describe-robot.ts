import { type Joint, type LinkShape, type Robot, solidOf } from "@orthoframe/kinematics";
import { figureOf } from "./figures";
import type { FrameList } from "./frame-list";
import type { Figure, PageData } from "./page-data";
import type { Style } from "./style";

/** Adds a robot's frames, primitive geometry and sliders to `page`. */
export function describeRobot(robot: Robot, style: Style, frames: FrameList, page: PageData): void {
  frames.addSubtree(robot.root);
  const indexOf = (link: string): number => frames.indexOf(robot.frame(link));
  const isPrimitive = (shape: LinkShape): boolean => solidOf(shape) !== null;

  const whollyDrawn = new Set<string>();
  let meshLinks = 0;
  for (const { name, visuals, collisions } of robot.links) {
    const shapes = visuals.some(isPrimitive) || !collisions.some(isPrimitive) ? visuals : collisions;
    if (shapes.length > 0 && shapes.every(isPrimitive)) whollyDrawn.add(name);
    else if (visuals.length + collisions.length > 0) meshLinks++;
    for (const shape of shapes) {
      const solid = solidOf(shape);
      if (solid === null) continue;
      const color = style.color ?? colorOf(shape);
      page.items.push({ frame: indexOf(name), figure: figureOf(solid) as Figure, color, isBody: true });
    }
  }
  if (meshLinks > 0) page.notes.push(`Meshes are not loaded. A skeleton stands in for ${meshLinks} of the links.`);
  if (whollyDrawn.size === 0 || meshLinks > 0) {
    for (const { parent, child } of robot.joints) {
      if (whollyDrawn.has(parent) && whollyDrawn.has(child)) continue;
      Object.assign(frames.data[indexOf(child)], { isBone: true, color: style.color, radius: style.radius });
    }
  }

  const movable = robot.joints.filter(({ type }) => ["revolute", "continuous", "prismatic"].includes(type));
  const frameOfJoint = new Map(movable.map(({ name, child }) => [name, indexOf(child)]));
  const positions = robot.getPositions();
  page.robots.push({
    name: style.label ?? robot.name,
    urdf: `<robot name="r"><link name="root"/>${movable.map((joint) => jointXml(joint, frameOfJoint)).join("")}</robot>`,
    movedFrames: [...frameOfJoint.values()],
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

function colorOf({ color }: LinkShape): number | undefined {
  return color?.slice(0, 3).reduce((sum, part) => 256 * sum + Math.round(255 * Math.min(Math.max(part, 0), 1)), 0);
}

/** Names are made from numbers, so that no user's text goes into the XML. */
function jointXml({ name, type, origin, axis, mimic }: Joint, frameOfJoint: ReadonlyMap<string, number>): string {
  const index = frameOfJoint.get(name);
  const { rotation, translation } = origin;
  const follows =
    mimic &&
    `<mimic joint="joint${frameOfJoint.get(mimic.joint)}" multiplier="${mimic.multiplier}" offset="${mimic.offset}"/>`;
  return (
    `<link name="link${index}"/><joint name="joint${index}" type="${type}">` +
    `<parent link="root"/><child link="link${index}"/><axis xyz="${axis.toArray().join(" ")}"/>` +
    `<origin xyz="${translation.toArray().join(" ")}" rpy="${rotation.roll()} ${rotation.pitch()} ${rotation.yaw()}"/>` +
    `<limit effort="0" velocity="0"/>${follows ?? ""}</joint>`
  );
}
