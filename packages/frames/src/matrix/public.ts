export { FrameMatrix3D } from "./frame-matrix-3d";
