import {
  Covariance6D,
  fitRigidTransform,
  fitSimilarityTransform,
  meanRotation,
  Orientation2D,
  Pose2D,
  SE2,
  SE3,
  SO3,
  Twist,
  Wrench,
} from "@orthoframe/core";
import { fromRigid, point2, point3, quaternion, rigid, toRows, vector3 } from "../convert";

const pose2 = ({ angle, t }) => new Pose2D(point2(t), new Orientation2D(angle));
const covariance = (rows) => Covariance6D.fromRowMajor(rows.flat());

const jacobians = (prefix, group, tangent, size) =>
  Object.fromEntries(
    ["leftJacobian", "leftJacobianInverse", "rightJacobian", "rightJacobianInverse"].map((name) => [
      `${prefix}.${name}`,
      ({ xi }) => toRows(group[name](tangent(xi)), size),
    ]),
  );

const fitRigid = ({ source, target, weights }) =>
  fromRigid(fitRigidTransform(target.map(point3), source.map(point3), weights));

export const bindings = {
  "so3.exp": ({ omega }) => SO3.exp(vector3(omega)).toArray(),
  "so3.log": ({ q }) => SO3.log(quaternion(q)).toArray(),
  "se3.exp": ({ xi }) => fromRigid(SE3.exp(Twist.fromArray(xi))),
  "se3.log": ({ transform }) => SE3.log(rigid(transform)).toArray(),
  "se2.exp": ({ xi }) => {
    const { position, orientation } = SE2.exp(vector3(xi));
    return { angle: orientation.yaw, t: position.toArray() };
  },
  "se2.log": ({ pose }) => SE2.log(pose2(pose)).toArray(),
  ...jacobians("so3", SO3, vector3, 3),
  ...jacobians("se2", SE2, vector3, 3),
  ...jacobians("se3", SE3, Twist.fromArray, 6),
  "se3.adjoint": ({ transform }) => toRows(SE3.adjoint(rigid(transform)), 6),
  "se2.adjoint": ({ pose }) => toRows(SE2.adjoint(pose2(pose)), 3),
  "se3.screwInterpolate": ({ a, b, alpha }) => fromRigid(SE3.screwInterpolate(rigid(a), rigid(b), alpha)),
  "twist.changeFrame": ({ transform, twist }) => {
    const moved = new Twist(vector3(twist.linear), vector3(twist.angular)).turnAxesAndMoveOrigin(rigid(transform));
    return { linear: moved.linear.toArray(), angular: moved.angular.toArray() };
  },
  "wrench.changeFrame": ({ transform, wrench }) => {
    const moved = new Wrench(vector3(wrench.linear), vector3(wrench.angular)).turnAxesAndMoveOrigin(rigid(transform));
    return { linear: moved.force.toArray(), angular: moved.torque.toArray() };
  },
  "covariance6.rotate": (args) => toRows(covariance(args.covariance).turnAxes(quaternion(args.q)), 6),
  "covariance6.adjoint": (args) => toRows(covariance(args.covariance).turnAxesAndMoveOrigin(rigid(args.transform)), 6),
  "fit.rigid": fitRigid,
  "fit.rigidWeighted": fitRigid,
  "fit.similarity": ({ source, target }) => {
    const { scale, transform } = fitSimilarityTransform(target.map(point3), source.map(point3));
    return { ...fromRigid(transform), scale };
  },
  "quaternion.mean": ({ quaternions, weights }) => meanRotation(quaternions.map(quaternion), weights).toArray(),
};
