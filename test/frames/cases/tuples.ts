import { FramePoint2D, FrameUnitVector2D, FrameUnitVector3D, FrameVector2D } from "@orthoframe/frames";
import * as draw from "../../support/draw";
import { anyFrame, fraction, frame, given, number, out, plain, point3, vector3, vector4 } from "../arguments";

const array = () => [1, 2, 3, 4, 5];
export const point2 = (frame, next) => FramePoint2D.from(frame, draw.point2(next));
export const vector2 = (frame, next) => FrameVector2D.from(frame, draw.vector2(next));
const unit2 = (frame, next) => FrameUnitVector2D.from(frame, draw.vector2(next));
const unit3 = (frame, next) => FrameUnitVector3D.from(frame, draw.vector3(next));

export const components = (size) => ({
  set: Array(size).fill(number),
  setFromArray: [array, given(1)],
  toArray: [array, given(1)],
});
export const linear = (vector) => ({
  setElement: [given(1), number],
  element: [given(1)],
  add: [vector],
  sub: [vector],
  scale: [number],
});
export const projecting = (make) => ({ projectedIn: [anyFrame(frame), out(make)] });

const tuple = (make, vector, size) => ({
  ...components(size),
  ...linear(vector),
  addScaled: [vector, number],
  multiplyComponents: [vector],
  divideComponents: [vector],
  mapComponents: [given(Math.round)],
  min: [make],
  max: [make],
  clipToMinMax: [given(-1), given(1)],
  interpolate: [make, fraction],
  smoothStep: [make, fraction],
  hermite: [vector, make, vector, fraction],
  distance: [make],
  distanceSquared: [make],
});

const directed = (make, point, size) => ({
  ...tuple(make, make, size),
  setDifference: [point, point],
  clipToMaxNorm: [fraction],
  projectOnto: [make],
  rejectFrom: [make],
  reflect: [make],
  cross: [make],
  dot: [make],
  angle: [make],
});

const unit = (make, vector, size) => ({ ...components(size), setDirection: [vector], dot: [make], angle: [make] });

const statics = { from: [anyFrame(frame), plain(draw.vector4)] };

export const cases = {
  FramePoint2D: { make: point2, calls: { ...tuple(point2, vector2, 2), ...projecting(point2) }, statics },
  FrameVector2D: { make: vector2, calls: { ...directed(vector2, point2, 2), ...projecting(vector2) }, statics },
  FrameUnitVector2D: { make: unit2, calls: { ...unit(unit2, vector2, 2), ...projecting(unit2) }, statics },
  FramePoint3D: { make: point3, calls: { ...tuple(point3, vector3, 3), distanceXY: [point3] }, statics },
  FrameVector3D: {
    make: vector3,
    calls: { ...directed(vector3, point3, 3), setCross: [vector3, vector3], signedAngle: [vector3, vector3] },
    statics,
  },
  FrameUnitVector3D: { make: unit3, calls: unit(unit3, vector3, 3), statics },
  FrameVector4D: { make: vector4, calls: { ...tuple(vector4, vector4, 4), dot: [vector4], angle: [vector4] }, statics },
};
