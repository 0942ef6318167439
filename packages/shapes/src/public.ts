/**
 * Lines, planes, polygons, solids and collision.
 * @module orthoframe/shapes
 */

export * from "./collision/public";
export * from "./flat/public";
export * from "./mesh/public";
export * from "./solid/public";
