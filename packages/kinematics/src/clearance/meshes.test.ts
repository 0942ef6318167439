import { InvalidArgumentError, OutOfRangeError, Point3D, RigidBodyTransform, Vector3D } from "@orthoframe/core";
import { FramePointCloud3D, FrameSolid3D, FrameTriangleMesh3D } from "@orthoframe/frames";
import { Box3D, ConvexPolytope3D, collisionBetween, Sphere3D, TriangleMesh3D } from "@orthoframe/shapes";
import { describe, expect, test } from "vitest";
import { ball, mesh, robotWith } from "../../../../test/support/clearance";
import { point3, rigid, seeded } from "../../../../test/support/draw";
import { solids } from "../../../../test/support/draw-solids";
import { cube, flipped, merged, ring, trianglesOf } from "../../../../test/support/meshes";
import { link } from "../../../../test/support/urdf";
import { PointCloudObstacle } from "../public";

/** Measures one mesh on a link against a plain solid, mesh or list of coordinates, and checks the yes-or-no query. */
function measure(part, other, meshes = "exact", radius = 0) {
  const robot = robotWith({ part }, link("a", mesh("part")));
  const model = robot.collisionModel({ meshes });
  const obstacle = Array.isArray(other)
    ? new PointCloudObstacle(new FramePointCloud3D(robot.root, new Float64Array(other)), radius)
    : new (other instanceof TriangleMesh3D ? FrameTriangleMesh3D : FrameSolid3D)(robot.root, other);
  const { signedDistance, pointOnA, pointOnB, normal } = model.clearanceFrom(obstacle).collision.value;
  expect(pointOnA.clone().addScaled(normal, signedDistance).distance(pointOnB)).toBeLessThan(1e-8);
  expect(model.isCollidingWith(obstacle)).toBe(signedDistance <= 0);
  return signedDistance;
}
const sphere = (radius, ...centre) => new Sphere3D(radius, new Point3D(...centre));
const piecesOf = (part) => trianglesOf(part).map(({ a, b, c }) => new ConvexPolytope3D([a, b, c]));
const least = (ours, theirs) =>
  Math.min(...ours.flatMap((a) => theirs.map((b) => collisionBetween(a, b).signedDistance)));

describe("a robot's mesh", () => {
  test("is its hull by default, and its triangles on request", () => {
    expect(measure(ring(1, 0.25), sphere(0.1, 0, 0, 0), "hull")).toBeCloseTo(-0.35, 9);
    expect(measure(ring(1, 0.25), sphere(0.1, 0, 0, 0))).toBeCloseTo(0.75 * Math.cos(Math.PI / 16) - 0.1, 9);
  });

  test.each(["hull", "exact"])("may be mirrored, flat or a single point, as %s", (meshes) => {
    expect(measure(cube(1, [1, 0, 0]).scale(-1, 1, 1), sphere(0.1, 0, 0, 0), meshes)).toBeCloseTo(0.4, 12);
    expect(measure(cube(1, [0, 0, 0], 1), sphere(0.1, 0, 0, 0), meshes)).toBeCloseTo(0.4, 12);
    expect(measure(cube(1, [0, 0, 0], 1), new Box3D(1.2, 0.1, 0.1), meshes)).toBeCloseTo(-0.1, 9);
    expect(measure(cube(1, [0, 0, 0], 1), cube(1, [0, 0.5, 0], 1), meshes)).toBeCloseTo(0, 12);
    expect(measure(cube(0), sphere(0.1, 1, 0, 0), meshes)).toBeCloseTo(0.9, 12);
  });

  test("leaves its link uncovered if it is empty or has NaN", () => {
    for (const part of [new TriangleMesh3D(), cube(1).setToNaN()]) {
      expect(robotWith({ part }, link("a", mesh("part"))).collisionModel().uncoveredLinks).toEqual(["a"]);
    }
  });

  test("is as far from solids, meshes and clouds as its nearest triangle", () => {
    const next = seeded(1);
    const part = ring(2, 0.4, 5);
    const pieces = piecesOf(part);
    const convex = Object.values(solids).filter((make) => make(next).isConvex());
    let apart = 0;
    for (let round = 0; round < 28; round++) {
      const solid = convex[round % convex.length](next);
      const other = ring(1.5, 0.2, 4).applyTransform(rigid(next));
      const points = Array.from({ length: 6 }, () => point3(next));
      const balls = points.map((point) => new Sphere3D(0.45, point));
      for (const [found, expected] of [
        [measure(part, solid), least(pieces, [solid])],
        [measure(part, other), least(pieces, piecesOf(other))],
        [measure(part, [...points.flatMap((point) => point.toArray())], "exact", 0.45), least(pieces, balls)],
      ]) {
        if (expected > 0) apart++;
        if (expected > 0) expect(found).toBeCloseTo(expected, 7);
        else expect(found).toBeLessThanOrEqual(0);
      }
    }
    expect(apart).toBeGreaterThan(30);
    expect(apart).toBeLessThan(75);
  });
});

