import {
  AxisAngle,
  angleDifference,
  EulerAngles,
  interpolateAngle,
  Matrix3D,
  Orientation2D,
  Quaternion,
  Quaternion32,
  RigidBodyTransform,
  RotationMatrix,
  rotationBetween,
  YawPitchRoll,
} from "@orthoframe/core";
import { quaternion, rotationMatrix, toRows, vector2, vector3, vector4 } from "../convert";

const AXES = { x: [1, 0, 0], y: [0, 1, 0], z: [0, 0, 1] };
const about = (axis, angle) => new AxisAngle(vector3(AXES[axis]), angle);
const matrix3 = (rows) => Matrix3D.fromRowMajor(rows.flat());
const turning = (q) => new RigidBodyTransform(quaternion(q));

const readers = {
  quaternion,
  matrix: rotationMatrix,
  axisAngle: ({ axis, angle }) => new AxisAngle(vector3(axis), angle),
  rotationVector: (vector) => Quaternion.fromRotationVector(vector3(vector)),
  yawPitchRoll: (angles) => new YawPitchRoll(...angles),
};

const writers = {
  toQuaternion: (orientation) => Quaternion.fromOrientation(orientation).toArray(),
  toMatrix: (orientation) => toRows(RotationMatrix.fromOrientation(orientation), 3),
  toAxisAngle(orientation) {
    const { axis, angle } = AxisAngle.fromOrientation(orientation);
    return { axis: axis.toArray(), angle };
  },
  toRotationVector: (orientation) => orientation.toRotationVector().toArray(),
  toYawPitchRoll(orientation) {
    const { yaw, pitch, roll } = YawPitchRoll.fromOrientation(orientation);
    return [yaw, pitch, roll];
  },
  halfTurnToRotationVector: (orientation) => orientation.toRotationVector().toArray(),
  throughYawPitchRoll: (orientation) => Quaternion.fromOrientation(YawPitchRoll.fromOrientation(orientation)).toArray(),
};

const conversions = Object.entries(readers).flatMap(([form, read]) =>
  Object.entries(writers).map(([name, write]) => [`${form}.${name}`, (args) => write(read(args[form]))]),
);

const ofPair =
  (run) =>
  ({ a, b }) =>
    run(quaternion(a), quaternion(b)).toArray();

