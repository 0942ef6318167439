export { Covariance6D } from "./covariance-6d";
export { Matrix6D } from "./matrix-6d";
export type { SixBySixJSON } from "./six-by-six";
export { Twist, type TwistJSON } from "./twist";
export { Wrench, type WrenchJSON } from "./wrench";
