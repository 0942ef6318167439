// Faults that geometry libraries keep having, each with its right outcome.
import { describe, expect, test } from "vitest";
import {
  AxisAngle,
  angleDifference,
  DegenerateError,
  Matrix3D,
  NotARotationError,
  Point3D,
  Pose3D,
  Quaternion,
  RigidBodyTransform,
  RotationMatrix,
  rotationBetween,
  SE3,
  Twist,
  Vector3D,
  wrapAngle,
  YawPitchRoll,
} from "./public";

const { PI, SQRT1_2 } = Math;
const yaw = (angle) => Quaternion.fromYawPitchRoll(angle, 0, 0);
const A = () => new RigidBodyTransform(yaw(PI / 2), new Vector3D(1, 2, 3));
const X = new Vector3D(1, 0, 0);

describe("numerics", () => {
  test("a sine that rounds above 1 gives a pitch of π/2", () => {
    const q = new Quaternion(0, SQRT1_2, 0, SQRT1_2);
    for (const pitch of [q.pitch(), RotationMatrix.fromOrientation(q).pitch()]) expect(pitch).toBeCloseTo(PI / 2, 14);
  });

  test.each([
    [1, 0.5],
    [-1, 0.9],
  ])("at gimbal lock on side %d, the angles rebuild the rotation", (side, fixed) => {
    const atPole = YawPitchRoll.fromOrientation(Quaternion.fromYawPitchRoll(0.7, (side * PI) / 2, 0.2));
    expect(wrapAngle(atPole.yaw - side * atPole.roll)).toBeCloseTo(fixed, 14);
    for (const offset of [0, 1e-9, -1e-9]) {
      const q = Quaternion.fromYawPitchRoll(0.7, (side * PI) / 2 + offset, 0.2);
      expect(Quaternion.fromYawPitchRoll(q.yaw(), q.pitch(), q.roll())).toGeometricallyEqual(q, 1e-14);
    }
  });

  test("tiny angles keep their digits", () => {
    const matrix = RotationMatrix.fromOrientation(yaw(1e-9));
    const angles = [yaw(1e-9).angle(), matrix.distance(new Quaternion()), X.angle(new Vector3D(1, 1e-9, 0))];
    for (const angle of angles) expect(angle).toBeCloseTo(1e-9, 23);
  });

  test("the axis of a half turn keeps its signs", () => {
    const { axis, angle } = AxisAngle.fromOrientation(RotationMatrix.fromRowMajor([0, 0, -1, 0, -1, 0, -1, 0, 0]));
    expect(angle).toBeCloseTo(PI, 15);
    expect(axis.scale(Math.sign(axis.x))).toEpsilonEqual(new Vector3D(SQRT1_2, 0, -SQRT1_2), 1e-15);
  });

  test.each([0, 1e-9])("the rotation onto an opposite vector, %d off, lands on it", (y) => {
    const target = new Vector3D(-1, y, 0);
    expect(rotationBetween(X, target).transformVector(X)).toEpsilonEqual(target, 1e-14);
  });

  test("slerp takes the short way, and keeps tiny steps", () => {
    expect(yaw((17 * PI) / 18).interpolate(yaw((-17 * PI) / 18), 0.5)).toGeometricallyEqual(yaw(PI), 1e-14);
    expect(yaw(0).interpolate(yaw(1e-6), 0.25).yaw()).toBeCloseTo(2.5e-7, 20);
    expect(yaw(1).interpolate(yaw(1).negate(), 0.3)).toGeometricallyEqual(yaw(1), 1e-15);
  });

  test("slerp is within 2e-15 rad at every size of turn, also past its ends", () => {
    for (let angle = 1e-12; angle < PI; angle = Math.min(1.5 * angle, angle + 0.013)) {
      for (const alpha of [0, 0.3, 1, 1.5, -0.5]) {
        const blend = yaw(0).scale(3).interpolate(yaw(angle).scale(-0.5), alpha);
        expect(blend.distance(yaw(alpha * angle))).toBeLessThan(2e-15);
        expect(blend.norm()).toBeCloseTo(1, 14);
      }
    }
    expect(yaw(1).interpolate(new Quaternion().setToNaN(), 0.5).containsNaN()).toBe(true);
  });

  test("the exponential is right on both sides of every series threshold", () => {
    for (let angle = 1e-12; angle < 3; angle *= 1.3) {
      const { x, y } = SE3.exp(new Twist(X, new Vector3D(0, 0, angle))).translation;
      expect(x / (Math.sin(angle) / angle)).toBeCloseTo(1, 13);
      expect(y / ((2 * Math.sin(angle / 2) ** 2) / angle)).toBeCloseTo(1, 14);
    }
  });

  test.each([Quaternion, RotationMatrix])("a million products of a %o are still a rotation", (Type) => {
    const [total, step] = [new Type(), Type.fromOrientation(yaw(0.001))];
    for (let i = 0; i < 1e6; i++) total.multiply(step);
    expect(RotationMatrix.fromRowMajor(RotationMatrix.fromOrientation(total).toRowMajor()).yaw()).toBeCloseTo(
      0.973536158,
      8,
    );
  });

  test("a mirror is refused, and a rounded rotation can be fitted", () => {
    expect(() => RotationMatrix.fromRowMajor([1, 0, 0, 0, 1, 0, 0, 0, -1])).toThrow(NotARotationError);
    const rounded = Number(SQRT1_2.toFixed(3));
    expect(new Matrix3D(rounded, -rounded, 0, rounded, rounded, 0, 0, 0, 1).nearestRotation().yaw()).toBeCloseTo(
      PI / 4,
      14,
    );
  });

  test("a map coordinate survives every container", () => {
    const pose = Pose3D.fromJSON(JSON.parse(JSON.stringify(new Pose3D(new Point3D(5_400_000.123, 0, 0)))));
    expect(RigidBodyTransform.fromColumnMajor(RigidBodyTransform.fromPose(pose).toColumnMajor()).translation.x).toBe(
      5_400_000.123,
    );
  });

  test("normalising zero throws, and its twin says so", () => {
    expect(() => new Vector3D().normalize()).toThrow(DegenerateError);
    expect(new Vector3D().tryNormalize()).toBe(null);
  });

  test("NaN is close to nothing", () => {
    const lost = new Vector3D(Number.NaN, 0, 0);
    expect([lost.equals(lost), lost.epsilonEquals(X, Infinity), X.geometricallyEquals(lost, Infinity)]).toEqual([
      false,
      false,
      false,
    ]);
  });
});

