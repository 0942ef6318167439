import { Orientation2D, Pose2D } from "@orthoframe/core";
import { fraction, number, point2, point3, pose3, rigid, vector3 } from "../../support/draw";

const pose2 = (next) => new Pose2D(point2(next), new Orientation2D(number(next)));

export const samples = {
  Pose2D: {
    make: pose2,
    planar: true,
    calls: {
      setProduct: [pose2, pose2],
      setInverseTimes: [pose2, pose2],
      interpolate: [pose2, fraction],
      transformPoint: [point2, point2],
      inverseTransformPoint: [point2, point2],
    },
  },
  RigidBodyTransform: {
    make: rigid,
    calls: {
      setProduct: [rigid, rigid],
      setInverseTimes: [rigid, rigid],
      multiply: [rigid],
      preMultiply: [rigid],
      interpolate: [rigid, fraction],
      transformPoint: [point3, point3],
      inverseTransformPoint: [point3, point3],
      transformVector: [vector3, vector3],
      inverseTransformVector: [vector3, vector3],
    },
  },
  Pose3D: { make: pose3, calls: { interpolate: [pose3, fraction] } },
};
