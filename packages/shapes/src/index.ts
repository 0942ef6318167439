export * from "./mesh/index";
export * from "./public";
export { checkSolid, refuseSolid, Solid3D } from "./solid/solid-3d";
export { solidFromJSON } from "./solid/solid-from-json";
