export { Covariance6D } from "./covariance-6d";
export { Matrix6D } from "./matrix-6d";
export { SE2 } from "./se2";
export { SE3 } from "./se3";
export { SO3 } from "./so3";
export { Twist, type TwistJSON } from "./twist";
export { Wrench, type WrenchJSON } from "./wrench";
