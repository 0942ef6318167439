import { mat4 } from "gl-matrix";
import { PerspectiveCamera } from "three";
import { describe, expect, test } from "vitest";
import {
  AffineTransform2D,
  cylindricalBillboard,
  DegenerateError,
  Frustum,
  Frustum2D,
  frustumProjection,
  InvalidArgumentError,
  lookAt,
  Matrix4D,
  OutOfRangeError,
  orbitView,
  orthographicProjection,
  orthographicProjection2D,
  Point2D,
  Point3D,
  parallelShadowProjection,
  perspectiveClipDistances,
  perspectiveProjection,
  perspectiveSlice,
  pickProjection,
  rollView,
  SingularMatrixError,
  shadowProjection,
  sphericalBillboard,
  Vector3D,
  Vector4D,
} from "../index";

const near = (numbers, digits = 10) => Array.from(numbers, (number) => expect.closeTo(number, digits));

const LENS = { fovY: 1, aspect: 1.5, near: 0.5, far: 40 };
const VIEWPORT = { x: 10, y: 20, width: 600, height: 400 };
const [eye, target, up] = [new Point3D(1, 2, 3), new Point3D(4, 6, 3), new Vector3D(0, 0, 1)];
const sight = new Vector3D(0.6, 0.8, 0);
const ahead = (distance) => eye.clone().addScaled(sight, distance);

const CONVENTIONS = ["right", "left"].flatMap((handedness) =>
  ["-1..1", "0..1"].flatMap((depthRange) =>
    [false, true].map((reversedDepth) => ({ handedness, depthRange, reversedDepth })),
  ),
);

