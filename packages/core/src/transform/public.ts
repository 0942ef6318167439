export { Pose3D, type Pose3DJSON } from "./pose-3d";
export { RigidBodyTransform, type RigidBodyTransformJSON } from "./rigid-body-transform";
