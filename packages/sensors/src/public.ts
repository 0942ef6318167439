/**
 * Cameras with real lenses, depth, places on Earth, moving lidars and calibration.
 * @module orthoframe/sensors
 */

export { bodyFromOptical, enuFromNed } from "./axes";
export type { CameraCalibration } from "./camera/calibration";
export { Camera, type CameraJSON } from "./camera/camera";
export type { DepthImage } from "./camera/depth-image";
export type { LensModel } from "./camera/lens";
export { StereoPair } from "./camera/stereo-pair";
export { type DeskewOptions, deskew } from "./lidar/deskew";
export { type PointTimeOptions, type Sweep, sweepInterval } from "./lidar/point-times";
