/**
 * Robots as their makers ship them: xacro, packages, mesh files and SRDF.
 * @module orthoframe/descriptions
 */
export { type DescriptionReader, fetchReader } from "./files/reader";
export { loadRobot } from "./load/load-robot";
export { readMesh } from "./load/meshes";
export type { ExpandXacroOptions, LoadRobotOptions, ReadMeshOptions } from "./options";
export { expandXacro } from "./xacro/expand-xacro";
export { XacroError } from "./xacro/xacro-error";
