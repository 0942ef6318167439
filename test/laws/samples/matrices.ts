import { Matrix3D } from "@orthoframe/core";
import { fraction, number, vector3 } from "../../support/draw";

const entries = (next, length) => Array.from({ length }, () => number(next));
const matrix3 = (next) => Matrix3D.fromRowMajor(entries(next, 9));

const sharedCalls = (make) => ({
  add: [make],
  sub: [make],
  addScaled: [make, number],
  multiplyComponents: [make],
  interpolate: [make, fraction],
  setProduct: [make, make],
  multiply: [make],
  preMultiply: [make],
});

export const samples = {
  Matrix3D: {
    make: matrix3,
    calls: { ...sharedCalls(matrix3), cofactors: [matrix3], transformVector: [vector3, vector3] },
  },
};
