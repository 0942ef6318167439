import { LineSegment1D, LineSegment2D, LineSegment3D } from "@orthoframe/shapes";
import { fromSegment, point2, point3, vector2, vector3 } from "../convert";

const interval = (endpoints) => LineSegment1D.fromArray(endpoints);
const segment2 = (a, b) => new LineSegment2D(point2(a), point2(b));
const segment3 = (a, b) => new LineSegment3D(point3(a), point3(b));

/** The operations that 2D and 3D segments have in common. */
function common(topic, segment, toPoint) {
  const ops = {
    length: ({ a, b }) => ({ length: segment(a, b).length(), squared: segment(a, b).lengthSquared() }),
    containsNaN: ({ a, b }) => segment(a, b).containsNaN(),
    midpoint: ({ a, b }) => segment(a, b).midpoint().toArray(),
    direction: ({ a, b, normalize }) => {
      const direction = segment(a, b).direction();
      return (normalize ? direction.normalize() : direction).toArray();
    },
    distanceToPoint: ({ a, b, point }) => segment(a, b).distance(toPoint(point)),
    distanceSquaredToPoint: ({ a, b, point }) => segment(a, b).distanceSquared(toPoint(point)),
    closestPoint: ({ a, b, point }) => segment(a, b).orthogonalProjection(toPoint(point)).toArray(),
    percentageAlong: ({ a, b, point }) => segment(a, b).percentageAlongLineSegment(toPoint(point)),
    isBetweenEndpoints: ({ a, b, point, epsilon }) => segment(a, b).isBetweenEndpoints(toPoint(point), epsilon),
    pointBetweenEndpoints: ({ a, b, percentage }) =>
      segment(a, b).pointBetweenEndpointsGivenPercentage(percentage).toArray(),
    pointOnLine: ({ a, b, percentage }) => segment(a, b).pointOnLineGivenPercentage(percentage).toArray(),
    dot: ({ a, b, c, d }) => segment(a, b).dotProduct(segment(c, d)),
    distanceToSegment: ({ a, b, c, d }) => segment(a, b).distanceToSegment(segment(c, d)),
    closestPoints: ({ a, b, c, d }) => fromSegment(segment(a, b).closestPointsWith(segment(c, d))),
    epsilonEquals: ({ a, b, c, d, epsilon }) => segment(a, b).epsilonEquals(segment(c, d), epsilon),
    geometricallyEquals: ({ a, b, c, d, epsilon }) => segment(a, b).geometricallyEquals(segment(c, d), epsilon),
  };
  return Object.fromEntries(Object.entries(ops).map(([name, binding]) => [`${topic}.${name}`, binding]));
}

export const bindings = {
  ...common("segment2", segment2, point2),
  ...common("segment3", segment3, point3),
  "segment2.intersects": ({ a, b, c, d }) => segment2(a, b).intersectsSegment(segment2(c, d)),
  "segment2.intersection": ({ a, b, c, d }) =>
    segment2(a, b).intersectionWithSegment(segment2(c, d))?.toArray() ?? null,

  "segment1.measures": ({ segment }) => {
    const value = interval(segment);
    return { min: value.minPoint(), max: value.maxPoint(), mid: value.midpoint(), length: value.length() };
  },
  "segment1.fromArray": ({ endpoints }) => interval(endpoints).toArray(),
  "segment1.default": () => new LineSegment1D().toArray(),
  "segment1.containsNaN": ({ segment }) => interval(segment).containsNaN(),
  "segment1.overlap": ({ a, b }) => interval(a).computeOverlap(interval(b))?.toArray() ?? null,
  "segment1.overlaps": ({ a, b }) => ({
    inclusive: interval(a).isOverlappingInclusive(interval(b)),
    exclusive: interval(a).isOverlappingExclusive(interval(b)),
  }),
  "segment1.containsSegment": ({ a, b }) => ({
    inclusive: interval(a).isSegmentBetweenEndpointsInclusive(interval(b)),
    exclusive: interval(a).isSegmentBetweenEndpointsExclusive(interval(b)),
  }),
  "segment1.contains": ({ segment, point }) => ({
    inclusive: interval(segment).isBetweenEndpointsInclusive(point),
    exclusive: interval(segment).isBetweenEndpointsExclusive(point),
  }),
  "segment1.isBetweenEndpoints": ({ segment, point, epsilon }) => interval(segment).isBetweenEndpoints(point, epsilon),
  "segment1.signedDistance": ({ segment, point }) => interval(segment).signedDistance(point),
  "segment1.distance": ({ segment, point }) => interval(segment).distance(point),
  "segment1.isBefore": ({ segment, point }) => interval(segment).isBefore(point),
  "segment1.isAfter": ({ segment, point }) => interval(segment).isAfter(point),
  "segment1.extendToPoint": ({ segment, point }) => interval(segment).extendSegmentToPoint(point).toArray(),
  "segment1.setMin": ({ segment, value }) => interval(segment).setMinPoint(value).toArray(),
  "segment1.setMax": ({ segment, value }) => interval(segment).setMaxPoint(value).toArray(),
  "segment1.toSegment2": ({ segment, origin, direction }) =>
    fromSegment(interval(segment).toLineSegment2D(point2(origin), vector2(direction))),
  "segment1.toSegment3": ({ segment, origin, direction }) =>
    fromSegment(interval(segment).toLineSegment3D(point3(origin), vector3(direction))),
  "segment1.equals": ({ a, b }) => interval(a).equals(interval(b)),
  "segment1.epsilonEquals": ({ a, b, epsilon }) => interval(a).epsilonEquals(interval(b), epsilon),
  "segment1.geometricallyEquals": ({ a, b, epsilon }) => interval(a).geometricallyEquals(interval(b), epsilon),
};
