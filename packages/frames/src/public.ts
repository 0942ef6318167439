/**
 * The frame tree, framed values and the time-stamped buffer.
 * @module orthoframe/frames
 */

export * from "./buffer/public";
export { FramePointCloud3D } from "./cloud/frame-point-cloud-3d";
export * from "./flat/public";
export * from "./following/public";
export * from "./matrix/public";
export * from "./mesh/public";
export * from "./orientation/public";
export * from "./pose/public";
export * from "./solid/public";
export * from "./spatial/public";
export { FrameTransform, type FrameTransformJSON } from "./transform/frame-transform";
export { ReferenceFrameError, ReferenceFrameMismatchError } from "./tree/errors";
export type { FrameName, Open } from "./tree/frame-name";
export { ReferenceFrame } from "./tree/reference-frame";
export * from "./tuple/public";
export type { Framed, FrameValueJSON, PlainOrFramed } from "./value/frame-value";
export type { InFrame, Reframable } from "./value/movable-frame-value";
