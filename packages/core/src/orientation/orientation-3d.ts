import { InvalidArgumentError } from "../errors/errors";
import { checkPlain } from "../value/geometry-value";
import type { ReadOnly } from "../value/read-only";
import { quote } from "../value/text";
import type { Quaternion } from "./quaternion";
import type { RotationMatrix } from "./rotation-matrix";

/** Any way to write a rotation in space. Inputs take `ReadOnly<Orientation3D>`. */
export type Orientation3D = Quaternion | RotationMatrix;

/** Whether `orientation` is a matrix; false for a quaternion, and throws for anything else. */
export function isRotationMatrix(orientation: ReadOnly<Orientation3D>): orientation is ReadOnly<RotationMatrix> {
  if (typeof orientation === "object" && orientation !== null) {
    if ("m00" in orientation) return true;
    if ("w" in orientation && !("frame" in orientation)) return false;
  }
  checkPlain(orientation);
  throw new InvalidArgumentError(`Expected a Quaternion or a RotationMatrix, but got ${quote(orientation)}.`);
}
