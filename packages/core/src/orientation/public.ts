export { angleDifference, interpolateAngle, wrapAngle } from "../angle/angles";
export { Orientation2D, type Orientation2DJSON } from "./orientation-2d";
export type { Orientation3D } from "./orientation-3d";
export { Quaternion } from "./quaternion";
export { RotationMatrix, type RotationMatrixJSON } from "./rotation-matrix";
