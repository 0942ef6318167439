import { InvalidArgumentError, Matrix3D, Quaternion, RigidBodyTransform, Vector3D } from "@orthoframe/core";
import { expect, test } from "vitest";
import { FrameMatrix3D, FrameQuaternion, FrameVector3D, ReferenceFrame, ReferenceFrameMismatchError } from "../public";

const world = ReferenceFrame.root("world");
const body = world.child(
  "body",
  new RigidBodyTransform(Quaternion.fromYawPitchRoll(0.3, -1, 2), new Vector3D(1, 2, 3)),
);
const inertia = new FrameMatrix3D(body, Matrix3D.fromDiagonal(1, 3, 2));

test("angular momentum is the same vector whichever frame it is worked out in", () => {
  const spin = new FrameVector3D(body, 4, 5, 6);
  const momentum = inertia.in(world).transformVector(spin.in(world));
  expect(momentum.in(body).distance(new FrameVector3D(body, 4, 15, 12))).toBeLessThan(1e-13);
});

test("principal moments and axes do not depend on the frame", () => {
  const moved = inertia.in(world);
  expect(moved.eigenvalues().distance(new Vector3D(3, 2, 1))).toBeLessThan(1e-14);
  expect(moved.singularValues().distance(new Vector3D(3, 2, 1))).toBeLessThan(1e-14);
  const major = moved
    .principalAxes()
    .in(body)
    .transformVector(new FrameVector3D(body, 1, 0, 0));
  expect(Math.abs(major.y)).toBeCloseTo(1, 14);
});

test("it takes a matrix that is plain or in its own frame, and is no orientation", () => {
  expect(new FrameMatrix3D(body, inertia).equals(inertia)).toBe(true);
  expect(() => new FrameMatrix3D(world, inertia)).toThrow(ReferenceFrameMismatchError);
  expect(() => new FrameMatrix3D(world, [1, 2, 3])).toThrow(InvalidArgumentError);
  expect(() => new FrameQuaternion(body).multiply(inertia)).toThrow(InvalidArgumentError);
});
