// Converts between the spellings of the vector files and our types.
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

export const point2 = (array) => Point2D.fromArray(array);
export const vector2 = (array) => Vector2D.fromArray(array);
export const point3 = (array) => Point3D.fromArray(array);
export const vector3 = (array) => Vector3D.fromArray(array);
export const vector4 = (array) => Vector4D.fromArray(array);
export const quaternion = (array) => Quaternion.fromArray(array);
export const rotationMatrix = (rows) => RotationMatrix.fromRowMajor(rows.flat());
export const rigid = ({ q, t }) => new RigidBodyTransform(quaternion(q), vector3(t));
export const pose3 = ({ q, t }) => new Pose3D(point3(t), quaternion(q));

export const fromPose3 = (pose) => ({ q: pose.orientation.toArray(), t: pose.position.toArray() });
export const fromRigid = (transform) => fromPose3(Pose3D.fromTransform(transform));
export const fromSegment = (segment) => [segment.firstEndpoint.toArray(), segment.secondEndpoint.toArray()];

/** Returns a matrix as a list of rows of `columns` entries. */
export function toRows(matrix, columns) {
  const entries = matrix.toRowMajor();
  return Array.from({ length: entries.length / columns }, (_, row) =>
    entries.slice(row * columns, (row + 1) * columns),
  );
}
