// The entry point `orthoframe/kinematics`. Everything here is a promise to users.
export { type JointState, type LinkTransform, Robot } from "./robot/robot";
export type {
  Joint,
  JointLimits,
  JointMimic,
  JointType,
  Link,
  LinkGeometry,
  LinkInertial,
  LinkShape,
} from "./urdf/description";
export { UrdfError } from "./urdf/urdf-error";
