// Turns a plain value into one of the figures that a Marker can be.
import {
  type Orientation3D,
  Point2D,
  Point3D,
  PointCloud3D,
  Pose2D,
  Pose3D,
  RigidBodyTransform,
  rotationBetween,
  UnitVector2D,
  UnitVector3D,
  Vector2D,
  Vector3D,
} from "@orthoframe/core";
import {
  type AnySolid3D,
  BoundingBox2D,
  BoundingBox3D,
  Box3D,
  Capsule3D,
  Collision3D,
  ConvexPolygon2D,
  ConvexPolytope3D,
  Cylinder3D,
  Ellipsoid3D,
  Line2D,
  Line3D,
  LineSegment2D,
  LineSegment3D,
  Plane3D,
  Ramp3D,
  Ray2D,
  Ray3D,
  Solid3D,
  Sphere3D,
  Torus3D,
  Triangle2D,
  Triangle3D,
  TriangleMesh3D,
} from "@orthoframe/shapes";
import { match, P } from "ts-pattern";

const TYPES = { arrow: 0, cube: 1, sphere: 2, cylinder: 3, lineStrip: 4, lineList: 5, points: 8, triangles: 11 };
/** The sides that stand for a circle. */
const SIDES = 24;

type Triple = [number, number, number];
type Tuple = { readonly x: number; readonly y: number; readonly z?: number };

export interface Figure {
  readonly type: number;
  readonly scale: Triple;
  readonly pose?: Pose3D;
  readonly points?: readonly Point3D[];
  readonly colors?: readonly Triple[];
}

const is = P.instanceOf;
const lift = ({ x, y, z = 0 }: Tuple): Point3D => new Point3D(x, y, z);
const triangles = (points: Point3D[], pose?: Pose3D): Figure => ({
  type: TYPES.triangles,
  scale: [1, 1, 1],
  points,
  pose,
});
const fan = (corners: Point3D[]): Point3D[] =>
  corners.slice(2).flatMap((last, i) => [corners[0], corners[i + 1], last]);

/** Returns `null` if `value` has no picture. */
export function figureOf(value: object, thickness: number, extent: number): Figure | null {
  const dots = (points: Point3D[]): Figure => ({ type: TYPES.points, scale: [thickness, thickness, 0], points });
  const line = (points: Tuple[]): Figure => ({
    type: TYPES.lineStrip,
    scale: [thickness, 0, 0],
    points: points.map(lift),
  });
  const arrow = (...ends: Tuple[]): Figure => ({
    type: TYPES.arrow,
    scale: [thickness, 2 * thickness, 0],
    points: ends.map(lift),
  });
  const along = ({ point, direction }: { point: Tuple; direction: Tuple }, length: number): Point3D =>
    lift(point).addScaled(Vector3D.from(lift(direction)).normalize(), length);
  // Viewers draw one side of a triangle, so a flat shape has each one twice.
  const flat = (corners: Tuple[], pose?: Pose3D): Figure => {
    const points = corners.map(lift);
    if (points.length < 3) return points.length === 2 ? line(points) : dots(points);
    return triangles([...fan(points), ...fan(points).reverse()], pose);
  };
  const axes = (pose: Pose3D): Figure => {
    const units: Triple[] = [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ];
    const points = units.flatMap((unit) => [new Point3D(), new Point3D(...unit).scale(extent)]);
    return {
      type: TYPES.lineList,
      scale: [thickness, 0, 0],
      pose,
      points,
      colors: units.flatMap((unit) => [unit, unit]),
    };
  };
  return match<unknown, Figure | null>(value)
    .with(is(Point3D), is(Point2D), (point) => ({
      type: TYPES.sphere,
      scale: [thickness, thickness, thickness],
      pose: new Pose3D(lift(point)),
    }))
    .with(is(Vector3D), is(Vector2D), is(UnitVector3D), is(UnitVector2D), (to) => arrow(new Point3D(), to))
    .with(is(Pose3D), axes)
    .with(is(Pose2D), (pose) => axes(Pose3D.fromTransform(RigidBodyTransform.fromPose2D(pose))))
    .with({ setOrientation: P.any, distance: P.any }, () => axes(new Pose3D(new Point3D(), value as Orientation3D)))
    .with(is(Line3D), is(Line2D), (straight) => line([along(straight, -extent), along(straight, extent)]))
    .with(is(Ray3D), is(Ray2D), (ray) => arrow(ray.point, along(ray, extent)))
    .with(is(LineSegment3D), is(LineSegment2D), (segment) => line([segment.firstEndpoint, segment.secondEndpoint]))
    .with(is(Collision3D), ({ pointOnA, pointOnB }) => line([pointOnA, pointOnB]))
    .with(is(Triangle3D), is(Triangle2D), ({ a, b, c }) => flat([a, b, c]))
    .with(is(ConvexPolygon2D), (polygon) => flat(polygon.vertices()))
    .with(is(Plane3D), ({ point, normal }) => {
      const corners = [
        [1, 1],
        [-1, 1],
        [-1, -1],
        [1, -1],
      ].map(([x, y]) => ({ x: x * extent, y: y * extent }));
      return flat(corners, new Pose3D(point, rotationBetween(new Vector3D(0, 0, 1), Vector3D.from(normal))));
    })
    .with(is(BoundingBox3D), is(BoundingBox2D), (box) => {
      const { x, y, z = thickness }: Tuple = box.size();
      return [x, y, z].every((size) => size >= 0 && size < Infinity)
        ? { type: TYPES.cube, scale: [x, y, z], pose: new Pose3D(lift(box.center())) }
        : null;
    })
    .with(is(PointCloud3D), (cloud) =>
      dots(Array.from({ length: cloud.count }, (_, i) => cloud.getPoint(i)).filter((point) => point.isFinite())),
    )
    .with(is(TriangleMesh3D), ({ vertices, indices }) =>
      triangles(Array.from(indices, (index) => Point3D.fromArray(vertices, 3 * index))),
    )
    .otherwise(() => {
      if (value instanceof ConvexPolytope3D && value.volume() === 0) {
        return flat(value.faces()[0]?.vertexIndices.map((i) => value.vertices()[i]) ?? value.vertices());
      }
      return value instanceof Solid3D ? solidFigure(value as AnySolid3D) : null;
    });
}

