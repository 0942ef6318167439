import {
  DegenerateError,
  NotAnOrientation2DError,
  Point2D,
  Point3D,
  Quaternion,
  RigidBodyTransform,
  Vector2D,
  Vector3D,
} from "@orthoframe/core";
import { expect, test } from "vitest";
import {
  FrameBoundingBox2D,
  FrameBoundingBox3D,
  FrameConvexPolygon2D,
  FrameLine2D,
  FrameLineSegment2D,
  FrameRay2D,
  FrameTriangle2D,
  ReferenceFrame,
} from "../public";

const world = ReferenceFrame.root("world");
const turned = (name, yaw, pitch) =>
  world.child(name, new RigidBodyTransform(Quaternion.fromYawPitchRoll(yaw, pitch, 0), new Vector3D(10, 0, 1)));
// Seen from above, a pitch of 60° halves every x.
const slope = turned("slope", 0, Math.PI / 3);
const corners = [new Point2D(0, 0), new Point2D(4, 0), new Point2D(2, 2)];
const shadows = [new Point2D(10, 0), new Point2D(12, 0), new Point2D(11, 2)];

test.each([
  ["segment", (frame, [a, , c]) => new FrameLineSegment2D(frame, a, c)],
  ["line", (frame, [a, , c]) => new FrameLine2D(frame, a, new Vector2D().setDifference(c, a))],
  ["ray", (frame, [a, , c]) => new FrameRay2D(frame, a, new Vector2D().setDifference(c, a))],
  ["triangle", (frame, points) => new FrameTriangle2D(frame, ...points)],
  ["polygon", (frame, points) => new FrameConvexPolygon2D(frame, points)],
])("a %s enters a tilted frame only by projection", (_, make) => {
  const shape = make(slope, corners);
  expect(() => shape.changeFrame(world)).toThrow(NotAnOrientation2DError);
  expect(shape.equals(make(slope, corners))).toBe(true);
  expect(shape.projectedIn(world).epsilonEquals(make(world, shadows), 1e-14)).toBe(true);
  expect(shape.projectedIn(world, shape).epsilonEquals(make(world, shadows), 1e-14)).toBe(true);
});

test("a polygon seen from below is counter-clockwise again", () => {
  const below = new FrameConvexPolygon2D(turned("overturned", 0, Math.PI), corners).projectedIn(world);
  expect(below.area()).toBeCloseTo(4, 13);
});

test("a line seen end on is refused", () => {
  const line = new FrameLine2D(turned("wall", 0, Math.PI / 2));
  expect(() => line.projectedIn(world, line)).toThrow(DegenerateError);
  expect(line.frame.name).toBe("wall");
});

test("a box grows to stay along the axes of a turned frame", () => {
  const cube = new FrameBoundingBox3D(
    turned("yawed", Math.PI / 4, 0),
    new Point3D(-0.5, -0.5, -0.5),
    new Point3D(0.5, 0.5, 0.5),
  );
  expect(cube.enclosedIn(world).max.value.distance(new Point3D(10 + Math.SQRT1_2, Math.SQRT1_2, 1.5))).toBeLessThan(
    1e-14,
  );
  expect(() => new FrameBoundingBox2D(slope).enclosedIn(world)).toThrow(NotAnOrientation2DError);
});
