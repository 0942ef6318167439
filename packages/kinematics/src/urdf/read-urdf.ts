import { quote, UnknownNameError } from "@orthoframe/core";
import { decode } from "./decode";
import { hasOnePosition, type Joint, type RobotDescription } from "./description";
import { about, type Context, childrenNamed, refuse, requiredText } from "./element";
import { LIMITS } from "./limits";
import { readJoint } from "./read-joint";
import { type Materials, readColor, readLink } from "./read-link";
import { tag, UrdfError, Warnings } from "./urdf-error";
import { parseXml, type XmlElement } from "./xml";

/** Elements by their `name` attribute, in file order. */
type Named = ReadonlyMap<string, XmlElement>;

const EXPAND_XACRO = "Expand it first: xacro FILE.xacro -o robot.urdf (xacro comes with ROS, or: pip install xacro).";

/** Reads a whole URDF, in time that grows in step with its length. Throws `UrdfError` unless it describes a tree. */
export function readUrdf(source: string | Uint8Array | ArrayBuffer): RobotDescription {
  const warnings = new Warnings();
  const text = decode(source, warnings);
  if (!text.includes("<")) {
    throw new UrdfError(
      text.trim() === ""
        ? "The URDF is empty."
        : `${quote(text)} is not XML.${typeof source === "string" ? " Pass a file's contents, not its path." : ""}`,
    );
  }
  const { roots, firstXacro } = parseXml(text, warnings);
  if (firstXacro === null) return readRobot(roots, warnings);

  const unexpanded = about(firstXacro, `is unexpanded xacro. ${EXPAND_XACRO}`);
  warnings.messages.unshift(`${unexpanded} Until then, parts of the robot may be missing.`);
  try {
    return readRobot(roots, warnings);
  } catch (error) {
    if (!(error instanceof UrdfError)) throw error;
    throw new UrdfError(`${error.message}\n${unexpanded}`, error.element, error.line);
  }
}

function readRobot(roots: readonly XmlElement[], warnings: Warnings): RobotDescription {
  const robot = findRobot(roots, warnings);
  const name = requiredText(robot, "name");
  const context: Context = { minorVersion: readMinorVersion(robot), warnings };

  const materials: Materials = new Map();
  for (const element of childrenNamed(robot, "material")) {
    const key = element.attributes.get("name") ?? "";
    if (!materials.has(key)) materials.set(key, readColor(element, context));
    else warnings.add(about(element, "is ignored, as an earlier one has its name. ROS refuses that."));
  }

  const linkElements = byName(robot, "link");
  if (linkElements.size === 0) refuse(robot, "needs at least one <link>.");
  if (linkElements.size > LIMITS.links) refuse(robot, `has ${linkElements.size} links; the limit is ${LIMITS.links}.`);
  const linksWithLostCollisions = new Set<string>();
  const linksWithLostInertials: string[] = [];
  const links = Array.from(linkElements.values(), (element) => {
    const link = readLink(element, materials, context);
    if (link.collisions.length < childrenNamed(element, "collision").length) linksWithLostCollisions.add(link.name);
    if (link.inertial === null && childrenNamed(element, "inertial").length > 0) linksWithLostInertials.push(link.name);
    return link;
  });

  const jointElements = byName(robot, "joint");
  const written = Array.from(jointElements.values(), (element) => readJoint(element, context));
  const joints = withSoundMimics(written, jointElements, warnings);
  const tree = arrangeTree(joints, linkElements, jointElements);
  return { name, links, joints, ...tree, linksWithLostCollisions, linksWithLostInertials, warnings: warnings.messages };
}

function findRobot(roots: readonly XmlElement[], warnings: Warnings): XmlElement {
  const [robot, second] = roots.filter((root) => root.name === "robot");
  if (second !== undefined) warnings.add(about(second, "is ignored, as a file holds one robot."));
  if (robot !== undefined) return robot;
  if (roots.length === 0) throw new UrdfError("The file has no <robot> element, so it is not a URDF.");
  const [{ name, line }] = roots;
  throw new UrdfError(`Line ${line}: the file starts with ${tag(name)}, but a URDF starts with <robot>.`, name, line);
}

function readMinorVersion(robot: XmlElement): number {
  const version = robot.attributes.get("version") ?? "1.0";
  const minor = /^\s*0*1\.0*([012])\s*$/.exec(version)?.[1];
  return Number(minor ?? refuse(robot, `has version ${quote(version)}. Only 1.0, 1.1 and 1.2 are known.`));
}

