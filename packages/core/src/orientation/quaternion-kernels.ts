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
 * Turns `from` the fraction `alpha[0]` of the shorter way to `to`. The result is cos · `from` + sin · `across`, both
 * at unit length, where `across` is the part of `to` perpendicular to `from`. Its length gives the angle with no loss
 * of digits, so close rotations need no branch of their own.
 */
export function slerp(from: Quaternion, to: ReadOnly<Quaternion>, alpha: Float64Array): void {
  const { x, y, z, w } = from;
  const dot = x * to.x + y * to.y + z * to.z + w * to.w;
  const normSquared = x * x + y * y + z * z + w * w;
  const along = dot / normSquared;
  const acrossX = to.x - along * x;
  const acrossY = to.y - along * y;
  const acrossZ = to.z - along * z;
  const acrossW = to.w - along * w;
  const across = Math.sqrt(acrossX * acrossX + acrossY * acrossY + acrossZ * acrossZ + acrossW * acrossW);
  if (normSquared === 0 || (dot === 0 && across === 0)) refuseZero();

  const norm = Math.sqrt(normSquared);
  const angle = alpha[0] * Math.atan((across * norm) / Math.abs(dot));
  const sine = Math.sin(angle);
  // Below 1 rad a square root gives the cosine as accurately, and sooner.
  const fromWeight = (Math.abs(angle) < 1 ? Math.sqrt(1 - sine * sine) : Math.cos(angle)) / norm;
  const acrossWeight = across === 0 ? 0 : ((1 - 2 * +(dot < 0)) * sine) / across;
  from.x = fromWeight * x + acrossWeight * acrossX;
  from.y = fromWeight * y + acrossWeight * acrossY;
  from.z = fromWeight * z + acrossWeight * acrossZ;
  from.w = fromWeight * w + acrossWeight * acrossW;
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
