// The rigid and planar operations of transform.json.
import { Matrix3D, Orientation2D, Pose2D, RigidBodyTransform } from "@orthoframe/core";
import { fromRigid, point2, point3, quaternion, rigid, toRows, vector3 } from "../convert";

const matrix3 = (rows) => Matrix3D.fromRowMajor(rows.flat());
const pose2 = ({ angle, t }) => new Pose2D(point2(t), new Orientation2D(angle));
const fromPose2 = (pose) => ({ angle: pose.orientation.yaw, t: pose.position.toArray() });

export const bindings = {
  "rigid.compose": ({ a, b }) => fromRigid(rigid(a).multiply(rigid(b))),
  "rigid.invert": ({ transform }) => fromRigid(rigid(transform).invert()),
  "rigid.inverseTimes": ({ a, b }) => fromRigid(new RigidBodyTransform().setInverseTimes(rigid(a), rigid(b))),
  "rigid.timesInverse": ({ a, b }) => fromRigid(new RigidBodyTransform().setTimesInverse(rigid(a), rigid(b))),
  "rigid.toMatrix4": ({ transform }) => toRows(rigid(transform), 4),
  "rigid.transformPoint": ({ transform, point }) => rigid(transform).transformPoint(point3(point)).toArray(),
  "rigid.transformVector": ({ transform, vector }) => rigid(transform).transformVector(vector3(vector)).toArray(),
  "rigid.transformOrientation": ({ transform, q }) => quaternion(q).applyTransform(rigid(transform)).toArray(),
  "rigid.transformMatrix": ({ transform, matrix }) => toRows(matrix3(matrix).applyTransform(rigid(transform)), 3),
  "rigid.inverseTransformPoint": ({ transform, point }) =>
    rigid(transform).inverseTransformPoint(point3(point)).toArray(),
  "rigid.inverseTransformVector": ({ transform, vector }) =>
    rigid(transform).inverseTransformVector(vector3(vector)).toArray(),
  "rigid.inverseTransformOrientation": ({ transform, q }) =>
    quaternion(q).applyInverseTransform(rigid(transform)).toArray(),
  "rigid.inverseTransformMatrix": ({ transform, matrix }) =>
    toRows(matrix3(matrix).applyInverseTransform(rigid(transform)), 3),
  "rigid.transformPoint2": ({ transform, point }) => point2(point).applyTransform(rigid(transform)).toArray(),
  "rigid.prependRotation": ({ transform, q }) => fromRigid(rigid(transform).prependRotation(quaternion(q))),
  "rigid.interpolate": ({ a, b, alpha }) => fromRigid(rigid(a).interpolate(rigid(b), alpha)),
  "rigid.geometricallyEquals": ({ a, b, epsilon }) => rigid(a).geometricallyEquals(rigid(b), epsilon),
  "pose2.compose": ({ a, b }) => fromPose2(pose2(a).multiply(pose2(b))),
  "pose2.invert": ({ pose }) => fromPose2(pose2(pose).invert()),
  "pose2.transformPoint": ({ pose, point }) => pose2(pose).transformPoint(point2(point)).toArray(),
  "pose2.interpolate": ({ a, b, alpha }) => fromPose2(pose2(a).interpolate(pose2(b), alpha)),
};
