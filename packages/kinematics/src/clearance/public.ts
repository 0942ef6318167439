export { Clearance } from "./clearance";
export type { CollisionModel, CollisionModelOptions } from "./collision-model";
export { type Obstacle, PointCloudObstacle } from "./obstacles";
export type { SampledPair, SamplingOptions } from "./sample-pairs";
export type { MoveCheck, MoveOptions } from "./whole-move";
