export { Point2D } from "./point-2d";
export { Point3D } from "./point-3d";
export type { Tuple2DJSON } from "./tuple-2d";
export type { Tuple3DJSON } from "./tuple-3d";
export type { Tuple4DJSON } from "./tuple-4d";
export { Vector2D } from "./vector-2d";
export { Vector3D } from "./vector-3d";
export { Vector4D } from "./vector-4d";
