// Robots for the tests of clearance.
import { Robot } from "@orthoframe/kinematics";
import { collision, joint, limit, link, urdf } from "./urdf";

export const ball = (radius, xyz) => collision(`<sphere radius="${radius}"/>`, xyz);
export const box = (size, xyz) => collision(`<box size="${size}"/>`, xyz);
export const mesh = (name, xyz) => collision(`<mesh filename="${name}"/>`, xyz);
export const at = (xyz, axis = "0 0 1") => `<origin xyz="${xyz}"/><axis xyz="${axis}"/>`;

/** A robot whose mesh files are the entries of `meshes`. */
export function robotWith(meshes, ...parts) {
  const { description } = Robot.fromUrdf(urdf(...parts));
  const loaded = (shape) => ({ ...shape, mesh: meshes[shape.geometry.filename] ?? null });
  const links = description.links.map((each) => ({ ...each, collisions: each.collisions.map(loaded) }));
  return Robot.fromDescription({ ...description, links });
}

/** An arm that can hit itself, with a slide, an oblique axis, a mimic, a fixed hand and a branch. */
export const crane = (hand) =>
  robotWith(
    { hand },
    link("base", box("0.3 0.3 0.1")),
    link("column", collision('<cylinder radius="0.05" length="0.3"/>', "0 0 0.2")),
    link("boom", box("0.3 0.05 0.05", "0.2 0 0")),
    link("ram", ball(0.03) + ball(0.02, "0.05 0 0")),
    link("wrist", collision('<capsule radius="0.02" length="0.1"/>', "0 0 0.08")),
    link("hand", hand ? mesh("hand") : box("0.08 0.04 0.02")),
    link("finger", box("0.01 0.01 0.08", "0 0 0.06")),
    link("mast", ball(0.04, "0.15 0 0.2")),
    joint("yaw", "continuous", "base", "column", at("0 0 0.05")),
    joint("pitch", "revolute", "column", "boom", at("0 0 0.4", "0 1 0")),
    joint("reach", "prismatic", "boom", "ram", at("0.4 0 0", "1 0 0") + limit(0, 0.2)),
    joint("twist", "revolute", "ram", "wrist", at("0.05 0 0", "0 0.6 0.8")),
    joint("mount", "fixed", "wrist", "hand", at("0 0 0.2")),
    joint("curl", "revolute", "hand", "finger", `${at("0.03 0 0", "1 0 0")}<mimic joint="twist" multiplier="-1.5"/>`),
    joint("pan", "revolute", "base", "mast", at("-0.3 0 0")),
  );
