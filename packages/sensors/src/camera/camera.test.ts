import { Point2D, Point3D, Quaternion, RigidBodyTransform, Vector3D } from "@orthoframe/core";
import {
  FramePlane3D,
  FramePoint3D,
  FramePointCloud3D,
  FrameSolid3D,
  FrameTriangleMesh3D,
  ReferenceFrame,
} from "@orthoframe/frames";
import { Box3D, TriangleMesh3D } from "@orthoframe/shapes";
import { describe, expect, test } from "vitest";
import { bodyFromOptical, Camera, enuFromNed, StereoPair } from "../public";

const optical = ReferenceFrame.root("optical");
const other = ReferenceFrame.root("other");
const VGA = { width: 640, height: 480, fx: 460, fy: 455, cx: 322, cy: 238 };
const code = (name) => expect.objectContaining({ code: name });
const LENSES = [
  { model: "pinhole", skew: 3 },
  { model: "plumb_bob", distortion: [-0.37, 0.2, 0.0013, 0.0006, -0.067] },
  { model: "plumb_bob", distortion: [0.27, -0.97, -0.006, 0.002, 1.2] },
  { model: "plumb_bob", distortion: [-0.4, 0, 0, 0] },
  { model: "rational_polynomial", distortion: [0.52, -2.6, 0.0007, -0.0002, 1.5, 0.4, -2.45, 1.44] },
  { model: "rational_polynomial", distortion: [0, 0, 0, 0, 0, -0.5, 0, 0] },
  { model: "equidistant", distortion: [-0.005, 0.04, -0.038, 0.006], fx: 200, fy: 200 },
  { model: "equidistant", distortion: [0.3, -0.3, 0, 0], fx: 200, fy: 200 },
] as const;

describe.each(LENSES)("$model $distortion", (lens) => {
  const camera = new Camera(optical, { ...VGA, ...lens });

  test("every pixel that a point has gives a ray that comes back within 1e-9 px", () => {
    let [seen, worst] = [0, 0];
    for (let i = 0; i < 4000; i++) {
      const [away, around] = [(1.5 * i) / 4000, 2.4 * i];
      const point = new FramePoint3D(optical, Math.tan(away) * Math.cos(around), Math.tan(away) * Math.sin(around), 1);
      const pixel = camera.project(point);
      // A tangential part bends the fold a little, so the last hundredth before it is left out.
      const beyond = camera.project(new FramePoint3D(optical, point.x, point.y, 0.99));
      if (pixel === null || beyond === null || pixel.distanceFromOrigin() > 3000) continue;
      seen++;
      const ray = camera.ray(pixel);
      worst = Math.max(worst, camera.project(ray.pointAt(2)).distance(pixel), ray.distance(point) / 100);
    }
    expect(seen).toBeGreaterThan(1000);
    expect(worst).toBeLessThan(1e-9);
  });

  test("batches agree with single calls, with NaN for null", () => {
    const cloud = new FramePointCloud3D(optical, Float64Array.of(9, 0.1, 0.2, 1, 9, 0, 0, -1, 9, 3, 3, 1), {
      stride: 4,
      offset: 1,
    });
    const pairs = (pixels) => pixels.flatMap((pixel) => pixel?.toArray() ?? [NaN, NaN]);
    expect([...camera.projectCloud(cloud)]).toEqual(pairs([0, 1, 2].map((i) => camera.project(cloud.getPoint(i)))));
    const pixels = Float64Array.of(5, 5, 300, 200, NaN, 0);
    const singly = pairs([0, 2, 4].map((i) => camera.rectifyPixel(Point2D.fromArray(pixels, i))));
    expect([...camera.rectifyPixels(pixels, pixels)]).toEqual(singly);
  });
});

test("no answer is null, and leaves out alone", () => {
  const camera = new Camera(optical, { ...VGA, ...LENSES[3] });
  const [pixel, point] = [new Point2D(1, 2), new FramePoint3D(optical, 1, 2, 3)];
  // The bare formula puts the second of these inside the image.
  for (const [x, z] of [
    [0, -1],
    [1.5, 1],
    [NaN, 1],
  ])
    expect(camera.project(new FramePoint3D(optical, x, 0, z), pixel)).toBeNull();
  expect(camera.ray(new Point2D(0, 0))).toBeNull();
  expect(camera.rectifyPixel(new Point2D(0, 0), pixel)).toBeNull();
  for (const depth of [0, -1, NaN, Infinity, null])
    expect(camera.pointAtDepth(new Point2D(322, 238), depth, point)).toBeNull();
  expect([pixel.toArray(), point.value.toArray()]).toEqual([
    [1, 2],
    [1, 2, 3],
  ]);
});

