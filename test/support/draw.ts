// Seeded values for the table-driven suites. Each maker takes the source of numbers that `seeded` returns.
import {
  Point2D,
  Point3D,
  Pose3D,
  Quaternion,
  RigidBodyTransform,
  RotationMatrix,
  Vector2D,
  Vector3D,
  Vector4D,
} from "@orthoframe/core";

/** Returns a function that gives a repeatable run of numbers in (−1, 1). */
export function seeded(seed) {
  let state = 1 + ((seed * 7_919_777) % 2_147_483_646);
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return (2 * state) / 2_147_483_647 - 1;
  };
}

export const number = (next) => 3 * next();
export const fraction = (next) => (next() + 1) / 2;
export const point2 = (next) => new Point2D(number(next), number(next));
export const vector2 = (next) => new Vector2D(number(next), number(next));
export const point3 = (next) => new Point3D(number(next), number(next), number(next));
export const vector3 = (next) => new Vector3D(number(next), number(next), number(next));
export const vector4 = (next) => new Vector4D(number(next), number(next), number(next), number(next));
export const quaternion = (next) => new Quaternion(next(), next(), next(), next()).normalize();
export const rotationMatrix = (next) => RotationMatrix.fromOrientation(quaternion(next));
export const rigid = (next) => new RigidBodyTransform(quaternion(next), vector3(next));
export const pose3 = (next) => new Pose3D(point3(next), quaternion(next));

/** A transform that keeps the xy plane where it is. */
export const planarRigid = (next) =>
  new RigidBodyTransform(Quaternion.fromYawPitchRoll(number(next), 0, 0), new Vector3D(number(next), number(next), 0));
