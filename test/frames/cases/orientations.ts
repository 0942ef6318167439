import * as draw from "../../support/draw";
import { anyFrame, fraction, frame, given, number, out, plain, quaternion, vector3 } from "../arguments";

const array = () => [1, 2, 3, 4, 5];

export const cases = {
  FrameQuaternion: {
    make: quaternion,
    calls: {
      set: [number, number, number, number],
      setFromArray: [array, given(1)],
      toArray: [array, given(1)],
      dot: [quaternion],
      setYawPitchRoll: [number, number, number],
      setAxisAngle: [vector3, number],
      setProduct: [quaternion, quaternion],
      multiply: [quaternion],
      preMultiply: [quaternion],
      interpolate: [quaternion, fraction],
      transformVector: [vector3, out(vector3)],
      inverseTransformVector: [vector3, out(vector3)],
      distance: [quaternion],
    },
    statics: { from: [anyFrame(frame), plain(draw.quaternion)] },
  },
};
