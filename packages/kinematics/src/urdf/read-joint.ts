import { quote, Vector3D } from "@orthoframe/core";
import type { Joint, JointLimits, JointMimic, JointType } from "./description";
import {
  about,
  type Context,
  leniently,
  optionalChild,
  readExpectedNumber,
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
  const lower = readNumber(element, "lower", 0);
  const upper = readNumber(element, "upper", 0);
  const [effort, velocity] = ["effort", "velocity"].map((bound) =>
    context.minorVersion >= 2
      ? readNumber(element, bound, Infinity)
      : readExpectedNumber(element, bound, Infinity, "no limit", context),
  );
  if (type !== "fixed" && Math.min(effort, velocity) < 0) {
    context.warnings.add(about(element, 'has a negative "effort" or "velocity". Each bounds a size.'));
  }
  if (!hasStops) return { lower: -Infinity, upper: Infinity, velocity, effort };
  if (lower > upper) {
    context.warnings.add(about(element, `has lower ${lower} above upper ${upper}, so no position is within it.`));
  } else if (lower === upper) {
    context.warnings.add(about(element, `has lower and upper both ${lower}, which leaves the joint no range.`));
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

/** Kinematics has no use for these parts, but their author should hear of what ROS refuses in them. */
function checkUnusedParts(joint: XmlElement, context: Context): void {
  const check = (name: string, numbers: string[], oneNeededOf: string[] = []): void => {
    const element = optionalChild(joint, name, context);
    if (element === undefined) return;
    leniently(element, context, () => {
      for (const attribute of [...numbers, ...oneNeededOf]) readNumber(element, attribute, 0);
      if (oneNeededOf.length > 0 && !oneNeededOf.some((attribute) => element.attributes.has(attribute))) {
        refuse(element, `needs the attribute "${oneNeededOf.join('" or "')}".`);
      }
    });
  };
  check("calibration", ["rising", "falling"]);
  check("safety_controller", ["soft_lower_limit", "soft_upper_limit", "k_position"], ["k_velocity"]);
  check("dynamics", [], ["damping", "friction"]);
}
