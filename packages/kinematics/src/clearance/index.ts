export { solidOf } from "./link-solids";
