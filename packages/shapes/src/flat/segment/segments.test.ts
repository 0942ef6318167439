import { InvalidArgumentError, OutOfRangeError, Point2D, Point3D } from "@orthoframe/core";
import { describe, expect, test } from "vitest";
import { point3, seeded, vector3 } from "../../../../../test/support/draw";
import { LineSegment1D } from "./line-segment-1d";
import { LineSegment2D } from "./line-segment-2d";
import { LineSegment3D } from "./line-segment-3d";

const flat = (ax, ay, bx, by) => new LineSegment2D(new Point2D(ax, ay), new Point2D(bx, by));
const spatial = (a, b) => new LineSegment3D(Point3D.fromArray(a), Point3D.fromArray(b));

describe("LineSegment1D", () => {
  test("a refused change leaves it as it was", () => {
    const segment = new LineSegment1D(3, 1);
    for (const value of [3, 4, NaN]) expect(() => segment.setMinPoint(value)).toThrow(OutOfRangeError);
    expect(() => segment.setFromArray([1, 2, 3])).toThrow(OutOfRangeError);
    expect(() => segment.setFromArray([1, "2"])).toThrow(InvalidArgumentError);
    expect(segment.toArray()).toEqual([3, 1]);
  });

  test("no overlap leaves out alone", () => {
    const out = new LineSegment1D(7, 8);
    expect(new LineSegment1D(0, 1).computeOverlap(new LineSegment1D(2, 3), out)).toBeNull();
    expect(out.toArray()).toEqual([7, 8]);
  });

  test("a zero length holds its own point alone", () => {
    const point = new LineSegment1D(2, 2);
    expect([point.isBetweenEndpoints(2), point.isBetweenEndpoints(2.1)]).toEqual([true, false]);
  });
});

describe("LineSegment3D", () => {
  test("set takes its own endpoints in either order", () => {
    expect(
      spatial([1, 2, 3], [4, 5, 6])
        .flipDirection()
        .equals(spatial([4, 5, 6], [1, 2, 3])),
    ).toBe(true);
  });

  test("a projection past the end is that endpoint to the last digit", () => {
    const segment = spatial([0.7, 0, 0], [0.1, 0, 0]);
    expect(segment.orthogonalProjection(new Point3D(-1, 0, 0)).x).toBe(0.1);
  });

  test("NaN propagates, also through a segment of zero length", () => {
    const unknown = new LineSegment3D().setToNaN();
    expect(new LineSegment3D().percentageAlongLineSegment(unknown.firstEndpoint)).toBeNaN();
    expect(new LineSegment3D().distanceToSegment(unknown)).toBeNaN();
    expect(unknown.distanceToSegment(new LineSegment3D())).toBeNaN();
  });

  test.each([1e-9, 1e-3, 1, 1e3])("segments %d long that cross at any shallow angle keep their gap", (size) => {
    const next = seeded(3);
    for (let exponent = 0; exponent <= 17; exponent++) {
      for (const gap of [0, 1e-9 * size, size]) {
        const along = vector3(next).normalize();
        const up = vector3(next).cross(along).normalize();
        const skew = along.clone().addScaled(up.clone().cross(along), 10 ** -exponent);
        const low = point3(next).scale(size);
        const high = low.clone().addScaled(up, gap);
        const through = (point, direction) =>
          new LineSegment3D(
            point.clone().addScaled(direction, -size * Math.abs(next())),
            point.clone().addScaled(direction, size * Math.abs(next())),
          );
        expect(Math.abs(through(low, along).distanceToSegment(through(high, skew)) - gap)).toBeLessThan(4e-15 * size);
      }
    }
  });

  test("no endpoint can get nearer than the closest points", () => {
    const next = seeded(5);
    for (let i = 0; i < 500; i++) {
      const [a, b] = [0, 1].map(() => new LineSegment3D(point3(next), point3(next)));
      const bridge = a.closestPointsWith(b);
      expect(a.distance(bridge.firstEndpoint) + b.distance(bridge.secondEndpoint)).toBeLessThan(1e-14);
      expect(a.distance(bridge.secondEndpoint)).toBeCloseTo(bridge.length(), 13);
      expect(b.distance(bridge.firstEndpoint)).toBeCloseTo(bridge.length(), 13);
    }
  });
});

describe("LineSegment2D", () => {
  test("side is exact one unit in the last place off a diagonal", () => {
    const diagonal = flat(12, 12, 24, 24);
    for (let i = 0; i < 16; i++) {
      for (let j = 0; j < 16; j++) {
        expect(diagonal.side(new Point2D(0.5 + i * 2 ** -53, 0.5 + j * 2 ** -53))).toBe(Math.sign(j - i));
      }
    }
  });

  test("an overlap meets at its first point along the receiver", () => {
    expect(
      flat(0, 0, 4, 4)
        .intersectionWithSegment(flat(3, 3, 1, 1))
        .toArray(),
    ).toEqual([1, 1]);
    expect(
      flat(2, 2, 4, 4)
        .intersectionWithSegment(flat(3, 3, 1, 1))
        .toArray(),
    ).toEqual([2, 2]);
  });

  test("a zero length meets only what it lies on", () => {
    const [on, off, diagonal] = [flat(1, 1, 1, 1), flat(1, 2, 1, 2), flat(0, 0, 2, 2)];
    expect([on.intersectsSegment(diagonal), diagonal.intersectsSegment(on), on.intersectsSegment(on)]).toEqual([
      true,
      true,
      true,
    ]);
    expect([off.intersectsSegment(diagonal), diagonal.intersectsSegment(off), on.intersectsSegment(off)]).toEqual([
      false,
      false,
      false,
    ]);
  });

  test("shifts to its left", () => {
    expect(
      flat(0, 0, 2, 0)
        .shiftToLeft(3)
        .equals(flat(0, 3, 2, 3)),
    ).toBe(true);
  });

  test("crosses a circle twice, once or never", () => {
    const center = new Point2D();
    expect(
      flat(9, 3, -7, 3)
        .crossingsWithCircle(center, 5)
        .equals(flat(4, 3, -4, 3)),
    ).toBe(true);
    expect(
      flat(0, 3, 8, 3)
        .crossingsWithCircle(center, 5)
        .equals(flat(4, 3, 4, 3)),
    ).toBe(true);
    expect(flat(0, 3, 1, 3).crossingsWithCircle(center, 5)).toBeNull();
    expect(() => flat(0, 3, 1, 3).crossingsWithCircle(center, -1)).toThrow(OutOfRangeError);
  });
});
