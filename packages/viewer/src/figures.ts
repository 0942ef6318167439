// Turns plain values into the few figures that the page can draw.
import {
  encodeEntries,
  type Orientation3D,
  Point2D,
  Point3D,
  type PointCloud3D,
  Pose2D,
  Pose3D,
  Quaternion,
  type ReadOnly,
  RigidBodyTransform,
  UnitVector2D,
  UnitVector3D,
  Vector2D,
  Vector3D,
} from "@orthoframe/core";
import type { Camera } from "@orthoframe/sensors";
import {
  BoundingBox2D,
  BoundingBox3D,
  Box3D,
  Collision3D,
  ConvexPolygon2D,
  ConvexPolytope3D,
  Line2D,
  Line3D,
  LineSegment2D,
  LineSegment3D,
  Plane3D,
  Ray2D,
  Ray3D,
  Solid3D,
  Triangle2D,
  Triangle3D,
} from "@orthoframe/shapes";
import { match, P } from "ts-pattern";
import type { Figure, PoseNumbers, Triple } from "./page-data";

/** The most points that are drawn of one cloud. */
export const MAX_CLOUD_POINTS = 100_000;

/** The rays along each side of a frustum, which a lens may bend. */
const RIM_STEPS = 8;

type Tuple = { readonly x: number; readonly y: number; readonly z?: number };

const triple = ({ x, y, z = 0 }: Tuple): Triple => [x, y, z];
const path = (points: readonly Tuple[], isFilled: boolean): Figure => ({
  kind: "path",
  points: points.map(triple),
  isFilled,
});
const straight = ({ point, direction }: { point: Tuple; direction: Tuple }, isRay: boolean): Figure => ({
  kind: "line",
  point: triple(point),
  direction: triple(direction),
  isRay,
});

/** Returns the seven numbers of a transform. */
export function poseNumbers({ translation, rotation }: ReadOnly<RigidBodyTransform>): PoseNumbers {
  const { x, y, z, w } = Quaternion.fromOrientation(rotation);
  return [...triple(translation), x, y, z, w];
}

/** Returns a count as a note writes it. */
export const grouped = (count: number): string => count.toLocaleString("en-US");

/** Returns the figure of a plain value other than a cloud or a mesh, or `null` if its type has no picture. */
export function figureOf(value: object): Figure | null {
  const is = P.instanceOf;
  const axes = (transform: RigidBodyTransform): Figure => ({ kind: "axes", pose: poseNumbers(transform) });
  return match<unknown, Figure | null>(value)
    .with(is(Point3D), is(Point2D), (point) => ({ kind: "dot", at: triple(point) }))
    .with(is(Vector3D), is(Vector2D), is(UnitVector3D), is(UnitVector2D), (to) => ({ kind: "arrow", to: triple(to) }))
    .with(is(Pose3D), (pose) => axes(RigidBodyTransform.fromPose(pose)))
    .with(is(Pose2D), (pose) => axes(RigidBodyTransform.fromPose2D(pose)))
    .with({ setOrientation: P.any, distance: P.any }, () => axes(new RigidBodyTransform(value as Orientation3D)))
    .with(is(Line3D), is(Line2D), (line) => straight(line, false))
    .with(is(Ray3D), is(Ray2D), (ray) => straight(ray, true))
    .with(is(LineSegment3D), is(LineSegment2D), (segment) =>
      path([segment.firstEndpoint, segment.secondEndpoint], false),
    )
    .with(is(Collision3D), ({ pointOnA, pointOnB }) => path([pointOnA, pointOnB], false))
    .with(is(Triangle3D), is(Triangle2D), ({ a, b, c }) => path([a, b, c], true))
    .with(is(ConvexPolygon2D), (polygon) => path(polygon.vertices(), true))
    .with(is(Plane3D), ({ point, normal }) => ({ kind: "plane", point: triple(point), normal: triple(normal) }))
    .with(is(BoundingBox3D), is(BoundingBox2D), (box) => {
      const [size, center] = [triple(box.size()), triple(box.center())];
      return size.every(Number.isFinite) ? solidFigure(new Box3D(...size, new Point3D(...center))) : null;
    })
    .otherwise(() => (value instanceof Solid3D ? solidFigure(value) : null));
}

/** Returns the figure of a solid. A polytope with no faces is a line or a point. */
export function solidFigure(solid: Solid3D): Figure {
  if (solid instanceof ConvexPolytope3D && solid.faceCount === 0) return path(solid.vertices(), false);
  return { kind: "solid", json: solid.toJSON(), middle: triple(solid.boundingBox().center()) };
}

/** Returns the figure of what a camera sees. Where the lens has no ray at the image's edge, one further in is taken. */
export function frustumFigure(camera: Camera): Figure {
  const { width, height } = camera;
  const middle = new Point2D((width - 1) / 2, (height - 1) / 2);
  let apex: Triple = [0, 0, 0];
  const rim = [
    [-1, -1],
    [1, -1],
    [1, 1],
    [-1, 1],
  ].flatMap(([x, y]) =>
    Array.from({ length: RIM_STEPS }, (_, step): Triple => {
      // From this corner towards the next, which is a quarter turn on.
      const [across, down] = [x - ((x + y) * step) / RIM_STEPS, y + ((x - y) * step) / RIM_STEPS];
      for (let share = 0.5; share > 0; share -= 1 / 128) {
        const ray = camera.ray(new Point2D(middle.x + share * across * width, middle.y + share * down * height))?.value;
        if (!ray) continue;
        apex = triple(ray.point);
        // The rim is flat up to 60° from the axis, and round beyond.
        return triple(Vector3D.from(ray.direction).scale(1 / Math.max(ray.direction.z, 0.5)));
      }
      return [0, 0, 1];
    }),
  );
  return { kind: "frustum", apex, rim };
}

/** Returns the figure of a cloud's finite points, evenly thinned, and how many of them there are in all. */
export function cloudFigure(cloud: PointCloud3D): { figure: Figure; finiteCount: number } {
  const point = new Point3D();
  const finite = new Uint32Array(cloud.count);
  let finiteCount = 0;
  for (let i = 0; i < cloud.count; i++) if (cloud.getPoint(i, point).isFinite()) finite[finiteCount++] = i;

  const count = Math.min(finiteCount, MAX_CLOUD_POINTS);
  const origin = count === 0 ? new Vector3D() : Vector3D.from(cloud.getPoint(finite[0]));
  const offsets = new Float32Array(3 * count);
  for (let i = 0; i < count; i++) {
    cloud
      .getPoint(finite[Math.floor((i * finiteCount) / count)], point)
      .sub(origin)
      .toArray(offsets, 3 * i);
  }
  return { figure: { kind: "cloud", origin: triple(origin), offsets: encodeEntries(offsets) }, finiteCount };
}
