export * from "./public";
export { checkSolid, refuseSolid } from "./solid/solid-3d";
export { solidFromJSON } from "./solid/solid-from-json";
