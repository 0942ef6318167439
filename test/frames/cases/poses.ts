import { FramePose2D, FrameTransform } from "@orthoframe/frames";
import * as draw from "../../support/draw";
import { anyFrame, fraction, out, plain, point3, pose3, quaternion, transform, vector3 } from "../arguments";
import { orientation2 } from "./orientations";
import { point2, projecting, vector2 } from "./tuples";

const pose2 = (frame, next) => new FramePose2D(frame, draw.point2(next), orientation2(frame, next).value);
const planarTransform = (frame, next) => new FrameTransform(frame, frame, draw.planarRigid(next));

/** Makes an argument in the body's own axes, which have no frame. */
const inBody = (maker) => (frame, next) => maker(frame, next).value;

const pose = (make, point, vector, orientation) => ({
  set: [point, orientation],
  interpolate: [make, fraction],
  multiply: [inBody(make)],
  preMultiply: [make],
  appendTranslation: [inBody(vector)],
  appendRotation: [inBody(orientation)],
  prependTranslation: [vector],
  prependRotation: [orientation],
  transformPoint: [inBody(point), out(point)],
  inverseTransformPoint: [point, inBody(point)],
});

export const cases = {
  FramePose2D: {
    make: pose2,
    calls: {
      ...pose(pose2, point2, vector2, orientation2),
      ...projecting(pose2),
      setTransform: [planarTransform],
      setProjection: [pose3],
    },
    statics: { fromTransform: [anyFrame(planarTransform)] },
  },
  FramePose3D: {
    make: pose3,
    calls: {
      ...pose(pose3, point3, vector3, quaternion),
      setTransform: [transform],
      setPose2D: [pose2],
      appendTransform: [plain(draw.rigid)],
    },
    statics: { fromTransform: [anyFrame(transform)] },
  },
};
