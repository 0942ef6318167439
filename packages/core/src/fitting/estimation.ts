// What the fits and the mean share: weights, and the rotation that agrees best with a weighted sum of matrices.
import { InvalidArgumentError, OutOfRangeError } from "../errors/errors";
import { Matrix3D } from "../matrix/matrix-3d";
import type { RotationMatrix } from "../orientation/rotation-matrix";
import { Vector3D } from "../tuple/vector-3d";
import type { ReadOnly } from "../value/read-only";
import { quote } from "../value/text";

/** Below this share of the largest singular value, rounding error would decide the answer. */
export const RANK_TOLERANCE = 1e-12;

/** Throws unless `list` is an array. */
export function checkList(list: unknown, name: string): void {
  if (!Array.isArray(list)) throw new InvalidArgumentError(`${name} must be an array, but got ${quote(list)}.`);
}

/** Returns `count` weights that add up to 1, or are all 0; throws for a weight that is negative or not finite. */
export function shares(weights: ArrayLike<number> | undefined, count: number): Float64Array {
  const result = new Float64Array(count);
  if (weights === undefined) return result.fill(1 / count);
  if (weights?.length !== count) {
    throw new OutOfRangeError(`Expected ${count} weights, one for each value, but got ${weights?.length ?? "none"}.`);
  }
  let largest = 0;
  for (let i = 0; i < count; i++) {
    if (!(Number.isFinite(weights[i]) && weights[i] >= 0)) {
      throw new OutOfRangeError(
        `Weight ${i} must be a finite number that is not negative, but is ${quote(weights[i])}.`,
      );
    }
    largest = Math.max(largest, weights[i]);
  }
  if (largest === 0) return result;
  let total = 0;
  for (let i = 0; i < count; i++) total += weights[i] / largest;
  for (let i = 0; i < count; i++) result[i] = weights[i] / largest / total;
  return result;
}

/**
 * Sets `out` to the rotation R that makes `trace(Rᵀ sum)` largest, and returns that trace. Returns `null` if there are
 * several such rotations, judged against `size`, the size of the terms that were summed.
 */
export function bestRotation(sum: ReadOnly<Matrix3D>, size: number, out: RotationMatrix): number | null {
  const { u, singularValues } = sum.singularValueDecomposition(factors);
  const minor = singularValues.y + Math.sign(u.determinant()) * singularValues.z;
  if (minor <= RANK_TOLERANCE * size) return null;
  sum.nearestRotation(out);
  return singularValues.x + minor;
}

const factors = {
  u: /* @__PURE__ */ new Matrix3D(),
  singularValues: /* @__PURE__ */ new Vector3D(),
  v: /* @__PURE__ */ new Matrix3D(),
};
