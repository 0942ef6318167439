// What the other packages may import.
export { solidOf } from "./clearance/link-solids";
export * from "./public";
