import { inspect } from "node:util";
import { InvalidArgumentError, Point3D, Quaternion, RigidBodyTransform, Vector3D } from "@orthoframe/core";
import { expect, test } from "vitest";
import {
  FramePoint3D,
  FramePointCloud3D,
  FramePose3D,
  FrameTransform,
  FrameVector3D,
  ReferenceFrame,
  ReferenceFrameMismatchError,
} from "../public";

const world = ReferenceFrame.root("world");
const base = world.child(
  "base",
  new RigidBodyTransform(Quaternion.fromYawPitchRoll(Math.PI / 2, 0, 0), new Vector3D(1, 2, 3)),
);
const tool = base.child("tool", new RigidBodyTransform(undefined, new Vector3D(1, 0, 0)));

const near = (...numbers) => numbers.map((number) => expect.closeTo(number, 14));

test("a point is turned and moved, a vector only turned, with or without an out", () => {
  for (const [Type, expected] of [
    [FramePoint3D, near(1, 3, 3)],
    [FrameVector3D, near(0, 1, 0)],
  ]) {
    const value = new Type(base, 1, 0, 0);
    for (const out of [undefined, new Type(world), new Type(tool), value]) {
      expect(value.in(world, out).toArray()).toEqual(expected);
    }
    expect(value.frame).toBe(world);
  }
});

test("a failed change of frame leaves numbers and frames as they were", () => {
  const [point, out] = [new FramePoint3D(base, 1, 2, 3), new FramePoint3D(tool, 4, 5, 6)];
  const before = JSON.stringify([point, out]);
  const moon = ReferenceFrame.root("moon");
  expect(() => point.in(moon, out)).toThrow(/separate trees/);
  expect(() => point.changeFrame(moon)).toThrow(/separate trees/);
  expect(() => point.lockFrame().changeFrame(world)).toThrow(/locked/);
  expect(JSON.stringify([point, out])).toBe(before);
});

test("a pose's parts are live, follow its frame, and cannot leave it", () => {
  const pose = new FramePose3D(base);
  pose.position.set(1, 0, 0);
  pose.changeFrame(world);
  expect([pose.position.frame, pose.orientation.frame]).toEqual([world, world]);
  expect([...pose.position.toArray(), pose.orientation.yaw()]).toEqual(near(1, 3, 3, Math.PI / 2));
  expect(() => pose.position.changeFrame(base)).toThrow(ReferenceFrameMismatchError);
  expect(() => new FramePoint3D(tool).in(base, pose.position)).toThrow(ReferenceFrameMismatchError);
});

test("from JavaScript, a value of the wrong kind is refused", () => {
  const point = new FramePoint3D(base);
  for (const misuse of [
    () => new FramePoint3D(base, new Point3D()),
    () => new FramePoint3D(1, 2, 3),
    () => FramePoint3D.from(world, point),
    () => point.in(world, new FrameVector3D(world)),
    () => point.in(world, new Point3D()),
    () => point.in("world", new FramePoint3D(world)),
    () => point.applyTransform(base.transformTo(world)),
  ]) {
    expect(misuse).toThrow(InvalidArgumentError);
  }
  expect(point.equals(new FrameVector3D(base))).toBe(false);
});

test("a value prints with its frame, and a mismatch prints without the tree", () => {
  expect(inspect(new FramePoint3D(base, 1, 2, 3))).toBe('FramePoint3D(1, 2, 3) in "base"');
  const error = new ReferenceFrameMismatchError(world, base);
  expect([error.code, error.expected, error.actual]).toEqual(["frameMismatch", world, base]);
  expect(Object.keys(error).sort()).toEqual(["code", "name"]);
});

test("transforms chain only where their frames meet", () => {
  const [worldFromBase, baseFromTool] = [base.transformTo(world), tool.transformTo(base)];
  const worldFromTool = worldFromBase.times(baseFromTool);
  expect(worldFromTool.geometricallyEquals(tool.transformTo(world), 1e-15)).toBe(true);
  expect(worldFromTool.inverse().geometricallyEquals(world.transformTo(tool), 1e-15)).toBe(true);
  expect(worldFromTool.transform(new FramePoint3D(tool)).toArray()).toEqual(near(1, 3, 3));
  expect(worldFromTool.inverseTransform(new FramePoint3D(world, 1, 3, 3)).toArray()).toEqual(near(0, 0, 0));
  for (const misuse of [
    () => baseFromTool.times(worldFromBase),
    () => worldFromBase.transform(new FramePoint3D(world)),
    () => worldFromBase.inverseTransform(new FramePoint3D(base)),
    () => worldFromTool.setProduct(worldFromBase, worldFromTool),
    () => worldFromTool.setProduct(worldFromBase, new FrameTransform(base, base)),
    () => worldFromTool.copy(worldFromBase),
    () => tool.transformTo(world, worldFromBase.clone().lockFrame()),
  ]) {
    expect(misuse).toThrow(ReferenceFrameMismatchError);
  }
  expect(worldFromBase.clone().times(baseFromTool, baseFromTool).equals(worldFromTool)).toBe(true);
});

test("a cloud changes frame in the caller's array, or into another cloud", () => {
  const data = Float64Array.of(1, 0, 0, 42);
  const cloud = FramePointCloud3D.wrap(base, data, { stride: 4 });
  expect([...cloud.in(world).value.data]).toEqual(near(1, 3, 3, 42));
  expect([...data]).toEqual([1, 0, 0, 42]);
  cloud.changeFrame(world);
  expect([...data]).toEqual(near(1, 3, 3, 42));
});
