import { Point2D } from "@orthoframe/core";
import {
  FrameBoundingBox2D,
  FrameConvexPolygon2D,
  FrameLine2D,
  FrameLineSegment2D,
  FramePoint2D,
  FrameRay2D,
  FrameTriangle2D,
} from "@orthoframe/frames";
import * as draw from "../../support/draw";
import { anyFrame, fraction, frame, given, number, out, plain } from "../arguments";
import { point2, vector2 } from "./tuples";

const points = (frame, next) => [point2(frame, next), point2(frame, next), point2(frame, next)];
const origin = (frame) => new FramePoint2D(frame);
const farPoint = (frame, next) => new FramePoint2D(frame, 9, next());

// Every line, ray and segment passes through the origin, which every other shape holds, so they all meet.
function throughOrigin(Type) {
  return (frame, next) => {
    const direction = draw.vector2(next);
    return new Type(frame, new Point2D().addScaled(direction, -4), direction);
  };
}
const line = throughOrigin(FrameLine2D);
const ray = throughOrigin(FrameRay2D);
const segment = (frame, next) => {
  const end = draw.point2(next).scale(10);
  return new FrameLineSegment2D(frame, end.clone().negate(), end);
};
const corners = (next) => [new Point2D(-1, -1), new Point2D(2 + next(), -1), new Point2D(0, 2)];
const triangle = (frame, next) => new FrameTriangle2D(frame, ...corners(next));
const polygon = (frame, next) => new FrameConvexPolygon2D(frame, corners(next));
const bounds = (frame, next) => new FrameBoundingBox2D(frame, new Point2D(-1, -2), new Point2D(1, 2 + next()));

const pointQueries = { orthogonalProjection: [point2, out(point2)], distance: [point2], translate: [vector2] };
const projectedIn = (make) => [anyFrame(frame), out(make)];
const pathCalls = {
  ...pointQueries,
  distanceSquared: [point2],
  side: [point2],
  intersectionWithSegment: [segment, out(point2)],
  crossingsWithCircle: [origin, given(0.5), out(segment)],
};
const linearCalls = {
  ...pathCalls,
  set: [point2, vector2],
  setFromPoints: [point2, point2],
  pointAt: [number, out(point2)],
  orthogonalProjectionParameter: [point2],
  intersectionWithRay: [ray, out(point2)],
};
const regionCalls = {
  ...pointQueries,
  setFromPoints: [points],
  extendToPoint: [point2],
  isPointInside: [point2, given(0.1)],
  crossingsWithLine: [line, out(segment)],
  crossingsWithRay: [ray, out(segment)],
  crossingsWithSegment: [segment, out(segment)],
};

export const cases = {
  FrameLineSegment2D: {
    make: segment,
    calls: {
      ...pathCalls,
      projectedIn: projectedIn(segment),
      set: [point2, point2],
      shiftToLeft: [number],
      midpoint: [out(point2)],
      direction: [out(vector2)],
      perpendicularVector: [out(vector2)],
      dotProduct: [segment],
      percentageAlongLineSegment: [point2],
      isBetweenEndpoints: [point2, fraction],
      pointBetweenEndpointsGivenPercentage: [fraction, out(point2)],
      pointOnLineGivenPercentage: [number, out(point2)],
      distanceToSegment: [segment],
      closestPointsWith: [segment, out(segment)],
      intersectsSegment: [segment],
    },
  },
  FrameLine2D: {
    make: line,
    calls: {
      ...linearCalls,
      projectedIn: projectedIn(line),
      setFromSegment: [segment],
      setFromPerpendicularBisector: [segment],
      rotate: [number],
      shiftToLeft: [number],
      signedDistance: [point2],
      perpendicularVector: [out(vector2)],
      perpendicularLineThroughPoint: [point2, out(line)],
      interiorBisector: [line, out(line)],
      intersectionWithLine: [line, out(point2)],
      isParallel: [line, fraction],
      isPerpendicular: [line, fraction],
    },
    statics: {
      fromPoints: [point2, point2],
      fromSegment: [anyFrame(segment)],
      fromPerpendicularBisector: [anyFrame(segment)],
    },
  },
  FrameRay2D: {
    make: ray,
    calls: { ...linearCalls, projectedIn: projectedIn(ray) },
    statics: { fromPoints: [point2, point2] },
  },
  FrameTriangle2D: {
    make: triangle,
    calls: {
      ...pointQueries,
      projectedIn: projectedIn(triangle),
      set: [point2, point2, point2],
      isEquilateral: [fraction],
      centroid: [out(point2)],
      circumcenter: [out(point2)],
      circumcircleSide: [point2],
      angleBisector: [out(segment)],
      isPointInside: [point2, given(0.1)],
      signedDistance: [point2],
    },
  },
  FrameBoundingBox2D: {
    make: bounds,
    calls: {
      ...regionCalls,
      set: [(frame, next) => bounds(frame, next).min, (frame, next) => bounds(frame, next).max],
      union: [bounds],
      encloseTransformed: [plain(draw.planarRigid)],
      enclosedIn: [anyFrame(frame), out(bounds)],
      center: [out(point2)],
      size: [out(vector2)],
      pointAt: [fraction, fraction, out(point2)],
      isPointInsideExclusive: [point2],
      intersectsBox: [bounds, given(0.1)],
      intersectsBoxExclusive: [bounds],
      intersectionWithBox: [bounds, out(bounds)],
      intersectionOverUnion: [bounds],
      intersectionOverSmaller: [bounds],
    },
    statics: { fromPoints: [frame, points] },
  },
  FrameConvexPolygon2D: {
    make: polygon,
    calls: {
      ...regionCalls,
      projectedIn: projectedIn(polygon),
      extendToPoints: [points],
      union: [polygon],
      removeVertex: [given(1)],
      scale: [fraction],
      getVertex: [given(1), out(point2)],
      getEdge: [given(1), out(segment)],
      edgeNormal: [given(1), out(vector2)],
      centroid: [out(point2)],
      boundingBox: [out(bounds)],
      isPointOnPerimeter: [point2, given(0.1)],
      isPolygonInside: [polygon, given(0.1)],
      signedDistance: [point2],
      closestVertexIndex: [point2],
      closestEdgeIndex: [point2],
      closestPointWithRay: [ray, out(point2)],
      canObserverSeeEdge: [given(1), point2],
      lineOfSight: [farPoint, out(segment)],
    },
  },
};
