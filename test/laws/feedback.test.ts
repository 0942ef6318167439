// A rotation stays a rotation, however its results are fed back and however few digits it came with.
import { describe, expect, test } from "vitest";
import {
  AxisAngle,
  FramePoint3D,
  Matrix3D,
  NotARotationError,
  Point3D,
  Pose3D,
  Quaternion,
  Quaternion32,
  ReferenceFrame,
  RigidBodyTransform,
  RotationMatrix,
} from "../../packages/index";
import { pose3, quaternion, rigid, rotationMatrix, seeded } from "../support/draw";

const isRotation = (rotation, epsilon = 1e-13) => Matrix3D.fromOrientation(rotation).isRotation(epsilon);
const single = (transform) => Float32Array.from(transform.toRowMajor());

describe.each([
  ["RotationMatrix", rotationMatrix, isRotation],
  ["RigidBodyTransform", rigid, ({ rotation }) => isRotation(rotation)],
  ["Quaternion", quaternion, (q) => q.isUnit(1e-13)],
  ["Quaternion32", (next) => Quaternion32.fromOrientation(quaternion(next)), (q) => Math.abs(q.norm() - 1) < 1e-6],
  ["AxisAngle", (next) => AxisAngle.fromOrientation(quaternion(next)), ({ axis }) => Math.abs(axis.norm() - 1) < 1e-14],
  ["Pose3D", pose3, ({ orientation }) => orientation.isUnit(1e-13)],
  [
    "Pose3D with a rounded quaternion",
    (next) => new Pose3D(new Point3D(), Quaternion.fromArray(quaternion(next).toArray(new Float32Array(4)))),
    ({ orientation }) => orientation.isUnit(1e-13),
  ],
])("%s", (_, make, isClean) => {
  const inverse = (value) => (value.conjugate ? value.clone().conjugate() : value.clone().invert());
  test.each([
    ["squared", (_, current) => current.clone().multiply(current)],
    ["extrapolated", (previous, current) => current.clone().multiply(inverse(previous).multiply(current))],
    ["conjugated", (previous, current) => current.clone().multiply(previous).multiply(inverse(current))],
    ["chained", (previous, current) => current.clone().preMultiply(previous)],
  ])("stays clean when %s 300 times", (_, step) => {
    for (let seed = 1; seed <= 5; seed++) {
      const next = seeded(seed);
      let [previous, current] = [make(next), make(next)];
      for (let count = 0; count < 300; count++) [previous, current] = [current, step(previous, current)];
      expect(isClean(current), String(current)).toBe(true);
    }
  });
});

test.each([
  ["setInverseTimes", (previous, current) => new Pose3D().setInverseTimes(current, previous)],
  ["appendRotation", (_, current) => current.clone().appendRotation(current.orientation)],
])("a pose that was typed with three digits stays clean under %s", (_, step) => {
  let [previous, current] = [0.479, 0.48].map((z) => new Pose3D(new Point3D(), new Quaternion(0, 0, z, 0.878)));
  for (let count = 0; count < 300; count++) [previous, current] = [current, step(previous, current)];
  expect(current.orientation.isUnit(1e-13), String(current)).toBe(true);
});

test("a general matrix that is copied into a rotation is read as an array would be", () => {
  const rotation = rotationMatrix(seeded(5));
  const rounded = Matrix3D.fromRowMajor(rotation.toRowMajor(new Float32Array(9)));
  expect(new RotationMatrix().copy(Matrix3D.fromOrientation(rotation))).toEqual(rotation);
  expect(isRotation(new RotationMatrix().copy(rounded))).toBe(true);
  expect(() => rotation.copy(Matrix3D.fromDiagonal(2, 2, 2))).toThrow(/nearestRotation/);
});

test("a quaternion that was never of unit length keeps its algebra", () => {
  expect(new Quaternion(0, 0, 0, 1.000001).multiply(new Quaternion()).w).toBe(1.000001);
});

test("frames that take turns as the parent stay where they are", () => {
  const next = seeded(1);
  const world = ReferenceFrame.root("world");
  let stance = world.child("left", rigid(next));
  let swing = stance.child("knee", rigid(next)).child("right", rigid(next));
  const toe = new FramePoint3D(swing, 0.1, 0, 0);
  const before = toe.in(world);
  for (let step = 0; step < 2000; step++) {
    swing.reparent(world);
    stance.reparent(swing);
    [stance, swing] = [swing, stance];
  }
  expect(toe.in(world).distance(before)).toBeLessThan(1e-10);
});

test("a transform that is read through several edges and written back stays rigid", () => {
  const next = seeded(2);
  const world = ReferenceFrame.root("world");
  const upper = world.child("upper", rigid(next));
  const lower = upper.child("lower", rigid(next));
  for (let step = 0; step < 200; step++) {
    const { value } = lower.transformTo(world);
    upper.setTransformToParent(value);
    lower.setTransformToParent(value);
  }
  expect(isRotation(lower.transformTo(world).value.rotation)).toBe(true);
});

test("single-precision entries are cleaned on entry, and exact ones keep their bits", () => {
  const next = seeded(3);
  const far = new Point3D(500_000, 5_400_000, 300);
  const world = ReferenceFrame.root("world");
  const product = rigid(next);
  for (let count = 0; count < 500; count++) {
    product.multiply(rigid(next)).invert();
    expect(RigidBodyTransform.fromColumnMajor(product.toColumnMajor())).toEqual(product);
    expect(world.child("child", product).transformTo(world).value).toEqual(product);
    const cleaned = RigidBodyTransform.fromRowMajor(single(product));
    expect(cleaned.rotation.distance(product.rotation)).toBeLessThan(2e-7);
    expect(cleaned.inverseTransformPoint(cleaned.transformPoint(far)).distance(far)).toBeLessThan(2e-8);
  }
});

test("a rotation with too few digits is refused, with the way out", () => {
  const rounded = [707, -707, 0, 707, 707, 0, 0, 0, 1000].map((entry) => entry / 1000);
  expect(() => RotationMatrix.fromRowMajor(rounded)).toThrow(/nearestRotation/);
  expect(Matrix3D.fromRowMajor(rounded).nearestRotation().yaw()).toBeCloseTo(Math.PI / 4, 14);
});

test("a stored rotation whose error had grown opens clean, and a scaled one does not open", () => {
  const stored = (factor) => ({ rowMajor: Array.from(single(rotationMatrix(seeded(4))), (entry) => entry * factor) });
  expect(isRotation(RotationMatrix.fromJSON(stored(1)))).toBe(true);
  expect(isRotation(RotationMatrix.fromJSON(stored(1.001)))).toBe(true);
  expect(() => RotationMatrix.fromJSON(stored(1.1))).toThrow(NotARotationError);
});
