// For Rz(yaw) Ry(pitch) Rx(roll), the complex numbers
//   sum        = (w − y) + i (z + x), of argument (yaw + roll) / 2
//   difference = (w + y) + i (z − x), of argument (yaw − roll) / 2
// have lengths whose product is cos(pitch). One of them vanishes at each gimbal lock. Yaw and roll are read from the
// same two numbers, so their rounding errors cancel in the rotation however near the lock it is.
import type { ReadOnly } from "../value/read-only";
import type { Quaternion } from "./quaternion";

/** A squared length this small beside the other is rounding error: the rotation is at gimbal lock. */
const LOCKED_RATIO = 1e-30;

/** Returns the yaw of a quaternion of any non-zero length. */
export function yawOf(quaternion: ReadOnly<Quaternion>): number {
  return outerAngle(quaternion, 1);
}

/** Returns the roll of a quaternion of any non-zero length. */
export function rollOf(quaternion: ReadOnly<Quaternion>): number {
  return outerAngle(quaternion, -1);
}

/** Returns the pitch of a quaternion of any non-zero length. */
export function pitchOf({ x, y, z, w }: ReadOnly<Quaternion>): number {
  const cosine = Math.sqrt(((w - y) ** 2 + (z + x) ** 2) * ((w + y) ** 2 + (z - x) ** 2));
  return Math.atan2(2 * (w * y - x * z), cosine);
}

/** Returns arg(sum) + sign · arg(difference). At a lock the lost number copies the other, which makes roll 0. */
function outerAngle({ x, y, z, w }: ReadOnly<Quaternion>, sign: 1 | -1): number {
  let sumRe = w - y;
  let sumIm = z + x;
  let differenceRe = w + y;
  let differenceIm = z - x;
  const sumSquared = sumRe * sumRe + sumIm * sumIm;
  const differenceSquared = differenceRe * differenceRe + differenceIm * differenceIm;
  if (sumSquared < LOCKED_RATIO * differenceSquared) {
    sumRe = differenceRe;
    sumIm = differenceIm;
  } else if (differenceSquared < LOCKED_RATIO * sumSquared) {
    differenceRe = sumRe;
    differenceIm = sumIm;
  }
  differenceIm *= sign;
  return Math.atan2(sumRe * differenceIm + sumIm * differenceRe, sumRe * differenceRe - sumIm * differenceIm);
}
