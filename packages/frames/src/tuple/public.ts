export { FramePoint3D } from "./frame-point-3d";
export { FrameVector3D } from "./frame-vector-3d";
export { FrameVector4D } from "./frame-vector-4d";
