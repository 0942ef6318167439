import { describe, expect, test } from "vitest";
import { number, quaternion, rigid, seeded, vector3 } from "../../../../test/support/draw";
import {
  AffineTransform,
  AffineTransform2D,
  DegenerateError,
  InvalidArgumentError,
  Matrix2D,
  Matrix3D,
  Matrix4D,
  NotAnOrientation2DError,
  Orientation2D,
  OutOfRangeError,
  Point3D,
  Pose3D,
  Quaternion,
  RigidBodyTransform,
  RotationMatrix,
  SingularMatrixError,
  Vector2D,
  Vector3D,
  Vector4D,
} from "../index";

describe.each([
  ["Matrix2D", Matrix2D, Vector2D, 2],
  ["Matrix3D", Matrix3D, Vector3D, 3],
  ["Matrix4D", Matrix4D, Vector4D, 4],
])("%s", (_name, Type, Vector, size) => {
  const build = (entry) =>
    Type.fromRowMajor(Array.from({ length: size * size }, (_, i) => entry(Math.floor(i / size), i % size)));
  const random = (next) => build(() => number(next));
  const diagonal = (values) => build((row, column) => (row === column ? values[row] : 0));
  const counting = () => build((row, column) => 10 * row + column);

  test("starts as the identity, and setToZero clears every entry", () => {
    expect([new Type().isIdentity(), new Type().isZero(), new Type().trace()]).toEqual([true, false, size]);
    expect(counting().setToZero().isZero()).toBe(true);
    expect(counting().setIdentity().equals(new Type())).toBe(true);
  });

  test("entries, rows and columns are read and written by index", () => {
    const matrix = counting();
    expect([matrix.m10, matrix.element(1, 0), matrix.row(1).x, matrix.column(0).y]).toEqual([10, 10, 10, 10]);
    const ones = Vector.fromArray([1, 1, 1, 1]);
    expect(counting().setRow(1, ones)).toEqual(build((row, column) => (row === 1 ? 1 : 10 * row + column)));
    expect(counting().setColumn(1, ones)).toEqual(build((row, column) => (column === 1 ? 1 : 10 * row + column)));
    expect([matrix.setElement(0, 1, -7).m01, matrix.minElement(), matrix.maxElement()]).toEqual([
      -7,
      -7,
      11 * (size - 1),
    ]);
  });

  test("a bad index, array or operand throws and changes nothing", () => {
    const matrix = counting();
    for (const index of [-1, size, 0.5, NaN, "0", undefined]) {
      expect(() => matrix.element(index, 0)).toThrow(OutOfRangeError);
      expect(() => matrix.setElement(0, index, 1)).toThrow(/column must be a whole number/);
      expect(() => matrix.setRow(index, new Vector())).toThrow(OutOfRangeError);
      expect(() => matrix.setColumn(index, new Vector())).toThrow(OutOfRangeError);
    }
    expect(() => matrix.setFromRowMajor([1, 2, 3])).toThrow(OutOfRangeError);
    expect(() => matrix.setFromColumnMajor(new Float32Array(size * size), 1)).toThrow(OutOfRangeError);
    expect(() => matrix.setFromRowMajor(new Array(16).fill(null))).toThrow(InvalidArgumentError);
    expect(() => matrix.toColumnMajor(new Float32Array(3))).toThrow(OutOfRangeError);
    expect(() => matrix.add(new AffineTransform())).toThrow(InvalidArgumentError);
    expect(() => Type.fromJSON({ rowMajor: [1, 2, 3] })).toThrow(/must have \d+ entries/);
    expect(matrix).toEqual(counting());
  });

  test("an infinity is not finite, but is no NaN", () => {
    const matrix = new Type().setElement(1, 0, -Infinity);
    expect([new Type().isFinite(), matrix.isFinite(), matrix.containsNaN()]).toEqual([true, false, false]);
    expect(matrix.setElement(1, 0, NaN).isFinite()).toBe(false);
  });

  test.each([1e-300, 1e-80, 1e-40, 1e-9, 1, 1e9, 1e80, 1e300])(
    "entries of size %s do not make it singular",
    (scale) => {
      const next = seeded(3);
      for (let run = 0; run < 50; run++) {
        const matrix = random(next).scale(scale);
        expect(new Type().setInverse(matrix).multiply(matrix).isIdentity(1e-11)).toBe(true);
      }
    },
  );

  test("nor do the units of its rows and columns", () => {
    const next = seeded(4);
    const [rows, columns] = [diagonal([1e-20, 1e15, 1, 1e-7]), diagonal([1e12, 1e-18, 1e5, 1])];
    for (let run = 0; run < 50; run++) {
      const matrix = random(next);
      const inverse = matrix.clone().preMultiply(rows).multiply(columns).invert();
      expect(inverse.preMultiply(columns).multiply(rows).multiply(matrix).isIdentity(1e-9)).toBe(true);
    }
  });

  test("every lower rank is refused, though rounding leaves a determinant", () => {
    const next = seeded(5);
    for (let run = 0; run < 600; run++) {
      const ranks = diagonal([0, 1, 2, 3].map((k) => (k < run % size ? 10 ** (9 * (run % 5) - 18) : 0)));
      const matrix = random(next).multiply(ranks).multiply(random(next));
      const before = matrix.clone();
      expect(matrix.tryInvert()).toBeNull();
      expect(() => matrix.invert()).toThrow(SingularMatrixError);
      expect(() => matrix.setInverse(before)).toThrow(SingularMatrixError);
      expect(matrix).toEqual(before);
    }
  });

  test("an ill-conditioned inverse keeps the digits that its condition allows", () => {
    const next = seeded(6);
    for (let run = 0; run < 50; run++) {
      const matrix = random(next)
        .multiply(diagonal([1, 1e-8, 1e-8, 1e-8]))
        .multiply(random(next));
      expect(matrix.clone().invert().multiply(matrix).isIdentity(1e-4)).toBe(true);
    }
  });

  test("NaN propagates through an inverse", () => {
    expect(new Type().setElement(0, 1, NaN).invert().containsNaN()).toBe(true);
  });
});

