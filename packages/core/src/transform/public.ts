export { AffineTransform, type ScaleRotationTranslation } from "./affine-transform";
export { AffineTransform2D } from "./affine-transform-2d";
export type { Bounds } from "./bounds";
export { Pose2D, type Pose2DJSON } from "./pose-2d";
export { Pose3D, type Pose3DJSON } from "./pose-3d";
export { RigidBodyTransform, type RigidBodyTransformJSON } from "./rigid-body-transform";
