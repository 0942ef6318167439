// A binding is one call, or the recipe that docs/migration.md gives for the operation.
import {
  AxisAngle,
  EulerAngles,
  Matrix3D,
  Quaternion,
  QuaternionCalculus,
  RotationMatrix,
  rotationBetween,
  rotationTowards,
} from "@orthoframe/core";
import { quaternion, rotationMatrix, toRows, vector3 } from "../convert";

const ANGULAR_AXES = { world: "parent", body: "body" };
const toEuler = ({ q, sequence, frame }) => EulerAngles.fromOrientation(quaternion(q), `${frame}-${sequence}`);
const slerp = ({ a, b, t }) => quaternion(a).interpolate(quaternion(b), t).toArray();

export const bindings = {
  "quat.add": ({ a, b }) => quaternion(a).add(quaternion(b)).toArray(),
  "quat.scale": ({ q, s }) => quaternion(q).scale(s).toArray(),
  "quat.scaleEffect": ({ q, factor }) => quaternion(q).scale(Math.sqrt(factor)).toArray(),
  "quat.multiply": ({ a, b }) => quaternion(a).multiply(quaternion(b)).toArray(),
  "quat.divide": ({ a, b }) => new Quaternion().setTimesInverse(quaternion(a), quaternion(b)).toArray(),
  "quat.difference": ({ a, b }) => new Quaternion().setInverseTimes(quaternion(a), quaternion(b)).toArray(),
  "quat.conjugateBy": ({ a, b }) =>
    new Quaternion().setTimesInverse(quaternion(a), quaternion(b)).preMultiply(quaternion(b)).toArray(),
  "quat.invert": ({ q }) => ({
    conjugate: quaternion(q).conjugate().toArray(),
    inverse: quaternion(q).invert().toArray(),
  }),
  "quat.dot": ({ a, b }) => quaternion(a).dot(quaternion(b)),
  "quat.normalize": ({ q }) => quaternion(q).normalize().toArray(),
  "quat.equals": ({ a, b, epsilon }) => quaternion(a).epsilonEquals(quaternion(b), epsilon),
  "quat.angle": ({ q }) => quaternion(q).angle(),
  "quat.fromAxisAngle": ({ axis, angle }) => Quaternion.fromAxisAngle(vector3(axis), angle).toArray(),
  "quat.toAxisAngle"({ q }) {
    const { axis, angle } = AxisAngle.fromOrientation(quaternion(q));
    return { axis: axis.toArray(), angle };
  },
  "quat.fromRotationVector": ({ v }) => Quaternion.fromRotationVector(vector3(v)).toArray(),
  "quat.rotateAxis"({ q, axis, angle, side }) {
    const turn = new AxisAngle(vector3(axis), angle);
    return (side === "right" ? quaternion(q).multiply(turn) : quaternion(q).preMultiply(turn)).toArray();
  },
  "quat.integrate": ({ q, angularVelocity, dt, frame }) =>
    QuaternionCalculus.integrate(quaternion(q), vector3(angularVelocity), dt, ANGULAR_AXES[frame]).toArray(),
  "quat.fromMatrix": ({ m }) => Quaternion.fromOrientation(rotationMatrix(m)).toArray(),
  "quat.fromScaledMatrix": ({ m }) =>
    Quaternion.fromOrientation(Matrix3D.fromRowMajor(m.flat()).nearestRotation()).toArray(),
  "quat.toMatrix": ({ q }) => toRows(RotationMatrix.fromOrientation(quaternion(q)), 3),
  "quat.rotateVector": ({ q, v }) => ({
    forward: quaternion(q).transformVector(vector3(v)).toArray(),
    inverse: quaternion(q).inverseTransformVector(vector3(v)).toArray(),
  }),
  "quat.inverseAxes": ({ q }) => toRows(RotationMatrix.fromOrientation(quaternion(q)), 3),
  "quat.rotationTo": ({ from, to }) => rotationBetween(vector3(from), vector3(to)).toArray(),
  "quat.lookAlong": ({ direction, up, onto }) =>
    rotationTowards(vector3(direction), vector3(up), { forward: onto, up: "+y" }).invert().toArray(),
  "quat.slerp": slerp,
  "quat.nlerp": ({ a, b, t }) => quaternion(a).nlerp(quaternion(b), t).toArray(),
  "quat.approximateSlerp": slerp,
  "quat.fromEuler": ({ sequence, frame, angles }) =>
    Quaternion.fromOrientation(new EulerAngles(`${frame}-${sequence}`, ...angles)).toArray(),
  "quat.toEuler"(args) {
    const { first, second, third } = toEuler(args);
    return [first, second, third];
  },
  "quat.eulerRoundTrip": (args) => Quaternion.fromOrientation(toEuler(args)).toArray(),
};
