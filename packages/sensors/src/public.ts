/**
 * Cameras with real lenses, depth, places on Earth, moving lidars and calibration.
 * @module orthoframe/sensors
 */
export {};
