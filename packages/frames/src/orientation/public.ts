export { FrameAxisAngle } from "./frame-axis-angle";
export { FrameEulerAngles } from "./frame-euler-angles";
export { FrameOrientation2D } from "./frame-orientation-2d";
export { FrameQuaternion } from "./frame-quaternion";
export { FrameQuaternion32 } from "./frame-quaternion-32";
export { FrameRotationMatrix } from "./frame-rotation-matrix";
export { FrameYawPitchRoll } from "./frame-yaw-pitch-roll";
