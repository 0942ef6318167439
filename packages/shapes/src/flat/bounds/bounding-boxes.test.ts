import { OutOfRangeError, Point2D, Point3D, Quaternion, RigidBodyTransform, Vector3D } from "@orthoframe/core";
import { expect, test } from "vitest";
import { rigid, seeded } from "../../../../../test/support/draw";
import { bounds3 } from "../../../../../test/support/draw-flat";
import { Line3D } from "../line/line-3d";
import { LineSegment2D } from "../segment/line-segment-2d";
import { BoundingBox2D } from "./bounding-box-2d";
import { BoundingBox3D } from "./bounding-box-3d";

const rectangle = (ax, ay, bx, by) => new BoundingBox2D(new Point2D(ax, ay), new Point2D(bx, by));
const segment = (ax, ay, bx, by) => new LineSegment2D(new Point2D(ax, ay), new Point2D(bx, by));

test("corners in the wrong order and empty lists are refused, and change nothing", () => {
  const box = rectangle(0, 0, 1, 1);
  expect(() => box.set(new Point2D(0, 2), new Point2D(1, 1))).toThrow(OutOfRangeError);
  expect(() => box.setFromPoints([])).toThrow(OutOfRangeError);
  expect(box.equals(rectangle(0, 0, 1, 1))).toBe(true);
});

test("measures", () => {
  const box = rectangle(1, 2, 5, 4);
  expect([box.center(), box.size(), box.pointAt(0.25, 1)].map((tuple) => tuple.toArray())).toEqual([
    [3, 3],
    [4, 2],
    [2, 4],
  ]);
  expect([box.area(), box.distance(new Point2D(8, 8)), box.distance(new Point2D(2, 3))]).toEqual([8, 5, 0]);
  const other = rectangle(4, 2, 6, 4);
  expect([box.intersectionOverUnion(other), box.intersectionOverSmaller(other)]).toEqual([0.2, 0.5]);
  expect(new BoundingBox2D().intersectionOverUnion(new BoundingBox2D())).toBe(0);
});

test("encloseTransformed is the box of the moved corners", () => {
  const next = seeded(2);
  for (let i = 0; i < 20; i++) {
    const [box, transform] = [bounds3(next), rigid(next)];
    const corners = Array.from({ length: 8 }, (_, k) =>
      box.pointAt(k & 1, (k >> 1) & 1, k >> 2).applyTransform(transform),
    );
    expect(box.encloseTransformed(transform).epsilonEquals(BoundingBox3D.fromPoints(corners), 1e-14)).toBe(true);
  }
});

test("an endless box gives no NaN", () => {
  const column = new BoundingBox3D(new Point3D(-1, -1, -Infinity), new Point3D(1, 1, Infinity));
  expect([column.center().toArray(), column.pointAt(0, 1, 0).toArray()]).toEqual([
    [0, 0, 0],
    [-1, 1, -Infinity],
  ]);
  expect(column.geometricallyEquals(column.clone(), 0)).toBe(true);
  expect([column.intersectionOverUnion(column), column.intersectionOverSmaller(column)]).toEqual([null, null]);
  expect(column.crossingsWithLine(Line3D.fromDirection(new Vector3D(0, 0, 1)))).toBeNull();
  column.encloseTransformed(new RigidBodyTransform(Quaternion.fromYawPitchRoll(Math.PI / 4, 0, 0)));
  expect(column.max.epsilonEquals(new Point3D(Math.SQRT2, Math.SQRT2, Infinity), 1e-15)).toBe(true);
});

test.each([
  ["right through, in order", segment(3, 1, -1, 1), segment(2, 1, 0, 1)],
  ["along a side", segment(-1, 0, 1, 0), segment(0, 0, 1, 0)],
  ["through a corner", segment(-1, 1, 1, -1), segment(0, 0, 0, 0)],
  ["of zero length on a side", segment(2, 1, 2, 1), segment(2, 1, 2, 1)],
])("a segment %s", (_, path, expected) => {
  expect(rectangle(0, 0, 2, 2).crossingsWithSegment(path).equals(expected)).toBe(true);
});
