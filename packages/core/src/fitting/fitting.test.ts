import { expect, test } from "vitest";
import { point3, rigid, seeded } from "../../../../test/support/draw";
import {
  DegenerateError,
  fitRigidTransform,
  fitSimilarityTransform,
  GeometryError,
  meanRotation,
  Point3D,
  Quaternion,
  RigidBodyTransform,
  Vector3D,
} from "../public";

const yaw = (angle) => Quaternion.fromYawPitchRoll(angle, 0, 0);
const A = new RigidBodyTransform(yaw(Math.PI / 2), new Vector3D(1, 2, 3));

test("a fit finds the transform, and the scale, between exact points", () => {
  const next = seeded(1);
  const [transform, source] = [rigid(next), Array.from({ length: 6 }, () => point3(next))];
  const moved = (scale) => source.map((point) => point.clone().scale(scale).applyTransform(transform));
  expect(fitRigidTransform(moved(1), source)).toGeometricallyEqual(transform, 1e-13);
  expect(fitSimilarityTransform(moved(2.5), source)).toEqual({
    scale: expect.closeTo(2.5, 13),
    transform: expect.toGeometricallyEqual(transform, 1e-13),
  });
});

test("a fit refuses too few points and collinear ones, and leaves `out` alone", () => {
  const line = [0, 1, 2, 3].map((x) => new Point3D(x, 2 * x, 0));
  const out = A.clone();
  expect(() => fitRigidTransform(line.slice(2), line.slice(2), undefined, out)).toThrow(GeometryError);
  expect(() => fitRigidTransform(line, line, undefined, out)).toThrow(DegenerateError);
  expect(out).toEpsilonEqual(A, 0);
});

test("the mean of rotations does not depend on their signs", () => {
  expect(meanRotation([yaw(3), yaw(-3).negate()])).toGeometricallyEqual(yaw(Math.PI), 1e-14);
});

test("lists that settle no answer are refused", () => {
  const corners = [new Point3D(1, 0, 0), new Point3D(0, 1, 0), new Point3D(0, 0, 1)];
  expect(() => fitRigidTransform(corners, corners.slice(1))).toThrow("needs pairs");
  expect(() => meanRotation([yaw(1)], [0])).toThrow("weight above 0");
  expect(() => meanRotation([yaw(0), yaw(Math.PI)])).toThrow("no single mean");
});