describe.each(CONVENTIONS)("$handedness-handed, depth $depthRange, reversed: $reversedDepth", (convention) => {
  const view = lookAt(eye, target, up, convention);
  const lens = { ...LENS, ...convention };
  const frustumOf = (projection) => new Frustum(projection.appendTransform(view), convention);
  const perspective = frustumOf(perspectiveProjection(lens));
  const parallel = frustumOf(orthographicProjection({ width: 6, height: 4, ...lens }));
  const endless = frustumOf(perspectiveProjection({ ...lens, far: Infinity }));
  const [nearDepth, farDepth] = convention.reversedDepth ? [1, 0] : [0, 1];

  test("the near and far planes are where they were asked for", () => {
    for (const frustum of [perspective, parallel]) {
      expect(frustum.project(ahead(0.5), VIEWPORT).toArray()).toEqual(near([310, 220, nearDepth]));
      expect(frustum.project(ahead(40), VIEWPORT).toArray()).toEqual(near([310, 220, farDepth]));
      expect([-1, 0.49, 0.51, 39.9, 40.1].map((d) => frustum.containsPoint(ahead(d)))).toEqual([
        false,
        false,
        true,
        true,
        false,
      ]);
      expect(
        frustum
          .planes()
          .slice(4)
          .map((plane) => plane.dot(Vector4D.fromPoint(ahead(10)))),
      ).toEqual(near([9.5, 30]));
      const distances = frustum.corners().map((corner) => new Vector3D().setDifference(corner, eye).dot(sight));
      expect(distances).toEqual(near([0.5, 0.5, 0.5, 0.5, 40, 40, 40, 40]));
    }
  });

  test("unproject and the pick ray lead back to a projected point", () => {
    const point = new Point3D(5, 6, 4);
    for (const frustum of [perspective, parallel, endless]) {
      const window = frustum.project(point, VIEWPORT);
      expect(frustum.unproject(window, VIEWPORT).distance(point)).toBeLessThan(1e-12);
      const { origin, direction } = frustum.pickRay(new Point2D(window.x, window.y), VIEWPORT);
      expect(origin.addScaled(direction, origin.distance(point)).distance(point)).toBeLessThan(1e-12);
      expect(frustum.rayDirection(0.5, 0.5).distance(sight)).toBeLessThan(1e-15);
    }
  });

  test("the eye, the field of view and the distances are read back", () => {
    expect([...perspective.eye().toArray(), perspective.fovY(), parallel.fovY()]).toEqual(near([1, 2, 3, 1, 0]));
    expect(parallel.eye()).toBeNull();
    const projection = perspectiveProjection(lens);
    expect(Object.values(perspectiveClipDistances(projection, convention))).toEqual(near([0.5, 40]));
    const slice = { ...lens, near: 2, far: Infinity };
    expect(perspectiveSlice(projection, slice, projection)).toEqual(perspectiveProjection(slice));
    expect(perspectiveClipDistances(projection, convention)).toEqual({ near: 2, far: Infinity });
  });

  test("an infinite far plane culls nothing and has no corners", () => {
    expect([endless.containsPoint(ahead(1e15)), endless.mayIntersectSphere(ahead(-2), 1)]).toEqual([true, false]);
    expect(endless.planes()[5].toArray()).toEqual([0, 0, 0, Infinity]);
    expect(endless.unproject(new Point3D(100, 100, farDepth), VIEWPORT)).toBeNull();
    expect(() => endless.corners()).toThrow(DegenerateError);
    expect(() => endless.bounds()).toThrow(/infinity/);
  });

  test("a point behind the eye lands outside the depth range", () => {
    for (const frustum of [perspective, endless]) {
      expect(Math.abs(frustum.project(ahead(-3), VIEWPORT).z - 0.5)).toBeGreaterThan(0.5);
    }
  });

  test("a crop holds the volume and touches it", () => {
    const sun = lookAt(new Point3D(0, 0, 50), target, new Vector3D(1, 0, 0));
    const cropped = new Frustum(perspective.orthographicCrop(sun).appendTransform(sun), convention);
    const least = (plane) => Math.min(...perspective.corners().map((corner) => plane.dot(Vector4D.fromPoint(corner))));
    expect(cropped.planes().map(least)).toEqual(near([0, 0, 0, 0, 0, 0]));
  });

  test("rolling a view is looking again with the new up", () => {
    const tilted = new Vector3D(1, -1, 2);
    expect(rollView(view, tilted).epsilonEquals(lookAt(eye, target, tilted, convention), 1e-14)).toBe(true);
  });
});

test("projections and views are those of three.js and gl-matrix", () => {
  const camera = new PerspectiveCamera(180 / Math.PI, 1.5, 0.5, 40);
  expect(perspectiveProjection(LENS).toColumnMajor()).toEqual(near(camera.projectionMatrix.elements));
  expect(perspectiveProjection({ ...LENS, depthRange: "0..1" }).toColumnMajor()).toEqual(
    near(mat4.perspectiveZO([], 1, 1.5, 0.5, 40)),
  );
  expect(lookAt(eye, target, up).toColumnMajor()).toEqual(
    near(mat4.lookAt([], eye.toArray(), target.toArray(), up.toArray())),
  );
});

test.each([
  [{ near: 40 }, OutOfRangeError, /near must be less than far/],
  [{ near: 50 }, OutOfRangeError, /reversedDepth/],
  [{ near: 0 }, OutOfRangeError, /near must be above 0/],
  [{ far: NaN }, OutOfRangeError, /near must be less than far/],
  [{ far: undefined }, InvalidArgumentError, /"far" must be a number/],
  [{ fovY: 60 }, OutOfRangeError, /radians/],
  [{ fovY: 0 }, OutOfRangeError, /fovY/],
  [{ aspect: Infinity }, OutOfRangeError, /aspect/],
  [{ offsetX: 2 }, OutOfRangeError, /offsetX/],
  [{ handedness: "LH" }, InvalidArgumentError, /"right" or "left"/],
  [{ depthRange: true }, InvalidArgumentError, /depthRange/],
  [{ reversedDepth: "no" }, InvalidArgumentError, /true or false/],
])("a perspective with %o is refused, and its out kept", (fault, Type, message) => {
  const out = new Matrix4D();
  expect(() => perspectiveProjection({ ...LENS, ...fault }, out)).toThrow(Type);
  expect(() => perspectiveProjection({ ...LENS, ...fault }, out)).toThrow(message);
  expect(out.isIdentity()).toBe(true);
});

