// What the other packages may import: the public API, and the checks that message schemas share with it.
export { completeCalibration } from "./camera/calibration";
export { checkPlace } from "./earth/wgs84";
export * from "./public";
