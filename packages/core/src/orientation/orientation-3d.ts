import type { AxisAngle } from "./axis-angle";
import type { EulerAngles } from "./euler-angles";
import type { Orientation2D } from "./orientation-2d";
import type { Quaternion } from "./quaternion";
import type { Quaternion32 } from "./quaternion-32";
import type { RotationMatrix } from "./rotation-matrix";
import type { YawPitchRoll } from "./yaw-pitch-roll";

/** Any way to write a rotation in space. Inputs take `ReadOnly<Orientation3D>`. */
export type Orientation3D =
  Quaternion | RotationMatrix | AxisAngle | YawPitchRoll | EulerAngles | Quaternion32 | Orientation2D;