test("a pixel's ray meets planes, solids and meshes", () => {
  const map = ReferenceFrame.root("map");
  const body = map.child(
    "body",
    new RigidBodyTransform(Quaternion.fromYawPitchRoll(0, Math.PI / 4, 0), new Vector3D(0, 0, 2)),
  );
  const ray = new Camera(body.child("optical", bodyFromOptical()), VGA).ray(new Point2D(322, 238)).in(map);
  const hits = [
    new FramePlane3D(map).intersectionWithRay(ray),
    new FrameSolid3D(map, new Box3D(9, 9, 2, new Point3D(0, 0, -1))).intersectionWithRay(ray),
    new FrameTriangleMesh3D(map, new TriangleMesh3D([0, -9, 0, 9, 0, 0, 0, 9, 0])).intersectionWithRay(ray),
  ];
  for (const hit of hits) expect(hit.distance(new FramePoint3D(map, 2, 0, 0))).toBeLessThan(1e-12);
});

test("the named rotations are those of ROS", () => {
  expect(bodyFromOptical().rotation.distance(new Quaternion(-0.5, 0.5, -0.5, 0.5))).toBeLessThan(1e-15);
  expect(
    enuFromNed()
      .transformPoint(new Point3D(1, 2, 3))
      .toArray(),
  ).toEqual([2, 1, -3]);
});

test("the right camera of a pair sees from its own centre, and a disparity gives the point back", () => {
  const right = { ...VGA, projection: [460, 0, 300, -46, 0, 455, 238, 0, 0, 0, 1, 0] };
  const pair = new StereoPair(new Camera(optical, VGA), new Camera(other, right));
  const point = new FramePoint3D(optical, 0.3, -0.2, 2);
  const [leftPixel, rightPixel] = [pair.left.project(point), pair.right.project(point)];
  expect([pair.baseline, pair.right.ray(rightPixel).point.x]).toEqual([0.1, 0.1]);
  expect(pair.right.ray(rightPixel).distance(point)).toBeLessThan(1e-14);
  expect(pair.pointAtDisparity(leftPixel, leftPixel.x - rightPixel.x).distance(point)).toBeLessThan(1e-13);
  expect(() => new StereoPair(new Camera(other, right), new Camera(optical, VGA))).toThrow(/left and right/);
});

test("a camera refuses other frames, and what JavaScript may pass", () => {
  const camera: Camera = new Camera(optical, VGA);
  const pixel = new Point2D();
  expect(() => camera.project(new FramePoint3D(other, 0, 0, 1))).toThrow(code("frameMismatch"));
  expect(() => camera.projectCloud(new FramePointCloud3D(other))).toThrow(code("frameMismatch"));
  expect(() => camera.pointAtDepth(pixel, 1, new FramePoint3D(other).lockFrame())).toThrow(code("frameMismatch"));
  expect(() => camera.projectCloud(new FramePointCloud3D(optical, new Float32Array(6)), new Float32Array(3))).toThrow(
    code("range"),
  );
  for (const call of [
    () => camera.project(new Point3D() as never),
    () => camera.project(undefined as never),
    () => camera.ray([1, 2] as never),
    () => camera.ray(pixel, new FramePoint3D(optical) as never),
    () => camera.pointAtDepth(pixel, undefined as never),
    () => camera.rectifyPixels([1, 2, 3]),
    () => new Camera(optical, { ...VGA, fy: "455" } as never),
    () => new Camera(optical, { ...VGA, distortion: [0.1] }),
    () => new Camera(optical, { ...VGA, rectification: [2, 0, 0, 0, 1, 0, 0, 0, 1] }),
  ]) {
    expect(call).toThrow(code("invalid"));
  }
  expect(() => new Camera(optical, { ...VGA, fx: 0 })).toThrow(/uncalibrated/);
  expect(() => new Camera(optical, { ...VGA, region: { x: 600, y: 0, width: 50, height: 50 } })).toThrow(code("range"));
});

