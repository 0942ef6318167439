import { readFileSync } from "node:fs";
import { Quaternion } from "@orthoframe/core";
import { Robot } from "@orthoframe/kinematics";
import { expect, test } from "vitest";
import { assertJacobian, GeometryAssertionError, numericJacobian } from "../public";

const chain = Robot.fromUrdf(readFileSync(new URL("../../../../examples/arm.urdf", import.meta.url))).chain(
  "base",
  "tool",
);
const at = [0.3, -0.4, 0.1, -2, 0.1, 1.7, 0.6];
const poseAt = (positions) => chain.tipPoseAt(positions);
const right = [...chain.setPositions(at).jacobian()];
const inBody = [...chain.jacobianInAxesOf(chain.tip)];

function failure(jacobian) {
  try {
    assertJacobian(jacobian, poseAt, at);
    return null;
  } catch (error) {
    if (!(error instanceof GeometryAssertionError)) throw error;
    return error.message;
  }
}

test("passes a right Jacobian, in either axes", () => {
  expect(failure(right)).toBe(null);
  expect(() => assertJacobian(inBody, poseAt, at, { axes: "body" })).not.toThrow();
});

test("differentiates a rotation across a half turn and a change of sign", () => {
  const flipping = ([yaw]) => Quaternion.fromYawPitchRoll(yaw, 0, 0).limitToPi();
  expect(numericJacobian(flipping, [Math.PI])).toEqual([0, 0, 1].map((value) => [expect.closeTo(value, 9)]));
});

test.each([
  ["transposed", right.map((_, i) => right[(i % 6) * 7 + Math.floor(i / 6)])],
  ["sign is flipped", right.map((value) => -value)],
  ["angular rows come first", [...right.slice(21), ...right.slice(0, 21)]],
  ["body axes", inBody],
])("hints: %s", (hint, wrong) => {
  expect(failure(wrong).match(/Hint.*/g)).toEqual([expect.stringContaining(hint)]);
});

test.each([0.01, Number.NaN])("names an entry that is off by %d, with no hint", (error) => {
  const message = failure(right.with(9, right[9] + error));
  expect(message).toContain("row 1, column 2");
  expect(message).not.toContain("Hint");
});

test("names a wrong shape", () => {
  expect(failure(right.slice(7))).toContain("Expected a 6×7 Jacobian, but received 35 entries");
});
