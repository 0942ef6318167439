import { isDeepStrictEqual } from "node:util";
import { Point3D, RigidBodyTransform, Vector3D } from "@orthoframe/core";
import { Box3D, ConvexPolytope3D, collisionBetween, Line3D, Ramp3D } from "@orthoframe/shapes";
import { describe, expect, test } from "vitest";
import { point3, quaternion, seeded, vector3 } from "../support/draw";
import { listOf } from "../support/draw-flat";
import { ROUNDINGS } from "../support/rounding";

const DRAWS = Number(process.env.HULL_DRAWS ?? 6);

const STEPS = [-0.5, -0.25, 0, 0.25, 0.5];
const grid = (x, y, z) =>
  STEPS.flatMap((i) => STEPS.flatMap((j) => STEPS.map((k) => new Point3D(i * x, j * y, k * z))));
const wedge = () => grid(1, 1, 1).flatMap(({ x, y, z }) => (z <= x ? new Point3D(x + 0.5, y, z + 0.5) : []));

/** Points with many in each face and edge, the solid that they fill, and its numbers of vertices and faces. */
const SHAPES = {
  cube: () => [grid(1, 1, 1), new Box3D(1, 1, 1), 8, 6],
  "cube's corners, each three times": () => [[1, 2, 3].flatMap(() => new Box3D().vertices()), new Box3D(), 8, 6],
  plate: () => [grid(2, 1, 0.002), new Box3D(2, 1, 0.002), 8, 6],
  wedge: () => [wedge(), new Ramp3D(), 6, 5],
  rectangle: () => [grid(2, 1, 0), new Box3D(2, 1, 0), 4, 2],
  segment: () => [grid(2, 0, 0), new Box3D(2, 0, 0), 2, 0],
};

function expectClosed(hull) {
  const faces = hull.faces();
  const sides = faces.flatMap(({ vertexIndices: loop }) => loop.map((from, k) => [from, loop[(k + 1) % loop.length]]));
  const known = new Set(sides.map(String));
  expect(known.size).toBe(sides.length);
  expect(sides.filter(([from, to]) => !known.has(`${to},${from}`))).toEqual([]);
  if (faces.length > 0) expect(hull.vertexCount - sides.length / 2 + faces.length).toBe(2);
}

describe.each(ROUNDINGS)("with its points $name", ({ error, make }) => {
  test.each(Object.keys(SHAPES))("the hull of a %s is that solid", (shape) => {
    const next = seeded(5);
    for (let draw = 0; draw < DRAWS; draw++) {
      const [points, solid, vertexCount, faceCount] = SHAPES[shape]();
      if (draw % 3 > 0) solid.pose.copy(new RigidBodyTransform(quaternion(next), vector3(next).scale(0.2)));
      const round = make(next);
      const nudged = points.map((point) =>
        solid.pose.transformPoint(point).addScaled(vector3(next), draw % 2 ? 1e-16 : 0),
      );
      const given = nudged.map(round);
      const hull = new ConvexPolytope3D(given);
      const off = [hull.volume() - solid.volume(), hull.centroid().distance(solid.centroid()) / 1000];
      for (let probe = 0; probe < 40; probe++) {
        // Most probes are in the planes and on the lines of the points, where rounding decides what is over what.
        const own = Point3D.fromArray(
          [0, 1, 2].map(() => (next() < 0 ? STEPS[Math.floor(2.5 * (next() + 1))] : 1.5 * next())),
        );
        const point = solid.pose.transformPoint(own);
        const other = new Box3D(0.3, 0.4, 0.5, probe % 2 ? solid.pose : undefined);
        other.pose.translation.copy(Vector3D.from(point));
        off.push(hull.signedDistance(point) - solid.signedDistance(point));
        off.push(hull.signedDistance(hull.closestSurfacePoint(point)));
        off.push(collisionBetween(hull, other).signedDistance - collisionBetween(solid, other).signedDistance);
        if (faceCount === 0) continue;
        const target = solid.pose.transformPoint(new Point3D(1.5 * next(), 1.5 * next(), 0));
        const line = new Line3D(target, solid.pose.transformVector(new Vector3D(0.3 * next(), 0.3 * next(), 1)));
        const [ours, theirs] = [hull.crossingsWithLine(line), solid.crossingsWithLine(line)];
        expect(ours === null).toBe(theirs === null);
        if (ours !== null) off.push(ours.firstEndpoint.distance(theirs.firstEndpoint) / 1000);
        const face = hull.faces()[hull.closestFaceIndex(point)];
        off.push(new Vector3D().setDifference(hull.closestSurfacePoint(point), face.centroid).dot(face.normal) / 1000);
      }
      expect(Math.max(...off.map(Math.abs))).toBeLessThan(4 * error + 1e-12);
      expect(given.filter((point) => !hull.isPointInside(point))).toEqual([]);
      expect([hull.vertexCount, hull.faceCount]).toEqual([vertexCount, faceCount]);
      expectClosed(hull);
      expect(isDeepStrictEqual(ConvexPolytope3D.fromJSON(JSON.parse(JSON.stringify(hull))), hull)).toBe(true);
    }
  });

  test("large hulls are closed, and climb to the highest point", () => {
    const next = seeded(2);
    const ball = listOf((n) => Point3D.from(vector3(n).normalize()), 300)(next);
    const prism = ConvexPolytope3D.fromCylinder(1, 1, 64).vertices();
    for (const points of [ball, prism, grid(1, 1, 1), grid(1, 1, 1e-5)]) {
      const turn = new RigidBodyTransform(quaternion(next));
      const given = points.map((point) => turn.transformPoint(point)).map(make(next));
      const hull = new ConvexPolytope3D(given);
      expectClosed(hull);
      if (points === prism) expect([hull.vertexCount, hull.faceCount]).toEqual([128, 66]);
      const normals = hull.faces().flatMap(({ normal }) => [normal, normal.clone().negate()]);
      const shortfalls = [...listOf(vector3, 100)(next), ...normals.slice(0, 100)].map((direction) => {
        const height = (point) => Vector3D.from(point).dot(direction);
        return Math.max(...given.map(height)) - height(hull.supportPoint(direction));
      });
      expect(Math.max(...shortfalls)).toBeLessThan(1e-14);
    }
  });
});

test("fine detail is not taken for rounding", () => {
  const prism = ConvexPolytope3D.fromCylinder(1, 1, 10_000);
  expect([prism.vertexCount, prism.faceCount]).toEqual([20_000, 10_002]);
  const bumped = new ConvexPolytope3D([...new Box3D().vertices(), new Point3D(0, 0, 0.5 + 1e-9)]);
  expect(bumped.distance(new Point3D(0, 0, 1))).toBeCloseTo(0.5 - 1e-9, 14);
  expect(ConvexPolytope3D.fromJSON(bumped.toJSON()).equals(bumped)).toBe(true);
});

test("a hull given in map coordinates is right", () => {
  const next = seeded(3);
  const box = new Box3D(1, 1, 1, new RigidBodyTransform(quaternion(next), new Vector3D(5e5, 5.4e6, 300)));
  const hull = new ConvexPolytope3D(grid(1, 1, 1).map((point) => point.applyTransform(box.pose)));
  expect([hull.vertexCount, hull.faceCount, hull.volume()]).toEqual([8, 6, expect.closeTo(1, 7)]);
  for (const point of listOf(point3, 50)(next).map((own) => own.scale(0.3).applyTransform(box.pose))) {
    expect(hull.signedDistance(point)).toBeCloseTo(box.signedDistance(point), 7);
  }
});
