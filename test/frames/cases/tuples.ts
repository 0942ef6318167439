import * as draw from "../../support/draw";
import { anyFrame, fraction, frame, given, number, plain, point3, vector3, vector4 } from "../arguments";

const array = () => [1, 2, 3, 4, 5];

const tuple = (make, vector, size) => ({
  set: Array(size).fill(number),
  setFromArray: [array, given(1)],
  toArray: [array, given(1)],
  add: [vector],
  sub: [vector],
  addScaled: [vector, number],
  scale: [number],
  interpolate: [make, fraction],
  distance: [make],
  distanceSquared: [make],
});

const statics = { from: [anyFrame(frame), plain(draw.vector4)] };

export const cases = {
  FramePoint3D: { make: point3, calls: tuple(point3, vector3, 3), statics },
  FrameVector3D: {
    make: vector3,
    calls: {
      ...tuple(vector3, vector3, 3),
      setDifference: [point3, point3],
      cross: [vector3],
      setCross: [vector3, vector3],
      dot: [vector3],
      angle: [vector3],
    },
    statics,
  },
  FrameVector4D: { make: vector4, calls: { ...tuple(vector4, vector4, 4), dot: [vector4] }, statics },
};
