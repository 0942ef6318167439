import { InvalidArgumentError, OutOfRangeError, Point3D, RigidBodyTransform, Vector3D } from "@orthoframe/core";
import { expect, test } from "vitest";
import { point3, quaternion, rigid, seeded, vector3 } from "../../../../test/support/draw";
import { cube, flipped, ring, trianglesOf } from "../../../../test/support/meshes";
import { LineSegment3D, Ray3D, TriangleMesh3D } from "../public";

test("measures area and volume, also mirrored and 5,000 km from the origin", () => {
  const far = new RigidBodyTransform(quaternion(seeded(1)), new Vector3D(5e6, -4e6, 3e6));
  for (const mesh of [cube(1).scale(1, 2, 3), cube(1).scale(-1, 2, 3), cube(1).scale(1, 2, 3).applyTransform(far)]) {
    expect([mesh.area(), mesh.volume()]).toEqual([expect.closeTo(22, 7), expect.closeTo(6, 7)]);
  }
  expect(flipped(cube(2)).volume()).toBeCloseTo(-8, 12);
  expect(cube(2).convexHull()).toMatchObject({ vertexCount: 8, faceCount: 6 });
});

test("finds the nearest point and the first crossing that trying every triangle finds", () => {
  const next = seeded(2);
  const soup = new TriangleMesh3D(Float64Array.from({ length: 9 * 60 }, () => 2 * next()));
  let hits = 0;
  for (const mesh of [soup, ring(2, 0.7, 10).applyTransform(rigid(next))]) {
    const triangles = trianglesOf(mesh);
    for (let round = 0; round < 100; round++) {
      const point = point3(next);
      const least = Math.min(...triangles.map((triangle) => triangle.distance(point)));
      expect(mesh.closestSurfacePoint(point).distance(point)).toBeCloseTo(least, 12);
      const ray = new Ray3D(point, vector3(next));
      const first = Math.min(...triangles.map((each) => each.intersectionWithRay(ray)?.distance(point) ?? Infinity));
      expect(mesh.intersectionWithRay(ray)?.distance(point) ?? Infinity).toBeCloseTo(first, 10);
      if (first < Infinity) hits++;
    }
  }
  expect(hits).toBeGreaterThan(30);
});

test("a triangle with no area, exactly or to rounding, counts as its longest side", () => {
  const next = seeded(3);
  for (let round = 0; round < 3000; round++) {
    const [a, b] = [point3(next), point3(next)];
    const between = a.clone().interpolate(b, [0, 1, 0.3][round % 3]);
    const corners = [a, b].toSpliced(Math.floor(round / 3) % 3, 0, between);
    const mesh = new TriangleMesh3D(corners.flatMap((corner) => corner.toArray()));
    const point = round % 2 ? point3(next) : a.clone().interpolate(b, 2 * next());
    expect(mesh.closestSurfacePoint(point).distance(point)).toBeCloseTo(new LineSegment3D(a, b).distance(point), 10);
  }
});

test("no ray slips through an edge or a vertex of a closed mesh", () => {
  const next = seeded(4);
  for (let round = 0; round < 40; round++) {
    const pose = round === 0 ? new RigidBodyTransform() : rigid(next);
    const mesh = cube(1).applyTransform(pose);
    const centre = Point3D.from(pose.translation);
    for (const { a, b, c } of trianglesOf(mesh)) {
      for (const target of [a, a.clone().interpolate(b, 0.5), a.clone().interpolate(c, 0.5)]) {
        const hit = mesh.intersectionWithRay(new Ray3D(centre, new Vector3D().setDifference(target, centre)));
        expect(hit?.distance(target)).toBeLessThan(1e-13);
      }
    }
  }
});

test("queries follow each change, and leave copies and deep equality alone", () => {
  const mesh = cube(2);
  const top = (of) => of.closestSurfacePoint(new Point3D(0, 0, 9)).z;
  expect(top(mesh)).toBe(1);
  expect(mesh).toEqual(cube(2));
  const clone = mesh.clone();
  expect(top(mesh.scale(2))).toBe(2);
  expect(top(mesh.applyTransform(new RigidBodyTransform(undefined, new Vector3D(0, 0, 1))))).toBe(3);
  expect([top(clone), top(mesh.copy(cube(8))), top(mesh.copy(clone))]).toEqual([1, 4, 1]);
  mesh.convexHull().setToZero();
  expect(mesh.convexHull().volume()).toBeCloseTo(8, 12);
});

test("a mesh with no triangles, or with NaN, gives no false answer", () => {
  const ray = new Ray3D(new Point3D(), new Vector3D(0, 0, 1));
  const out = new Point3D(1, 2, 3);
  const [empty, unknown] = [new TriangleMesh3D(), cube(1).setToNaN()];
  expect([empty.closestSurfacePoint(out, out), empty.intersectionWithRay(ray, out)]).toEqual([null, null]);
  expect([unknown.intersectionWithRay(ray, out), out]).toEqual([null, new Point3D(1, 2, 3)]);
  expect(unknown.closestSurfacePoint(out).containsNaN()).toBe(true);
  expect(cube(1).closestSurfacePoint(out.setToNaN()).containsNaN()).toBe(true);
  for (const mesh of [empty, unknown]) expect(() => mesh.convexHull()).toThrow(InvalidArgumentError);
});

test("refuses counts and indices that do not fit", () => {
  expect(() => new TriangleMesh3D([1, 2, 3])).toThrow(OutOfRangeError);
  expect(() => new TriangleMesh3D([1, 2, 3], [0, 0, 1])).toThrow("none of the 1 vertices");
  expect(() => new TriangleMesh3D([1, 2, "3"], [])).toThrow(InvalidArgumentError);
});

test("many equal triangles, and sizes that span 300 powers of ten, do not overflow the stack", () => {
  const at = (x) => [x, 0, 0, x, 1, 0, x, 0, 1];
  for (const xOf of [() => 0, (i) => 0.7 ** i]) {
    const mesh = new TriangleMesh3D(Array.from({ length: 20_000 }, (_, i) => at(xOf(i))).flat());
    expect(mesh.closestSurfacePoint(new Point3D(-1, 0, 0)).x).toBeCloseTo(0, 12);
  }
});
