import { ConvexPolygon2D } from "@orthoframe/shapes";
import { point2 } from "../convert";
import { arrayOrNull, fromCrossings, toLine, toRay, toSegment } from "../convert-flat";

const hull = ({ points }) => new ConvexPolygon2D(points.map(point2));

export const bindings = {
  "polygon.hull": (args) => hull(args).vertices().map(arrayOrNull),
  "polygon.area": (args) => hull(args).area(),
  "polygon.centroid": (args) => arrayOrNull(hull(args).centroid()),
  "polygon.contains": (args) => hull(args).isPointInside(point2(args.point)),
  "polygon.signedDistance": (args) => hull(args).signedDistance(point2(args.point)),
  "polygon.project": (args) => arrayOrNull(hull(args).orthogonalProjection(point2(args.point))),
  "polygon.closestVertex": (args) => {
    const polygon = hull(args);
    return polygon.getVertex(polygon.closestVertexIndex(point2(args.point))).toArray();
  },
  "polygon.lineOfSight": (args) => fromCrossings(hull(args).lineOfSight(point2(args.point))),
  "polygon.intersectLine": (args) => fromCrossings(hull(args).crossingsWithLine(toLine(args.origin, args.direction))),
  "polygon.intersectRay": (args) => fromCrossings(hull(args).crossingsWithRay(toRay(args.origin, args.direction))),
  "polygon.intersectSegment": (args) => fromCrossings(hull(args).crossingsWithSegment(toSegment(args.a, args.b))),
};
