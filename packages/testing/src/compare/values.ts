// What the kit knows of values. It relies on the contract that all of them share, and on a few names of parts.
import {
  AffineTransform,
  AffineTransform2D,
  AxisAngle,
  EulerAngles,
  GeometryError,
  GeometryValue,
  Matrix4D,
  Orientation2D,
  type Orientation3D,
  PointCloud3D,
  Quaternion,
  Quaternion32,
  quote,
  RotationMatrix,
  Vector4D,
  YawPitchRoll,
} from "@orthoframe/core";
import { FrameTransform, FrameValue, type ReferenceFrame } from "@orthoframe/frames";

/** Any orthoframe value, plain or framed, or a read-only view of one. */
export interface AnyValue {
  containsNaN(): boolean;
  toJSON(): object;
}

/** A value without a frame. Its comparisons take another of the same type. */
export interface Plain extends AnyValue {
  clone(): Plain;
  epsilonEquals(other: unknown, epsilon: number): boolean;
  geometricallyEquals(other: unknown, epsilon: number): boolean;
}

/** Keys of stored forms under which there is an angle. */
const ANGLE_KEYS = /* @__PURE__ */ new Set(["yaw", "pitch", "roll", "angle", "first", "second", "third", "angular"]);

/** Keys of stored forms under which there is a rotation or a direction. */
const TURN_KEYS = /* @__PURE__ */ new Set(["orientation", "rotation", "direction", "normal", "axis"]);

/** Keys of stored forms under which there is neither a length nor an angle. */
const OTHER_KEYS = /* @__PURE__ */ new Set(["force", "rowMajor", "faces"]);

export function isValue(value: unknown): value is AnyValue {
  return value instanceof GeometryValue;
}

/** Returns the value without its frame. */
export function plainOf(value: AnyValue): Plain {
  return (value instanceof FrameValue || value instanceof FrameTransform ? value.value : value) as Plain;
}

/** Returns a value's frame, the target and source of a framed transform, or nothing for a plain value. */
export function framesOf(value: unknown): ReferenceFrame[] {
  if (value instanceof FrameTransform) return [value.target, value.source];
  return value instanceof FrameValue ? [value.frame] : [];
}

/** Returns the name that a value prints under. */
export function kindOf(value: AnyValue): string {
  return String(value).split("(", 1)[0];
}

/** Shows anything in a message. */
export function show(value: unknown): string {
  return isValue(value) ? (attempt(() => String(value)) ?? JSON.stringify(value)) : quote(value);
}

/** Returns `null` where `action` refuses its input. */
export function attempt<Result>(action: () => Result): Result | null {
  try {
    return action();
  } catch (error) {
    if (error instanceof GeometryError) return null;
    throw error;
  }
}

export function isOrientation(value: unknown): value is Orientation3D {
  const types = [Quaternion, RotationMatrix, AxisAngle, YawPitchRoll, EulerAngles, Quaternion32, Orientation2D];
  return types.some((Type) => value instanceof Type);
}

/** Returns the live orientation of a value that is one, or that has one as a pose, a transform or a solid does. */
export function orientationOf(value: object): Orientation3D | null {
  const { orientation, rotation, pose } = value as { orientation?: unknown; rotation?: unknown; pose?: object };
  return [value, orientation, rotation].find(isOrientation) ?? (isValue(pose) ? orientationOf(pose) : null);
}

/** Whether a value has both lengths and a rotation or direction, as lines, planes and most solids do. */
export function hasTurn(value: Plain): boolean {
  const search = (json: unknown): boolean =>
    typeof json === "object" &&
    json !== null &&
    Object.entries(json).some(([key, entry]) => TURN_KEYS.has(key) || search(entry));
  return search(value.toJSON());
}

/** Returns a copy with every length multiplied by `factor`. */
export function scaleLengths(value: Plain, factor: number): Plain {
  if (isOrientation(value) || value instanceof Vector4D) return value;
  if (value instanceof PointCloud3D) {
    const cloud = value.clone();
    for (let i = 0; i < cloud.count; i++) cloud.setPoint(i, cloud.getPoint(i).scale(factor));
    return cloud;
  }
  if (value instanceof Matrix4D || value instanceof AffineTransform || value instanceof AffineTransform2D) {
    const translation = value instanceof AffineTransform2D ? ["2", "5"] : ["3", "7", "11"];
    return scaleNumbers(value, factor, ([, index]) => translation.includes(index));
  }
  const isLength = (key: string): boolean => !(ANGLE_KEYS.has(key) || TURN_KEYS.has(key) || OTHER_KEYS.has(key));
  return scaleNumbers(value, factor, (path) => path.every(isLength));
}

/** Returns a copy with every angle that is stored as a number multiplied by `factor`. */
export function scaleAngles(value: Plain, factor: number): Plain {
  return scaleNumbers(value, factor, (path) => path.some((key) => ANGLE_KEYS.has(key)));
}

function scaleNumbers(value: Plain, factor: number, isChosen: (path: string[]) => boolean): Plain {
  const visit = (json: unknown, path: string[]): unknown => {
    if (typeof json === "number") return isChosen(path) ? json * factor : json;
    if (typeof json !== "object" || json === null) return json;
    if (Array.isArray(json)) return json.map((entry, index) => visit(entry, [...path, String(index)]));
    return Object.fromEntries(Object.entries(json).map(([key, entry]) => [key, visit(entry, [...path, key])]));
  };
  return (value.constructor as unknown as { fromJSON(json: unknown): Plain }).fromJSON(visit(value.toJSON(), []));
}
