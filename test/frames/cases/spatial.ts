import { Covariance6D, Matrix6D } from "@orthoframe/core";
import { FrameCovariance6D, FrameTwist, FrameWrench } from "@orthoframe/frames";
import * as draw from "../../support/draw";
import { anyFrame, fraction, frame, given, number, out, point3, pose3, vector3 } from "../arguments";

const array = (_frame, next) => Array.from({ length: 37 }, next);
const twist = (frame, next) => new FrameTwist(frame, draw.vector3(next), draw.vector3(next));
const wrench = (frame, next) => new FrameWrench(frame, draw.vector3(next), draw.vector3(next));
const covariance = (frame, next) => new FrameCovariance6D(frame, Covariance6D.fromRowMajor(array(frame, next)));

const spatial = (make, calls) => ({
  make,
  hidden: ["in"],
  calls: {
    inAxesOf: [anyFrame(frame), out(make)],
    inAxesAndAtOriginOf: [anyFrame(frame), out(make)],
    add: [make],
    scale: [number],
    ...calls,
  },
});

const sixVector = (make, calls) =>
  spatial(make, {
    set: [vector3, vector3],
    setFromArray: [array, given(1)],
    toArray: [array, given(1)],
    sub: [make],
    addScaled: [make, number],
    interpolate: [make, fraction],
    ...calls,
  });

export const cases = {
  FrameTwist: sixVector(twist, { setDifference: [pose3, pose3], velocityAt: [point3, out(vector3)] }),
  FrameWrench: sixVector(wrench, { torqueAt: [point3, out(vector3)], power: [twist] }),
  FrameCovariance6D: spatial(covariance, {
    element: [given(1), given(4)],
    setElement: [given(1), given(4), number],
    setDiagonal: [array],
    setFromRowMajor: [array, given(1)],
    setFromColumnMajor: [array, given(1)],
    toRowMajor: [array, given(1)],
    toColumnMajor: [array, given(1)],
    propagate: [(frame, next) => Matrix6D.fromRowMajor(array(frame, next))],
  }),
};
