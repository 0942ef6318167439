/**
 * Cameras with real lenses, depth, places on Earth, moving lidars and calibration.
 * @module orthoframe/sensors
 */

export { bodyFromOptical, enuFromNed } from "./axes";
export { calibrateEyeInHand, calibrateEyeToHand, type HandEyeCalibration } from "./calibration/hand-eye";
export { calibrateToolTip, type ToolTipCalibration } from "./calibration/pivot";
export type { CameraCalibration } from "./camera/calibration";
export { Camera, type CameraJSON } from "./camera/camera";
export type { DepthImage } from "./camera/depth-image";
export type { LensModel } from "./camera/lens";
export { StereoPair } from "./camera/stereo-pair";
export { GeoReference, type GeoReferenceJSON } from "./earth/geo-reference";
export { geodeticFromUtm, type UtmPosition, type UtmZone, utmFromGeodetic } from "./earth/utm";
export { ecefFromGeodetic, type GeodeticPosition, geodeticFromEcef, type HorizontalPosition } from "./earth/wgs84";
export { type DeskewOptions, deskew } from "./lidar/deskew";
export { type PointTimeOptions, type Sweep, sweepInterval } from "./lidar/point-times";
