export { Clearance } from "./clearance";
export type { CollisionModel, CollisionModelOptions } from "./collision-model";
