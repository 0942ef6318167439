export { FrameCovariance6D } from "./frame-covariance-6d";
export { FrameTwist } from "./frame-twist";
export { FrameWrench } from "./frame-wrench";
