import { BoundingBox2D, BoundingBox3D } from "@orthoframe/shapes";
import { fromCrossings, toLine, toPoint, toRay, toSegment } from "../convert-flat";

const typeFor = (array) => (array.length === 2 ? BoundingBox2D : BoundingBox3D);
const toBox = ({ min, max }) => new (typeFor(min))(toPoint(min), toPoint(max));
const fromBox = (box) => box && { min: box.min.toArray(), max: box.max.toArray() };

export const bindings = {
  "bounds.fromPoints": ({ points }) => fromBox(typeFor(points[0]).fromPoints(points.map(toPoint))),
  "bounds.union": ({ a, b }) => fromBox(toBox(a).union(toBox(b))),
  "bounds.intersection": ({ a, b }) => fromBox(toBox(a).intersectionWithBox(toBox(b))),
  "bounds.intersects": ({ a, b }) => ({
    inclusive: toBox(a).intersectsBox(toBox(b)),
    exclusive: toBox(a).intersectsBoxExclusive(toBox(b)),
  }),
  "bounds.contains": ({ box, point }) => ({
    inclusive: toBox(box).isPointInside(toPoint(point)),
    exclusive: toBox(box).isPointInsideExclusive(toPoint(point)),
  }),
  "bounds.containsWithMargin": ({ box, point, epsilon }) => toBox(box).isPointInside(toPoint(point), epsilon),
  "bounds.intersectLine": ({ box, origin, direction }) =>
    fromCrossings(toBox(box).crossingsWithLine(toLine(origin, direction))),
  "bounds.intersectRay": ({ box, origin, direction }) =>
    fromCrossings(toBox(box).crossingsWithRay(toRay(origin, direction))),
  "bounds.intersectSegment": ({ box, a, b }) => fromCrossings(toBox(box).crossingsWithSegment(toSegment(a, b))),
};
