// What the other packages may import: the public API, and the pieces that value types are built from.

export { SinCos } from "./angle/sin-cos";
export { decodedLength, encodeBase64, tryDecodeBase64 } from "./batch/base64";
export { decodeEntries, encodeEntries } from "./batch/entry-bytes";
export { checkPointArray } from "./batch/point-layout";
export { moveRecordsWithSimd } from "./batch/simd";
export { nearestName } from "./errors/nearest-name";
export { checkOrientation2D } from "./orientation/planar";
export { printedAngles } from "./orientation/printed-angles";
export * from "./public";
export type { Tuple2D } from "./tuple/tuple-2d";
export type { Tuple3D } from "./tuple/tuple-3d";
export type { Tuple4D } from "./tuple/tuple-4d";
export * from "./value/arguments";
export * from "./value/arrays";
export { GeometryValue, INSPECT, type kind } from "./value/geometry-value";
export * from "./value/json";
export * from "./value/numeric";
export * from "./value/text";
