// Seeded lines and flat shapes, as draw.ts has for the core types.
import {
  BoundingBox2D,
  BoundingBox3D,
  ConvexPolygon2D,
  Line2D,
  Line3D,
  LineSegment1D,
  LineSegment2D,
  LineSegment3D,
  Plane3D,
  Ray2D,
  Ray3D,
  Triangle2D,
  Triangle3D,
} from "@orthoframe/shapes";
import { number, point2, point3, vector2, vector3 } from "./draw";

export const listOf = (maker, length) => (next) => Array.from({ length }, () => maker(next));
export const segment1 = (next) => new LineSegment1D(number(next), number(next));
export const segment2 = (next) => new LineSegment2D(point2(next), point2(next));
export const segment3 = (next) => new LineSegment3D(point3(next), point3(next));
export const line2 = (next) => new Line2D(point2(next), vector2(next));
export const line3 = (next) => new Line3D(point3(next), vector3(next));
export const ray2 = (next) => new Ray2D(point2(next), vector2(next));
export const ray3 = (next) => new Ray3D(point3(next), vector3(next));
export const plane = (next) => new Plane3D(point3(next), vector3(next));
export const bounds2 = (next) => BoundingBox2D.fromPoints(listOf(point2, 5)(next));
export const bounds3 = (next) => BoundingBox3D.fromPoints(listOf(point3, 5)(next));
export const triangle2 = (next) => new Triangle2D(...listOf(point2, 3)(next));
export const triangle3 = (next) => new Triangle3D(...listOf(point3, 3)(next));
export const polygon = (next) => new ConvexPolygon2D(listOf(point2, 9)(next));