describe("Matrix3D", () => {
  test("never passes as a rotation, even when it is one", () => {
    for (const matrix of [new Matrix3D(), Matrix3D.fromDiagonal(1, 1, -1), new Matrix4D()]) {
      expect(() => Quaternion.fromOrientation(matrix)).toThrow(InvalidArgumentError);
      expect(() => RotationMatrix.fromOrientation(matrix)).toThrow(InvalidArgumentError);
      expect(() => new RotationMatrix().multiply(matrix)).toThrow(InvalidArgumentError);
      expect(() => new RigidBodyTransform(matrix)).toThrow(InvalidArgumentError);
      expect(() => new Pose3D(new Point3D(), matrix)).toThrow(InvalidArgumentError);
      expect(() => new Matrix3D().rotate(matrix)).toThrow(InvalidArgumentError);
    }
  });

  test("a moved matrix does to moved vectors what it did before", () => {
    const next = seeded(7);
    const [transform, vector] = [rigid(next), vector3(next)];
    const matrix = new Matrix3D(1, 2, 3, 4, 5, 6, 7, 8, 10);
    const expected = matrix.transformVector(vector).applyTransform(transform);
    expect(
      matrix.applyTransform(transform).transformVector(vector.applyTransform(transform)).distance(expected),
    ).toBeLessThan(1e-13);
  });

  test("knows its kind", () => {
    const kinds = (matrix) =>
      ["isSymmetric", "isSkewSymmetric", "isRotation", "isMatrix2D", "isPositiveDefinite"].filter((name) =>
        matrix[name](),
      );
    expect(kinds(new Matrix3D())).toEqual(["isSymmetric", "isRotation", "isMatrix2D", "isPositiveDefinite"]);
    expect(kinds(Matrix3D.fromDiagonal(1, 1, -1))).toEqual(["isSymmetric"]);
    expect(kinds(Matrix3D.fromSkewSymmetric(new Vector3D(1, 2, 3)))).toEqual(["isSkewSymmetric"]);
    expect(kinds(new Matrix3D(1, 4))).toEqual(["isMatrix2D"]);
    expect(kinds(new Matrix3D().setElement(0, 0, NaN))).toEqual([]);
    expect(Matrix3D.fromOrientation(quaternion(seeded(1))).isRotation()).toBe(true);
  });

  test("an outer product has the first vector down its columns", () => {
    const product = Matrix3D.fromOuterProduct(new Vector3D(1, 2, 3), new Vector3D(1, 10, 100));
    expect(product.toRowMajor()).toEqual([1, 10, 100, 2, 20, 200, 3, 30, 300]);
  });

  test("of all triples of signed axes, 48 are maps and half of those rotations", () => {
    const axes = ["+x", "-x", "+y", "-y", "+z", "-z", "x"];
    const counts = { rotation: 0, mirror: 0, invalid: 0 };
    for (const triple of axes.flatMap((x) => axes.flatMap((y) => axes.map((z) => [x, y, z])))) {
      try {
        counts[Matrix3D.fromAxisMap(...triple).isRotation() ? "rotation" : "mirror"]++;
      } catch (error) {
        counts[error.code]++;
      }
    }
    expect(counts).toEqual({ rotation: 24, mirror: 24, invalid: 343 - 48 });
  });

  test("a zero column cannot be normalised", () => {
    const matrix = Matrix3D.fromDiagonal(2, 3, 0);
    expect(() => matrix.normalizeColumns()).toThrow(DegenerateError);
    expect(matrix.m00).toBe(2);
  });
});

test("a 2×2 covariance turns about z, and refuses a tilt or a bare angle", () => {
  const turn = new RigidBodyTransform(new Orientation2D(Math.PI / 2));
  expect(Matrix2D.fromDiagonal(1, 4).applyTransform(turn).epsilonEquals(Matrix2D.fromDiagonal(4, 1), 1e-15)).toBe(true);
  const tilt = new RigidBodyTransform(Quaternion.fromYawPitchRoll(0, 0, 0.1));
  expect(() => new Matrix2D().applyTransform(tilt)).toThrow(NotAnOrientation2DError);
  expect(() => AffineTransform2D.fromTransform(tilt)).toThrow(NotAnOrientation2DError);
  expect(() => new Matrix2D().appendRotation(1)).toThrow(InvalidArgumentError);
});

test("a 4×4 pose far from the origin inverts", () => {
  const pose = new RigidBodyTransform(quaternion(seeded(8)), new Vector3D(5400000.123, 6e5, 300));
  expect(Matrix4D.fromTransform(pose).invert().epsilonEquals(Matrix4D.fromTransform(pose.invert()), 1e-8)).toBe(true);
});

test("a point whose w becomes 0 has no projection", () => {
  const out = new Point3D(7, 7, 7);
  expect(new Matrix4D().setRow(3, new Vector4D(0, 0, 1, 0)).projectPoint(new Point3D(1, 2, 0), out)).toBeNull();
  expect(out.toArray()).toEqual([7, 7, 7]);
});
