import { InvalidArgumentError } from "../errors/errors";
import { checkPlain } from "../value/geometry-value";
import { quote } from "../value/text";
import type { Orientation2D } from "./orientation-2d";
import type { Quaternion } from "./quaternion";
import type { RotationMatrix } from "./rotation-matrix";

/** Any way to write a rotation in space. Inputs take `ReadOnly<Orientation3D>`. */
export type Orientation3D = Quaternion | RotationMatrix | Orientation2D;

/** Throws the error for something that was passed as an orientation and is none. */
export function refuseOrientation(value: unknown): never {
  checkPlain(value);
  throw new InvalidArgumentError(
    `Expected an orientation, such as a Quaternion or a RotationMatrix, but got ${quote(value)}.`,
  );
}
