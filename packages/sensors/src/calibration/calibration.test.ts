import { Quaternion, RigidBodyTransform, Vector3D } from "@orthoframe/core";
import { FramePoint3D, FrameTransform, ReferenceFrame } from "@orthoframe/frames";
import { expect, test } from "vitest";
import { calibrateEyeInHand, calibrateEyeToHand, calibrateToolTip } from "../public";

const [base, hand, camera, board] = ["base", "hand", "camera", "board"].map(ReferenceFrame.root);
const code = (name) => expect.objectContaining({ code: name });
const pose = (target, source, [yaw, pitch, roll], [x, y, z]) =>
  new FrameTransform(
    target,
    source,
    new RigidBodyTransform(Quaternion.fromYawPitchRoll(yaw, pitch, roll), new Vector3D(x, y, z)),
  );
const hands = (count) =>
  Array.from({ length: count }, (_, i) =>
    pose(base, hand, [Math.sin(i), Math.cos(2 * i) / 2, 3 + Math.sin(3 * i)], [0.5, i / 50, 0.4]),
  );

const handFromCamera = pose(hand, camera, [1, 0.2, -2], [0.05, -0.02, 0.1]);
const baseFromBoard = pose(base, board, [0.4, 0, 0], [0.6, 0, 0]);
const sighting = (baseFromHand) => baseFromHand.times(handFromCamera).inverse().times(baseFromBoard);

test("a camera on the hand is found with its target, and a bad sighting has the largest residual", () => {
  const poses = hands(12);
  const sightings = poses.map(sighting);
  const { mountFromCamera, holderFromTarget, residuals } = calibrateEyeInHand(hand, camera, poses, sightings);
  expect(mountFromCamera.geometricallyEquals(handFromCamera, 1e-12)).toBe(true);
  expect(holderFromTarget.geometricallyEquals(baseFromBoard, 1e-12)).toBe(true);
  expect(Math.max(...residuals.flatMap(Object.values))).toBeLessThan(1e-12);

  sightings[5].value
    .appendTranslation(new Vector3D(0.02, 0, 0))
    .appendRotation(Quaternion.fromYawPitchRoll(0.02, 0, 0));
  const spoilt = calibrateEyeInHand(hand, camera, poses, sightings).residuals;
  expect(spoilt.map(({ distance, angle }) => [distance > 0.01, angle > 0.01])).toEqual(
    poses.map((_, i) => [i === 5, i === 5]),
  );
});

test("a camera that stands still is found, far from the origin too", () => {
  const far = pose(base, base, [0, 0, 0], [5e5, 0, 0]);
  const [baseFromCamera, handFromBoard] = [
    far.times(pose(base, camera, [2, 1, 0], [1, 1, 1])),
    pose(hand, board, [0, 0, 1], [0, 0, 0.1]),
  ];
  const poses = hands(5).map((baseFromHand) => far.times(baseFromHand));
  const sightings = poses.map((baseFromHand) => baseFromCamera.inverse().times(baseFromHand).times(handFromBoard));
  const { mountFromCamera, holderFromTarget } = calibrateEyeToHand(base, camera, poses, sightings);
  expect(mountFromCamera.geometricallyEquals(baseFromCamera, 1e-8)).toBe(true);
  expect(holderFromTarget.geometricallyEquals(handFromBoard, 1e-8)).toBe(true);
});

test("an inverse passed by mistake is a frame error, for all poses or one", () => {
  const poses = hands(4);
  const sightings = poses.map(sighting);
  const inverted = (list) => list.map((transform) => transform.inverse());
  for (const call of [
    () => calibrateEyeInHand(hand, camera, inverted(poses), sightings),
    () => calibrateEyeInHand(hand, camera, poses, inverted(sightings)),
    () => calibrateEyeInHand(hand, camera, poses.with(2, poses[2].inverse()), sightings),
    () => calibrateEyeToHand(base, camera, inverted(poses), sightings),
    () => calibrateToolTip(hand, inverted(poses)),
  ]) {
    expect(call).toThrow(code("frameMismatch"));
  }
  expect(() => calibrateToolTip(hand, poses.map(({ value }) => value) as never)).toThrow(code("invalid"));
  expect(() => calibrateToolTip(hand, poses.with(1, poses[1].clone().setToNaN()))).toThrow(code("invalid"));
});

test("half turns alone, which several rotations fit, are refused", () => {
  const poses = [
    [0, 0, 0],
    [Math.PI, 0, 0],
    [0, 0, Math.PI],
  ].map((angles) => pose(base, hand, angles, [0, 0, 0]));
  expect(() => calibrateEyeInHand(hand, camera, poses, poses.map(sighting))).toThrow(/half turns/);
});

test("a tool's tip and its pivot come in their frames, with how far each pose misses", () => {
  const [tip, pivot] = [new FramePoint3D(hand, 0, 0.01, 0.2), new FramePoint3D(base, 0.5, 0.1, 0)];
  const poses = hands(10);
  for (const swung of poses)
    swung.value.prependTranslation(new Vector3D().setDifference(pivot.value, swung.transform(tip).value));
  const found = calibrateToolTip(hand, poses);
  expect(Math.max(found.tip.distance(tip), found.pivot.distance(pivot), ...found.residuals)).toBeLessThan(1e-14);
  poses[3].value.translation.z += 0.01;
  expect(calibrateToolTip(hand, poses).residuals.map((miss) => miss > 0.005)).toEqual(poses.map((_, i) => i === 3));
});