function solidFigure(solid: AnySolid3D): Figure {
  const pose = Pose3D.fromTransform(solid.pose);
  const circle = Array.from({ length: SIDES + 1 }, (_, i) => (2 * Math.PI * i) / SIDES - Math.PI / 2);
  const arc = (angles: number[], radius: number, x: number, y: number): Point2D[] =>
    angles.map((angle) => new Point2D(x + radius * Math.cos(angle), y + radius * Math.sin(angle)));
  /** Sweeps a profile in the xz plane about z. */
  const turned = (profile: Point2D[]): Figure => {
    const at = (angle: number, { x, y }: Point2D): Point3D => new Point3D(x * Math.cos(angle), x * Math.sin(angle), y);
    const strips = circle
      .slice(1)
      .flatMap((to, i) =>
        profile
          .slice(1)
          .flatMap((high, j) =>
            fan([at(circle[i], profile[j]), at(to, profile[j]), at(to, high), at(circle[i], high)]),
          ),
      );
    return triangles(strips, pose);
  };
  const faces = (polytope: ConvexPolytope3D): Figure => {
    const vertices = polytope.vertices();
    return triangles(polytope.faces().flatMap(({ vertexIndices }) => fan(vertexIndices.map((i) => vertices[i]))));
  };
  return match<AnySolid3D, Figure>(solid)
    .with(is(Box3D), ({ sizeX, sizeY, sizeZ }) => ({ type: TYPES.cube, scale: [sizeX, sizeY, sizeZ], pose }))
    .with(is(Sphere3D), ({ radius }) => ({ type: TYPES.sphere, scale: [2 * radius, 2 * radius, 2 * radius], pose }))
    .with(is(Ellipsoid3D), ({ radiusX, radiusY, radiusZ }) => ({
      type: TYPES.sphere,
      scale: [2 * radiusX, 2 * radiusY, 2 * radiusZ],
      pose,
    }))
    .with(is(Cylinder3D), ({ radius, length }) => ({
      type: TYPES.cylinder,
      scale: [2 * radius, 2 * radius, length],
      pose,
    }))
    .with(is(Capsule3D), ({ radius, length }) =>
      turned([
        ...arc(circle.slice(0, SIDES / 4 + 1), radius, 0, -length / 2),
        ...arc(circle.slice(SIDES / 4, SIDES / 2 + 1), radius, 0, length / 2),
      ]),
    )
    .with(is(Torus3D), ({ radius, tubeRadius }) => turned(arc(circle, tubeRadius, radius, 0)))
    .with(is(Ramp3D), (ramp) => faces(new ConvexPolytope3D(ramp.vertices())))
    .with(is(ConvexPolytope3D), faces)
    .exhaustive();
}
