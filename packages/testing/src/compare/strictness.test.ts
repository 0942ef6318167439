import { Point3D, Quaternion, RigidBodyTransform, RotationMatrix, Vector3D } from "@orthoframe/core";
import { FrameTransform, ReferenceFrame } from "@orthoframe/frames";
import * as shapes from "@orthoframe/shapes";
import { describe, expect, test } from "vitest";
import { matchers } from "../matchers";

const { Box3D, Capsule3D, ConvexPolytope3D, Cylinder3D, Ellipsoid3D, Ramp3D, Sphere3D, Torus3D } = shapes;
const placed = (yaw, pitch, roll, x = 0) =>
  new RigidBodyTransform(Quaternion.fromYawPitchRoll(yaw, pitch, roll), new Vector3D(x, 0, 0));
const messageOf = (...args) => matchers.toGeometricallyEqual(...args).message();

describe.each([
  ["a mirror", (m) => Object.assign(m, { m22: -1 })],
  ["a scaling", (m) => Object.assign(m, { m00: 2, m11: 2, m22: 2 })],
  ["a slight scaling", (m) => Object.assign(m, { m00: 1.0001 })],
  ["a symmetric shear", (m) => Object.assign(m, { m01: 0.1, m10: 0.1 })],
])("%s", (_name, spoil) => {
  const world = ReferenceFrame.root("world");
  test.each([
    ["a matrix", () => new RotationMatrix(), (value) => value],
    ["a transform", () => new RigidBodyTransform(), (value) => value.rotation],
    ["a framed transform", () => new FrameTransform(world, world), (value) => value.value.rotation],
    ["a solid", () => new Sphere3D(1), (value) => value.pose.rotation],
  ])("in %s is no rotation, on either side and at any tolerance", (_kind, make, rotationOf) => {
    const spoiled = make();
    spoil(rotationOf(spoiled));
    for (const tolerance of [1e-9, Infinity]) {
      expect(spoiled).not.toGeometricallyEqual(make(), tolerance);
      expect(make()).not.toGeometricallyEqual(spoiled, tolerance);
    }
    expect(messageOf(spoiled, make())).toContain("is not a rotation");
  });
});

describe("the angle tolerance of solids", () => {
  const corners = [new Point3D(), new Point3D(0.1, 0, 0), new Point3D(0, 0.2, 0), new Point3D(0, 0, 0.3)];
  test.each([
    new Box3D(0.1, 0.2, 0.3),
    new Box3D(100, 200, 300),
    new Capsule3D(0.3, 0.1),
    new Cylinder3D(0.3, 0.1),
    new Ellipsoid3D(0.1, 0.2, 0.3),
    new Ramp3D(0.1, 0.2, 0.3),
    new Torus3D(0.3, 0.1),
    new ConvexPolytope3D(corners),
  ])("holds for %s", (solid) => {
    const turned = solid.clone().applyTransform(placed(0, 0.1, 0));
    expect(turned).not.toGeometricallyEqual(solid, { distance: 0.1, angle: 0.09 });
    expect(turned).toGeometricallyEqual(solid, { distance: 1e-9, angle: 0.11 });
    expect(turned).not.toGeometricallyEqual(solid, 0.09);
    expect(messageOf(turned, solid)).toMatch(/Error: .* m, 0\.1 rad/);
  });

  test.each([
    [new Box3D(1, 2, 3), new Box3D(2, 3, 1, placed(Math.PI / 2, 0, Math.PI / 2, 0.01))],
    [new Sphere3D(1), new Sphere3D(1, placed(1, 2, 3, 0.01))],
    [new Cylinder3D(1, 1), new Cylinder3D(1, 1, placed(1, 0, Math.PI, 0.01))],
    [new Ellipsoid3D(2, 1, 1), new Ellipsoid3D(1, 1, 2, placed(0, Math.PI / 2, 0, 0.01).multiply(placed(1, 0, 0)))],
  ])("counts no turn that leaves %s as it is", (solid, same) => {
    expect(same).toGeometricallyEqual(solid, { distance: 0.011, angle: 1e-9 });
    expect(same).not.toGeometricallyEqual(solid, { distance: 0.009, angle: 1e-9 });
  });

  test("a hull of moved points is the moved hull", () => {
    const move = placed(1, 2, 3, 4);
    const hull = new ConvexPolytope3D(corners.map((corner) => move.transformPoint(corner)));
    expect(hull).toGeometricallyEqual(new ConvexPolytope3D(corners).applyTransform(move));
  });
});

describe.each(["toEpsilonEqual", "toGeometricallyEqual"])("%s on joint values", (matcher) => {
  test("takes any kind of array", () => {
    expect(new Float64Array([0.1, -0, 3]))[matcher]([0.1, 0, 3 + 1e-10]);
    expect([0.1])[matcher](new Float32Array([0.1]), 1e-7);
    expect({ positions: [1] }).toEqual({ positions: expect[matcher]([1]) });
  });

  test.each([[[1, 2.1]], [[1, Number.NaN]], [[1]], [[1, 2, 3]], [[1, "2"]], [[1, null]], [undefined], ["12"]])(
    "refuses %j for [1, 2]",
    (actual) => expect(actual).not[matcher]([1, 2]),
  );

  test("names the entry, and notices whole turns", () => {
    expect(matchers[matcher]([0, 1 + 2 * Math.PI], [0, 1]).message()).toMatch(/index 1, by 6.283[\s\S]*whole turns/);
  });
});

test("an array takes one tolerance", () => {
  expect(() => matchers.toGeometricallyEqual([1], [1], { angle: 1 })).toThrow("Give one tolerance");
});
