import type { ReadOnly } from "../value/read-only";
import type { RotationMatrix } from "./rotation-matrix";

/** Returns roll, pitch and yaw to print with `digits` decimals. If those cannot tell it from gimbal lock, roll is 0. */
export function printedAngles(rotation: ReadOnly<RotationMatrix>, digits: number): number[] {
  const pitch = rotation.pitch();
  if (Math.cos(pitch) < 10 ** -digits) return [0, pitch, Math.atan2(0 - rotation.m01, rotation.m11)];
  return [rotation.roll(), pitch, rotation.yaw()];
}
