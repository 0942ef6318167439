import { DegenerateError, Point3D, Vector3D } from "@orthoframe/core";
import { expect, test } from "vitest";
import { point3, seeded, vector3 } from "../../../../../test/support/draw";
import { Line3D } from "../line/line-3d";
import { Ray3D } from "../line/ray-3d";
import { LineSegment3D } from "../segment/line-segment-3d";
import { Plane3D } from "./plane-3d";

test("side agrees with whole-number arithmetic on points that are on the plane but for rounding", () => {
  const whole = (tuple) => tuple.toArray().map((value) => BigInt(value * 2 ** 200));
  const next = seeded(11);
  const seen = new Set();
  for (let i = 0; i < 1000; i++) {
    const plane = new Plane3D(point3(next), vector3(next));
    const point = plane.orthogonalProjection(point3(next).scale(100));
    const [normal, head, tail] = [plane.normal, point, plane.point].map(whole);
    const height = normal.reduce((sum, value, axis) => sum + value * (head[axis] - tail[axis]), 0n);
    expect(plane.side(point)).toBe(Math.sign(Number(height)));
    seen.add(plane.side(point));
  }
  expect(seen.has(1) && seen.has(-1)).toBe(true);
});

test("three points give the right-handed normal, unless they are collinear", () => {
  const [a, b] = [new Point3D(0, 0, 1), new Point3D(2, 0, 1)];
  expect(Plane3D.fromPoints(a, b, new Point3D(0, 3, 1)).equals(new Plane3D(a))).toBe(true);
  expect(() => Plane3D.fromPoints(a, b, new Point3D(5, 0, 1))).toThrow(DegenerateError);
  expect(() => new Plane3D(a, new Vector3D())).toThrow(DegenerateError);
});

test("a vertical plane has no z", () => {
  expect(new Plane3D(new Point3D(), new Vector3D(1, 1, 0)).zAt(0, 0)).toBeNull();
});

test("meets a ray only ahead, and what lies in it at the start", () => {
  const ground = new Plane3D();
  const down = new Ray3D(new Point3D(0, 0, 2), new Vector3D(1, 0, -1));
  expect(ground.intersectionWithRay(down).toArray()).toEqual([2, 0, 0]);
  expect(ground.intersectionWithRay(down.flipDirection())).toBeNull();
  const lying = new LineSegment3D(new Point3D(1, 2, 0), new Point3D(3, 4, 0));
  expect(ground.intersectionWithSegment(lying).toArray()).toEqual([1, 2, 0]);
  expect(ground.intersectionWithLine(Line3D.fromSegment(lying)).toArray()).toEqual([1, 2, 0]);
});
