export type { Orientation3D } from "./orientation-3d";
export { Quaternion } from "./quaternion";
export { RotationMatrix, type RotationMatrixJSON } from "./rotation-matrix";
