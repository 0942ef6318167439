/**
 * Arbitraries that shrink to round numbers and right angles.
 * @module orthoframe/testing/fast-check
 */
import type {
  Point2D,
  Point3D,
  Pose2D,
  Pose3D,
  Quaternion,
  RigidBodyTransform,
  UnitVector3D,
  Vector3D,
} from "@orthoframe/core";
import type { ReferenceFrame } from "@orthoframe/frames";
import type { LineSegment2D, LineSegment3D } from "@orthoframe/shapes";
import type { Arbitrary } from "fast-check";
import { checkKeys } from "./compare/tolerance";
import { RecipeArbitrary } from "./random/recipe-arbitrary";
import * as recipes from "./random/recipes";
import { OPTION_KEYS, type RandomOptions } from "./random/source";

/** Draws a point of the plane. */
export function point2D(options?: RandomOptions): Arbitrary<Point2D> {
  return new RecipeArbitrary(recipes.point2D, options);
}

/** Draws a point of space. */
export function point3D(options?: RandomOptions): Arbitrary<Point3D> {
  return new RecipeArbitrary(recipes.point3D, options);
}

/** Draws a vector, which may be zero. */
export function vector3D(options?: RandomOptions): Arbitrary<Vector3D> {
  return new RecipeArbitrary(recipes.vector3D, options);
}

/** Draws a direction: uniform on the sphere, or an awkward one at or near an axis. */
export function unitVector3D(options?: RandomOptions): Arbitrary<UnitVector3D> {
  return new RecipeArbitrary(recipes.unitVector3D, options);
}

/** Draws a unit quaternion of either sign: a uniform rotation, or an awkward one. */
export function quaternion(options?: RandomOptions): Arbitrary<Quaternion> {
  return new RecipeArbitrary(recipes.quaternion, options);
}

/** Draws a rigid transform. */
export function rigidBodyTransform(options?: RandomOptions): Arbitrary<RigidBodyTransform> {
  return new RecipeArbitrary(recipes.rigidBodyTransform, options);
}

/** Draws a pose in the plane. */
export function pose2D(options?: RandomOptions): Arbitrary<Pose2D> {
  return new RecipeArbitrary(recipes.pose2D, options);
}

/** Draws a pose in space. */
export function pose3D(options?: RandomOptions): Arbitrary<Pose3D> {
  return new RecipeArbitrary(recipes.pose3D, options);
}

/** Draws a segment of the plane, which may have no length. */
export function lineSegment2D(options?: RandomOptions): Arbitrary<LineSegment2D> {
  return new RecipeArbitrary(recipes.lineSegment2D, options);
}

/** Draws a segment of space, which may have no length. */
export function lineSegment3D(options?: RandomOptions): Arbitrary<LineSegment3D> {
  return new RecipeArbitrary(recipes.lineSegment3D, options);
}

/** Draws the 1 to `maxFrames` frames of a new tree, by default up to 8, each after its parent. */
export function frameTree(options: RandomOptions & { readonly maxFrames?: number } = {}): Arbitrary<ReferenceFrame[]> {
  checkKeys(options, [...OPTION_KEYS, "maxFrames"]);
  const { maxFrames, ...rest } = options;
  return new RecipeArbitrary(recipes.frameTree(maxFrames), rest);
}

/** Draws positions within the limits, in the order of `robot.jointNames`. A continuous joint stays within ±π. */
export function jointPositions(robot: recipes.Jointed, options?: RandomOptions): Arbitrary<number[]> {
  return new RecipeArbitrary(recipes.jointPositions(robot), options);
}
