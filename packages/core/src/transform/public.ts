export { Pose2D, type Pose2DJSON } from "./pose-2d";
export { Pose3D, type Pose3DJSON } from "./pose-3d";
export { RigidBodyTransform, type RigidBodyTransformJSON } from "./rigid-body-transform";
