import { mat2, mat2d, mat3, mat4, vec2, vec3 } from "gl-matrix";
import * as three from "three";
import { expect, test } from "vitest";
import {
  AffineTransform,
  AffineTransform2D,
  Matrix2D,
  Matrix3D,
  Matrix4D,
  Orientation2D,
  Point2D,
  Point3D,
  Quaternion,
  Vector2D,
  Vector3D,
} from "../index";

const near = (numbers, digits = 12) => Array.from(numbers, (number) => expect.closeTo(number, digits));
const ENTRIES = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53];

test.each([
  [Matrix2D, three.Matrix2, mat2, 4],
  [Matrix3D, three.Matrix3, mat3, 9],
  [Matrix4D, three.Matrix4, mat4, 16],
])("square matrices go in and out in one call (%#)", (Type, ThreeType, gl, count) => {
  const entries = ENTRIES.slice(0, count);
  const theirs = new ThreeType().set(...entries);
  const ours = Type.fromColumnMajor(theirs.elements);
  expect(ours).toEqual(new Type(...entries));

  const back = new ThreeType();
  ours.toColumnMajor(back.elements);
  expect(back.elements).toEqual(theirs.elements);

  const single = ours.toColumnMajor(gl.create());
  const transposed = gl.transpose(gl.create(), single);
  expect(Type.fromColumnMajor(gl.multiply([], single, transposed))).toEqual(ours.clone().transpose().preMultiply(ours));
  expect(ours.invert().toColumnMajor()).toEqual(near(gl.invert([], single)));
});

test("an affine transform is three.js's and gl-matrix's model matrix", () => {
  const [scale, rotation, translation] = [
    new Vector3D(2, 3, 4),
    Quaternion.fromYawPitchRoll(1, -0.4, 2),
    new Vector3D(5, 6, 7),
  ];
  const ours = AffineTransform.fromScaleRotationTranslation(scale, rotation, translation);
  const theirs = new three.Matrix4().compose(translation, new three.Quaternion(...rotation.toArray()), scale);
  expect(AffineTransform.fromColumnMajor(theirs.elements).epsilonEquals(ours, 1e-14)).toBe(true);

  const single = ours.toColumnMajor(mat4.create());
  expect(ours.transformPoint(new Point3D(1, 2, 3)).toArray()).toEqual(
    near(vec3.transformMat4([], [1, 2, 3], single), 5),
  );
  const inverse = AffineTransform.fromColumnMajor(mat4.invert(single, single));
  expect(inverse.multiply(ours).isIdentity(1e-6)).toBe(true);
});

test("a 2D affine transform is gl-matrix's mat2d and three.js's Matrix3", () => {
  const ours = new AffineTransform2D().appendTranslation(new Vector2D(5, 6)).appendRotation(new Orientation2D(0.7));
  const theirs = mat2d.rotate([], mat2d.fromTranslation([], [5, 6]), 0.7);
  expect(AffineTransform2D.fromCompactColumnMajor(theirs).epsilonEquals(ours, 1e-15)).toBe(true);

  const expected = near(ours.transformPoint(new Point2D(1, 2)).toArray());
  expect(vec2.transformMat2d([], [1, 2], ours.toCompactColumnMajor())).toEqual(expected);
  const homogeneous = new three.Matrix3().fromArray(ours.toColumnMajor());
  expect(new three.Vector2(1, 2).applyMatrix3(homogeneous).toArray()).toEqual(expected);
  expect(AffineTransform2D.fromColumnMajor(homogeneous.elements)).toEqual(ours);
});
