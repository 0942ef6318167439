export { Collision3D, type Collision3DJSON } from "./collision-3d";
export { UnsupportedCollisionError } from "./errors";
export { areColliding, collisionBetween } from "./queries";
