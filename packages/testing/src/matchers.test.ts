import {
  InvalidArgumentError,
  OutOfRangeError,
  Point3D,
  Pose3D,
  Quaternion,
  RigidBodyTransform,
  RotationMatrix,
  Twist,
  Vector3D,
  Wrench,
  YawPitchRoll,
} from "@orthoframe/core";
import { FramePoint3D, ReferenceFrame } from "@orthoframe/frames";
import { Line3D, Ray3D } from "@orthoframe/shapes";
import { describe, expect, test } from "vitest";
import { assertEpsilonEqual, assertGeometricallyEqual, assertInFrame, GeometryAssertionError } from "./assertions";
import { matchers } from "./matchers";

const world = ReferenceFrame.root("world");
const base = world.child("base");
const yawed = (yaw) => Quaternion.fromYawPitchRoll(yaw, 0, 0);
const messageOf = (...args) => matchers.toGeometricallyEqual(...args).message();

describe("what passes", () => {
  test("q and −q, and yaw π and −π, are equal in space but not by component", () => {
    for (const [a, b] of [
      [new Quaternion(0.5, 0.5, 0.5, 0.5), new Quaternion(-0.5, -0.5, -0.5, -0.5)],
      [new YawPitchRoll(Math.PI, 0, 0), new YawPitchRoll(-Math.PI, 0, 0)],
    ]) {
      expect(a).toGeometricallyEqual(b, 1e-15);
      expect(a).not.toEpsilonEqual(b);
    }
  });

  test("−0 is 0", () => {
    expect(new Point3D(-0, 0, 0)).toEpsilonEqual(new Point3D(), 0);
    expect(new Point3D(-0, 0, 0)).toGeometricallyEqual(new Point3D(), 0);
  });

  test("the default tolerance is 1e-9, by component or in length", () => {
    expect(new Point3D(9e-10, 9e-10, 0)).toEpsilonEqual(new Point3D());
    expect(new Point3D(11e-10, 0, 0)).not.toEpsilonEqual(new Point3D());
    expect(new Point3D(9e-10, 0, 0)).toGeometricallyEqual(new Point3D());
    expect(new Point3D(9e-10, 9e-10, 0)).not.toGeometricallyEqual(new Point3D());
  });

  test.each([
    ["pose", (x, yaw) => new Pose3D(new Point3D(x, 0, 0), yawed(yaw))],
    ["transform", (x, yaw) => new RigidBodyTransform(yawed(yaw), new Vector3D(x, 0, 0))],
    ["ray", (x, yaw) => new Ray3D(new Point3D(x, 0, 0), new Vector3D(Math.cos(yaw), Math.sin(yaw), 0))],
    ["line", (z, yaw) => new Line3D(new Point3D(0, 0, z), new Vector3D(Math.cos(yaw), Math.sin(yaw), 0))],
  ])("a %s takes its distance and its angle apart", (_, make) => {
    const [a, b] = [make(0, 0), make(0.001, 0.1)];
    expect(a).toGeometricallyEqual(b, { distance: 0.0011, angle: 0.11 });
    expect(a).toGeometricallyEqual(b, { distance: 0.0011, angle: Infinity });
    expect(a).toGeometricallyEqual(b, { distance: Infinity, angle: 0.11 });
    expect(a).not.toGeometricallyEqual(b, { distance: 0.0009, angle: Infinity });
    expect(a).not.toGeometricallyEqual(b, { distance: Infinity, angle: 0.09 });
    expect(a).not.toGeometricallyEqual(b, { distance: 1 });
    expect(a).not.toGeometricallyEqual(b, { angle: 1 });
    expect(messageOf(a, b)).toContain("Error:     0.001 m, 0.1 rad (5.73°)");
  });

  test("one NaN component is enough to fail", () => {
    expect(new Point3D(NaN, 0, 0)).not.toEpsilonEqual(new Point3D(1, 0, 0), Infinity);
    expect(new Point3D(NaN, 0, 0)).not.toGeometricallyEqual(new Point3D(1, 0, 0), Infinity);
  });

  test("a quaternion of zeros is no rotation, so it equals none", () => {
    const zero = new Quaternion(0, 0, 0, 0);
    expect(zero).not.toGeometricallyEqual(yawed(1));
    expect(new Quaternion()).not.toGeometricallyEqual(zero);
    expect(messageOf(zero, yawed(1))).not.toContain("NaN");
  });

  test.each([[undefined], [null], [3], ["text"], [{ x: 0, y: 0, z: 0 }], [[0, 0, 0]]])("%j is no point", (actual) => {
    expect(() => expect(actual).toEpsilonEqual(new Point3D())).toThrow("Expected Point3D, but received no orthoframe");
    expect(actual).not.toBeInFrame(world);
  });

  test("a transform is in its target", () => {
    expect(base.transformTo(world)).toBeInFrame(world);
    expect(base.transformTo(world)).not.toBeInFrame(base);
  });

  test("no check changes a value", () => {
    const [a, b] = [new Pose3D(new Point3D(1, 2, 3), yawed(1)), new Pose3D(new Point3D(3, 2, 1), yawed(2))];
    const before = JSON.stringify([a, b]);
    for (const matcher of [matchers.toEpsilonEqual, matchers.toGeometricallyEqual]) matcher(a, b).message();
    expect(JSON.stringify([a, b])).toBe(before);
  });
});