test("windows, viewports and volumes without extent are refused", () => {
  const window = { left: -1, right: 1, bottom: -1, top: 1, near: 1, far: 2 };
  const frustum = new Frustum(frustumProjection(window));
  for (const call of [
    () => frustumProjection({ ...window, right: -1 }),
    () => frustumProjection({ width: 0, height: 1, near: 1, far: 2 }),
    () => orthographicProjection({ ...window, far: 1 }),
    () => orthographicProjection({ ...window, far: Infinity }),
    () => orthographicProjection2D({ ...window, top: -1 }),
    () => pickProjection({ ...VIEWPORT, width: 0 }, VIEWPORT),
    () => frustum.project(eye, { ...VIEWPORT, height: -1 }),
    () => frustum.mayIntersectSphere(eye, -1),
    () => frustum.projectedGridRange(new Matrix4D(), 1, 0),
    () => orbitView(eye, -1, 0, 0),
  ]) {
    expect(call).toThrow(OutOfRangeError);
  }
  expect(() => frustum.unproject(eye, [0, 0, 600, 400])).toThrow(InvalidArgumentError);
  expect(() => perspectiveClipDistances(orthographicProjection(window))).toThrow(/not a perspective/);
  expect(() => frustum.set(new Matrix4D().setToZero())).toThrow(SingularMatrixError);
  expect(() => new Frustum2D(new AffineTransform2D().scale(0))).toThrow(SingularMatrixError);
  expect(frustum.containsPoint(new Point3D(2, 2, -2))).toBe(true);
});

test("a view or a shadow that is not determined is refused", () => {
  const ground = new Vector4D(0, 0, 2, -2);
  for (const call of [
    () => lookAt(eye, eye, up),
    () => lookAt(eye, target, sight),
    () => lookAt(eye, target, new Vector3D()),
    () => sphericalBillboard(eye, eye, null),
    () => cylindricalBillboard(eye, target, sight),
    () => shadowProjection(new Vector4D(5, 5, 1, 1), ground),
    () => shadowProjection(new Vector4D(5, 5, 1, 1), new Vector4D(0, 0, 0, 1)),
    () => parallelShadowProjection(sight, ground),
  ]) {
    expect(call).toThrow(DegenerateError);
  }
});

test("culling takes unbounded and empty boxes, and accepts no NaN", () => {
  const frustum = new Frustum();
  const floor = (top) => ({
    min: new Point3D(-Infinity, -Infinity, -Infinity),
    max: new Point3D(Infinity, Infinity, top),
  });
  expect([0, -2, NaN].map((top) => frustum.mayIntersectBounds(floor(top)))).toEqual([true, false, false]);
  expect(frustum.mayIntersectBounds({ min: new Point3D(0.1, 0, 0), max: new Point3D() })).toBe(false);
  expect(frustum.containsPoint(new Point3D(NaN, 0, 0))).toBe(false);
  expect(new Frustum(perspectiveProjection(LENS)).project(new Point3D(1, 1, 0), VIEWPORT)).toBeNull();
});

test("a 2D view with y down puts its first corner at the top of the window", () => {
  const view = new Frustum2D(orthographicProjection2D({ left: 0, right: 6, bottom: 4, top: 0 }));
  expect(view.project(new Point2D(0, 0), VIEWPORT).toArray()).toEqual(near([10, 420]));
  expect(view.unproject(new Point2D(610, 20), VIEWPORT).toArray()).toEqual(near([6, 4]));
});
