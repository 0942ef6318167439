import { DegenerateError } from "../errors/errors";
import { Matrix3D } from "../matrix/matrix-3d";
import type { Orientation3D } from "../orientation/orientation-3d";
import { Quaternion } from "../orientation/quaternion";
import { RotationMatrix } from "../orientation/rotation-matrix";
import { checkOut } from "../value/arguments";
import type { ReadOnly } from "../value/read-only";
import { bestRotation, checkList, shares } from "./estimation";

/**
 * Returns the chordal mean: the unit q, with `w ≥ 0`, that makes `Σ weights[i] (q · qᵢ)²` largest. The sign of an input
 * has no effect. Throws if no weight is above 0, or if there is no single mean, as for two rotations a half turn apart.
 */
export function meanRotation(
  rotations: readonly ReadOnly<Orientation3D>[],
  weights?: ArrayLike<number>,
  out: Quaternion = new Quaternion(),
): Quaternion {
  checkList(rotations, "The rotations");
  const weightOf = shares(weights, rotations.length);
  if (!weightOf.some((weight) => weight > 0)) {
    throw new DegenerateError("A mean needs at least one rotation with a weight above 0.");
  }
  // trace(Rᵀ Rᵢ) is 4 (q · qᵢ)² − 1, so the matrices give the same answer as the quaternions.
  sum.setToZero();
  for (let i = 0; i < rotations.length; i++) {
    if (weightOf[i] > 0) sum.addScaled(term.setOrientation(rotations[i]), weightOf[i]);
  }
  if (bestRotation(sum, 1, mean) === null) {
    throw new DegenerateError(
      "These rotations have no single mean: they are spread evenly, as two a half turn apart are.",
    );
  }
  return checkOut(out, Quaternion).setOrientation(mean);
}

const sum = /* @__PURE__ */ new Matrix3D();
const term = /* @__PURE__ */ new Matrix3D();
const mean = /* @__PURE__ */ new RotationMatrix();
