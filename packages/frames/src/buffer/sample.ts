import {
  checkPlain,
  InvalidArgumentError,
  NotUnitError,
  Pose3D,
  Quaternion,
  quote,
  type ReadOnly,
  RigidBodyTransform,
} from "@orthoframe/core";
import { describeEdge } from "./errors";
import { FlatTransform } from "./flat-transform";
import { SplitStamp } from "./stamp";

/** A quaternion from outside is normalised if `|q·q − 1|` is below this, and refused otherwise. */
export const UNIT_TOLERANCE = 0.01;

/** The most characters in the name of a buffer's frame. */
export const MAX_NAME_LENGTH = 1000;

const SLASH = 47;

/** One transform on its way into a buffer. Feeders fill the same one again and again. */
export class TransformSample {
  parent = "";
  child = "";
  isStatic = false;
  readonly stamp = new SplitStamp();
  readonly transform = new FlatTransform();

  copy(other: TransformSample): this {
    this.parent = other.parent;
    this.child = other.child;
    this.isStatic = other.isStatic;
    this.stamp.copy(other.stamp);
    this.transform.copy(other.transform);
    return this;
  }

  /** Takes the numbers of a transform, or of the child's pose in the parent. */
  setTransform(parentFromChild: ReadOnly<RigidBodyTransform> | ReadOnly<Pose3D>): this {
    const isPose = parentFromChild instanceof Pose3D;
    if (!isPose && !(parentFromChild instanceof RigidBodyTransform)) {
      checkPlain(parentFromChild);
      throw new InvalidArgumentError(`Expected a RigidBodyTransform or a Pose3D, but got ${quote(parentFromChild)}.`);
    }
    const { transform } = this;
    const rotation = isPose ? parentFromChild.orientation : quaternion.setOrientation(parentFromChild.rotation);
    transform.qx = rotation.x;
    transform.qy = rotation.y;
    transform.qz = rotation.z;
    transform.qw = rotation.w;
    const translation = isPose ? parentFromChild.position : parentFromChild.translation;
    transform.x = translation.x;
    transform.y = translation.y;
    transform.z = translation.z;
    return this;
  }

  /** Drops one leading slash from each name; throws unless two different names are left. */
  normalizeNames(): void {
    this.parent = dropSlash(this.parent);
    this.child = dropSlash(this.child);
    if (this.parent === this.child) {
      throw new InvalidArgumentError(`Frame ${quote(this.child)} cannot be its own parent.`);
    }
  }

  /** Scales the quaternion to unit length; throws for numbers that are no transform. */
  normalizeNumbers(): void {
    const { transform } = this;
    const { qx, qy, qz, qw, x, y, z } = transform;
    const normSquared = qx * qx + qy * qy + qz * qz + qw * qw;
    // Zero times a number that is not finite is NaN.
    if (!(Math.abs(normSquared - 1) + 0 * x + 0 * y + 0 * z < UNIT_TOLERANCE)) refuseNumbers(this);
    const scale = 1 / Math.sqrt(normSquared);
    transform.qx = qx * scale;
    transform.qy = qy * scale;
    transform.qz = qz * scale;
    transform.qw = qw * scale;
  }
}

/** Throws unless a frame can be asked for by `name`. */
export function checkQueryName(name: string): void {
  if (dropSlash(name) !== name) {
    throw new InvalidArgumentError(`A frame is asked for without a leading slash, but got ${quote(name)}.`);
  }
}

/** Returns `name` without one leading slash; throws unless a frame's name is left. */
export function dropSlash(name: string): string {
  const bare = typeof name !== "string" ? "" : name.charCodeAt(0) === SLASH ? name.slice(1) : name;
  if (bare.length === 0 || bare.length > MAX_NAME_LENGTH) {
    throw new InvalidArgumentError(
      `A frame's name must have 1 to ${MAX_NAME_LENGTH} characters, but is ${quote(name)}.`,
    );
  }
  return bare;
}

function refuseNumbers({ parent, child, transform: { qx, qy, qz, qw, x, y, z } }: TransformSample): never {
  const start = `${describeEdge(parent, child)} has the quaternion (${qx}, ${qy}, ${qz}, ${qw})`;
  if ([qx, qy, qz, qw, x, y, z].every(Number.isFinite)) {
    throw new NotUnitError(`${start}, which is not of unit length. The identity is (0, 0, 0, 1).`);
  }
  throw new InvalidArgumentError(`${start} and the translation (${x}, ${y}, ${z}). All must be finite numbers.`);
}

const quaternion = /* @__PURE__ */ new Quaternion();
