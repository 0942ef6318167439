// The longer computations behind Quaternion's methods. They take and fill objects, since V8 boxes a double that
// crosses a call which it does not inline.
import { DegenerateError } from "../errors/errors";
import type { ReadOnly } from "../value/read-only";
import type { Quaternion } from "./quaternion";
import type { RotationMatrix } from "./rotation-matrix";

/** Throws the error for a zero quaternion that was used as a rotation. */
export function refuseZero(): never {
  throw new DegenerateError("A zero quaternion is not a rotation. The identity is (x, y, z, w) = (0, 0, 0, 1).");
}

/** Throws if `quaternion` is zero, and so stands for no rotation. */
export function checkNotZero(quaternion: ReadOnly<Quaternion>): void {
  const { x, y, z, w } = quaternion;
  if (x * x + y * y + z * z + w * w === 0) refuseZero();
}

/**
 * Turns `from` the fraction `alpha[0]` of the shorter way to `to`, at unit length. For close rotations the sine below
 * has few digits, but the weights depend on the angle's square alone, and that has all that they can use.
 */
export function slerp(from: Quaternion, to: ReadOnly<Quaternion>, alpha: Float64Array): void {
  const { x, y, z, w } = from;
  const { x: toX, y: toY, z: toZ, w: toW } = to;
  const dot = x * toX + y * toY + (z * toZ + w * toW);
  const fromSquared = x * x + y * y + (z * z + w * w);
  const toSquared = toX * toX + toY * toY + (toZ * toZ + toW * toW);
  // For unit quaternions one Newton step gives the inverse length, and the angle need not wait for it.
  let perFromLength = 1.5 - 0.5 * fromSquared;
  let perToLength = 1.5 - 0.5 * toSquared;
  let cosine = Math.abs(dot);
  if (!(Math.abs(fromSquared - 1) + Math.abs(toSquared - 1) < 1e-15)) {
    if (fromSquared === 0 || toSquared === 0) refuseZero();
    perFromLength = 1 / Math.sqrt(fromSquared);
    perToLength = 1 / Math.sqrt(toSquared);
    cosine *= perFromLength * perToLength;
  }
  // Just below 1 the weights are already those of a straight line, and nothing is divided by zero.
  if (cosine >= 1) cosine = 1 - 2 ** -53;
  const perSine = 1 / Math.sqrt((1 - cosine) * (1 + cosine));
  const angle = Math.acos(cosine);
  const done = alpha[0];
  const fromWeight = Math.sin((1 - done) * angle) * (perSine * perFromLength);
  const toWeight = Math.sin(done * angle) * (perSine * (dot < 0 ? -perToLength : perToLength));
  from.x = fromWeight * x + toWeight * toX;
  from.y = fromWeight * y + toWeight * toY;
  from.z = fromWeight * z + toWeight * toZ;
  from.w = fromWeight * w + toWeight * toW;
}

/** Each branch is the quaternion times four times its largest component, so no branch loses digits. */
export function setFromMatrix(out: Quaternion, matrix: ReadOnly<RotationMatrix>): void {
  const { m00, m01, m02, m10, m11, m12, m20, m21, m22 } = matrix;
  const trace = m00 + m11 + m22;
  if (trace >= m00 && trace >= m11 && trace >= m22) {
    out.x = m21 - m12;
    out.y = m02 - m20;
    out.z = m10 - m01;
    out.w = 1 + trace;
  } else if (m00 >= m11 && m00 >= m22) {
    out.x = 1 + m00 - m11 - m22;
    out.y = m01 + m10;
    out.z = m02 + m20;
    out.w = m21 - m12;
  } else if (m11 >= m22) {
    out.x = m01 + m10;
    out.y = 1 + m11 - m00 - m22;
    out.z = m12 + m21;
    out.w = m02 - m20;
  } else {
    out.x = m02 + m20;
    out.y = m12 + m21;
    out.z = 1 + m22 - m00 - m11;
    out.w = m10 - m01;
  }
  const { x, y, z, w } = out;
  const norm = (w < 0 ? -1 : 1) * Math.sqrt(x * x + y * y + z * z + w * w);
  out.x = x / norm;
  out.y = y / norm;
  out.z = z / norm;
  out.w = w / norm;
}
