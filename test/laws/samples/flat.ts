import { fraction, number, point2, point3 } from "../../support/draw";
import {
  bounds2,
  bounds3,
  line2,
  line3,
  plane,
  polygon,
  ray2,
  ray3,
  segment1,
  segment2,
  segment3,
  triangle2,
  triangle3,
} from "../../support/draw-flat";

const segmentCalls = (segment, point) => ({
  set: [point, point],
  dotProduct: [segment],
  orthogonalProjection: [point, point],
  distanceToSegment: [segment],
  closestPointsWith: [segment, segment],
});
const linearCalls = (point) => ({ orthogonalProjection: [point, point] });
const boundsCalls = (bounds, point, segment) => ({
  union: [bounds],
  orthogonalProjection: [point, point],
  intersectionWithBox: [bounds, bounds],
  intersectionOverUnion: [bounds],
  crossingsWithSegment: [segment, segment],
});

export const samples = {
  LineSegment1D: { make: segment1, calls: { computeOverlap: [segment1, segment1] } },
  LineSegment2D: {
    make: segment2,
    planar: true,
    calls: {
      ...segmentCalls(segment2, point2),
      intersectionWithSegment: [segment2, point2],
      crossingsWithCircle: [point2, fraction, segment2],
    },
  },
  LineSegment3D: { make: segment3, calls: segmentCalls(segment3, point3) },
  Line2D: {
    make: line2,
    planar: true,
    calls: {
      ...linearCalls(point2),
      perpendicularLineThroughPoint: [point2, line2],
      interiorBisector: [line2, line2],
      intersectionWithLine: [line2, point2],
    },
  },
  Line3D: {
    make: line3,
    calls: {
      ...linearCalls(point3),
      closestPointsWith: [line3, segment3],
      intersectionWithLine: [line3, point3],
      rotatePoint: [point3, number, point3],
    },
  },
  Ray2D: { make: ray2, planar: true, calls: { ...linearCalls(point2), intersectionWithRay: [ray2, point2] } },
  Ray3D: { make: ray3, calls: linearCalls(point3) },
  Plane3D: { make: plane, calls: { orthogonalProjection: [point3, point3], intersectionWithPlane: [plane, line3] } },
  BoundingBox2D: { make: bounds2, calls: boundsCalls(bounds2, point2, segment2) },
  BoundingBox3D: { make: bounds3, calls: boundsCalls(bounds3, point3, segment3) },
  Triangle2D: { make: triangle2, planar: true, calls: { orthogonalProjection: [point2, point2] } },
  Triangle3D: { make: triangle3, calls: { orthogonalProjection: [point3, point3] } },
  ConvexPolygon2D: {
    make: polygon,
    planar: true,
    calls: {
      union: [polygon],
      isPolygonInside: [polygon],
      orthogonalProjection: [point2, point2],
      crossingsWithSegment: [segment2, segment2],
    },
  },
};
