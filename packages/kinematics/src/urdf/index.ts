export { decode } from "./decode";
export type { RobotDescription, Semantics, SrdfGroup, SrdfState } from "./description";
export { about, childrenNamed, readNumber, refuse, requiredText } from "./element";
export { LIMITS } from "./limits";
export { readUrdf } from "./read-urdf";
export { Warnings } from "./urdf-error";
export * from "./xml";
