import { NotAnOrientation2DError } from "../errors/errors";
import type { ReadOnly } from "../value/read-only";
import type { RotationMatrix } from "./rotation-matrix";

/** The tilt, in radians, that still counts as rounding error. */
const MAX_TILT = 1e-8;

/** Throws unless `rotation` turns about z alone. NaN passes, and propagates. */
export function checkOrientation2D(rotation: ReadOnly<RotationMatrix>): void {
  const { m20, m21, m22 } = rotation;
  if (m20 * m20 + m21 * m21 > MAX_TILT * MAX_TILT || m22 < 0) {
    const tilt = Math.atan2(Math.hypot(m20, m21), m22);
    throw new NotAnOrientation2DError(
      `A 2D value can only turn about z, but this rotation tilts z by ${tilt} rad. Use a 3D value instead.`,
    );
  }
}
