import { InvalidArgumentError, NotAnOrientation2DError, OutOfRangeError, Point2D, Vector2D } from "@orthoframe/core";
import { describe, expect, test } from "vitest";
import { planarRigid, point2, rigid, seeded } from "../../../../../test/support/draw";
import { listOf } from "../../../../../test/support/draw-flat";
import { Line2D } from "../line/line-2d";
import { Ray2D } from "../line/ray-2d";
import { LineSegment2D } from "../segment/line-segment-2d";
import { ConvexPolygon2D } from "./convex-polygon-2d";

const at = (x, y) => new Point2D(x, y);
const hull = (...pairs) => new ConvexPolygon2D(pairs.map(([x, y]) => at(x, y)));
const square = () => hull([2, 2], [0, 0], [0, 2], [2, 0]);
const corners = (polygon) => polygon.vertices().map((vertex) => vertex.toArray());
const segment = (ax, ay, bx, by) => new LineSegment2D(at(ax, ay), at(bx, by));

/** The sign of a turn in whole numbers, which owes nothing to the code under test. */
function exactTurn(...points) {
  const [[ax, ay], [bx, by], [cx, cy]] = points.map((point) =>
    point.toArray().map((value) => BigInt(value * 2 ** 200)),
  );
  return Math.sign(Number((bx - ax) * (cy - ay) - (by - ay) * (cx - ax)));
}

function expectHullOf(polygon, points) {
  const vertices = polygon.vertices();
  const after = (index, steps) => vertices[(index + steps) % vertices.length];
  for (const [index, vertex] of vertices.entries()) {
    expect(points.some((point) => point.equals(vertex))).toBe(true);
    if (vertices.length > 2) expect(exactTurn(vertex, after(index, 1), after(index, 2))).toBe(1);
    expect(points.every((point) => exactTurn(vertex, after(index, 1), point) >= 0)).toBe(true);
  }
  expect(points.every((point) => polygon.isPointInside(point))).toBe(true);
}

describe("the hull", () => {
  const onSlope = (next) => at(0.1, 0.2).addScaled(new Vector2D(0.7, 0.3), 10 * next());
  const onGrid = (next) => at(Math.round(2 * next()), Math.round(2 * next()));

  test.each([
    ["scattered", point2],
    ["nearly collinear", onSlope],
    ["grid", onGrid],
  ])("of %s points is exact", (_, maker) => {
    const next = seeded(9);
    for (const count of [1, 2, 3, 4, 5, 8, 17, 64, 1024, 1025]) {
      const points = listOf(maker, count)(next);
      expectHullOf(new ConvexPolygon2D(points), points);
    }
  });

  test("keeps every point of a parabola, in any order", () => {
    const points = Array.from({ length: 2003 }, (_, i) => (i * 37) % 2003).map((x) => at(x, x * x));
    expect(new ConvexPolygon2D(points).vertexCount).toBe(2003);
  });

  test("stays valid when a transform dents a sliver", () => {
    const next = seeded(10);
    for (let i = 0; i < 20; i++) {
      const [polygon, transform] = [new ConvexPolygon2D(listOf(onSlope, 30)(next)), planarRigid(next)];
      const moved = polygon.vertices().map((vertex) => vertex.applyTransform(transform));
      expectHullOf(polygon.applyTransform(transform), moved);
    }
  });

  test("is the same built at once, point by point or from halves", () => {
    const points = listOf(point2, 40)(seeded(12));
    const whole = new ConvexPolygon2D(points);
    expect(points.reduce((polygon, point) => polygon.extendToPoint(point), new ConvexPolygon2D()).equals(whole)).toBe(
      true,
    );
    expect(new ConvexPolygon2D(points.slice(20)).union(new ConvexPolygon2D(points.slice(0, 20))).equals(whole)).toBe(
      true,
    );
  });

  test("runs counter-clockwise through every change", () => {
    expect(corners(square())).toEqual([
      [0, 0],
      [2, 0],
      [2, 2],
      [0, 2],
    ]);
    expect(corners(square().removeVertex(0))).toEqual([
      [0, 2],
      [2, 0],
      [2, 2],
    ]);
    expect(corners(square().scale(2).translate(new Vector2D(1, 1)))).toEqual([
      [0, 0],
      [4, 0],
      [4, 4],
      [0, 4],
    ]);
    expect(corners(square().scale(0))).toEqual([[1, 1]]);
    expect(square().edgeNormal(1).equals(new Vector2D(1, 0))).toBe(true);
  });

  test("a refused change leaves it as it was", () => {
    const polygon = square();
    expect(() => polygon.setFromPoints([at(9, 9), at(NaN, 0)])).toThrow(/Point 1 is \(NaN, 0\)/);
    expect(() => polygon.extendToPoint(at(Infinity, 0))).toThrow(OutOfRangeError);
    expect(() => polygon.setFromPoints(at(1, 1))).toThrow(InvalidArgumentError);
    expect(() => polygon.scale(-1)).toThrow(OutOfRangeError);
    for (const index of [-1, 0.5, 4]) expect(() => polygon.removeVertex(index)).toThrow(OutOfRangeError);
    expect(() => polygon.applyTransform(rigid(seeded(1)))).toThrow(NotAnOrientation2DError);
    expect(polygon.equals(square())).toBe(true);
  });
});

