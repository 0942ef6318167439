// Making frames and framed values from what a program has at hand, and letting go of them.
import { setFlagsFromString } from "node:v8";
import { runInNewContext } from "node:vm";
import { expect, test } from "vitest";
import * as library from "../../packages/index";
import * as draw from "../support/draw";
import { point3, quaternion, vector3 } from "./arguments";

const { FramePoint3D, FramePointCloud3D, InvalidArgumentError, ReferenceFrame, RigidBodyTransform } = library;
const world = ReferenceFrame.root("world");
const base = world.child("base", RigidBodyTransform.fromTranslation(500_000.1, 5_400_000.26, 0));

const point2 = (frame, next) => library.FramePoint2D.from(frame, draw.point2(next));
const vector2 = (frame, next) => library.FrameVector2D.from(frame, draw.vector2(next));
const PARTS = {
  FramePose2D: [point2, (frame, next) => new library.FrameOrientation2D(frame, next())],
  FramePose3D: [point3, quaternion],
  FrameTwist: [vector3, vector3],
  FrameWrench: [vector3, vector3],
  FrameAxisAngle: [vector3],
  FrameRotationMatrix: [quaternion],
  FrameMatrix3D: [(frame, next) => new library.FrameMatrix3D(frame).fill(next())],
  FrameCovariance6D: [(frame, next) => new library.FrameCovariance6D(frame).setElement(0, 1, next())],
  FrameLine2D: [point2, vector2],
  FrameRay3D: [point3, vector3],
  FrameLineSegment3D: [point3, point3],
  FrameTriangle2D: [point2, point2, point2],
  FramePlane3D: [point3, vector3],
};

test.each(Object.entries(PARTS))("%s takes framed parts, and checks each", (name, makers) => {
  const parts = makers.map((make, seed) => make(base, draw.seeded(seed + 1)));
  const fromPlain = new library[name](base, ...parts.map((part) => part.value));
  expect(new library[name](base, ...parts).equals(fromPlain)).toBe(true);
  for (const [index, make] of makers.entries()) {
    const mixed = parts.with(index, make(world, draw.seeded(1)));
    expect(() => new library[name](base, ...mixed)).toThrow(library.ReferenceFrameMismatchError);
  }
});

test("from takes another library's object, and does not relabel a framed value", () => {
  expect(FramePoint3D.from(world, { x: 1, y: 2, z: 3, frame: "map" }).toArray()).toEqual([1, 2, 3]);
  expect(() => FramePoint3D.from(world, new FramePoint3D(base))).toThrow(/in\(frame\)/);
});

test("a frame is placed by a pose as by a transform", () => {
  const pose = draw.pose3(draw.seeded(1));
  const frames = [
    world.child("a", pose),
    world.child("b").setTransformToParent(pose),
    base.child("c").reparent(world, pose),
  ];
  for (const frame of frames) expect(frame.transformTo(world).value).toEqual(RigidBodyTransform.fromPose(pose));
  for (const wrong of [new library.FramePose3D(world), new library.Pose2D(), pose.position, null]) {
    expect(() => world.child("d", wrong)).toThrow(InvalidArgumentError);
  }
});

test("a frame follows a solid", () => {
  const box = new library.FrameSolid3D(world, new library.Box3D());
  const corner = new FramePoint3D(library.followPose("box", box), 0.5, 0.5, 0.5);
  box.applyTransform(RigidBodyTransform.fromTranslation(library.Vector3D.unitZ()));
  expect(corner.in(world).toArray()).toEqual([0.5, 0.5, 1.5]);
});

test.each([3, 4])("a cloud of stride %i keeps its precision as an out, and rounds after it has moved", (stride) => {
  const cloud = (frame, Type, ...entries) =>
    new FramePointCloud3D(frame, Type.from(entries.slice(0, stride)), { stride });
  const wide = cloud(base, Float32Array, 1, 2, 3, 9).in(world, new FramePointCloud3D(world, new Float64Array(6)));
  expect(wide.value.data).toEqual(cloud(world, Float64Array, 500_001.1, 5_400_002.26, 3, 9).value.data);
  const narrow = wide.in(base, FramePointCloud3D.wrap(base, new Float32Array(stride), { stride }));
  expect(narrow.value.data).toEqual(cloud(base, Float32Array, 1, 2, 3, 9).value.data);
  expect(wide.value.copy(narrow.value).data).toBeInstanceOf(Float64Array);
  expect(new FramePointCloud3D(world).copy(wide).value.data).toBeInstanceOf(Float64Array);
});

test("a removed frame can be collected, though others were related to it", async () => {
  const removed = (() => {
    const track = base.child("track");
    const follower = library.followPositionAndYaw("level", track);
    for (const frame of [world, base]) new FramePoint3D(frame).in(follower).in(track).in(frame);
    for (const frame of [follower, track]) frame.remove();
    return [new WeakRef(track), new WeakRef(follower)];
  })();
  await new Promise(setImmediate);
  setFlagsFromString("--expose-gc");
  runInNewContext("gc")();
  expect(removed.map((frame) => frame.deref())).toEqual([undefined, undefined]);
});

test("first guesses", () => {
  const { Quaternion, Vector2D, Vector3D } = library;
  expect(Quaternion.fromRollPitchYaw(0.1, 0.2, 0.3)).toEqual(Quaternion.fromYawPitchRoll(0.3, 0.2, 0.1));
  expect(Vector3D.unitX().cross(Vector3D.unitY())).toEqual(Vector3D.unitZ());
  expect(Vector2D.unitX().cross(Vector2D.unitY())).toBe(1);
  expect(() => RigidBodyTransform.fromTranslation(1, 2)).toThrow(InvalidArgumentError);
});
