export { FrameCollision3D } from "./frame-collision-3d";
export { FrameSolid3D } from "./frame-solid-3d";
