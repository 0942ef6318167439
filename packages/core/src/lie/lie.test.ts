import { assertJacobian } from "@orthoframe/testing";
import { describe, expect, test } from "vitest";
import {
  Covariance6D,
  Matrix6D,
  Quaternion,
  RigidBodyTransform,
  SE2,
  SE3,
  SO3,
  Twist,
  Vector3D,
  Wrench,
} from "../public";

const yaw = (angle) => Quaternion.fromYawPitchRoll(angle, 0, 0);
const A = new RigidBodyTransform(yaw(Math.PI / 2), new Vector3D(1, 2, 3));

describe.each([0, 1e-9, 1e-4, 0.05, 1, 3])("at an angle of %d", (angle) => {
  const turn = new Vector3D(2, -1, 2).scale(angle / 3).toArray();
  describe.each([
    ["SO(3)", SO3, Vector3D, turn],
    ["SE(2)", SE2, Vector3D, [0.4, -1.1, angle]],
    ["SE(3)", SE3, Twist, [0.4, -1.1, 0.7, ...turn]],
  ])("%s", (_name, group, Tangent, numbers) => {
    const exp = (input) => group.exp(Tangent.fromArray(input));
    const tangent = Tangent.fromArray(numbers);

    test("log undoes exp", () => expect(group.log(exp(numbers))).toEpsilonEqual(tangent, 1e-14));

    test("the Jacobians are the derivatives of exp, and their inverses are inverses", () => {
      const inverse = exp(numbers).invert();
      assertJacobian(group.leftJacobian(tangent), (input) => group.log(exp(input).multiply(inverse)), numbers);
      assertJacobian(group.rightJacobian(tangent), (input) => group.log(exp(input).preMultiply(inverse)), numbers);
      for (const side of ["left", "right"]) {
        const product = group[`${side}Jacobian`](tangent).multiply(group[`${side}JacobianInverse`](tangent));
        expect(product).toEpsilonEqual(product.clone().setIdentity(), 1e-13);
      }
    });
  });
});

test("a lever arm only comes with the method that moves the reference point", () => {
  const weight = new Wrench(new Vector3D(0, 0, -10));
  const spin = new Twist(new Vector3D(), new Vector3D(0, 0, 1));
  expect(weight.clone().turnAxesAndMoveOrigin(A).torque).toEpsilonEqual(new Vector3D(-20, 10, 0));
  expect(spin.clone().turnAxesAndMoveOrigin(A).linear).toEpsilonEqual(new Vector3D(2, -1, 0));
  expect(weight.clone().turnAxes(A.rotation)).toEpsilonEqual(weight);
  expect(spin.clone().turnAxes(A.rotation)).toEpsilonEqual(spin);
});

test("a covariance turns with its axes", () => {
  const covariance = Covariance6D.fromDiagonal([1, 4, 9, 16, 25, 36]).setElement(0, 5, 2).turnAxes(A.rotation);
  expect(covariance).toEpsilonEqual(Covariance6D.fromDiagonal([4, 1, 9, 25, 16, 36]).setElement(1, 5, 2));
});

test("a 6×6 matrix is transposed in place", () => {
  const entries = Array.from({ length: 36 }, (_, index) => index);
  expect(Matrix6D.fromRowMajor(entries).transpose().toColumnMajor()).toEqual(entries);
});
