// A planar query that is the spatial one at z = 0 goes through these, so that it is written once.
import type { Point2D, Point3D, ReadOnly, Vector2D, Vector3D } from "@orthoframe/core";
import type { LineSegment2D } from "../segment/line-segment-2d";
import type { LineSegment3D } from "../segment/line-segment-3d";

export function liftTuple<Out extends Point3D | Vector3D>(tuple: ReadOnly<Point2D | Vector2D>, out: Out): Out {
  out.set(tuple.x, tuple.y, 0);
  return out;
}

export function liftSegment(segment: ReadOnly<LineSegment2D>, out: LineSegment3D): LineSegment3D {
  liftTuple(segment.firstEndpoint, out.firstEndpoint);
  liftTuple(segment.secondEndpoint, out.secondEndpoint);
  return out;
}

export function lowerPoint(point: ReadOnly<Point3D>, out: Point2D): Point2D {
  return out.set(point.x, point.y);
}

export function lowerSegment(segment: ReadOnly<LineSegment3D>, out: LineSegment2D): LineSegment2D {
  lowerPoint(segment.firstEndpoint, out.firstEndpoint);
  lowerPoint(segment.secondEndpoint, out.secondEndpoint);
  return out;
}
