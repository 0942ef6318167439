/**
 * Robots from URDF: chains, inverse kinematics, dynamics and clearance.
 * @module orthoframe/kinematics
 */
export type { Chain } from "./chain/chain";
export * from "./clearance/public";
export type { Dynamics } from "./dynamics/dynamics";
export type { IkOptions } from "./ik/ik-problem";
export type { IkSolution } from "./ik/ik-solver";
export type { StraightLine, StraightLineOptions } from "./ik/straight-line";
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
