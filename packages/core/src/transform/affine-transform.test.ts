import { expect, test } from "vitest";
import {
  planarRigid,
  point2,
  point3,
  quaternion,
  rigid,
  seeded,
  vector3,
  vector4,
} from "../../../../test/support/draw";
import {
  AffineTransform,
  AffineTransform2D,
  DegenerateError,
  InvalidArgumentError,
  Matrix3D,
  Matrix4D,
  NotARotationError,
  Point3D,
  Quaternion,
  RigidBodyTransform,
  SingularMatrixError,
  Vector3D,
} from "../index";

const scaling = (x, y, z) => new AffineTransform(Matrix3D.fromDiagonal(x, y, z), new Vector3D(1, 2, 3));
const sheared = (next) =>
  AffineTransform.fromTransform(rigid(next))
    .appendScale(new Vector3D(2, 0.5, 3))
    .multiply(rigid(next));

const KINDS = [
  ["Point", point3],
  ["Vector", vector3],
  ["Vector4D", vector4],
  ["Orientation", quaternion],
  ["Matrix", (next) => sheared(next).linear],
];

test.each(KINDS)("transform%s agrees with a rigid transform, and its inverse undoes it", (name, make) => {
  const next = seeded(1);
  for (let run = 0; run < 20; run++) {
    const [value, motion, affine] = [make(next), rigid(next), sheared(next)];
    const moved = AffineTransform.fromTransform(motion)[`transform${name}`](value);
    expect(moved.geometricallyEquals(value.clone().applyTransform(motion), 1e-13)).toBe(true);
    const back = affine[`inverseTransform${name}`](affine[`transform${name}`](value));
    expect(back.geometricallyEquals(value, 1e-13)).toBe(true);
  }
});

test("a flattening transform has no inverse, and stays as it was", () => {
  const flat = scaling(1, 1, 0);
  expect(flat.tryInvert()).toBeNull();
  for (const call of [
    () => flat.invert(),
    () => flat.inverseTransformPoint(new Point3D()),
    () => flat.normalMatrix(),
  ]) {
    expect(call).toThrow(SingularMatrixError);
  }
  expect(flat).toEqual(scaling(1, 1, 0));
});

test("no rotation stands for a mirror or a flattening", () => {
  for (const transform of [scaling(1, -1, 1), scaling(1, 1, 0), scaling(-1e-200, 1e-200, 1e-200)]) {
    expect(() => transform.transformOrientation(new Quaternion())).toThrow(NotARotationError);
    expect(() => transform.nearestRigid()).toThrow(NotARotationError);
  }
  expect(
    scaling(2, 3, 4)
      .nearestRigid()
      .equals(new RigidBodyTransform(undefined, new Vector3D(1, 2, 3))),
  ).toBe(true);
  expect(scaling(NaN, 1, 1).nearestRigid().containsNaN()).toBe(true);
});

test("a mirror decomposes with a negative x scale; shear and zero scale are refused", () => {
  const mirror = scaling(2, -3, 4).prependRotation(quaternion(seeded(2)));
  const { scale, rotation, translation } = mirror.decompose();
  expect(scale.distance(new Vector3D(-2, 3, 4))).toBeLessThan(1e-14);
  expect(AffineTransform.fromScaleRotationTranslation(scale, rotation, translation).epsilonEquals(mirror, 1e-14)).toBe(
    true,
  );
  expect(() => sheared(seeded(3)).decompose()).toThrow(/shears/);
  expect(() => scaling(1, 0, 1).decompose()).toThrow(DegenerateError);
});

test("a transform's own parts may be its arguments", () => {
  for (const method of ["appendTranslation", "prependTranslation", "appendScale", "prependScale"]) {
    const transform = sheared(seeded(4));
    const expected = transform.clone()[method](transform.translation);
    expect(transform[method](transform.translation)).toEqual(expected);
  }
  const transform = sheared(seeded(5));
  const expected = transform.transformMatrix(transform.linear);
  expect(transform.transformMatrix(transform.linear, transform.linear)).toEqual(expected);
});

test("arrays hold the last row unless they are compact, and a wrong last row is refused", () => {
  const transform = scaling(4, 5, 6);
  expect(transform.toColumnMajor().slice(12)).toEqual([1, 2, 3, 1]);
  expect(AffineTransform.fromCompactColumnMajor(transform.toCompactColumnMajor([9], 1), 1)).toEqual(transform);
  expect(() => transform.setFromRowMajor(transform.toColumnMajor())).toThrow(/row- or column-major/);
  expect(() => transform.setFromColumnMajor(transform.toCompactColumnMajor())).toThrow(/no 16 entries/);
  expect(transform).toEqual(scaling(4, 5, 6));
  expect(transform.setToZero().isIdentity()).toBe(true);
});

test("an argument of another type is refused", () => {
  expect(() => new AffineTransform(new Quaternion())).toThrow(InvalidArgumentError);
  expect(() => new AffineTransform().multiply(new Matrix4D())).toThrow(InvalidArgumentError);
  expect(() => AffineTransform.fromReflection(new Point3D(), new Vector3D())).toThrow(DegenerateError);
});

test("unbounded and empty boxes stay so", () => {
  const halfSpace = { min: new Point3D(-Infinity, -Infinity, 0), max: new Point3D(Infinity, Infinity, Infinity) };
  expect(scaling(1, 2, -1).transformBounds(halfSpace, halfSpace)).toEqual({
    min: new Point3D(-Infinity, -Infinity, -Infinity),
    max: new Point3D(Infinity, Infinity, 3),
  });
  const { min, max } = scaling(0, 1, 1).transformBounds({ min: new Point3D(1, 0, 0), max: new Point3D(-1, 1, 1) });
  expect(min.x).toBeGreaterThan(max.x);
});

test("a planar rigid transform moves 2D points as its 2D form does", () => {
  const next = seeded(6);
  const [motion, point] = [planarRigid(next), point2(next)];
  const flat = AffineTransform2D.fromTransform(motion);
  expect(flat.transformPoint(point).distance(point.applyTransform(motion))).toBeLessThan(1e-15);
  expect(flat.to3D().epsilonEquals(AffineTransform.fromTransform(motion), 1e-15)).toBe(true);
});
