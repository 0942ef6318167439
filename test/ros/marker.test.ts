import { Point3D, Pose3D, Quaternion, RigidBodyTransform, Vector3D } from "@orthoframe/core";
import * as frames from "@orthoframe/frames";
import { encodeMessage } from "@orthoframe/ros";
import {
  Box3D,
  Capsule3D,
  ConvexPolytope3D,
  Cylinder3D,
  Ellipsoid3D,
  Ramp3D,
  Sphere3D,
  Torus3D,
} from "@orthoframe/shapes";
import { expect, test } from "vitest";

const map = frames.ReferenceFrame.root("map");
const pose = new Pose3D(new Point3D(1, 2, 3), Quaternion.fromYawPitchRoll(0.3, 0.5, 0.7));
const marker = (shape, style = {}, rosVersion: 1 | 2 = 2) =>
  encodeMessage("visualization_msgs/Marker", { stamp: 5n, shape, ...style }, { rosVersion });
const ofSolid = (solid) => marker(new frames.FrameSolid3D(map, solid));

function placed({ pose: { position, orientation }, points }) {
  const transform = new RigidBodyTransform(Quaternion.from(orientation), Vector3D.from(position));
  return points.map((point) => Point3D.from(point).applyTransform(transform));
}

test.each([
  [new Box3D(1, 2, 3, pose), 1, [1, 2, 3]],
  [new Sphere3D(2, pose.position), 2, [4, 4, 4]],
  [new Ellipsoid3D(1, 2, 3, pose), 2, [2, 4, 6]],
  [new Cylinder3D(1, 5, pose), 3, [2, 2, 5]],
])("%s is a primitive with its full sizes", (solid, type, [x, y, z]) => {
  expect(ofSolid(solid)).toMatchObject({ type, scale: { x, y, z }, pose: { position: { x: 1, y: 2, z: 3 } } });
});

test.each([
  new Capsule3D(0.5, 2, pose),
  new Torus3D(2, 0.5, pose),
  new Ramp3D(1, 2, 3, pose),
  new ConvexPolytope3D(new Box3D(1, 2, 3).vertices(), pose),
])("%s is triangles on its surface that face outwards and enclose it", (solid) => {
  const message = ofSolid(solid);
  const points = placed(message);
  expect(message.type).toBe(11);
  expect(Math.max(...points.map((point) => Math.abs(solid.signedDistance(point))))).toBeLessThan(1e-9);
  let volume = 0;
  for (let i = 0; i < points.length; i += 3) {
    volume +=
      Vector3D.from(points[i])
        .cross(Vector3D.from(points[i + 1]))
        .dot(Vector3D.from(points[i + 2])) / 6;
  }
  expect(volume / solid.volume()).toBeCloseTo(0.99, 1);
});

test.each(
  Object.keys(frames).filter((name) =>
    /^Frame(Point\d|Pose|Line|Ray|Plane|Triangle|ConvexPolygon|Vector[23]|Quaternion|PointCloud)/.test(name),
  ),
)("a %s can be shown", (name) => {
  expect(JSON.parse(JSON.stringify(marker(new frames[name](map))))).toMatchObject({
    header: { frame_id: "map" },
    action: 0,
  });
});

test("unbounded shapes are drawn to their extent, and a cloud without its NaN", () => {
  const ray = new frames.FrameRay3D(map, new Point3D(1, 0, 0), new Vector3D(0, 0, 5));
  expect(marker(ray, { extent: 2 }).points).toEqual([
    { x: 1, y: 0, z: 0 },
    { x: 1, y: 0, z: 2 },
  ]);
  const plane = new frames.FramePlane3D(map, pose.position, new Vector3D(1, 2, 2));
  expect(placed(marker(plane)).map((point) => plane.value.distance(point) < 1e-12)).toEqual(new Array(12).fill(true));
  expect(marker(new frames.FramePointCloud3D(map, Float32Array.of(NaN, 0, 0, 1, 2, 3))).points).toEqual([
    { x: 1, y: 2, z: 3 },
  ]);
  const box = new frames.FrameBoundingBox3D(map, new Point3D(0, 0, 0), new Point3D(2, 4, 6));
  expect(marker(box)).toMatchObject({ type: 1, scale: { x: 2, y: 4, z: 6 }, pose: { position: { x: 1, y: 2, z: 3 } } });
});

test("a marker is visible by default, and takes a style in either spelling", () => {
  const point = new frames.FramePoint3D(map);
  expect(marker(point)).toMatchObject({ color: { a: 1 }, lifetime: { sec: 0, nanosec: 0 } });
  const style = { namespace: "cups", id: 3, color: { r: 0, g: 1, b: 0 }, lifetimeSeconds: 1.5 };
  expect(marker(point, style, 1)).toMatchObject({
    ns: "cups",
    id: 3,
    color: { g: 1, a: 1 },
    lifetime: { secs: 1, nsecs: 5e8 },
  });
  expect(() => marker(point, { color: { r: 255, g: 0, b: 0 } })).toThrow(/color.r must be from 0 to 1/);
  expect(() => marker(point.value)).toThrow(/framed/);
  expect(() => marker(new frames.FrameTwist(map))).toThrow(/shape/);
  expect(() => marker(point.setToNaN())).toThrow(/position.x/);
});
