import { quote } from "@orthoframe/core";
import type { Link, LinkGeometry, LinkInertial, LinkShape } from "./description";
import {
  about,
  type Context,
  childrenNamed,
  leniently,
  optionalChild,
  readExpectedNumber,
  readNumber,
  readNumbers,
  readOrigin,
  refuse,
  requiredChild,
  requiredText,
} from "./element";
import type { XmlElement } from "./xml";

type Color = LinkShape["color"];
type Triple = [number, number, number];

/** The colours of the materials that have a definition, by name. */
export type Materials = Map<string, Color>;

/** Reads a `<link>`. A part that is broken is left out with a warning, since the robot moves as well without it. */
export function readLink(element: XmlElement, materials: Materials, context: Context): Link {
  const name = element.attributes.get("name") || refuse(element, "needs a name.");
  const inertial = optionalChild(element, "inertial", context);
  for (const stray of element.children.flatMap((child) => childrenNamed(child, "inertial"))) {
    context.warnings.add(about(stray, "is ignored, as it does not stand directly in the <link>."), true);
  }
  const readShapes = (kind: "visual" | "collision"): readonly LinkShape[] =>
    Object.freeze(
      childrenNamed(element, kind).flatMap(
        (shape) => leniently(shape, context, () => readShape(shape, materials, context)) ?? [],
      ),
    );
  return Object.freeze({
    name,
    inertial: inertial === undefined ? null : leniently(inertial, context, () => readInertial(inertial, context)),
    visuals: readShapes("visual"),
    collisions: readShapes("collision"),
  });
}

/** Reads the colour in a `<material>`, if it has one. */
export function readColor(material: XmlElement, context: Context): Color {
  const color = optionalChild(material, "color", context);
  if (color === undefined) return null;
  return leniently(color, context, () => {
    const rgba = readNumbers(color, "rgba", 4) as [...Triple, number];
    if (rgba.some((part) => part < 0 || part > 1)) refuse(color, "needs numbers from 0 to 1.");
    return Object.freeze(rgba);
  });
}

function readInertial(element: XmlElement, context: Context): LinkInertial {
  const origin = readOrigin(element, context);
  const mass = readSize(requiredChild(element, "mass", context), "value");
  const tensor = requiredChild(element, "inertia", context);
  const [ixx, iyy, izz] = ["ixx", "iyy", "izz"].map((term) => readNumber(tensor, term));
  const [ixy, ixz, iyz] = ["ixy", "ixz", "iyz"].map((term) => readExpectedNumber(tensor, term, 0, "0", context));
  return Object.freeze({ mass, origin, inertia: Object.freeze({ ixx, ixy, ixz, iyy, iyz, izz }) });
}

function readShape(element: XmlElement, materials: Materials, context: Context): LinkShape {
  const origin = readOrigin(element, context);
  const holder = requiredChild(element, "geometry", context);
  const [shape = refuse(holder, "is empty."), second] = holder.children;
  if (second !== undefined) context.warnings.add(about(second, "is ignored, as a <geometry> holds one shape."));
  const geometry = Object.freeze(readGeometry(shape, context));
  const material = element.name === "visual" ? optionalChild(element, "material", context) : undefined;
  const color = material ? colorOf(material, materials, context) : null;
  return Object.freeze({ origin, geometry, color, mesh: null, meshColors: Object.freeze([]) });
}

/** As in urdfdom, the first definition of a name holds for the whole file. */
function colorOf(material: XmlElement, materials: Materials, context: Context): Color {
  const name = material.attributes.get("name") ?? "";
  if (name === "") return readColor(material, context);
  if (!materials.has(name)) {
    if (material.children.length > 0) materials.set(name, readColor(material, context));
    else context.warnings.add(about(material, `names ${quote(name)}, which is not defined.`));
  }
  return materials.get(name) ?? null;
}

function readGeometry(shape: XmlElement, context: Context): LinkGeometry {
  const type = shape.name;
  switch (type) {
    case "box": {
      const size = readNumbers(shape, "size", 3) as Triple;
      if (size.some((side) => side < 0)) refuse(shape, 'has a negative "size".');
      return { type, size: Object.freeze(size) };
    }
    case "sphere":
      return { type, radius: readSize(shape, "radius") };
    case "capsule":
    case "cylinder":
      if (type === "capsule" && context.minorVersion < 1) {
        context.warnings.add(about(shape, 'is read here, but ROS drops it unless <robot> has version="1.1".'));
      }
      return { type, radius: readSize(shape, "radius"), length: readSize(shape, "length") };
    case "mesh":
      return { type, filename: requiredText(shape, "filename"), scale: Object.freeze(readScale(shape, context)) };
    default:
      return refuse(shape, "is no box, sphere, cylinder, capsule or mesh.");
  }
}

function readScale(mesh: XmlElement, { warnings }: Context): Triple {
  const text = mesh.attributes.get("scale");
  if (text === undefined) return [1, 1, 1];
  if (!/^\S+$/.test(text.trim())) return readNumbers(mesh, "scale", 3) as Triple;
  const factor = readNumber(mesh, "scale");
  warnings.add(about(mesh, 'has a "scale" of one number, which ROS refuses. It is used for all three axes.'));
  return [factor, factor, factor];
}

function readSize(element: XmlElement, attribute: string): number {
  const size = readNumber(element, attribute);
  return size < 0 ? refuse(element, `has a negative "${attribute}".`) : size;
}
