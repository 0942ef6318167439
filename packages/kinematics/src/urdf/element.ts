import { Quaternion, quote, RigidBodyTransform, Vector3D } from "@orthoframe/core";
import { tag, UrdfError, type Warnings } from "./urdf-error";
import type { XmlElement } from "./xml";

/** What every part of the reader needs to know of the file. */
export interface Context {
  /** The 2 of version 1.2. */
  readonly minorVersion: number;
  readonly warnings: Warnings;
}

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;

/** Starts a message with the line, the element, and the link or joint that holds it. */
export function about(element: XmlElement, problem: string): string {
  let owner = element;
  while (owner.parent?.parent) owner = owner.parent;
  const name = owner.attributes.get("name");
  const named = name === undefined ? tag(owner.name) : `${tag(owner.name)} ${quote(name)}`;
  return `Line ${element.line}: ${owner === element ? named : `${tag(element.name)} in ${named}`} ${problem}`;
}

/** Throws an error that names `element` and its line. `problem` continues a sentence about it. */
export function refuse(element: XmlElement, problem: string): never {
  throw new UrdfError(about(element, problem), element.name, element.line);
}

export function childrenNamed(element: XmlElement, name: string): XmlElement[] {
  return element.children.filter((child) => child.name === name);
}

/** Returns the first child of that name, which is the one that counts. */
export function optionalChild(element: XmlElement, name: string, { warnings }: Context): XmlElement | undefined {
  const [first, second] = childrenNamed(element, name);
  if (second !== undefined) warnings.add(about(second, `is ignored, as one comes before it on line ${first.line}.`));
  return first;
}

export function requiredChild(element: XmlElement, name: string, context: Context): XmlElement {
  return optionalChild(element, name, context) ?? refuse(element, `needs a <${name}> element.`);
}

export function requiredText(element: XmlElement, attribute: string): string {
  return element.attributes.get(attribute) ?? refuse(element, `needs the attribute "${attribute}".`);
}

/** Reads one number, which must be there unless there is a `fallback`. */
export function readNumber(element: XmlElement, attribute: string, fallback?: number): number {
  if (fallback !== undefined && !element.attributes.has(attribute)) return fallback;
  return readNumbers(element, attribute, 1)[0];
}

/** Reads a number that ROS insists on, but whose absence has one clear meaning: `fallback`, as `meaning` says. */
export function readExpectedNumber(
  element: XmlElement,
  attribute: string,
  fallback: number,
  meaning: string,
  { warnings }: Context,
): number {
  if (!element.attributes.has(attribute)) {
    warnings.add(about(element, `has no "${attribute}", which ROS refuses. It is taken as ${meaning}.`));
  }
  return readNumber(element, attribute, fallback);
}

/** Returns what `read` gives. If that is refused, gives `null` and a warning instead. */
export function leniently<Part>(element: XmlElement, { warnings }: Context, read: () => Part): Part | null {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof UrdfError)) throw error;
    warnings.add(`${error.message} The <${element.name}> is left out.`, element.name === "inertial");
    return null;
  }
}

/** Reads exactly `count` finite numbers with any white space around them. */
export function readNumbers(element: XmlElement, attribute: string, count: number): number[] {
  const text = requiredText(element, attribute);
  const words = text.split(/\s+/).filter((word) => word !== "");
  const numbers = words.map((word) => (DECIMAL.test(word) ? Number(word) : NaN));
  if (numbers.length === count && numbers.every(Number.isFinite)) return numbers;
  const wanted = count === 1 ? "a finite number" : `${count} finite numbers with spaces between them`;
  return refuse(element, `has ${attribute}=${quote(text)}, but needs ${wanted}.${likelyCause(text)}`);
}

function likelyCause(text: string): string {
  if (/\d,\d/.test(text)) return " A comma is not read: write a decimal comma as a point, and a separator as a space.";
  if (/[,;]/.test(text)) return " Remove the commas or semicolons.";
  const foreign = /[^\s!-~]/u.exec(text)?.[0].codePointAt(0);
  if (foreign !== undefined) {
    return ` Replace the character U+${foreign.toString(16).toUpperCase().padStart(4, "0")} with a plain one.`;
  }
  return /&\w+;/.test(text) ? " Entities are not expanded: write the value in its place." : "";
}

/** Reads three numbers; an absent attribute gives zero. */
export function readVector(element: XmlElement, attribute: string): Vector3D {
  return element.attributes.has(attribute) ? Vector3D.fromArray(readNumbers(element, attribute, 3)) : new Vector3D();
}

/** Reads the `<origin>` in `holder`; without one it is the identity. */
export function readOrigin(holder: XmlElement, context: Context): RigidBodyTransform {
  const origin = optionalChild(holder, "origin", context);
  if (origin === undefined) return new RigidBodyTransform();
  return new RigidBodyTransform(readOrientation(origin, context), readVector(origin, "xyz"));
}

function readOrientation(origin: XmlElement, context: Context): Quaternion {
  if (origin.attributes.has("quat_xyzw")) {
    if (context.minorVersion >= 1) {
      if (origin.attributes.has("rpy")) refuse(origin, 'has both "rpy" and "quat_xyzw". Remove one.');
      const quaternion = Quaternion.fromArray(readNumbers(origin, "quat_xyzw", 4));
      return quaternion.tryNormalize() ?? refuse(origin, 'has a zero "quat_xyzw". No rotation is "0 0 0 1".');
    }
    context.warnings.add(about(origin, 'has "quat_xyzw", which is ignored unless <robot> has version="1.1".'));
  }
  const { x: roll, y: pitch, z: yaw } = readVector(origin, "rpy");
  return Quaternion.fromYawPitchRoll(yaw, pitch, roll);
}
