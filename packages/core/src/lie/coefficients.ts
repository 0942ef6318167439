// The functions of the angle θ that every exponential and Jacobian is made of: cₙ = Σₖ (−θ²)ᵏ / (2k + n)!.
// They obey cₙ = 1/n! − θ² cₙ₊₂, which keeps its digits downwards for a small angle and upwards for a large one.

import { SingularMatrixError } from "../errors/errors";
import type { Vector3D } from "../tuple/vector-3d";
import { plain3D } from "../value/arguments";
import type { ReadOnly } from "../value/read-only";

/** The angle below which the series is summed. Both directions of the recurrence are accurate here. */
export const SERIES_LIMIT = 2;

/** At the limit, the first term left out is below 1e-19 of the sum. */
const SERIES_TERMS = 11;

class Coefficients {
  /** sin θ / θ */
  c1 = NaN;
  /** (1 − cos θ) / θ² */
  c2 = NaN;
  /** (θ − sin θ) / θ³ */
  c3 = NaN;
  /** (dc₂/dθ) / θ */
  c2Slope = NaN;
  /** (dc₃/dθ) / θ */
  c3Slope = NaN;
  /** (1 − (θ/2) cot(θ/2)) / θ², which takes the place of c₃ in an inverse Jacobian. */
  inverse = NaN;
}

const result = /* @__PURE__ */ new Coefficients();

/** Returns the coefficients for the length of `rotationVector`. They hold until the next call. */
export function coefficientsOf(rotationVector: ReadOnly<Vector3D>): Readonly<Coefficients> {
  const { x, y, z } = plain3D(rotationVector);
  const squared = x * x + y * y + z * z;
  if (squared < SERIES_LIMIT * SERIES_LIMIT) {
    let c4 = 1;
    let c5 = 1;
    for (let n = 2 * SERIES_TERMS; n > 0; n -= 2) {
      c4 = 1 - (squared * c4) / ((n + 3) * (n + 4));
      c5 = 1 - (squared * c5) / ((n + 4) * (n + 5));
    }
    c4 /= 24;
    c5 /= 120;
    result.c3 = 1 / 6 - squared * c5;
    result.c2 = 1 / 2 - squared * c4;
    result.c1 = 1 - squared * result.c3;
    result.c2Slope = 2 * c4 - result.c3;
    result.c3Slope = 3 * c5 - c4;
  } else {
    const angle = Math.sqrt(squared);
    const halfSine = Math.sin(angle / 2);
    result.c1 = Math.sin(angle) / angle;
    result.c2 = (2 * halfSine * halfSine) / squared;
    result.c3 = (1 - result.c1) / squared;
    result.c2Slope = (result.c1 - 2 * result.c2) / squared;
    result.c3Slope = (result.c2 - 3 * result.c3) / squared;
  }
  result.inverse = -result.c2Slope / (2 * result.c2);
  return result;
}

/** As `coefficientsOf`, but throws for a whole number of full turns, where a Jacobian has no inverse. */
export function invertibleCoefficientsOf(rotationVector: ReadOnly<Vector3D>): Readonly<Coefficients> {
  if (coefficientsOf(rotationVector).c2 < 2 * Number.EPSILON * Number.EPSILON) {
    throw new SingularMatrixError(
      `The Jacobian has no inverse at ${rotationVector.norm()} rad, a whole number of turns. Use a shorter rotation vector.`,
    );
  }
  return result;
}
