import { Orientation2D } from "@orthoframe/core";
import { fraction, number, quaternion, rotationMatrix, vector2, vector3 } from "../../support/draw";

const orientation = (make) => ({
  make,
  calls: {
    setProduct: [make, make],
    multiply: [make],
    preMultiply: [make],
    interpolate: [make, fraction],
    transformVector: [vector3, vector3],
    inverseTransformVector: [vector3, vector3],
  },
});

const orientation2 = (next) => new Orientation2D(number(next));

export const samples = {
  Orientation2D: {
    make: orientation2,
    planar: true,
    calls: {
      setProduct: [orientation2, orientation2],
      setInverseTimes: [orientation2, orientation2],
      interpolate: [orientation2, fraction],
      transformVector: [vector2, vector2],
      inverseTransformVector: [vector2, vector2],
    },
  },
  Quaternion: orientation(quaternion),
  RotationMatrix: orientation(rotationMatrix),
};