describe("messages", () => {
  test("a failure gives both values, the error and the tolerance", () => {
    const actual = new Pose3D(new Point3D(1, 2, 3.25), new Quaternion(0, 0, 1, 0));
    const expected = new Pose3D(new Point3D(1, 2, 3));
    expect(messageOf(actual, expected, { distance: 0.001, angle: Math.PI / 180 }).split("\n")).toEqual([
      "The values are not geometrically equal.",
      "",
      `Expected:  ${expected}`,
      `Received:  ${actual}`,
      "Error:     0.25 m, 3.142 rad (180°)",
      "Tolerance: 0.001 m, 0.01745 rad (1°)",
    ]);
  });

  test("a failure by component also gives the error in space", () => {
    const { message } = matchers.toEpsilonEqual(new Point3D(3, 4, 0), new Point3D());
    expect(message()).toContain("Error:     4 in a component; in space 5 m\nTolerance: 1e-9 in each component");
  });

  test("twists and wrenches have their own units", () => {
    const parts = [new Vector3D(2, 0, 0), new Vector3D(0, 0, Math.PI)];
    expect(messageOf(new Twist(...parts), new Twist())).toContain("2 m/s, 3.142 rad/s (180°/s)");
    expect(messageOf(new Wrench(...parts), new Wrench())).toContain("2 N, 3.142 N·m");
  });

  test("two kinds are both named", () => {
    expect(messageOf(new Vector3D(), new Point3D())).toContain("Expected Point3D, but received Vector3D.");
    expect(messageOf(new RotationMatrix(), new Quaternion())).toContain("Quaternion.fromOrientation");
    expect(messageOf(new Point3D(), new FramePoint3D(world))).toContain("Only one has a frame");
    expect(messageOf(new Vector3D(), new FramePoint3D(world))).not.toContain("Hint");
  });

  test("a frame's name cannot drive the terminal", () => {
    const frame = world.child("\u001b[2Jred");
    expect(messageOf(new FramePoint3D(frame), new FramePoint3D(world))).not.toContain("\u001b");
    expect(matchers.toBeInFrame(new FramePoint3D(world), frame).message()).not.toContain("\u001b");
  });
});

describe("a mistake in the test itself throws, also under .not", () => {
  const negated = () => expect(new Point3D(1, 0, 0)).not;

  test.each([
    [-1, OutOfRangeError],
    [NaN, OutOfRangeError],
    ["1e-3", InvalidArgumentError],
    [null, InvalidArgumentError],
    [{ distance: -1 }, OutOfRangeError],
    [{ angle: "1" }, InvalidArgumentError],
    [{ position: 1 }, InvalidArgumentError],
  ])("the tolerance %j", (tolerance, Type) => {
    expect(() => negated().toGeometricallyEqual(new Point3D(), tolerance)).toThrow(Type);
  });

  test("an epsilon in two parts, an expected value that is none, and a frame given by name", () => {
    expect(() => negated().toEpsilonEqual(new Point3D(), { distance: 1 })).toThrow(InvalidArgumentError);
    expect(() => negated().toEpsilonEqual({ x: 0, y: 0, z: 0 })).toThrow(InvalidArgumentError);
    expect(() => negated().toBeInFrame("world")).toThrow(InvalidArgumentError);
  });
});

test("the assert functions throw what the matchers say", () => {
  const [near, far] = [new FramePoint3D(world, 0.1, 0, 0), new FramePoint3D(world, 0.3, 0, 0)];
  for (const [assert, matcher, passing, failing] of [
    [assertEpsilonEqual, matchers.toEpsilonEqual, [far, 0.3], [far, 0.1]],
    [assertGeometricallyEqual, matchers.toGeometricallyEqual, [far, { distance: 0.3 }], [far]],
    [assertInFrame, matchers.toBeInFrame, [world], [base]],
  ]) {
    expect(assert(near, ...passing)).toBeUndefined();
    expect(() => assert(near, ...failing)).toThrow(new GeometryAssertionError(matcher(near, ...failing).message()));
  }
});
