import {
  areColliding,
  Box3D,
  Capsule3D,
  ConvexPolytope3D,
  Cylinder3D,
  collisionBetween,
  Ellipsoid3D,
  Ramp3D,
  Sphere3D,
  Torus3D,
} from "@orthoframe/shapes";
import { point3, rigid, vector3 } from "../convert";
import { fromCrossings, toLine } from "../convert-flat";

const KINDS = {
  sphere: ({ center, radius }) => new Sphere3D(radius, point3(center)),
  box: ({ pose, size }) => new Box3D(...size, rigid(pose)),
  capsule: ({ center, axis, length, radius }) => new Capsule3D(radius, length, point3(center)).setAxis(vector3(axis)),
  cylinder: ({ center, axis, length, radius }) => new Cylinder3D(radius, length, point3(center)).setAxis(vector3(axis)),
  ellipsoid: ({ pose, radii }) => new Ellipsoid3D(...radii, rigid(pose)),
  ramp: ({ pose, size }) => new Ramp3D(...size, rigid(pose)),
  torus: ({ center, axis, radius, tubeRadius }) =>
    new Torus3D(radius, tubeRadius, point3(center)).setAxis(vector3(axis)),
  polytope: ({ points }) => new ConvexPolytope3D(points.map(point3)),
};

const QUERIES = {
  contains: (solid, { point }) => solid.isPointInside(point3(point)),
  signedDistance: (solid, { point }) => solid.signedDistance(point3(point)),
  closestSurfacePoint: (solid, { point }) => solid.closestSurfacePoint(point3(point)).toArray(),
  supportPoint: (solid, { direction }) => solid.supportPoint(vector3(direction)).toArray(),
  intersectLine: (solid, { origin, direction }) => fromCrossings(solid.crossingsWithLine(toLine(origin, direction))),
  measures: (solid) => {
    const { min, max } = solid.boundingBox();
    return { volume: solid.volume(), centroid: solid.centroid().toArray(), min: min.toArray(), max: max.toArray() };
  },
};

const pair = ({ a, b }) => [KINDS[a.type](a), KINDS[b.type](b)];
const standing = (args) => ({
  colliding: areColliding(...pair(args)),
  signedDistance: collisionBetween(...pair(args)).signedDistance,
});

export const bindings = {
  ...Object.fromEntries(
    Object.entries(KINDS).flatMap(([kind, make]) =>
      Object.entries(QUERIES).map(([name, query]) => [`${kind}.${name}`, (args) => query(make(args.solid), args)]),
    ),
  ),
  "collision.separated": standing,
  "collision.penetrating": standing,
  "collision.nearlyTouching": standing,
  "collision.closestPoints": (args) => {
    const { pointOnA, pointOnB } = collisionBetween(...pair(args));
    return [pointOnA.toArray(), pointOnB.toArray()];
  },
};
