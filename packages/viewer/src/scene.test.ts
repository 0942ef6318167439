import {
  InvalidArgumentError,
  OutOfRangeError,
  Point3D,
  Quaternion,
  RigidBodyTransform,
  Vector3D,
} from "@orthoframe/core";
import {
  FramePoint3D,
  FramePointCloud3D,
  FrameTriangleMesh3D,
  FrameTwist,
  ReferenceFrame,
  TransformBuffer,
} from "@orthoframe/frames";
import { Robot } from "@orthoframe/kinematics";
import { Camera } from "@orthoframe/sensors";
import { TriangleMesh3D } from "@orthoframe/shapes";
import { expect, test } from "vitest";
import { MeshList } from "./mesh-list";
import { unpackIntegers } from "./packed-mesh";
import { Scene } from "./public";

const dataOf = (scene) => JSON.parse(/type="application\/json">(.*?)<\/script>/.exec(scene.toHTML())[1]);
const shifted = (x) => new RigidBodyTransform(new Quaternion(), new Vector3D(x, 0, 0));

test("copies a value when it is added, and reads frames when the page is written", () => {
  const world = ReferenceFrame.root("world");
  const hand = world.child("hand");
  const point = new FramePoint3D(hand, 1, 2, 3);
  const scene = new Scene().add(point, { label: "cup", color: "red", radius: 0.1 });
  point.setToZero();
  hand.setTransformToParent(shifted(5));
  expect(dataOf(scene)).toMatchObject({
    frames: [
      { name: "world", parent: -1 },
      { name: "hand", parent: 0, pose: [5, 0, 0, 0, 0, 0, 1] },
    ],
    items: [{ frame: 1, figure: { kind: "dot", at: [1, 2, 3] }, label: "cup", color: "red", radius: 0.1 }],
  });
});

test("takes a tree that is 10,000 frames deep", () => {
  const root = ReferenceFrame.root("root");
  for (let i = 1, frame = root; i < 10_000; i++) frame = frame.child(`f${i}`);
  expect(dataOf(new Scene().add(root)).frames).toHaveLength(10_000);
});

test("thins a large cloud, drops its NaN points, and says so", () => {
  const points = new Float32Array(3 * 150_001).fill(Number.NaN, 0, 3);
  const { notes, items } = dataOf(new Scene().add(new FramePointCloud3D(ReferenceFrame.root("lidar"), points)));
  expect(notes).toEqual(["The cloud in lidar is thinned to 100,000 of its 150,000 points."]);
  expect(atob(items[0].figure.offsets)).toHaveLength(12 * 100_000);
});

test("thins a long history, keeps slow edges and both ends whole, and says so", () => {
  const buffer = new TransformBuffer({ historySeconds: Infinity });
  for (let i = 0; i < 60_000; i++) buffer.insert("odom", "base", shifted(i), BigInt(i));
  for (let i = 0; i < 10; i++) buffer.insert("map", "odom", shifted(i), BigInt(i));
  const { notes, history } = dataOf(new Scene().add(buffer));
  expect(notes).toEqual([expect.stringContaining("thinned to 50,000 of its 60,010 samples")]);
  const edges = history.edges.map(
    ({ samples }) => new Float64Array(Uint8Array.from(Buffer.from(samples, "base64")).buffer),
  );
  expect(edges.map((numbers) => [numbers.length / 9, numbers[0], numbers.at(-9)])).toEqual([
    [49_990, 0, 59_999],
    [10, 0, 9],
  ]);
});

test("draws a skeleton where a robot has only meshes", () => {
  const robot =
    Robot.fromUrdf(`<robot name="r"><link name="a"><visual><geometry><mesh filename="a.stl"/></geometry></visual></link>
    <link name="b"/><joint name="j" type="continuous"><parent link="a"/><child link="b"/></joint></robot>`);
  expect(dataOf(new Scene().add(robot))).toMatchObject({
    items: [],
    frames: [{ name: "a" }, { name: "b", isBone: true }],
    robots: [{ sliders: [{ name: "j", min: -Math.PI, max: Math.PI, value: 0 }] }],
    notes: [expect.stringContaining("skeleton")],
  });
});

