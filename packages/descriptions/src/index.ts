// What the other packages may import.
export { type LoadedRobot, loadConfinedRobot, loadRobotWithFaults } from "./load/load-robot";
export type { MeshFault } from "./load/meshes";
export * from "./public";
export { expandXacroWithFiles } from "./xacro/expand-xacro";
