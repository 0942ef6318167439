import { DegenerateError, OutOfRangeError, Point2D, Point3D, Vector3D } from "@orthoframe/core";
import { describe, expect, test } from "vitest";
import { point2, point3, seeded } from "../../../../../test/support/draw";
import { triangle2, triangle3 } from "../../../../../test/support/draw-flat";
import { Line3D } from "../line/line-3d";
import { Ray3D } from "../line/ray-3d";
import { ConvexPolygon2D } from "../polygon/convex-polygon-2d";
import { LineSegment3D } from "../segment/line-segment-3d";
import { Triangle2D } from "./triangle-2d";
import { Triangle3D } from "./triangle-3d";
import { arcRadius, triangleAngle, triangleSide } from "./trigonometry";

const right = () => new Triangle3D(new Point3D(), new Point3D(4, 0, 0), new Point3D(0, 3, 0));

describe("Triangle3D", () => {
  test("constructions", () => {
    expect(right().circumradius()).toBe(2.5);
    expect(
      right()
        .centroid()
        .distance(new Point3D(4 / 3, 1, 0)),
    ).toBeLessThan(1e-15);
    expect(right().sphereCenter(6.5).toArray()).toEqual([2, 1.5, 6]);
    expect(right().sphereCenter(2)).toBeNull();
    expect(
      right()
        .angleBisector()
        .secondEndpoint.distance(new Point3D(12 / 7, 12 / 7, 0)),
    ).toBeLessThan(1e-15);
    const even = Triangle3D.fromIsosceles(new Point3D(), new Point3D(2, 0, 0), new Vector3D(0, 0, 5), Math.PI / 3);
    expect(even.c.distance(new Point3D(1, Math.sqrt(3), 0))).toBeLessThan(1e-15);
    expect([even.isEquilateral(1e-15), right().isEquilateral(1)]).toEqual([true, false]);
  });

  test("collinear corners give the limit or null", () => {
    const flat = new Triangle3D(new Point3D(), new Point3D(4, 0, 0), new Point3D(1, 0, 0));
    expect([flat.area(), flat.distance(new Point3D(3, 0, 2))]).toEqual([0, 2]);
    expect([flat.normal(), flat.circumcenter(), flat.circumradius(), flat.sphereCenter(9)]).toEqual([
      null,
      null,
      null,
      null,
    ]);
    expect(flat.intersectionWithLine(new Line3D(flat.b, new Vector3D(0, 0, 1)))).toEpsilonEqual(flat.b, 1e-14);
    expect(new Triangle3D().angleBisector().length()).toBe(0);
  });

  test("no corner lies towards the point from its projection", () => {
    const next = seeded(4);
    for (let i = 0; i < 300; i++) {
      const [triangle, point] = [triangle3(next), point3(next)];
      const { a, b, c } = triangle;
      const nearest = triangle.orthogonalProjection(point);
      const parts = [
        [a, b],
        [b, c],
        [c, a],
      ].map(([from, to]) => new Triangle3D(from, to, nearest).area());
      expect(parts[0] + parts[1] + parts[2]).toBeCloseTo(triangle.area(), 12);
      const away = new Vector3D().setDifference(point, nearest);
      for (const corner of [a, b, c])
        expect(new Vector3D().setDifference(corner, nearest).dot(away)).toBeLessThan(1e-12);
    }
  });

  test("is met through its face or within its plane", () => {
    const down = new Ray3D(new Point3D(1, 1, 2), new Vector3D(0, 0, -1));
    expect(right().intersectionWithRay(down).toArray()).toEqual([1, 1, 0]);
    expect(right().intersectionWithRay(down.clone().flipDirection())).toBeNull();
    expect(right().intersectionWithRay(down.translate(new Vector3D(2, 0, 0)))).toBeNull();
    expect(
      right()
        .intersectionWithLine(new Line3D(new Point3D(9, 1, 0)))
        .toArray(),
    ).toEqual([0, 1, 0]);
    expect(right().intersectionWithSegment(new LineSegment3D(new Point3D(-3, 1, 0), new Point3D(-1, 1, 0)))).toBeNull();
  });

  test("no ray slips between two triangles that share a side", () => {
    const next = seeded(6);
    const [a, b] = [new Point3D(0.1, 0.2, 0.3), new Point3D(1.7, 1.3, 0.1)];
    const pair = [new Triangle3D(a, b, new Point3D(0, 2, 0)), new Triangle3D(b, a, new Point3D(2, 0, 0))];
    for (let i = 0; i < 300; i++) {
      const ray = Ray3D.fromPoints(new Point3D(next(), next(), 5), a.clone().interpolate(b, 0.5 + 0.4 * next()));
      expect(pair.some((triangle) => triangle.intersectionWithRay(ray) !== null)).toBe(true);
    }
  });

  test("is the same with its corners in any order", () => {
    const { a, b, c } = right();
    for (const corners of [
      [a, c, b],
      [b, c, a],
      [c, b, a],
    ])
      expect(right().geometricallyEquals(new Triangle3D(...corners), 0)).toBe(true);
    expect(right().geometricallyEquals(new Triangle3D(a, b, b), 1)).toBe(false);
  });
});

describe("Triangle2D", () => {
  test("agrees with the hull of its corners", () => {
    const next = seeded(8);
    for (let i = 0; i < 300; i++) {
      const [triangle, point] = [triangle2(next), point2(next).scale(0.5)];
      const hull = new ConvexPolygon2D([triangle.a, triangle.b, triangle.c]);
      expect(triangle.signedDistance(point)).toBeCloseTo(hull.signedDistance(point), 13);
      expect(triangle.orthogonalProjection(point).distance(hull.orthogonalProjection(point))).toBeLessThan(1e-13);
    }
  });

  test("circumcircleSide is exact, in either winding", () => {
    const [a, b, c] = [new Point2D(5, 0), new Point2D(3, 4), new Point2D(-4, 3)];
    for (const triangle of [new Triangle2D(a, b, c), new Triangle2D(c, b, a)]) {
      expect([2 ** -50, 0, -(2 ** -50)].map((lift) => triangle.circumcircleSide(new Point2D(0, lift - 5)))).toEqual([
        1, 0, -1,
      ]);
    }
    expect(new Triangle2D().circumcircleSide(a)).toBeNull();
  });
});

test("the law of cosines keeps the digits of a needle", () => {
  expect(triangleAngle(3, 4, 5)).toBeCloseTo(Math.PI / 2, 15);
  expect(triangleAngle(1, 1, 1e-9) / 1e-9).toBeCloseTo(1, 14);
  expect(triangleSide(1, 1, 1e-9) / 1e-9).toBeCloseTo(1, 14);
  expect([triangleAngle(1, 2, 3), triangleAngle(1, 2, 1), triangleAngle(1, 2, 4), triangleAngle(1, 3, 1)]).toEqual([
    Math.PI,
    0,
    null,
    null,
  ]);
  expect(() => triangleAngle(0, 1, 1)).toThrow(DegenerateError);
  expect(() => triangleSide(-1, 1, 1)).toThrow(OutOfRangeError);
});

test("arcRadius", () => {
  expect(arcRadius(2, -Math.PI / 3)).toBeCloseTo(2, 14);
  expect(() => arcRadius(2, 0)).toThrow(OutOfRangeError);
});
