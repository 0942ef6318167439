import { DegenerateError, InvalidArgumentError } from "../errors/errors";
import { Vector3D } from "../tuple/vector-3d";
import { checkOut, checkPlain } from "../value/arguments";
import type { ReadOnly } from "../value/read-only";
import { quote } from "../value/text";
import type { Orientation3D } from "./orientation-3d";
import { Quaternion, unitAxisOf } from "./quaternion";
import { checkNotZero } from "./quaternion-kernels";
import { RotationMatrix } from "./rotation-matrix";

/** Unit vectors whose sum has a squared length below this are opposite, but for rounding. */
const OPPOSITE = 4e-30;

/** Unit vectors whose cross product is shorter than this are parallel, but for rounding. */
const PARALLEL = 1e-14;

/** One of a body's own axes, with a sign. */
export type BodyAxis = `${"+" | "-"}${"x" | "y" | "z"}`;

/** Which of a body's axes are its front and its top. A robot's are "+x" and "+z"; a graphics camera's "-z" and "+y". */
export interface BodyAxes {
  readonly forward: BodyAxis;
  readonly up: BodyAxis;
}

const BODY_AXES: readonly BodyAxis[] = ["+x", "+y", "+z", "-x", "-y", "-z"];
const ROBOT_AXES: BodyAxes = { forward: "+x", up: "+z" };

/**
 * Returns the smallest rotation that turns the direction of `from` into that of `to`; throws if either is zero.
 * Between opposite vectors it is a half turn about some perpendicular axis.
 */
export function rotationBetween(
  from: ReadOnly<Vector3D>,
  to: ReadOnly<Vector3D>,
  out: Quaternion = new Quaternion(),
): Quaternion {
  checkOut(out, Quaternion);
  readDirection(start, from);
  readDirection(end, to);
  const sumSquared = axis.copy(start).add(end).normSquared();
  if (sumSquared < OPPOSITE) {
    axis.setToZero().setElement(start.indexOfSmallest(), 1).cross(start);
    return out.set(axis.x, axis.y, axis.z, 0).normalize();
  }
  // The short one of end ± start is nearly exact, and has the same cross product with start as end does.
  if (sumSquared > 2) axis.copy(end).sub(start);
  axis.setCross(start, axis);
  return out.set(axis.x, axis.y, axis.z, sumSquared / 2).normalize();
}

/**
 * Returns the orientation of a body whose front points along `direction`, with its top as near to `up` as that allows.
 * Its inverse is the view rotation. Throws if either vector is zero, or if they are parallel.
 */
export function rotationTowards(
  direction: ReadOnly<Vector3D>,
  up: ReadOnly<Vector3D>,
  axes: BodyAxes = ROBOT_AXES,
  out: Quaternion = new Quaternion(),
): Quaternion {
  setBasis(bodyMatrix, readBodyAxis(start, axes.forward), readBodyAxis(end, axes.up));
  setBasis(matrix, readDirection(start, direction), readDirection(end, up));
  return checkOut(out, Quaternion).setOrientation(matrix.setTimesInverse(matrix, bodyMatrix));
}

/**
 * Returns the rotation about `axis` that is nearest to `orientation`: the twist of a swing and a twist.
 * A half turn about a perpendicular axis is equally far from all, and gives the identity. Throws for a zero axis.
 */
export function projectRotationOnAxis(
  orientation: ReadOnly<Orientation3D>,
  axis: ReadOnly<Vector3D>,
  out: Quaternion = new Quaternion(),
): Quaternion {
  checkOut(out, Quaternion);
  checkPlain(axis);
  checkNotZero(rotation.setOrientation(orientation));
  const { x, y, z } = unitAxisOf(axis);
  const along = rotation.x * x + rotation.y * y + rotation.z * z;
  return out.set(along * x, along * y, along * z, rotation.w).tryNormalize() ?? out.setToZero();
}

const start = /* @__PURE__ */ new Vector3D();
const end = /* @__PURE__ */ new Vector3D();
const axis = /* @__PURE__ */ new Vector3D();
const block = /* @__PURE__ */ new Float64Array(9);
const matrix = /* @__PURE__ */ new RotationMatrix();
const bodyMatrix = /* @__PURE__ */ new RotationMatrix();
const rotation = /* @__PURE__ */ new Quaternion();

function readDirection(out: Vector3D, vector: ReadOnly<Vector3D>): Vector3D {
  checkPlain(vector);
  if (out.copy(vector).tryNormalize() === null) {
    throw new DegenerateError(`${vector} has no direction, so no rotation leads from it or to it.`);
  }
  return out;
}

/** Sets `out` to the unit vector of the axis `name`, and returns it. */
export function readBodyAxis(out: Vector3D, name: BodyAxis): Vector3D {
  const index = BODY_AXES.indexOf(name);
  if (index < 0)
    throw new InvalidArgumentError(`An axis must be one of ${BODY_AXES.join(", ")}, but is ${quote(name)}.`);
  return out.setToZero().setElement(index % 3, index < 3 ? 1 : -1);
}

/** Sets the columns of `out` to front, left and top. Takes unit vectors, and overwrites `up`. */
function setBasis(out: RotationMatrix, forward: Vector3D, up: Vector3D): void {
  if (axis.setCross(up, forward).norm() < PARALLEL) {
    throw new DegenerateError(
      `Forward and up both lie along ${forward}, which leaves the roll open. Choose another up.`,
    );
  }
  up.rejectFrom(forward).normalize();
  axis.setCross(up, forward);
  if (axis.containsNaN()) {
    out.setToNaN();
    return;
  }
  forward.toArray(block, 0);
  axis.toArray(block, 3);
  up.toArray(block, 6);
  out.setFromColumnMajor(block);
}
