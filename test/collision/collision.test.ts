import { InvalidArgumentError, Point3D, Quaternion, RigidBodyTransform, Vector3D } from "@orthoframe/core";
import { FrameSolid3D, ReferenceFrame, ReferenceFrameMismatchError } from "@orthoframe/frames";
import {
  areColliding,
  Box3D,
  Capsule3D,
  Collision3D,
  ConvexPolytope3D,
  Cylinder3D,
  collideWithin,
  collisionBetween,
  isWithin,
  PairMemory,
  Sphere3D,
  Torus3D,
  TriangleSolid,
  UnsupportedCollisionError,
} from "@orthoframe/shapes";
import { describe, expect, test } from "vitest";
import { point3, rigid, seeded } from "../support/draw";
import { solids } from "../support/draw-solids";
import { bestGap, drawRoundPair } from "./depth";
import { ARRANGEMENTS, certificateError, drawPair, TOLERANCE } from "./soak";

test.each(ARRANGEMENTS)("%s pairs have sound certificates", (arrangement) => {
  const next = seeded(7);
  const pairs = Array.from({ length: 1000 }, () => drawPair(next, arrangement));
  const failures = pairs.filter(([a, b]) => !(certificateError(a, b, collisionBetween(a, b), next) <= TOLERANCE));
  expect(failures.map(String)).toEqual([]);
});

test("round solids with nearly one centre are given their least depth", () => {
  const next = seeded(11);
  const shortfalls = Array.from({ length: 150 }, () => drawRoundPair(next)).map(
    ([a, b]) => bestGap(a, b, next) - collisionBetween(a, b).signedDistance,
  );
  expect(Math.max(...shortfalls)).toBeLessThan(TOLERANCE);
});

test.each([311, 670, 1418, 1564, 1745])(
  "round pair %i, whose first normal is not the best, gets its least depth",
  (seed) => {
    const next = seeded(seed);
    const [a, b] = drawRoundPair(next);
    expect(bestGap(a, b, next) - collisionBetween(a, b).signedDistance).toBeLessThan(TOLERANCE);
  },
);

test("a solid that rests on a turned table touches it, by both queries and in either order", () => {
  const next = seeded(12);
  for (let draw = 0; draw < 200; draw++) {
    const table = new Box3D(1, 1, 0.2, rigid(next));
    const on = table.pose.clone().appendTranslation(new Vector3D(0.1, 0, 0.15));
    for (const solid of [new Box3D(0.1, 0.1, 0.1, on), new Cylinder3D(0.1, 0.1, on)]) {
      const answers = [
        areColliding(table, solid),
        areColliding(solid, table),
        collisionBetween(table, solid).colliding,
      ];
      expect(answers).toEqual([true, true, true]);
    }
  }
});

test.each(ARRANGEMENTS)(
  "bounded queries on %s pairs agree with the full one, whatever they remember",
  (arrangement) => {
    const next = seeded(13);
    const [memory, out] = [new PairMemory(), new Collision3D()];
    for (let draw = 0; draw < 300; draw++) {
      const [a, b] = drawPair(next, arrangement);
      const { signedDistance } = collisionBetween(a, b);
      const size = a.boundingBox().size().norm() + b.boundingBox().size().norm();
      for (const excess of [0.1, -0.1, 1e-5, -1e-5]) {
        memory.bound = signedDistance + excess * size;
        if (memory.bound >= 0) expect(isWithin(a, b, memory)).toBe(excess > 0);
        expect(collideWithin(a, b, memory, out)).toBe(excess > 0);
        expect(memory.gap).toBeLessThan(signedDistance + TOLERANCE * size);
        if (excess > 0) expect(certificateError(a, b, out, next)).toBeLessThan(TOLERANCE);
      }
    }
  },
);

test("a scratch triangle collides as the hull of its corners does", () => {
  const next = seeded(14);
  const [triangle, out] = [new TriangleSolid(), new Collision3D()];
  for (const draw of [solids.Sphere3D, solids.Box3D, solids.Cylinder3D, solids.ConvexPolytope3D]) {
    const [other, corners] = [draw(next), [point3(next), point3(next), point3(next)]];
    triangle.corners.set(corners.flatMap((corner) => corner.toArray()));
    triangle.update();
    collideWithin(triangle, other, new PairMemory(), out);
    expect(out.signedDistance).toBeCloseTo(collisionBetween(new ConvexPolytope3D(corners), other).signedDistance, 7);
  }
});

test("a certificate does not pass a wrong answer", () => {
  const [a, b] = [new Box3D(), new Box3D(1, 1, 1, new Point3D(2, 0, 0))];
  const answer = collisionBetween(a, b);
  answer.signedDistance += 1e-5;
  expect(certificateError(a, b, answer, seeded(1))).toBeGreaterThan(TOLERANCE);
});

