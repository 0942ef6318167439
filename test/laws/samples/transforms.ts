import { Orientation2D, Pose2D } from "@orthoframe/core";
import { fraction, number, point2, point3, pose3, rigid, vector3 } from "../../support/draw";

const pose2 = (next) => new Pose2D(point2(next), new Orientation2D(number(next)));

const motion = (make, point) => ({
  setProduct: [make, make],
  setInverseTimes: [make, make],
  multiply: [make],
  preMultiply: [make],
  interpolate: [make, fraction],
  transformPoint: [point, point],
  inverseTransformPoint: [point, point],
});

export const samples = {
  Pose2D: { make: pose2, planar: true, calls: motion(pose2, point2) },
  Pose3D: { make: pose3, calls: motion(pose3, point3) },
  RigidBodyTransform: {
    make: rigid,
    calls: {
      ...motion(rigid, point3),
      setInverse: [rigid],
      setTimesInverse: [rigid, rigid],
      transformVector: [vector3, vector3],
      inverseTransformVector: [vector3, vector3],
    },
  },
};
