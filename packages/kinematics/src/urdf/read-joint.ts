import { quote, Vector3D } from "@orthoframe/core";
import type { Joint, JointLimits, JointMimic, JointType } from "./description";
import {
  about,
  type Context,
  optionalChild,
  readNumber,
  readOrigin,
  readVector,
  refuse,
  requiredChild,
  requiredText,
} from "./element";
import type { XmlElement } from "./xml";

const JOINT_TYPES: readonly JointType[] = ["revolute", "continuous", "prismatic", "fixed", "floating", "planar"];

/** Reads a `<joint>`, without looking up the links or the leader that it names. */
export function readJoint(element: XmlElement, context: Context): Joint {
  const name = requiredText(element, "name");
  const written = requiredText(element, "type");
  const type =
    JOINT_TYPES.find((known) => known === written) ??
    refuse(element, `has the unknown type ${quote(written)}. Use one of: ${JOINT_TYPES.join(", ")}.`);
  checkUnusedParts(element, context);
  return {
    name,
    type,
    parent: requiredText(requiredChild(element, "parent", context), "link"),
    child: requiredText(requiredChild(element, "child", context), "link"),
    origin: readOrigin(element, context),
    axis: readAxis(element, type, context),
    limits: Object.freeze(readLimits(element, type, context)),
    mimic: readMimic(element, context),
  };
}

function readAxis(joint: XmlElement, type: JointType, context: Context): Vector3D {
  if (type === "fixed" || type === "floating") return new Vector3D();
  const element = optionalChild(joint, "axis", context);
  if (element === undefined) return new Vector3D(1, 0, 0);
  const axis = readVector(element, "xyz").tryNormalize();
  if (axis === null) context.warnings.add(about(element, "is zero, so the joint stays at its origin."));
  return axis ?? new Vector3D();
}

function readLimits(joint: XmlElement, type: JointType, context: Context): JointLimits {
  const hasStops = type === "revolute" || type === "prismatic";
  const element = hasStops ? requiredChild(joint, "limit", context) : optionalChild(joint, "limit", context);
  if (element === undefined) return { lower: -Infinity, upper: Infinity, velocity: Infinity, effort: Infinity };
  const omitted = context.minorVersion >= 2 ? Infinity : undefined;
  const lower = readNumber(element, "lower", 0);
  const upper = readNumber(element, "upper", 0);
  const effort = readNumber(element, "effort", omitted);
  const velocity = readNumber(element, "velocity", omitted);
  if (!hasStops) return { lower: -Infinity, upper: Infinity, velocity, effort };
  if (lower > upper) {
    context.warnings.add(about(element, `has lower ${lower} above upper ${upper}, so no position is within it.`));
  }
  return { lower, upper, velocity, effort };
}

function readMimic(joint: XmlElement, context: Context): JointMimic | null {
  const element = optionalChild(joint, "mimic", context);
  if (element === undefined) return null;
  return Object.freeze({
    joint: requiredText(element, "joint"),
    multiplier: readNumber(element, "multiplier", 1),
    offset: readNumber(element, "offset", 0),
  });
}

/** Kinematics has no use for these parts, but a file that loads here should load in ROS too. */
function checkUnusedParts(joint: XmlElement, context: Context): void {
  const check = (name: string, optionalNumbers: string[]): XmlElement | undefined => {
    const element = optionalChild(joint, name, context);
    if (element !== undefined) for (const attribute of optionalNumbers) readNumber(element, attribute, 0);
    return element;
  };
  check("calibration", ["rising", "falling"]);
  const safety = check("safety_controller", ["soft_lower_limit", "soft_upper_limit", "k_position"]);
  if (safety !== undefined) readNumber(safety, "k_velocity");
  const dynamics = check("dynamics", ["damping", "friction"]);
  if (dynamics !== undefined && !dynamics.attributes.has("damping") && !dynamics.attributes.has("friction")) {
    refuse(dynamics, 'needs the attribute "damping" or "friction".');
  }
}
