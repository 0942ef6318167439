export { FramePoint2D } from "./frame-point-2d";
export { FramePoint3D } from "./frame-point-3d";
export { FrameUnitVector2D } from "./frame-unit-vector-2d";
export { FrameUnitVector3D } from "./frame-unit-vector-3d";
export { FrameVector2D } from "./frame-vector-2d";
export { FrameVector3D } from "./frame-vector-3d";
export { FrameVector4D } from "./frame-vector-4d";
