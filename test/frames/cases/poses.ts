import { anyFrame, fraction, point3, pose3, quaternion, transform } from "../arguments";

export const cases = {
  FramePose3D: {
    make: pose3,
    calls: { set: [point3, quaternion], setTransform: [transform], interpolate: [pose3, fraction] },
    statics: { fromTransform: [anyFrame(transform)] },
  },
};