export const bindings = {
  ...Object.fromEntries(conversions),
  "quaternion.fromEuler": ({ euler }) => writers.toQuaternion(new EulerAngles("extrinsic-xyz", ...euler)),
  "quaternion.toEuler": ({ q }) => [quaternion(q).roll(), quaternion(q).pitch(), quaternion(q).yaw()],
  "quaternion.aboutAxis": ({ axis, angle }) => Quaternion.fromAxisAngle(vector3(AXES[axis]), angle).toArray(),
  "quaternion.appendAboutAxis": ({ q, axis, angle }) => quaternion(q).multiply(about(axis, angle)).toArray(),
  "quaternion.prependAboutAxis": ({ q, axis, angle }) => quaternion(q).preMultiply(about(axis, angle)).toArray(),
  "quaternion.default": () => new Quaternion().toArray(),
  "quaternion.requireUnit"({ q }) {
    quaternion(q).checkUnit();
    return true;
  },
  "quaternion.multiply": ofPair((a, b) => a.multiply(b)),
  "quaternion.multiplyConjugateThis": ofPair((a, b) => a.conjugate().multiply(b)),
  "quaternion.multiplyConjugateOther": ofPair((a, b) => a.setTimesInverse(a, b)),
  "quaternion.multiplyConjugateBoth": ofPair((a, b) => a.preMultiply(b).conjugate()),
  "quaternion.preMultiply": ofPair((a, b) => a.preMultiply(b)),
  "quaternion.preMultiplyConjugateThis": ofPair((a, b) => a.conjugate().preMultiply(b)),
  "quaternion.preMultiplyConjugateOther": ofPair((a, b) => a.setInverseTimes(b, a)),
  "quaternion.preMultiplyConjugateBoth": ofPair((a, b) => a.multiply(b).conjugate()),
  "quaternion.difference": ofPair((a, b) => a.setInverseTimes(a, b)),
  "quaternion.conjugate": ({ q }) => quaternion(q).conjugate().toArray(),
  "quaternion.inverse": ({ q }) => quaternion(q).invert().normalize().toArray(),
  "quaternion.normalize": ({ q }) => quaternion(q).normalize().toArray(),
  "quaternion.normalizeAndLimitToPi": ({ q }) => quaternion(q).normalize().limitToPi().toArray(),
  "quaternion.toFloat32": ({ q }) => Quaternion32.fromArray(q).normalize().toArray(),
  "quaternion.isUnit": ({ q, epsilon }) => quaternion(q).isUnit(epsilon),
  "quaternion.pow": ({ q, alpha }) => quaternion(q).pow(alpha).toArray(),
  "quaternion.slerp": ({ a, b, alpha }) => quaternion(a).interpolate(quaternion(b), alpha).toArray(),
  "matrix.slerp": ({ a, b, alpha }) => toRows(rotationMatrix(a).interpolate(rotationMatrix(b), alpha), 3),
  "quaternion.angle": ({ q }) => quaternion(q).angle(),
  "quaternion.distance": ({ a, b }) => quaternion(a).distance(quaternion(b)),
  "quaternion.distanceUnlimited": ({ a, b }) => new Quaternion().setInverseTimes(quaternion(a), quaternion(b)).angle(),
  "matrix.distance": ({ a, b }) => rotationMatrix(a).distance(rotationMatrix(b)),
  "quaternion.geometricallyEquals": ({ a, b, epsilon }) => quaternion(a).geometricallyEquals(quaternion(b), epsilon),
  "quaternion.epsilonEquals": ({ a, b, epsilon }) => quaternion(a).epsilonEquals(quaternion(b), epsilon),
  "quaternion.isOrientation2D": ({ q, epsilon }) => quaternion(q).isOrientation2D(epsilon),
  "quaternion.rotateVector": ({ q, vector }) => quaternion(q).transformVector(vector3(vector)).toArray(),
  "quaternion.rotateVector2": ({ q, vector }) =>
    Orientation2D.fromOrientation(quaternion(q)).transformVector(vector2(vector)).toArray(),
  "quaternion.rotateVector4": ({ q, vector }) => vector4(vector).applyTransform(turning(q)).toArray(),
  "quaternion.rotateMatrix": ({ q, matrix }) => toRows(matrix3(matrix).rotate(quaternion(q)), 3),
  "quaternion.inverseRotateVector": ({ q, vector }) => quaternion(q).inverseTransformVector(vector3(vector)).toArray(),
  "quaternion.inverseRotateVector2": ({ q, vector }) =>
    Orientation2D.fromOrientation(quaternion(q)).inverseTransformVector(vector2(vector)).toArray(),
  "quaternion.inverseRotateVector4": ({ q, vector }) => vector4(vector).applyInverseTransform(turning(q)).toArray(),
  "quaternion.inverseRotateMatrix": ({ q, matrix }) => toRows(matrix3(matrix).rotate(quaternion(q).invert()), 3),
  "quaternion.addRotated": ({ q, vector, base }) =>
    vector3(base)
      .add(quaternion(q).transformVector(vector3(vector)))
      .toArray(),
  "quaternion.betweenVectors": ({ a, b }) => rotationBetween(vector3(a), vector3(b)).toArray(),
  "matrix.isRotation": ({ matrix, epsilon }) => matrix3(matrix).isRotation(epsilon),
  "angle.difference": ({ a, b }) => angleDifference(a, b),
  "angle.interpolate": ({ a, b, alpha }) => interpolateAngle(a, b, alpha),
};
