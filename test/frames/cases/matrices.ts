import { Matrix3D } from "@orthoframe/core";
import { FrameMatrix3D, FrameRotationMatrix } from "@orthoframe/frames";
import * as draw from "../../support/draw";
import { fraction, given, number, out, plain, quaternion, vector3 } from "../arguments";

const array = () => [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
const rotation = (frame, next) => new FrameRotationMatrix(frame, draw.quaternion(next));

/** Symmetric, so that it has eigenvalues. */
const matrix = (frame, next) =>
  new FrameMatrix3D(frame, new Matrix3D().appendScale(draw.vector3(next)).rotate(draw.quaternion(next)));

const each = (names, makers) => Object.fromEntries(names.map((name) => [name, makers]));

export const cases = {
  FrameMatrix3D: {
    make: matrix,
    calls: {
      ...each(["setFromRowMajor", "setFromColumnMajor", "toRowMajor", "toColumnMajor"], [array, given(1)]),
      ...each(["add", "sub", "multiplyComponents", "multiply", "preMultiply", "setInverse"], [matrix]),
      ...each(["setOrientation", "appendRotation", "prependRotation", "rotate"], [quaternion]),
      ...each(["appendScale", "prependScale", "columnNorms", "singularValues", "eigenvalues"], [plain(draw.vector3)]),
      ...each(["isIdentity", "isZero", "isSymmetric", "isSkewSymmetric", "isRotation", "isMatrix2D"], [given(1e-9)]),
      ...each(["fill", "scale"], [number]),
      ...each(["row", "column"], [given(1), out(vector3)]),
      ...each(["setRow", "setColumn"], [given(1), vector3]),
      ...each(["principalAxes", "nearestRotation"], [out(rotation)]),
      setDiagonal: [number, number, number],
      setSkewSymmetric: [vector3],
      setOuterProduct: [vector3, vector3],
      setAxisMap: [given("+y"), given("-x"), given("+z")],
      element: [given(0), given(2)],
      setElement: [given(0), given(2), number],
      addScaled: [matrix, number],
      interpolate: [matrix, fraction],
      setProduct: [matrix, matrix],
      cofactors: [out(matrix)],
      transformVector: [vector3, out(vector3)],
    },
  },
};
