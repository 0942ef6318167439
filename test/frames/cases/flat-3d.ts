import { Point3D } from "@orthoframe/core";
import {
  FrameBoundingBox3D,
  FrameLine3D,
  FrameLineSegment3D,
  FramePlane3D,
  FrameRay3D,
  FrameTriangle3D,
} from "@orthoframe/frames";
import { LineSegment1D } from "@orthoframe/shapes";
import * as draw from "../../support/draw";
import { anyFrame, fraction, frame, given, number, out, plain, point3, vector3 } from "../arguments";

const points = (frame, next) => [point3(frame, next), point3(frame, next), point3(frame, next)];
export const segment = (frame, next) => new FrameLineSegment3D(frame, draw.point3(next), draw.point3(next));

// Every line, ray and long segment passes through the origin, which every other shape holds, so they all meet.
function throughOrigin(Type) {
  return (frame, next) => {
    const direction = draw.vector3(next);
    return new Type(frame, new Point3D().addScaled(direction, -4), direction);
  };
}
export const line = throughOrigin(FrameLine3D);
export const ray = throughOrigin(FrameRay3D);
export const longSegment = (frame, next) => {
  const end = draw.point3(next).scale(10);
  return new FrameLineSegment3D(frame, end.clone().negate(), end);
};
const plane = (frame, next) => new FramePlane3D(frame, new Point3D(), draw.vector3(next));
export const bounds = (frame, next) =>
  new FrameBoundingBox3D(frame, new Point3D(-1, -2, -3), new Point3D(1, 2, 3 + next()));
const triangle = (frame, next) =>
  new FrameTriangle3D(frame, new Point3D(-1, -1, 0), new Point3D(2 + next(), -1, 0), new Point3D(0, 2, 0));

const pointQueries = { orthogonalProjection: [point3, out(point3)], distance: [point3], translate: [vector3] };
const linearCalls = {
  ...pointQueries,
  set: [point3, vector3],
  setFromPoints: [point3, point3],
  pointAt: [number, out(point3)],
  orthogonalProjectionParameter: [point3],
  distanceSquared: [point3],
};

export const cases = {
  FrameLineSegment3D: {
    make: segment,
    calls: {
      ...pointQueries,
      set: [point3, point3],
      midpoint: [out(point3)],
      direction: [out(vector3)],
      dotProduct: [segment],
      percentageAlongLineSegment: [point3],
      isBetweenEndpoints: [point3, fraction],
      pointBetweenEndpointsGivenPercentage: [fraction, out(point3)],
      pointOnLineGivenPercentage: [number, out(point3)],
      distanceSquared: [point3],
      distanceToSegment: [segment],
      closestPointsWith: [segment, out(segment)],
    },
  },
  FrameLine3D: {
    make: line,
    calls: {
      ...linearCalls,
      setFromSegment: [segment],
      orthogonalProjectionParameters: [points, () => new LineSegment1D()],
      orthogonalProjectionOfPoints: [points, out(segment)],
      maxDistance: [points],
      maxDistanceSquared: [points],
      distanceToLine: [line],
      distanceSquaredToLine: [line],
      closestPointsWith: [line, out(segment)],
      intersectionWithLine: [line, out(point3)],
      rotatePoint: [point3, number, out(point3)],
      optimalRotation: [points, points],
      isParallel: [line, fraction],
    },
    statics: { fromDirection: [anyFrame(vector3)], fromPoints: [point3, point3], fromSegment: [anyFrame(segment)] },
  },
  FrameRay3D: { make: ray, calls: linearCalls, statics: { fromPoints: [point3, point3] } },
  FramePlane3D: {
    make: plane,
    calls: {
      ...pointQueries,
      set: [point3, vector3],
      setFromPoints: [point3, point3, point3],
      side: [point3],
      signedDistance: [point3],
      zAt: [number, number],
      intersectionWithLine: [line, out(point3)],
      intersectionWithRay: [ray, out(point3)],
      intersectionWithSegment: [longSegment, out(point3)],
      intersectionWithPlane: [plane, out(line)],
      isParallel: [plane, fraction],
    },
    statics: { fromPoints: [point3, point3, point3] },
  },
  FrameTriangle3D: {
    make: triangle,
    calls: {
      ...pointQueries,
      set: [point3, point3, point3],
      setFromIsosceles: [point3, point3, vector3, given(1)],
      isEquilateral: [fraction],
      normal: [out(vector3)],
      centroid: [out(point3)],
      circumcenter: [out(point3)],
      sphereCenter: [given(10), out(point3)],
      angleBisector: [out(segment)],
      intersectionWithLine: [line, out(point3)],
      intersectionWithRay: [ray, out(point3)],
      intersectionWithSegment: [longSegment, out(point3)],
    },
    statics: { fromIsosceles: [point3, point3, vector3, given(1)] },
  },
  FrameBoundingBox3D: {
    make: bounds,
    calls: {
      ...pointQueries,
      set: [(frame, next) => bounds(frame, next).min, (frame, next) => bounds(frame, next).max],
      setFromPoints: [points],
      extendToPoint: [point3],
      union: [bounds],
      encloseTransformed: [plain(draw.rigid)],
      enclosedIn: [anyFrame(frame), out(bounds)],
      center: [out(point3)],
      size: [out(vector3)],
      pointAt: [fraction, fraction, fraction, out(point3)],
      isPointInside: [point3, given(0.1)],
      isPointInsideExclusive: [point3],
      intersectsBox: [bounds, given(0.1)],
      intersectsBoxExclusive: [bounds],
      intersectionWithBox: [bounds, out(bounds)],
      intersectionOverUnion: [bounds],
      intersectionOverSmaller: [bounds],
      crossingsWithLine: [line, out(segment)],
      crossingsWithRay: [ray, out(segment)],
      crossingsWithSegment: [longSegment, out(segment)],
    },
    statics: { fromPoints: [frame, points] },
  },
};