describe("a depth image", () => {
  // An odd width, and a lens whose corners have no ray.
  const size = { width: 13, height: 7 };
  const camera = new Camera(optical, { ...size, fx: 10, fy: 10, cx: 6, cy: 3, ...LENSES[3] });
  const READINGS = { "16UC1": [0, 1, 485, 40_000, 65_535], "32FC1": [0, -1, NaN, Infinity, -Infinity, 0.5, 7.25] };

  function picture(encoding, isBigEndian, gap) {
    const bytes = encoding === "16UC1" ? 2 : 4;
    const step = size.width * bytes + gap;
    const view = new DataView(new ArrayBuffer(1 + step * size.height - gap), 1);
    const values = Array.from({ length: 91 }, (_, i) => READINGS[encoding][i % READINGS[encoding].length]);
    for (const [i, value] of values.entries()) {
      view[bytes === 2 ? "setUint16" : "setFloat32"](Math.floor(i / 13) * step + (i % 13) * bytes, value, !isBigEndian);
    }
    const image = { frame: optical, ...size, encoding, isBigEndian, step, data: new Uint8Array(view.buffer, 1) };
    return { image, metres: values.map((value) => (bytes === 2 ? value / 1000 : value)) };
  }

  test.each(
    ["16UC1", "32FC1"].flatMap((encoding) => [
      [encoding, false, 0],
      [encoding, true, 3],
    ]),
  )(
    "of %s (big-endian %s, %d bytes between rows) gives each pixel's point, in any cloud",
    (encoding, isBigEndian, gap) => {
      const { image, metres } = picture(encoding, isBigEndian, gap);
      const strided = FramePointCloud3D.wrap(other, new Float64Array(4 * 91).fill(9), { stride: 4 });
      for (const cloud of [camera.depthToCloud(image), camera.depthToCloud(image, strided as never)]) {
        for (const [i, depth] of metres.entries()) {
          const wanted = camera.pointAtDepth(new Point2D(i % 13, Math.floor(i / 13)), depth);
          if (wanted === null) expect(cloud.getPoint(i).value.toArray()).toEqual([NaN, NaN, NaN]);
          else expect(cloud.getPoint(i).distance(wanted)).toBeLessThan(3e-7 * depth);
        }
      }
      expect(strided.value.data[3]).toBe(9);
    },
  );

  test("reuses out, takes another unit, and is not confused with another camera's", () => {
    const image = {
      frame: optical,
      ...size,
      encoding: "32FC1",
      data: new Float32Array(91).fill(1500),
      metresPerUnit: 0.001,
    } as const;
    const out = camera.depthToCloud(image, new FramePointCloud3D(optical));
    const { data } = out.value;
    const wide = new Camera(optical, {
      ...size,
      fx: 1,
      fy: 1,
      cx: 0,
      cy: 0,
      projection: [1, 0, 0, -2, 0, 1, 0, 0, 0, 0, 1, 0],
    });
    expect(wide.rectified().depthToCloud(image, out).getPoint(2).x).toBeCloseTo(5, 6);
    expect(camera.depthToCloud(image, out).value.data).toBe(data);
    expect(out.getPoint(45).distance(new FramePoint3D(optical, 0, 0, 1.5))).toBeLessThan(1e-6);
    expect([6.4, 12.5].map((u) => camera.depthAt(image, new Point2D(u, -0.5)))).toEqual([1.5, null]);
  });

  test("must be of the camera's frame and size, and whole", () => {
    const { image } = picture("16UC1", false, 0);
    expect(() => camera.depthToCloud({ ...image, frame: other } as never)).toThrow(code("frameMismatch"));
    expect(() => camera.depthToCloud({ ...image, width: 6 })).toThrow(/binning/);
    expect(() => camera.depthToCloud({ ...image, data: image.data.subarray(1) })).toThrow(code("range"));
    expect(() => camera.depthToCloud({ ...image, data: new Float32Array(91) })).toThrow(code("invalid"));
    expect(() => camera.depthToCloud(image, FramePointCloud3D.wrap(optical, new Float32Array(3)))).toThrow(
      code("range"),
    );
  });
});
