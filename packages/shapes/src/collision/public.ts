export { Collision3D } from "./collision-3d";
export { UnsupportedCollisionError } from "./errors";
export { areColliding, collisionBetween } from "./queries";
