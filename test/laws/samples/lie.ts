import { Covariance6D, Matrix6D, Twist, Wrench } from "@orthoframe/core";
import { fraction, number, vector3 } from "../../support/draw";

const twist = (next) => new Twist(vector3(next), vector3(next));
const wrench = (next) => new Wrench(vector3(next), vector3(next));
const matrix6 = (next) => Matrix6D.fromRowMajor(Array.from({ length: 36 }, () => number(next)));
const covariance6 = (next) => Covariance6D.fromDiagonal([1, 1, 1, 1, 1, 1]).propagate(matrix6(next));

const sums = (make) => ({ add: [make], sub: [make], addScaled: [make, number], interpolate: [make, fraction] });

export const samples = {
  Twist: { make: twist, calls: sums(twist) },
  Wrench: { make: wrench, calls: sums(wrench) },
  Matrix6D: {
    make: matrix6,
    calls: {
      add: [matrix6],
      setProduct: [matrix6, matrix6],
      multiply: [matrix6],
      preMultiply: [matrix6],
      transformTwist: [twist, twist],
    },
  },
  Covariance6D: { make: covariance6, calls: { add: [covariance6] } },
};
