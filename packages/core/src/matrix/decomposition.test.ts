import { describe, expect, test } from "vitest";
import { quaternion, seeded } from "../../../../test/support/draw";
import { InvalidArgumentError, Matrix3D, Quaternion, RotationMatrix, Vector3D } from "../index";

const SPECTRA = [
  [3, 2, 1],
  [1, 1, 1],
  [2, 2, 1],
  [2, 1, -1],
  [1 + 1e-15, 1, 1 - 1e-15],
  [1, 1e-8, 1e-15],
  [2, 1, 0],
  [1, 0, 0],
  [0, 0, 0],
];

describe.each([1, 1e-200, 1e200])("at the scale %s", (scale) => {
  test.each(SPECTRA)("the SVD of values %s, %s, %s rebuilds the matrix from orthonormal factors", (x, y, z) => {
    const next = seeded(1);
    for (let run = 0; run < 100; run++) {
      const matrix = Matrix3D.fromDiagonal(x, y, z).scale(scale);
      if (run % 2 === 1) matrix.prependRotation(quaternion(next));
      if (run % 4 > 1) matrix.appendRotation(quaternion(next));
      const { u, singularValues, v } = matrix.singularValueDecomposition();
      expect(v.isRotation(4e-15) && u.clone().transpose().multiply(u).isIdentity(4e-15)).toBe(true);
      expect(singularValues.epsilonEquals(new Vector3D(x, y, Math.abs(z)).scale(scale), 1e-14 * scale)).toBe(true);
      expect(
        u
          .appendScale(singularValues)
          .multiply(v.transpose())
          .epsilonEquals(matrix, 1e-14 * scale),
      ).toBe(true);
    }
  });

  test.each(SPECTRA)("the eigenvalues %s, %s, %s are found in any axes", (x, y, z) => {
    const next = seeded(2);
    for (let run = 0; run < 100; run++) {
      const matrix = Matrix3D.fromDiagonal(z, x, y).scale(scale).rotate(quaternion(next));
      const { eigenvalues, eigenvectors } = matrix.symmetricEigendecomposition();
      expect(eigenvectors.isRotation(4e-15)).toBe(true);
      expect(eigenvalues.epsilonEquals(new Vector3D(x, y, z).scale(scale), 1e-14 * scale)).toBe(true);
      const rebuilt = eigenvectors.clone().appendScale(eigenvalues).multiply(eigenvectors.transpose());
      expect(rebuilt.epsilonEquals(matrix, 1e-14 * scale)).toBe(true);
    }
  });
});

test("every matrix of −1, 0 and 1 has an SVD", () => {
  let worst = 0;
  for (let code = 0; code < 3 ** 9; code++) {
    const matrix = Matrix3D.fromRowMajor(Array.from({ length: 9 }, (_, i) => (Math.floor(code / 3 ** i) % 3) - 1));
    const { u, singularValues, v } = matrix.singularValueDecomposition();
    const gram = u.clone().transpose().multiply(u).sub(new Matrix3D());
    const residual = u.appendScale(singularValues).multiply(v.transpose()).sub(matrix);
    worst = Math.max(worst, gram.absolute().maxElement(), residual.absolute().maxElement());
  }
  expect(worst).toBeLessThan(4e-15);
});

test("a 45° yaw typed with 0.707 is refused as a rotation, and can be fitted", () => {
  const typed = [Math.round(1000 * Math.SQRT1_2) / 1000].flatMap((c) => [c, -c, 0, c, c, 0, 0, 0, 1]);
  expect(() => RotationMatrix.fromRowMajor(typed)).toThrow("not a rotation");
  expect(Matrix3D.fromRowMajor(typed).nearestRotation().yaw()).toBeCloseTo(Math.PI / 4, 14);
});

test("the nearest rotation to a mirror flips the weakest axis", () => {
  const turn = Quaternion.fromYawPitchRoll(0.3, -0.8, 2);
  const nearest = Matrix3D.fromDiagonal(3, -1, 2).prependRotation(turn).nearestRotation();
  expect(nearest.distance(RotationMatrix.fromOrientation(turn))).toBeLessThan(1e-15);
});

test("NaN propagates, and an asymmetric matrix has no symmetric decomposition", () => {
  const unknown = new Matrix3D().setElement(1, 2, NaN);
  expect(unknown.nearestRotation().containsNaN()).toBe(true);
  expect(unknown.singularValueDecomposition().singularValues.containsNaN()).toBe(true);
  expect(unknown.symmetricEigendecomposition().eigenvalues.containsNaN()).toBe(true);
  expect(() => new Matrix3D(1, 2).symmetricEigendecomposition()).toThrow(InvalidArgumentError);
});
