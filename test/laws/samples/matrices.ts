import { AffineTransform, AffineTransform2D, Matrix2D, Matrix3D, Matrix4D } from "@orthoframe/core";
import { fraction, number, point2, point3, quaternion, vector2, vector3, vector4 } from "../../support/draw";

const entries = (next, length) => Array.from({ length }, () => number(next));
const matrix3 = (next) => Matrix3D.fromRowMajor(entries(next, 9));
const matrix2 = (next) => Matrix2D.fromRowMajor(entries(next, 4));
const matrix4 = (next) => Matrix4D.fromRowMajor(entries(next, 16));
const affine2 = (next) => new AffineTransform2D(matrix2(next), vector2(next));
const affine3 = (next) => new AffineTransform(matrix3(next), vector3(next));

const moves = (name, make) => ({ [`transform${name}`]: [make, make], [`inverseTransform${name}`]: [make, make] });
const sharedCalls = (make) => ({
  add: [make],
  sub: [make],
  addScaled: [make, number],
  multiplyComponents: [make],
  interpolate: [make, fraction],
  setProduct: [make, make],
  setInverse: [make],
  multiply: [make],
  preMultiply: [make],
});

export const samples = {
  Matrix3D: {
    make: matrix3,
    calls: { ...sharedCalls(matrix3), cofactors: [matrix3], transformVector: [vector3, vector3] },
  },
  Matrix2D: { make: matrix2, planar: true, calls: { ...sharedCalls(matrix2), transformVector: [vector2, vector2] } },
  Matrix4D: {
    make: matrix4,
    calls: { ...sharedCalls(matrix4), transformVector: [vector4, vector4], projectPoint: [point3, point3] },
  },
  AffineTransform2D: {
    make: affine2,
    calls: { ...sharedCalls(affine2), ...moves("Point", point2), ...moves("Vector", vector2) },
  },
  AffineTransform: {
    make: affine3,
    calls: {
      ...sharedCalls(affine3),
      ...moves("Point", point3),
      ...moves("Vector", vector3),
      ...moves("Vector4D", vector4),
      ...moves("Orientation", quaternion),
      ...moves("Matrix", matrix3),
      setScaleRotationTranslation: [vector3, quaternion, vector3],
    },
  },
};
