import {
  InvalidArgumentError,
  OutOfRangeError,
  Point3D,
  Quaternion,
  RigidBodyTransform,
  Vector3D,
} from "@orthoframe/core";
import { FramePoint3D, FramePointCloud3D, FrameTwist, ReferenceFrame, TransformBuffer } from "@orthoframe/frames";
import { Robot } from "@orthoframe/kinematics";
import { expect, test } from "vitest";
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

const frame = ReferenceFrame.root("frame");
test.each([
  ["a plain value", [new Point3D()], InvalidArgumentError],
  ["NaN", [new FramePoint3D(frame).setToNaN()], InvalidArgumentError],
  ["an infinity", [new FramePoint3D(frame, Infinity)], InvalidArgumentError],
  ["a twist", [new FrameTwist(frame)], InvalidArgumentError],
  ["a colour that is markup", [frame, { color: "</style>" }], InvalidArgumentError],
  ["a misspelt key", [frame, { colour: "red" }], InvalidArgumentError],
  ["a negative radius", [frame, { radius: -1 }], OutOfRangeError],
])("refuses %s, and adds nothing", (_name, args, errorType) => {
  const scene = new Scene();
  expect(() => scene.add(...args)).toThrow(errorType);
  expect(dataOf(scene)).toEqual(dataOf(new Scene()));
});
