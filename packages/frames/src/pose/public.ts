export { FramePose2D } from "./frame-pose-2d";
export { FramePose3D } from "./frame-pose-3d";
