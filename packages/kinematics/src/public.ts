/**
 * Robots from URDF: chains, inverse kinematics and clearance.
 * @module orthoframe/kinematics
 */
export type { Chain } from "./chain/chain";
export type { IkOptions } from "./chain/ik-problem";
export type { IkSolution } from "./chain/ik-solver";
export * from "./clearance/public";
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
  MeshColor,
} from "./urdf/description";
export { UrdfError } from "./urdf/urdf-error";
