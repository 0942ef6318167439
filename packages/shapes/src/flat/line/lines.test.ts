import { DegenerateError, OutOfRangeError, Point2D, Point3D, Vector2D, Vector3D } from "@orthoframe/core";
import { describe, expect, test } from "vitest";
import { LineSegment2D } from "../segment/line-segment-2d";
import { Line2D } from "./line-2d";
import { Line3D } from "./line-3d";
import { Ray2D } from "./ray-2d";
import { Ray3D } from "./ray-3d";

const line = (x, y, dx, dy) => new Line2D(new Point2D(x, y), new Vector2D(dx, dy));
const ray = (x, y, dx, dy) => new Ray2D(new Point2D(x, y), new Vector2D(dx, dy));
const segment = (ax, ay, bx, by) => new LineSegment2D(new Point2D(ax, ay), new Point2D(bx, by));

describe("Line3D", () => {
  test("is the x axis by default, and never takes a zero direction", () => {
    const axis = new Line3D();
    expect(() => axis.set(new Point3D(1, 2, 3), new Vector3D())).toThrow(DegenerateError);
    expect(() => Line3D.fromPoints(new Point3D(1, 2, 3), new Point3D(1, 2, 3))).toThrow(DegenerateError);
    expect(axis.equals(Line3D.fromDirection(new Vector3D(1, 0, 0)))).toBe(true);
    axis.direction.setToZero();
    expect(() => axis.distance(new Point3D())).toThrow(DegenerateError);
  });

  test("an empty set has no answer", () => {
    const axis = new Line3D();
    for (const query of [
      "orthogonalProjectionParameters",
      "orthogonalProjectionOfPoints",
      "maxDistance",
      "maxDistanceSquared",
    ]) {
      expect(axis[query]([])).toBeNull();
    }
    expect(axis.optimalRotation([], [])).toBeNull();
    expect(() => axis.optimalRotation([new Point3D()], [])).toThrow(OutOfRangeError);
  });

  test("directions that differ by rounding alone are parallel", () => {
    const direction = new Vector3D(0.1, 0.7, 0.3);
    const first = Line3D.fromDirection(direction);
    const second = new Line3D(new Point3D(7, -1, 0), direction.clone().scale(3));
    expect(first.distanceToLine(second)).toBeCloseTo(Math.sqrt(50), 13);
    expect(first.closestPointsWith(second).length()).toBeCloseTo(Math.sqrt(50), 13);
    expect(first.intersectionWithLine(second)).toBeNull();
  });

  test("lines drawn through one point meet there, and a nanometre's miss is a miss", () => {
    const target = new Point3D(0.1, 0.2, 0.3);
    const first = Line3D.fromPoints(new Point3D(1.7, -0.9, 0.3), target);
    const second = Line3D.fromPoints(new Point3D(-2.3, 1.1, 0.3), target);
    expect(first.intersectionWithLine(second).distance(target)).toBeLessThan(1e-14);
    expect(first.intersectionWithLine(second.translate(new Vector3D(0, 0, 1e-9)))).toBeNull();
  });
});

describe("Line2D", () => {
  test("side is exact where the offset from its point rounds", () => {
    const diagonal = line(12, 12, 0.1, 0.1);
    for (let i = 0; i < 16; i++) {
      for (let j = 0; j < 16; j++) {
        expect(diagonal.side(new Point2D(0.5 + i * 2 ** -53, 0.5 + j * 2 ** -53))).toBe(Math.sign(j - i));
      }
    }
  });

  test("slope and intercepts", () => {
    const slanted = line(1, 4, 2, 4);
    expect([slanted.slope(), slanted.xIntercept(), slanted.yIntercept()]).toEqual([2, -1, 2]);
    expect([line(1, 0, 0, 1).slope(), line(1, 0, 0, 1).yIntercept(), new Line2D().xIntercept()]).toEqual([
      Infinity,
      null,
      null,
    ]);
  });

  test("constructions", () => {
    const near = (a, b) => expect(a.epsilonEquals(b, 1e-15), `${a}`).toBe(true);
    near(line(1, 1, 2, 0).rotate(Math.PI / 2), line(1, 1, 0, 2));
    near(line(1, 1, 2, 0).shiftToLeft(3), line(1, 4, 2, 0));
    near(line(1, 1, 2, 0).perpendicularLineThroughPoint(new Point2D(5, 6)), line(5, 6, 0, 1));
    near(Line2D.fromPerpendicularBisector(segment(0, 0, 4, 0)), line(2, 0, 0, 1));
    near(line(0, 1, 2, 0).interiorBisector(line(3, 0, 0, -7)), line(3, 1, Math.SQRT1_2, -Math.SQRT1_2));
    expect(line(0, 1, 2, 0).interiorBisector(new Line2D())).toBeNull();
    expect([
      line(0, 0, 1, 2).isPerpendicular(line(0, 0, -4, 2), 0),
      line(0, 0, 1, 2).isPerpendicular(new Line2D(), 0.1),
    ]).toEqual([true, false]);
  });

  test("meets itself at its point, and a ray only ahead of its start", () => {
    expect(
      line(1, 1, 1, 1)
        .intersectionWithLine(line(5, 5, -2, -2))
        .toArray(),
    ).toEqual([1, 1]);
    expect(new Line2D().intersectionWithRay(ray(1, 2, 1, -1)).toArray()).toEqual([3, 0]);
    expect(new Line2D().intersectionWithRay(ray(1, 2, 1, 1))).toBeNull();
  });
});

describe("rays", () => {
  test("what is behind projects on the start", () => {
    expect(new Ray3D().distance(new Point3D(-3, 4, 0))).toBe(5);
    expect(new Ray3D().geometricallyEquals(new Ray3D().flipDirection(), 1)).toBe(false);
  });

  test.each([
    ["along it, ahead", segment(5, 0, 2, 0), [2, 0]],
    ["along it, around the start", segment(-1, 0, 2, 0), [0, 0]],
    ["along it, behind", segment(-5, 0, -2, 0), undefined],
    ["an end on it, behind", segment(-1, 0, 3, 1), undefined],
    ["a hair ahead", segment(1e-30, -1, 1e-30, 1), [1e-30, 0]],
    ["a hair behind", segment(-1e-30, -1, -1e-30, 1), undefined],
  ])("a segment %s", (_, other, expected) => {
    expect(new Ray2D().intersectionWithSegment(other)?.toArray()).toEqual(expected);
  });

  test.each([
    ["crossing", ray(2, 1, 0, -1), [2, 0]],
    ["leaving", ray(2, 1, 0, 1), undefined],
    ["crossing behind", ray(-2, 1, 0, -1), undefined],
    ["facing", ray(2, 0, -1, 0), [0, 0]],
    ["ahead in line", ray(2, 0, 1, 0), [2, 0]],
    ["back to back", ray(-2, 0, -1, 0), undefined],
  ])("another ray %s", (_, other, expected) => {
    expect(new Ray2D().intersectionWithRay(other)?.toArray()).toEqual(expected);
  });

  test("leaves a circle once from inside", () => {
    expect(
      ray(0, 3, 2, 0)
        .crossingsWithCircle(new Point2D(), 5)
        .equals(segment(4, 3, 4, 3)),
    ).toBe(true);
  });
});