describe.each([1e-3, 1, 1e3])("at scale %d", (s) => {
  const at = (x, y = 0, z = 0) => new Point3D(s * x, s * y, s * z);
  const cube = (x = 0) => new Box3D(s, s, s, at(x));
  const distance = (a, b) => collisionBetween(a, b).signedDistance / s;

  test.each([0, 1e-15, -1e-15, 1e-9, -1e-9, 0.1, -0.1])("cubes 1 + %d apart, also turned", (d) => {
    for (const scene of [new RigidBodyTransform(), new RigidBodyTransform(rigid(seeded(3)).rotation)]) {
      expect(distance(cube().applyTransform(scene), cube(1 + d).applyTransform(scene))).toBeCloseTo(d, 12);
    }
  });

  test("solids with one centre overlap by their depth, along a unit normal", () => {
    for (const [a, b, depth] of [
      [cube(), cube(), 1],
      [new Sphere3D(s), new Sphere3D(2 * s), 3],
    ]) {
      expect(distance(a, b)).toBeCloseTo(-depth, 12);
      expect(collisionBetween(a, b).normal.norm()).toBeCloseTo(1, 14);
    }
  });

  test("parallel capsules have witnesses as far apart as they are", () => {
    const { pointOnA, pointOnB, signedDistance } = collisionBetween(
      new Capsule3D(0.1 * s, s),
      new Capsule3D(0.1 * s, s, at(1)),
    );
    expect([signedDistance / s, pointOnA.distance(pointOnB) / s]).toEqual([
      expect.closeTo(0.8, 12),
      expect.closeTo(0.8, 12),
    ]);
  });

  test("witnesses are in the common frame, and swapping the solids swaps them", () => {
    const [a, b] = [new Sphere3D(s), new Sphere3D(2 * s, at(3, 4))];
    expect(collisionBetween(a, b).pointOnA).toEpsilonEqual(at(0.6, 0.8), 1e-12 * s);
    expect(collisionBetween(a, b).pointOnB).toEpsilonEqual(at(1.8, 2.4), 1e-12 * s);
    for (const other of [b, new Sphere3D(s, at(0.5, 0.5))]) {
      expect(collisionBetween(other, a).swap()).toEpsilonEqual(collisionBetween(a, other), 1e-12 * s);
    }
  });

  test("sizes are side lengths", () => {
    expect(cube().distance(at(1.5, 1.5)) / s).toBeCloseTo(Math.SQRT2, 12);
    const yawed = new Box3D(s, s, s, new RigidBodyTransform(Quaternion.fromYawPitchRoll(Math.PI / 4, 0, 0)));
    expect(yawed.boundingBox().max.x / s).toBeCloseTo(Math.SQRT1_2, 12);
  });

  test("flat solids give the limit answer", () => {
    expect(distance(new Capsule3D(s, 0), new Capsule3D(s, 0, at(3)))).toBeCloseTo(1, 12);
    expect(distance(new Box3D(s, s, 0), new Cylinder3D(s, 0, at(0, 0, 2)))).toBeCloseTo(2, 8);
    expect(distance(new Box3D(0, 0, 0), new Box3D(0, 0, 0))).toBeCloseTo(0, 12);
    for (const points of [
      [at(1), at(1), at(1)],
      [at(1), at(2), at(3)],
      [at(1), at(2, 1), at(2, -1), at(3)],
    ]) {
      expect(distance(new ConvexPolytope3D(points), cube())).toBeCloseTo(0.5, 12);
    }
  });
});

test.each(Object.keys(solids))("a %s with a NaN pose is never reported as apart", (kind) => {
  for (const other of [new Sphere3D(), new Box3D(), new Capsule3D()]) {
    const lost = solids[kind](seeded(1)).setToNaN();
    const out = new Collision3D();
    const refusal = kind === "Torus3D" && other.type !== "Sphere3D" ? UnsupportedCollisionError : InvalidArgumentError;
    expect(() => collisionBetween(lost, other, out)).toThrow(refusal);
    expect(() => areColliding(other, lost)).toThrow(refusal);
    expect(out).toEpsilonEqual(new Collision3D(), 0);
  }
});

test("a torus against a box is refused by name", () => {
  expect(() => collisionBetween(new Torus3D(), new Box3D())).toThrow(/Torus3D and a Box3D/);
});

test.each([-1, Number.NaN, Infinity])("a size of %d throws", (size) => {
  for (const Type of [Sphere3D, Box3D, Capsule3D, Cylinder3D, Torus3D]) expect(() => new Type(size)).toThrow("finite");
});

test("solids on moving links collide through the call that names a frame", () => {
  const world = ReferenceFrame.root("world");
  const shifted = (x) => new RigidBodyTransform(new Quaternion(), new Vector3D(x, 0, 0));
  const [left, right] = [world.child("left", shifted(-1)), world.child("right", shifted(2))];
  const [a, b] = [new FrameSolid3D(left, new Box3D()), new FrameSolid3D(right, new Sphere3D(0.5))];
  expect(() => a.collisionWith(b)).toThrow(ReferenceFrameMismatchError);
  expect(a.collisionIn(world, b).pointOnB.value).toEpsilonEqual(new Point3D(1.5, 0, 0));
  expect(a.collisionIn(right, b)).toBeInFrame(right);
  expect(a.isCollidingAcrossFrames(b)).toBe(false);
  right.setTransformToParent(shifted(-0.25));
  expect(a.collisionIn(world, b).signedDistance).toBeCloseTo(-0.25, 14);
  expect(a.isCollidingAcrossFrames(b)).toBe(true);
});