describe("queries", () => {
  test("an empty polygon is infinitely far, and has no points", () => {
    const [empty, point] = [square().clear(), at(0, 0)];
    expect([empty.area(), empty.signedDistance(point), empty.isPointInside(point)]).toEqual([0, Infinity, false]);
    const answers = [
      empty.centroid(),
      empty.boundingBox(),
      empty.orthogonalProjection(point),
      empty.closestVertexIndex(point),
      empty.closestEdgeIndex(point),
      empty.lineOfSight(point),
      empty.closestPointWithRay(new Ray2D()),
      empty.crossingsWithLine(new Line2D()),
    ];
    expect(new Set(answers)).toEqual(new Set([null]));
    expect(ConvexPolygon2D.fromJSON(empty.toJSON()).geometricallyEquals(empty, 0)).toBe(true);
  });

  test("a flat polygon is its segment", () => {
    const flat = hull([0.1, 0.1], [0.9, 0.7]);
    expect(flat.centroid().distance(at(0.5, 0.4))).toBeLessThan(1e-15);
    expect(flat.crossingsWithLine(new Line2D(at(0, 0.3))).length()).toBe(0);
    expect(
      hull([1, 0], [3, 0])
        .crossingsWithRay(new Ray2D())
        .equals(segment(1, 0, 3, 0)),
    ).toBe(true);
    expect(
      hull([1, 0], [3, 0])
        .lineOfSight(at(5, 0))
        .equals(segment(3, 0, 3, 0)),
    ).toBe(true);
  });

  test("NaN propagates", () => {
    expect([
      square().signedDistance(at(NaN, 0)),
      square().setToNaN().distance(at(0, 0)),
      square().setToNaN().area(),
    ]).toEqual([NaN, NaN, NaN]);
    expect(square().translate(new Vector2D(0, NaN)).extendToPoint(at(0, 0)).containsNaN()).toBe(true);
  });

  test("margins", () => {
    expect([square().isPointInside(at(2.1, 1), 0.2), square().isPointInside(at(1.9, 1), -0.2)]).toEqual([true, false]);
    expect([at(2, 1), at(1.9, 1), at(1, 1)].map((point) => square().isPointOnPerimeter(point, 0.2))).toEqual([
      true,
      true,
      false,
    ]);
    expect([square().isPolygonInside(square()), square().isPolygonInside(square(), -0.1)]).toEqual([true, false]);
  });

  test("a polygon under a micrometre keeps its distances", () => {
    expect(hull([0, 0], [2e-7, 0], [2e-7, 2e-7], [0, 2e-7]).signedDistance(at(1e-7, 1e-7))).toBeCloseTo(-1e-7, 20);
  });

  test("what an observer sees", () => {
    expect(
      square()
        .lineOfSight(at(-1, -1))
        .equals(segment(0, 2, 2, 0)),
    ).toBe(true);
    expect(square().lineOfSight(at(2, 1))).toBeNull();
    expect([0, 1, 2, 3].map((edge) => square().canObserverSeeEdge(edge, at(3, 0)))).toEqual([
      false,
      true,
      false,
      false,
    ]);
    expect(square().closestEdgeIndex(at(1, 1.8))).toBe(2);
  });

  test("a path along an edge gives the ends of the stretch", () => {
    expect(
      square()
        .crossingsWithLine(new Line2D().flipDirection())
        .equals(segment(2, 0, 0, 0)),
    ).toBe(true);
    expect(
      square()
        .crossingsWithSegment(segment(0.5, 0, 1.5, 0))
        .equals(segment(0.5, 0, 1.5, 0)),
    ).toBe(true);
  });

  test.each([
    ["passing by", [-1, 4, 4, -1], [2, 2]],
    ["leaving", [1, 3, 0, 1], [1, 2]],
    ["entering", [5, 1, -1, 0], [2, 1]],
    ["starting inside", [1, 1, 1, 0], [1, 1]],
  ])("the point nearest a ray %s", (_, [x, y, dx, dy], expected) => {
    expect(
      square()
        .closestPointWithRay(new Ray2D(at(x, y), new Vector2D(dx, dy)))
        .toArray(),
    ).toEqual(expected);
  });

  test("equality outlasts a nudge that changes the first vertex, or adds one", () => {
    expect(square().epsilonEquals(hull([1e-12, 0], [2, 0], [2, 2], [0, 2]), 1e-9)).toBe(true);
    const bulging = square().extendToPoint(at(1, -1e-12));
    expect([square().epsilonEquals(bulging, 1e-9), square().geometricallyEquals(bulging, 1e-9)]).toEqual([false, true]);
  });
});