test("starts a robot that was never moved within its limits, and leaves the robot as it is", () => {
  const robot = Robot.fromUrdf(`<robot name="r"><link name="a"/><link name="b"/><joint name="j" type="revolute">
    <parent link="a"/><child link="b"/><limit lower="-3" upper="-1" effort="1" velocity="1"/></joint></robot>`);
  const scene = new Scene().add(robot);
  expect([dataOf(scene).robots[0].sliders[0].value, robot.getPositions()[0]]).toEqual([-2, 0]);
  robot.setPositions([0.5]);
  expect(dataOf(scene).robots[0].sliders[0].value).toBe(0.5);
});

const frame = ReferenceFrame.root("frame");

/** Triangles that share no vertex in the mesh, but do in space, far from the origin. */
const wave = (count) =>
  new TriangleMesh3D(
    Array.from({ length: 3 * count }, (_, at) => Math.floor(at / 3) + (at % 3)).flatMap((i) => [
      5e6 + i / count,
      i % 2,
      Math.sin(i),
    ]),
  );

test("stores a mesh once, with shared corners, to a 65,535th of its size", () => {
  const mesh = wave(500);
  const scene = new Scene()
    .add(new FrameTriangleMesh3D(frame, mesh))
    .add(new FrameTriangleMesh3D(frame.child("other"), mesh));
  const { meshes, items } = dataOf(scene);
  expect([meshes.length, items.length]).toEqual([1, 2]);
  const { cells, indices, origin, step } = meshes[0];
  const vertices = unpackIntegers(cells, 3).map((cell, at) => origin[at % 3] + step * cell);
  expect(vertices).toHaveLength(3 * 502);
  expect(new TriangleMesh3D(vertices, unpackIntegers(indices, 1)).geometricallyEquals(mesh, 2 / 65_535)).toBe(true);
});

test("keeps a mesh's colours, and thins meshes that would not fit", () => {
  const [list, red] = [new MeshList(), [1, 0, 0, 1]];
  list.indexOf(wave(5000), [{ firstTriangle: 10, triangleCount: 20, color: red }]);
  const page = { notes: [], meshes: [] };
  list.write(page, 1e6);
  expect(page).toMatchObject({
    notes: [],
    meshes: [
      { runs: [{ color: null, triangleCount: 10 }, { color: red, triangleCount: 20 }, { triangleCount: 4970 }] },
    ],
  });
  list.write(page, 40_000);
  expect(JSON.stringify(page.meshes).length).toBeLessThan(40_000);
  expect(page.notes).toEqual([expect.stringContaining("thinned")]);
});

test("draws a camera as the rays around its image, also where the lens has none at the corners", () => {
  const lens = { width: 200, height: 100, fx: 100, fy: 100, cx: 99.5, cy: 49.5 };
  const rimOf = (more) => dataOf(new Scene().add(new Camera(frame, { ...lens, ...more }))).items[0].figure.rim;
  const corners = [
    [-1, -0.5, 1],
    [1, -0.5, 1],
    [1, 0.5, 1],
    [-1, 0.5, 1],
  ];
  expect(rimOf({}).filter((_, i) => i % 8 === 0)).toEqual(corners.map((ray) => ray.map((x) => expect.closeTo(x, 9))));
  const folded = rimOf({ model: "plumb_bob", distortion: [-0.4, 0, 0, 0, 0] });
  expect(Math.min(...folded.map(([x, y]) => Math.hypot(x, y)))).toBeGreaterThan(0.5);
});

test.each([
  ["a plain value", [new Point3D()], InvalidArgumentError],
  ["NaN", [new FramePoint3D(frame).setToNaN()], InvalidArgumentError],
  ["an infinity", [new FramePoint3D(frame, Infinity)], InvalidArgumentError],
  ["an empty mesh", [new FrameTriangleMesh3D(frame)], InvalidArgumentError],
  ["a twist", [new FrameTwist(frame)], InvalidArgumentError],
  ["a colour that is markup", [frame, { color: "</style>" }], InvalidArgumentError],
  ["a misspelt key", [frame, { colour: "red" }], InvalidArgumentError],
  ["a negative radius", [frame, { radius: -1 }], OutOfRangeError],
])("refuses %s, and adds nothing", (_name, args, errorType) => {
  const scene = new Scene();
  expect(() => scene.add(...args)).toThrow(errorType);
  expect(dataOf(scene)).toEqual(dataOf(new Scene()));
});
