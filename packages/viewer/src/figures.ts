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
import {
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
} from "@orthoframe/shapes";
import type { Figure, PoseNumbers, Triple } from "./page-data";

/** The most points that are drawn of one cloud. */
export const MAX_CLOUD_POINTS = 100_000;

type Tuple = { readonly x: number; readonly y: number; readonly z?: number };

const triple = ({ x, y, z = 0 }: Tuple): Triple => [x, y, z];
const path = (points: readonly Tuple[], isFilled: boolean): Figure => ({
  kind: "path",
  points: points.map(triple),
  isFilled,
});

/** Returns the seven numbers of a transform. */
export function poseNumbers({ translation, rotation }: ReadOnly<RigidBodyTransform>): PoseNumbers {
  const { x, y, z, w } = Quaternion.fromOrientation(rotation);
  return [...triple(translation), x, y, z, w];
}

/** Returns the figure of a plain value other than a cloud, or `null` if its type has no picture. */
export function figureOf(value: object): Figure | null {
  if (value instanceof Solid3D) return solidFigure(value);
  if (value instanceof Point3D || value instanceof Point2D) return { kind: "dot", at: triple(value) };
  if ([Vector3D, Vector2D, UnitVector3D, UnitVector2D].some((Type) => value instanceof Type)) {
    return { kind: "arrow", to: triple(value as Tuple) };
  }
  if (value instanceof Pose3D) return { kind: "axes", pose: poseNumbers(RigidBodyTransform.fromPose(value)) };
  if (value instanceof Pose2D) return { kind: "axes", pose: poseNumbers(RigidBodyTransform.fromPose2D(value)) };
  if ("setOrientation" in value && "distance" in value) {
    return { kind: "axes", pose: poseNumbers(new RigidBodyTransform(value as Orientation3D)) };
  }
  if (value instanceof Line3D || value instanceof Line2D || value instanceof Ray3D || value instanceof Ray2D) {
    const isRay = value instanceof Ray3D || value instanceof Ray2D;
    return { kind: "line", point: triple(value.point), direction: triple(value.direction), isRay };
  }
  if (value instanceof LineSegment3D || value instanceof LineSegment2D) {
    return path([value.firstEndpoint, value.secondEndpoint], false);
  }
  if (value instanceof Collision3D) return path([value.pointOnA, value.pointOnB], false);
  if (value instanceof Triangle3D || value instanceof Triangle2D) return path([value.a, value.b, value.c], true);
  if (value instanceof ConvexPolygon2D) return path(value.vertices(), true);
  if (value instanceof Plane3D) return { kind: "plane", point: triple(value.point), normal: triple(value.normal) };
  if (value instanceof BoundingBox3D || value instanceof BoundingBox2D) {
    return { kind: "box", pose: [...triple(value.center()), 0, 0, 0, 1], size: triple(value.size()) };
  }
  return null;
}

function solidFigure(solid: Solid3D): Figure {
  const pose = poseNumbers(solid.pose);
  if (solid instanceof Box3D) return { kind: "box", pose, size: [solid.sizeX, solid.sizeY, solid.sizeZ] };
  if (solid instanceof Sphere3D) return { kind: "ellipsoid", pose, size: [solid.radius, solid.radius, solid.radius] };
  if (solid instanceof Ellipsoid3D)
    return { kind: "ellipsoid", pose, size: [solid.radiusX, solid.radiusY, solid.radiusZ] };
  if (solid instanceof Cylinder3D) return { kind: "cylinder", pose, radius: solid.radius, length: solid.length };
  if (solid instanceof Capsule3D) return { kind: "capsule", pose, radius: solid.radius, length: solid.length };
  if (solid instanceof Torus3D) return { kind: "torus", pose, radius: solid.radius, tubeRadius: solid.tubeRadius };
  const polytope = solid instanceof Ramp3D ? new ConvexPolytope3D(solid.vertices()) : (solid as ConvexPolytope3D);
  const vertices = polytope.vertices();
  if (polytope.faceCount === 0) return path(vertices, false);
  const fans = polytope
    .faces()
    .flatMap(({ vertexIndices: [first, ...rest] }) => rest.slice(1).flatMap((index, i) => [first, rest[i], index]));
  return { kind: "triangles", corners: fans.map((index) => triple(vertices[index])) };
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
