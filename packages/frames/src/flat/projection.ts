// What `projectedIn` does to each planar shape. `out` may be the shape itself.
import { DegenerateError, Point2D, type ReadOnly, type RigidBodyTransform, Vector2D } from "@orthoframe/core";
import type { ConvexPolygon2D, Line2D, LineSegment2D, Ray2D, Triangle2D } from "@orthoframe/shapes";
import { projectPoint, projectVector } from "../tuple/projection";

type Transform = ReadOnly<RigidBodyTransform>;

/** A direction that shrinks to this fraction of its length is left with nothing but rounding error. */
const END_ON = 1e-14;

export function projectSegment(transform: Transform, segment: LineSegment2D, out: LineSegment2D): void {
  projectPoint(transform, segment.firstEndpoint, out.firstEndpoint);
  projectPoint(transform, segment.secondEndpoint, out.secondEndpoint);
}

/** Throws if the line or ray is seen end on. */
export function projectLinear(transform: Transform, linear: Line2D | Ray2D, out: Line2D | Ray2D): void {
  projectPoint(transform, linear.point, point);
  projectVector(transform, linear.direction, direction);
  if (direction.norm() <= END_ON * linear.direction.norm()) {
    throw new DegenerateError(
      `${linear} runs along z in that frame, so it projects to a point. Project its point instead.`,
    );
  }
  out.set(point, direction);
}

export function projectTriangle(transform: Transform, triangle: Triangle2D, out: Triangle2D): void {
  projectPoint(transform, triangle.a, out.a);
  projectPoint(transform, triangle.b, out.b);
  projectPoint(transform, triangle.c, out.c);
}

export function projectPolygon(transform: Transform, polygon: ConvexPolygon2D, out: ConvexPolygon2D): void {
  out.copy(polygon).moveVertices(projectVertex, transform);
}

function projectVertex(vertex: Point2D, transform: Transform): void {
  projectPoint(transform, vertex, vertex);
}

const point = /* @__PURE__ */ new Point2D();
const direction = /* @__PURE__ */ new Vector2D();
