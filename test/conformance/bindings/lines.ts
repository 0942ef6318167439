import { Line3D } from "@orthoframe/shapes";
import { fromSegment, point2, point3 } from "../convert";
import { arrayOrNull, fromCrossings, toLine, toRay, toSegment } from "../convert-flat";

const line = ({ origin, direction }) => toLine(origin, direction);
const ray = ({ origin, direction }) => toRay(origin, direction);
const second = ({ origin2, direction2 }) => toLine(origin2, direction2);

export const bindings = {
  "line3.throughPoints": ({ a, b }) => {
    const { point, direction } = Line3D.fromSegment(toSegment(a, b));
    return { origin: point.toArray(), direction: direction.toArray() };
  },
  "line3.pointAt": (args) => line(args).pointAt(args.t).toArray(),
  "line3.project": (args) => line(args).orthogonalProjection(point3(args.point)).toArray(),
  "line3.projectionParameter": (args) => line(args).orthogonalProjectionParameter(point3(args.point)),
  "line3.distanceToPoint": (args) => line(args).distance(point3(args.point)),
  "line3.distanceSquaredToPoint": (args) => line(args).distanceSquared(point3(args.point)),
  "line3.projectPointsParameters": (args) =>
    arrayOrNull(line(args).orthogonalProjectionParameters(args.points.map(point3))),
  "line3.projectPoints": (args) => {
    const covering = line(args).orthogonalProjectionOfPoints(args.points.map(point3));
    return covering && fromSegment(covering);
  },
  "line3.maxDistance": (args) => line(args).maxDistance(args.points.map(point3)),
  "line3.maxDistanceSquared": (args) => line(args).maxDistanceSquared(args.points.map(point3)),
  "line3.distanceToLine": (args) => line(args).distanceToLine(second(args)),
  "line3.distanceSquaredToLine": (args) => line(args).distanceSquaredToLine(second(args)),
  "line3.closestPoints": (args) => fromSegment(line(args).closestPointsWith(second(args))),
  "line3.intersection": (args) => arrayOrNull(line(args).intersectionWithLine(second(args))),
  "line3.rotatePoint": (args) => line(args).rotatePoint(point3(args.point), args.angle).toArray(),
  "line3.optimalRotation": (args) => line(args).optimalRotation(args.moving.map(point3), args.target.map(point3)),
  "line3.geometricallyEquals": (args) => line(args).geometricallyEquals(second(args), args.epsilon),

  "line2.distanceToPoint": (args) => line(args).distance(point2(args.point)),
  "line2.signedDistanceToPoint": (args) => line(args).signedDistance(point2(args.point)),
  "line2.project": (args) => line(args).orthogonalProjection(point2(args.point)).toArray(),
  "line2.side": (args) => line(args).side(point2(args.point)),
  "line2.intersectLine": (args) => arrayOrNull(line(args).intersectionWithLine(second(args))),
  "line2.intersectSegment": (args) => arrayOrNull(line(args).intersectionWithSegment(toSegment(args.a, args.b))),
  "line2.intersectCircle": (args) => fromCrossings(line(args).crossingsWithCircle(point2(args.center), args.radius)),
  "ray2.intersectSegment": (args) => arrayOrNull(ray(args).intersectionWithSegment(toSegment(args.a, args.b))),
  "ray2.distanceToPoint": (args) => ray(args).distance(point2(args.point)),
};
