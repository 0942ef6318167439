import { Point3D, Quaternion, RigidBodyTransform, Vector3D } from "@orthoframe/core";
import { expect, test } from "vitest";
import { FramePoint3D, FramePose3D, followPose, followPositionAndYaw, ReferenceFrame } from "../public";

const placed = (yaw, pitch, roll) =>
  new RigidBodyTransform(Quaternion.fromYawPitchRoll(yaw, pitch, roll), new Vector3D(1, 2, 3));

test("a frame follows each change of its pose, and cannot be moved otherwise", () => {
  const world = ReferenceFrame.root("world");
  const pose = new FramePose3D(world);
  const frame = followPose("target", pose);
  const point = new FramePoint3D(frame.child("below"), 1, 0, 0);
  expect(point.in(world).value).toEpsilonEqual(new Point3D(1, 0, 0));
  pose.value.setTransform(placed(Math.PI / 2, 0, 0));
  expect(point.in(world).value).toEpsilonEqual(new Point3D(1, 3, 3));
  expect(() => frame.setTransformToParent(new RigidBodyTransform())).toThrow("the pose that it follows");
});

test("a z-up frame keeps the position and the yaw alone", () => {
  const world = ReferenceFrame.root("world");
  const pelvis = world.child("pelvis");
  const level = followPositionAndYaw("level", pelvis);
  for (const yaw of [0.7, -3]) {
    pelvis.setTransformToParent(placed(yaw, 0.4, -1.1));
    expect(level.transformTo(world).value).toGeometricallyEqual(placed(yaw, 0, 0), 1e-14);
  }
  pelvis.setTransformToParent(placed(0.7, Math.PI / 2, 0));
  expect(level.transformTo(world).value.rotation.pitch()).toBeCloseTo(0, 15);
});

test("the frame changes that a following frame makes do not spoil the read that asked for them", () => {
  const world = ReferenceFrame.root("world");
  const pelvis = world.child("hip", placed(1, 0, 0)).child("pelvis", placed(0.5, 0.2, 0));
  const level = followPositionAndYaw("level", pelvis);
  const point = new FramePoint3D(pelvis, 1, 0, 0);
  expect(point.in(level).value).toEpsilonEqual(new Point3D(Math.cos(0.2), 0, -Math.sin(0.2)));
  expect(point.in(level).in(pelvis)).toEpsilonEqual(point);
});

test("a frame that moves what it follows is a loop", () => {
  const world = ReferenceFrame.root("world");
  const pelvis = world.child("pelvis");
  pelvis.reparent(followPositionAndYaw("level", pelvis), new RigidBodyTransform());
  expect(() => pelvis.transformTo(world)).toThrow(expect.objectContaining({ code: "loop" }));
});