describe("aliasing", () => {
  test.each([0, 1])("a cross product may overwrite operand %d", (index) => {
    const operands = [new Vector3D(1, 2, 3), new Vector3D(4, 5, 6)];
    expect(operands[index].setCross(...operands)).toEpsilonEqual(new Vector3D(-3, 6, -3), 0);
  });

  test("a value may be its own argument", () => {
    const [q, a] = [new Quaternion(0.5, 0.5, 0.5, 0.5), A()];
    expect(q.multiply(q)).toEpsilonEqual(new Quaternion(0.5, 0.5, 0.5, -0.5), 0);
    expect(a.multiply(a).translation).toEpsilonEqual(new Vector3D(-1, 3, 6), 1e-15);
    expect(A().invert().translation).toEpsilonEqual(new Vector3D(-2, 1, -3), 1e-15);
  });

  test("a call that throws has written nothing", () => {
    const a = A();
    expect(() => a.setFromRowMajor([1, 0, 0, 9, 0, 1, 0, 9, 0, 0, -1, 9, 0, 0, 0, 1])).toThrow(NotARotationError);
    expect(a).toEpsilonEqual(A(), 0);
  });
});

describe("conventions", () => {
  test("w is last unless the name says otherwise, and columns run as in WebGL", () => {
    expect([Quaternion.fromArray([0, 0, 0, 1]).angle(), Quaternion.fromWXYZ([0, 0, 0, 1]).yaw()]).toEqual([0, PI]);
    expect(A().toColumnMajor().slice(12)).toEqual([1, 2, 3, 1]);
  });

  test("roll comes before yaw", () => {
    const q = Quaternion.fromYawPitchRoll(PI / 2, 0, PI / 2);
    expect(q).toEpsilonEqual(new Quaternion(0.5, 0.5, 0.5, 0.5), 1e-15);
    expect(q.transformVector(X)).toEpsilonEqual(new Vector3D(0, 1, 0), 1e-15);
  });

  test("the right factor of a product acts first", () => {
    const B = new RigidBodyTransform(new Quaternion(), X);
    expect(A().multiply(B).translation).toEpsilonEqual(new Vector3D(1, 3, 3), 1e-15);
    expect(A().preMultiply(B).translation).toEpsilonEqual(new Vector3D(2, 2, 3), 1e-15);
  });

  test("a point is moved, and a vector only turned", () => {
    expect(new Point3D(1, 0, 0).applyTransform(A())).toEpsilonEqual(new Point3D(1, 3, 3), 1e-15);
    expect(X.clone().applyTransform(A())).toEpsilonEqual(new Vector3D(0, 1, 0), 1e-15);
  });

  test("q and −q are at no distance, nor are yaw π and −π", () => {
    expect(yaw(1).distance(yaw(1).negate())).toBe(0);
    expect(yaw(PI).distance(yaw(-PI))).toBeCloseTo(0, 15);
  });

  test("angles wrap the short way, from either side", () => {
    expect(angleDifference(-3.1, 3.1)).toBeCloseTo(0.083185307, 9);
    expect([wrapAngle(-7), wrapAngle(7)]).toEqual([expect.closeTo(2 * PI - 7, 14), expect.closeTo(7 - 2 * PI, 14)]);
  });
});
