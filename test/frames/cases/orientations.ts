import {
  FrameAxisAngle,
  FrameEulerAngles,
  FrameOrientation2D,
  FrameQuaternion32,
  FrameRotationMatrix,
  FrameYawPitchRoll,
} from "@orthoframe/frames";
import * as draw from "../../support/draw";
import { anyFrame, fraction, frame, given, number, out, plain, quaternion, vector3 } from "../arguments";
import { components, linear, projecting, vector2 } from "./tuples";

const array = () => [1, 2, 3, 4, 5];
const entries = () => [7, 0, -1, 0, 1, 0, 0, 0, 0, 1];
const angles = [number, number, number];

export const orientation2 = (frame, next) => new FrameOrientation2D(frame, draw.number(next));
const matrix = (frame, next) => new FrameRotationMatrix(frame, draw.quaternion(next));
const axisAngle = (frame, next) => new FrameAxisAngle(frame, draw.vector3(next), draw.number(next));
const yawPitchRoll = (frame, next) => new FrameYawPitchRoll(frame, next(), next(), next());
const euler = (frame, next) => new FrameEulerAngles(frame, "extrinsic-zxz", next(), next(), next());
const quaternion32 = (frame, next) => new FrameQuaternion32(frame).setOrientation(quaternion(frame, next));

const turning = (other, vector) => ({
  setOrientation: [other],
  setProduct: [other, other],
  setInverseTimes: [other, other],
  multiply: [other],
  interpolate: [other, fraction],
  transformVector: [vector, out(vector)],
  inverseTransformVector: [vector, out(vector)],
  distance: [other],
  geometricallyEquals: [other, given(4)],
});

const spatial = (other) => ({
  ...turning(other, vector3),
  setRotationVector: [vector3],
  setTimesInverse: [other, other],
  preMultiply: [other],
  pow: [number],
  toRotationVector: [out(vector3)],
});

const builders = { setYawPitchRoll: angles, setAxisAngle: [vector3, number] };

export const cases = {
  FrameQuaternion: {
    make: quaternion,
    calls: {
      ...components(4),
      ...linear(quaternion),
      ...spatial(quaternion),
      ...builders,
      setFromWXYZ: [array, given(1)],
      toWXYZ: [array, given(1)],
      dot: [quaternion],
      nlerp: [quaternion, fraction],
      isUnit: [given(1e-9)],
      checkUnit: [given(1e-9)],
      isOrientation2D: [given(1e-9)],
    },
    statics: { from: [anyFrame(frame), plain(draw.quaternion)] },
  },
  FrameQuaternion32: {
    make: quaternion32,
    calls: { ...components(4), ...spatial(matrix), dot: [quaternion32], element: [given(1)] },
  },
  FrameRotationMatrix: {
    make: matrix,
    calls: {
      ...spatial(matrix),
      ...builders,
      setFromRowMajor: [entries, given(1)],
      setFromColumnMajor: [entries, given(1)],
      toRowMajor: [entries, given(1)],
      toColumnMajor: [entries, given(1)],
    },
  },
  FrameAxisAngle: { make: axisAngle, calls: { ...spatial(yawPitchRoll), set: [vector3, number] } },
  FrameYawPitchRoll: { make: yawPitchRoll, calls: { ...spatial(quaternion), set: angles } },
  FrameEulerAngles: { make: euler, calls: { ...spatial(axisAngle), set: angles } },
  FrameOrientation2D: {
    make: orientation2,
    calls: { ...turning(orientation2, vector2), ...projecting(orientation2), set: [number] },
  },
};
