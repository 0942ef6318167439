// What the other packages may import.
export * from "./clearance/index";
export * from "./public";
export { type RobotData, robotFromData, robotToData, type ShapeData } from "./robot/robot-data";
export { withSemantics } from "./robot/semantics";
export * from "./urdf/index";
