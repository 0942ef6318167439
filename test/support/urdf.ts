// Small URDFs written in place, and the real robots that lie outside the repository.
import { existsSync, readFileSync } from "node:fs";

const realRobots = new URL("../../../shared/data/urdf/", import.meta.url);

export const REAL_ROBOTS = "ur5 panda iiwa as2 g1 nao pr2 r2d2 so101 triathlete ability_hand planar_slider".split(" ");
export const hasRealRobots = existsSync(realRobots);
export const readRealFile = (name) => readFileSync(new URL(name, realRobots));
export const readRealJson = (name) => JSON.parse(readRealFile(name).toString());

export const limit = (lower = -3, upper = 3) => `<limit lower="${lower}" upper="${upper}" effort="10" velocity="2"/>`;

/** A joint on one line; one that needs limits gets them unless `inner` has its own. */
export function joint(name, type, parent, child, inner = "") {
  const limits = /revolute|prismatic/.test(type) && !inner.includes("<limit") ? limit() : "";
  return `<joint name="${name}" type="${type}"><parent link="${parent}"/><child link="${child}"/>${inner}${limits}</joint>`;
}

/** A robot with `parts` from line 2 on, one a line, and then a bare link for each that the joints name and lack. */
export function urdf(...parts) {
  const text = parts.join("\n");
  const named = (pattern) => new Set(Array.from(text.matchAll(pattern), (match) => match[1]));
  const declared = named(/<link name="([^"]*)"/g);
  const missing = [...named(/ link="([^"]*)"/g)].filter((name) => !declared.has(name));
  return `<robot name="test">\n${text}\n${missing.map((name) => `<link name="${name}"/>`).join("\n")}\n</robot>`;
}

/** A link of `inner`'s parts. */
export const link = (name, inner) => `<link name="${name}">${inner}</link>`;
export const collision = (shape, xyz = "0 0 0") =>
  `<collision><origin xyz="${xyz}"/><geometry>${shape}</geometry></collision>`;
export const inertial = (mass, xyz = "0 0 0") =>
  `<inertial><origin xyz="${xyz}"/><mass value="${mass}"/><inertia ixx="1" ixy="0" ixz="0" iyy="2" iyz="0" izz="3"/></inertial>`;

/** Returns what `action` throws. */
export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown.");
}
