import { fraction, point3, pose3, rigid, vector3 } from "../../support/draw";

export const samples = {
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
