export { FrameQuaternion } from "./frame-quaternion";