describe("what is wholly inside a mesh", () => {
  const turned = (part) => part.applyTransform(new RigidBodyTransform(rigid(seeded(2)).rotation, new Vector3D()));
  const oneFace = cube(2, [0, 0, 0], 1);
  const rest = new TriangleMesh3D(cube(2).vertices.slice(18));

  test.each([
    ["closed", cube(2)],
    ["inside out", flipped(cube(2))],
    ["closed, with a flipped face", merged(flipped(oneFace), rest)],
    ["closed, with a repeated face", merged(oneFace, cube(2))],
    ["closed but for a crack", merged(oneFace.clone().scale(1.000001), rest)],
    ["two parts that overlap", merged(cube(2), cube(2, [0.3, 0.2, 0.1]))],
    ["a ring's tube", ring(3, 1).applyTransform(new RigidBodyTransform(undefined, new Vector3D(3, 0, 0)))],
  ])("overlaps one that is %s", (_name, outer) => {
    for (const part of [outer, turned(outer.clone())]) {
      for (const inner of [
        sphere(0.1, 0, 0, 0),
        cube(0.2),
        merged(cube(0.2, [9, 0, 0]), cube(0.2)),
        [9, 0, 0, 0, 0, 0],
      ]) {
        expect(measure(part, inner)).toBeLessThan(0);
      }
      for (const meshes of ["hull", "exact"]) expect(measure(cube(0.2), part, meshes)).toBeLessThan(0);
    }
  });

  test.each([
    ["an open bin", cube(2, [0, 0, 0], 5)],
    ["a sealed cavity", merged(cube(3), flipped(cube(2)))],
    ["a long open pipe", cube(2, [0, 0, 0], 4).scale(1, 1, 200)],
  ])("is apart from %s", (_name, part) => {
    expect(measure(part, sphere(0.1, 0, 0, 0))).toBeCloseTo(0.9, 12);
    expect(measure(part, cube(0.2))).toBeCloseTo(0.9, 12);
    expect(measure(part, [0, 0, 0, 0.1, 0, 0])).toBeCloseTo(0.9, 12);
    expect(measure(cube(0.2), part, "hull")).toBeCloseTo(0.9, 12);
  });
});

describe("a cloud", () => {
  test("is as near, or as deep, as its worst point", () => {
    const next = seeded(3);
    const part = ring(1, 0.5, 8);
    const hull = part.convexHull();
    for (let round = 0; round < 30; round++) {
      const centre = point3(next);
      const points = Array.from({ length: 300 }, () => point3(next).scale(0.3).add(centre));
      const expected = Math.min(...points.map((point) => hull.signedDistance(point))) - 0.02;
      const coordinates = points.flatMap((point) => point.toArray());
      expect(measure(part, coordinates, "hull", 0.02)).toBeCloseTo(expected, 9);
    }
  });

  test("is a copy, follows its layout, and leaves out points that are not finite", () => {
    const robot = robotWith({}, link("a", ball(0.5)));
    const model = robot.collisionModel();
    const data = Float32Array.of(7, 0, NaN, 0, 7, 0, 2, 0, 7, Infinity, 0, 0);
    const cloud = FramePointCloud3D.wrap(robot.root, data, { stride: 4, offset: 1 });
    const obstacle = new PointCloudObstacle(cloud, 0.25);
    data.fill(NaN);
    expect(model.clearanceFrom(obstacle).signedDistance).toBe(1.25);
    expect(model.clearanceFrom(new PointCloudObstacle(cloud, 0.25))).toBe(null);
    expect(() => model.clearanceFrom(cloud)).toThrow("new PointCloudObstacle(cloud, radius)");
    expect(() => new PointCloudObstacle(cloud.value, 0)).toThrow(InvalidArgumentError);
    for (const radius of [-1, NaN, undefined])
      expect(() => new PointCloudObstacle(cloud, radius)).toThrow(OutOfRangeError);
  });
});

test("a mesh obstacle is read as it now is", () => {
  const robot = robotWith({}, link("a", ball(0.5)));
  const model = robot.collisionModel();
  const obstacle = new FrameTriangleMesh3D(robot.root, cube(1, [2, 0, 0]));
  expect(model.clearanceFrom(obstacle).signedDistance).toBeCloseTo(1, 12);
  expect(model.clearanceFrom(obstacle.scale(2)).signedDistance).toBeCloseTo(2.5, 12);
  expect(() => model.clearanceFrom(obstacle.setToNaN())).toThrow(InvalidArgumentError);
  expect(model.clearanceFrom(new FrameTriangleMesh3D(robot.root))).toBe(null);
});
