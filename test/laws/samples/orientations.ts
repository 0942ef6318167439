import { AxisAngle, EulerAngles, Orientation2D, Quaternion32, YawPitchRoll } from "@orthoframe/core";
import { fraction, number, quaternion, rotationMatrix, vector2, vector3 } from "../../support/draw";

const orientation = (make, vector = vector3) => ({
  make,
  calls: {
    setProduct: [make, make],
    setInverseTimes: [make, make],
    multiply: [make],
    interpolate: [make, fraction],
    distance: [make],
    transformVector: [vector, vector],
    inverseTransformVector: [vector, vector],
  },
});

function spatial(make, more = {}) {
  const { calls } = orientation(make);
  return { make, calls: { ...calls, setTimesInverse: [make, make], preMultiply: [make], ...more } };
}

export const samples = {
  Orientation2D: { ...orientation((next) => new Orientation2D(number(next)), vector2), planar: true },
  Quaternion: spatial(quaternion, { nlerp: [quaternion, fraction] }),
  Quaternion32: spatial((next) => Quaternion32.fromOrientation(quaternion(next))),
  RotationMatrix: spatial(rotationMatrix),
  AxisAngle: spatial((next) => new AxisAngle(vector3(next), number(next))),
  YawPitchRoll: spatial((next) => new YawPitchRoll(number(next), number(next), number(next))),
  EulerAngles: spatial((next) => {
    return new EulerAngles(next() < 0 ? "intrinsic-zxz" : "extrinsic-yxz", number(next), number(next), number(next));
  }),
};
