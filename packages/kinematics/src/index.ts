// What the other packages may import.
export * from "./clearance/index";
export * from "./public";
export { type RobotData, robotFromData, robotToData, type ShapeData } from "./robot/robot-data";
export { withSemantics } from "./robot/semantics";
export { decode } from "./urdf/decode";
export type { RobotDescription, Semantics, SrdfGroup, SrdfState } from "./urdf/description";
export { readUrdf } from "./urdf/read-urdf";
export { Warnings } from "./urdf/urdf-error";
export { parseXml, type XmlElement } from "./urdf/xml";
