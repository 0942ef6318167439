export { FramePose3D } from "./frame-pose-3d";
