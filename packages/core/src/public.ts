/**
 * Tuples, orientations, matrices, transforms, cameras and Lie groups.
 * @module orthoframe/core
 */
export { PointCloud3D, type PointCloud3DJSON } from "./batch/point-cloud-3d";
export type { PointArray, PointLayout } from "./batch/point-layout";
export { allocatePointArray } from "./batch/point-memory";
export * from "./camera/public";
export type { ErrorCode } from "./errors/error-code";
export * from "./errors/errors";
export { UnknownNameError } from "./errors/unknown-name-error";
export * from "./fitting/public";
export * from "./lie/public";
export * from "./matrix/public";
export * from "./orientation/public";
export * from "./transform/public";
export * from "./tuple/public";
export type { NumberArray } from "./value/arrays";
export type { JSONNumber } from "./value/json";
export type { ReadOnly } from "./value/read-only";