function byName(robot: XmlElement, kind: string): Named {
  const elements = new Map<string, XmlElement>();
  for (const element of childrenNamed(robot, kind)) {
    const name = requiredText(element, "name");
    const earlier = elements.get(name);
    if (earlier !== undefined) refuse(element, `has the name of the <${kind}> on line ${earlier.line}. Rename one.`);
    elements.set(name, element);
  }
  return elements;
}

function partOf(joint: Joint, name: string, jointElements: Named): XmlElement {
  return childrenNamed(jointElements.get(joint.name) as XmlElement, name)[0];
}

/** Drops each mimic that can have no effect, and refuses a loop of those that remain. */
function withSoundMimics(written: readonly Joint[], jointElements: Named, warnings: Warnings): Joint[] {
  const joints = new Map(written.map((joint) => [joint.name, Object.freeze(joint)]));
  for (const joint of written) {
    const flaw = mimicFlaw(joint, joints);
    if (flaw === null) continue;
    warnings.add(about(partOf(joint, "mimic", jointElements), flaw));
    joints.set(joint.name, Object.freeze({ ...joint, mimic: null }));
  }

  const firstReachedFrom = new Map<Joint, Joint>();
  for (const start of joints.values()) {
    let joint = start;
    while (joint.mimic !== null && !firstReachedFrom.has(joint)) {
      firstReachedFrom.set(joint, start);
      joint = joints.get(joint.mimic.joint) as Joint;
    }
    if (firstReachedFrom.get(joint) === start) {
      refuse(partOf(joint, "mimic", jointElements), "is part of a loop of mimics. One joint must lead.");
    }
  }
  return [...joints.values()];
}

function mimicFlaw({ type, mimic }: Joint, joints: ReadonlyMap<string, Joint>): string | null {
  if (mimic === null) return null;
  if (!hasOnePosition(type)) return `is ignored, as the joint is ${type}.`;
  const leader = joints.get(mimic.joint);
  if (leader !== undefined && hasOnePosition(leader.type)) return null;
  return `follows the ${leader?.type ?? "unknown"} joint ${quote(mimic.joint)}, so the joint is independent instead.`;
}

function arrangeTree(
  joints: readonly Joint[],
  linkElements: Named,
  jointElements: Named,
): Pick<RobotDescription, "rootLink" | "jointsFromRoot"> {
  const jointAbove = new Map<string, Joint>();
  const jointsBelow = new Map(Array.from(linkElements.keys(), (link): [string, Joint[]] => [link, []]));
  for (const joint of joints) {
    for (const end of ["parent", "child"] as const) {
      if (linkElements.has(joint[end])) continue;
      const { suggestion } = new UnknownNameError("frame", joint[end], linkElements.keys());
      const problem = `names the link ${quote(joint[end])}, which is not declared. Did you mean ${quote(suggestion)}?`;
      refuse(partOf(joint, end, jointElements), problem);
    }
    const other = jointAbove.get(joint.child);
    if (other !== undefined) {
      const problem = `gives ${quote(joint.child)} a second parent, after the joint ${quote(other.name)}.`;
      refuse(partOf(joint, "child", jointElements), `${problem} A URDF must be a tree.`);
    }
    jointAbove.set(joint.child, joint);
    jointsBelow.get(joint.parent)?.push(joint);
  }

  const [rootLink, secondRoot] = [...linkElements.keys()].filter((link) => !jointAbove.has(link));
  if (secondRoot !== undefined) {
    const problem = `is a second root, beside ${quote(rootLink)}. Make one of them the child of a joint.`;
    refuse(linkElements.get(secondRoot) as XmlElement, problem);
  }

  // Iterating a set also visits what is added meanwhile, so this walks the tree without recursion.
  const reached = new Set(jointsBelow.get(rootLink));
  for (const { child } of reached) for (const joint of jointsBelow.get(child) ?? []) reached.add(joint);
  let stranded = joints.find((joint) => !reached.has(joint));
  if (stranded === undefined) return { rootLink, jointsFromRoot: [...reached] };

  while (!reached.has(stranded)) {
    reached.add(stranded);
    stranded = jointAbove.get(stranded.parent) as Joint;
  }
  const problem = "is part of a loop of links that no root leads to. A URDF must be a tree.";
  return refuse(jointElements.get(stranded.name) as XmlElement, problem);
}
