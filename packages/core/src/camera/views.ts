import { DegenerateError, OutOfRangeError } from "../errors/errors";
import { type BodyAxes, rotationBetween, rotationTowards } from "../orientation/constructions";
import { Quaternion } from "../orientation/quaternion";
import { RigidBodyTransform } from "../transform/rigid-body-transform";
import { Point3D } from "../tuple/point-3d";
import { Vector3D } from "../tuple/vector-3d";
import { checkNumbers, checkOut, checkPlain } from "../value/arguments";
import type { ReadOnly } from "../value/read-only";
import { forwardZ, type ViewConvention } from "./conventions";

const FACING_MINUS_Z: BodyAxes = { forward: "-z", up: "+y" };
const FACING_PLUS_Z: BodyAxes = { forward: "+z", up: "+y" };

/** With the two vectors exchanged, this holds +y exactly and lets +z give way. */
const UPRIGHT: BodyAxes = { forward: "+y", up: "+z" };

const DEFAULTS: ViewConvention = {};

/**
 * Returns `cameraFromWorld` for a camera at `eye` that faces `target`, with its +y as near to `up` as that allows.
 * Throws if the two points are the same, or if `up` lies along the line of sight.
 */
export function lookAt(
  eye: ReadOnly<Point3D>,
  target: ReadOnly<Point3D>,
  up: ReadOnly<Vector3D>,
  convention: ViewConvention = DEFAULTS,
  out: RigidBodyTransform = new RigidBodyTransform(),
): RigidBodyTransform {
  rotationTowards(sightFrom(eye, target), up, forwardZ(convention) < 0 ? FACING_MINUS_Z : FACING_PLUS_Z, turn);
  return place(eye, out).invert();
}

/** Returns `cameraFromWorld`, of either handedness, rolled about its line of sight to bring its +y nearest to `up`. */
export function rollView(
  cameraFromWorld: ReadOnly<RigidBodyTransform>,
  up: ReadOnly<Vector3D>,
  out: RigidBodyTransform = new RigidBodyTransform(),
): RigidBodyTransform {
  checkPlain(cameraFromWorld);
  rotationTowards(cameraFromWorld.inverseTransformVector(sight.set(0, 0, 1), sight), up, FACING_PLUS_Z, turn);
  return place(cameraFromWorld.inverseTransformPoint(position.setToZero(), position), out).invert();
}

/**
 * Returns the right-handed `cameraFromWorld` that faces `center` from `radius` metres away (an arcball).
 * The world is turned about its y by `angleY`, then about the camera's x by `angleX`, in radians.
 */
export function orbitView(
  center: ReadOnly<Point3D>,
  radius: number,
  angleX: number,
  angleY: number,
  out: RigidBodyTransform = new RigidBodyTransform(),
): RigidBodyTransform {
  checkPlain(center);
  checkNumbers(radius, angleX, angleY);
  if (radius < 0) throw new OutOfRangeError(`radius must not be negative, but is ${radius}.`);
  turn.setYawPitchRoll(0, -angleY, -angleX);
  return place(center, out)
    .appendTranslation(sight.set(0, 0, radius))
    .invert();
}

/**
 * Returns `worldFromModel` for a model at `position` whose +z points at `target`. Its +y is as near to `up` as that
 * allows; with `null` it makes the smallest turn. Throws as `lookAt` does.
 */
export function sphericalBillboard(
  position: ReadOnly<Point3D>,
  target: ReadOnly<Point3D>,
  up: ReadOnly<Vector3D> | null,
  out: RigidBodyTransform = new RigidBodyTransform(),
): RigidBodyTransform {
  sightFrom(position, target);
  if (up === null) rotationBetween(PLUS_Z, sight, turn);
  else rotationTowards(sight, up, FACING_PLUS_Z, turn);
  return place(position, out);
}

/** Returns `worldFromModel` for a model at `position` whose +y is along `up`, turned about it to face `target` with +z. */
export function cylindricalBillboard(
  position: ReadOnly<Point3D>,
  target: ReadOnly<Point3D>,
  up: ReadOnly<Vector3D>,
  out: RigidBodyTransform = new RigidBodyTransform(),
): RigidBodyTransform {
  rotationTowards(up, sightFrom(position, target), UPRIGHT, turn);
  return place(position, out);
}

const PLUS_Z: ReadOnly<Vector3D> = /* @__PURE__ */ new Vector3D(0, 0, 1);
const sight = /* @__PURE__ */ new Vector3D();
const position = /* @__PURE__ */ new Point3D();
const turn = /* @__PURE__ */ new Quaternion();

function sightFrom(eye: ReadOnly<Point3D>, target: ReadOnly<Point3D>): Vector3D {
  checkPlain(eye);
  checkPlain(target);
  if (eye.equals(target)) throw new DegenerateError(`${eye} cannot face itself. Choose a target somewhere else.`);
  return sight.setDifference(target, eye);
}

/** Sets `out` to the pose of a body at `origin` with the orientation `turn`. */
function place(origin: ReadOnly<Point3D>, out: RigidBodyTransform): RigidBodyTransform {
  return checkOut(out, RigidBodyTransform).set(turn, sight.set(origin.x, origin.y, origin.z));
}
