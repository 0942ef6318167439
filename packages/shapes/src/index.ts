export { collideWithin, isWithin, PairMemory } from "./collision/queries";
export { TriangleSolid } from "./collision/triangle-solid";
export * from "./mesh/index";
export * from "./public";
export { hullOfCoordinates } from "./solid/convex-polytope-3d";
export { checkSolid, refuseSolid, Solid3D } from "./solid/solid-3d";
export { type AnySolid3D, solidFromJSON } from "./solid/solid-from-json";
