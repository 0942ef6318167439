import { readFileSync } from "node:fs";
import { OutOfRangeError, Point3D, Quaternion, Vector3D } from "@orthoframe/core";
import { Robot } from "@orthoframe/kinematics";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as arbitraries from "../fast-check";
import { RandomGeometry } from "../public";

const robot = Robot.fromUrdf(readFileSync(new URL("../../../../examples/arm.urdf", import.meta.url)));
const COUNT = 5000;
const draw = (make) => Array.from({ length: COUNT }, make);

/** Kolmogorov's statistic. Above 1.95, the values come from `cumulative` with a chance of under 1 in 1,000. */
function kolmogorov(values, cumulative) {
  const gaps = values
    .toSorted((a, b) => a - b)
    .map((value, i) => Math.abs(cumulative(value) - (i + 0.5) / COUNT) + 0.5 / COUNT);
  return Math.sqrt(COUNT) * Math.max(...gaps);
}

/** Uniform rotations have angles with this distribution, from any start, and take any direction to a uniform one. */
function unevenness(rotations) {
  const starts = [new Quaternion(), Quaternion.fromYawPitchRoll(1, 0.5, -2)];
  const directions = [new Vector3D(1, 0, 0), new Vector3D(0, 0, 1), new Vector3D(2, -1, 2).normalize()];
  return Math.max(
    ...starts.map((start) =>
      kolmogorov(
        rotations.map((q) => q.distance(start)),
        (angle) => (angle - Math.sin(angle)) / Math.PI,
      ),
    ),
    ...directions.map((direction) =>
      kolmogorov(
        rotations.map((q) => q.transformVector(direction).z),
        (z) => (z + 1) / 2,
      ),
    ),
  );
}

test("rotations are uniform, by a test that uniform Euler angles and normalised cubes fail", () => {
  const random = new RandomGeometry(1, { awkward: 0 });
  const within = (reach) => random.number(-reach, reach);
  expect(unevenness(draw(() => random.quaternion()))).toBeLessThan(1.95);
  expect(unevenness(fc.sample(arbitraries.quaternion({ awkward: 0 }), { seed: 1, numRuns: COUNT }))).toBeLessThan(1.95);
  expect(
    unevenness(draw(() => Quaternion.fromYawPitchRoll(within(Math.PI), within(Math.PI / 2), within(Math.PI)))),
  ).toBeGreaterThan(3);
  expect(
    unevenness(draw(() => new Quaternion(within(1), within(1), within(1), within(1)).normalize())),
  ).toBeGreaterThan(3);
});

test("directions are uniform", () => {
  const random = new RandomGeometry(2, { awkward: 0 });
  const directions = draw(() => random.unitVector3D());
  for (const axis of "xyz")
    expect(
      kolmogorov(
        directions.map((d) => d[axis]),
        (value) => (value + 1) / 2,
      ),
    ).toBeLessThan(1.95);
});

test("by default a share of the rotations are tiny, half turns or in gimbal lock", () => {
  const random = new RandomGeometry(3);
  const rotations = draw(() => random.quaternion());
  for (const isAwkward of [
    (q) => q.angle() > 0 && q.distance(new Quaternion()) < 1e-5,
    (q) => Math.abs(q.angle() - Math.PI) < 1e-6,
    (q) => Math.abs(Math.abs(q.pitch()) - Math.PI / 2) < 1e-6,
  ]) {
    expect(rotations.filter(isAwkward).length).toBeGreaterThan(COUNT / 100);
  }
});

test.each(Object.keys(arbitraries))("%s repeats for a seed, and holds no NaN", (name) => {
  const args = name === "jointPositions" ? [robot] : [];
  const fromGenerator = (seed) =>
    String(
      Array.from(
        { length: 20 },
        (
          (random) => () =>
            random[name](...args)
        )(new RandomGeometry(seed)),
      ),
    );
  const fromFastCheck = (seed) => String(fc.sample(arbitraries[name](...args), { seed, numRuns: 20 }));
  for (const sample of [fromGenerator, fromFastCheck]) {
    expect(sample(1)).toBe(sample(1));
    expect(sample(1)).not.toBe(sample(2));
    expect(sample(1)).not.toContain("NaN");
  }
});

test("joint positions are within the limits, and a tree's frames share a root", () => {
  fc.assert(
    fc.property(arbitraries.jointPositions(robot), (q) => void expect(robot.jointsOutsideLimits(q)).toEqual([])),
    { seed: 1 },
  );
  fc.assert(
    fc.property(arbitraries.frameTree(), (frames) => void expect(frames.at(-1).root).toBe(frames[0])),
    { seed: 1 },
  );
});

test("failures shrink to readable values", () => {
  const shrunk = (arbitrary, holds) => fc.check(fc.property(arbitrary, holds), { seed: 1 }).counterexample[0];
  expect(shrunk(arbitraries.point3D(), ({ y }) => y < 2.5)).toEpsilonEqual(new Point3D(0, 3, 0), 0);
  const quarters = shrunk(arbitraries.quaternion(), (q) => q.distance(new Quaternion()) < 1).angle() / (Math.PI / 2);
  expect(quarters).toBeCloseTo(Math.round(quarters), 12);
  const positions = shrunk(arbitraries.jointPositions(robot), (q) => q[0] < 1);
  expect(robot.jointsOutsideLimits(positions)).toEqual([]);
  expect([positions[1], positions[2]]).toEqual([0, 0]);
});

test.each([[[0.5]], [[1, { extent: 0 }]], [[1, { awkward: 2 }]]])("refuses %j", (args) => {
  expect(() => new RandomGeometry(...args)).toThrow(OutOfRangeError);
});
