import { GeometryError, Point3D, Quaternion, RigidBodyTransform, Vector3D } from "@orthoframe/core";
import { FramePoint3D, FramePose3D, TransformBuffer } from "@orthoframe/frames";
import {
  decodeMessage,
  encodeMessage,
  isMessageType,
  type MessageType,
  messageSchema,
  TransformListener,
  transformPointCloud2,
} from "@orthoframe/ros";
import { describe, expect, expectTypeOf, test } from "vitest";
import { z } from "zod";
import { seeded } from "../support/draw";
import { header, STAMP, samples } from "./samples";

const ROS1 = { rosVersion: 1 } as const;
const ROS2 = { rosVersion: 2 } as const;
const types = Object.keys(samples) as MessageType[];
const at = (path) => expect.objectContaining({ name: "MessageError", path });
const code = (name) => expect.objectContaining({ code: name });
const rounded = (numbers) => Array.from(numbers, (value: number) => Math.round(value * 1e6) / 1e6 + 0);

/** "base" is turned 90° about z and moved by (1, 2, 3) in "map". */
const mounted = () =>
  new TransformBuffer().insertStatic(
    "map",
    "base",
    new RigidBodyTransform(Quaternion.fromYawPitchRoll(Math.PI / 2, 0, 0), new Vector3D(1, 2, 3)),
  );

/** Lists each place in a message as its keys. */
function places(value, path: string[] = []): string[][] {
  if (typeof value !== "object" || value === null) return [path];
  return [path, ...Object.keys(value).flatMap((key) => places(value[key], [...path, key]))];
}

function replaced(message, path, value) {
  const root = { copy: JSON.parse(JSON.stringify(message)) };
  const keys = ["copy", ...path];
  const holder = keys.slice(0, -1).reduce((part, key) => part?.[key], root);
  if (typeof holder === "object" && holder !== null) holder[keys.at(-1)] = value;
  return root.copy;
}

test.each(types.filter((type) => !/LaserScan|Image/.test(type)))("%s comes back the same by way of ROS 1", (type) => {
  const buffer = new TransformBuffer();
  const ros1 = JSON.stringify(encodeMessage(type, decodeMessage(type, samples[type], buffer) as never, ROS1));
  expect(ros1).not.toMatch(/nanosec/);
  const value = decodeMessage(type.replace("/", "/msg/") as MessageType, JSON.parse(ros1), buffer);
  expect(JSON.parse(JSON.stringify(encodeMessage(type, value as never, ROS2)))).toEqual(samples[type]);
});

describe.each(types)("%s", (type) => {
  test("names the path of any field that is missing", () => {
    for (const path of places(samples[type])) {
      const expected = path.map((key) => (/^\d/.test(key) ? `[${key}]` : `.${key}`)).join("");
      const message = replaced(samples[type], path, undefined);
      expect(() => decodeMessage(type, message, mounted())).toThrow(at(expected.replace(/^\./, "")));
    }
  });

  test("gives a result or a typed error for any mutation", () => {
    const odd = [
      null,
      undefined,
      "",
      "/",
      "//",
      "x",
      true,
      [],
      {},
      [[]],
      -1,
      0,
      1,
      7,
      0.5,
      2 ** 32 - 1,
      1e308,
      NaN,
      1n,
    ];
    const random = seeded(types.indexOf(type) + 1);
    const pick = (list) => list[Math.floor(Math.abs(random()) * 1e6) % list.length];
    const spots = places(samples[type]);
    const isCloud = type === "sensor_msgs/PointCloud2";
    const buffer = mounted();
    const listener = new TransformListener(buffer, { onError: (error) => expect(error).toBeInstanceOf(GeometryError) });
    let refusals = 0;
    for (let round = 0; round < (isCloud || type === "tf2_msgs/TFMessage" ? 1500 : 100); round++) {
      const message = replaced(
        replaced(samples[type], pick(spots), pick(odd.slice(0, -1))) ?? null,
        pick(spots),
        pick(odd),
      );
      if (type === "tf2_msgs/TFMessage") listener.receive(message);
      try {
        decodeMessage(type, message, buffer);
        if (isCloud) transformPointCloud2(message, buffer, "map");
      } catch (error) {
        expect(error).toBeInstanceOf(GeometryError);
        refusals++;
      }
    }
    expect(refusals).toBeGreaterThan(0);
  });
});

test("a stamped message becomes a framed value, with or without the slash", () => {
  const buffer = mounted();
  const message = { header: { ...header, frame_id: "/base" }, point: { x: 1, y: 0, z: 0 } };
  const { stamp, point } = decodeMessage("geometry_msgs/msg/PointStamped", message, buffer);
  expectTypeOf(point).toEqualTypeOf<FramePoint3D>();
  expect(stamp).toBe(STAMP);
  expect(rounded(buffer.transform(point, "map", stamp).value.toArray())).toEqual([1, 3, 3]);
  expect(() => point.distance(new FramePoint3D(buffer.frame("map")))).toThrow(code("frameMismatch"));
  expect(() => decodeMessage("geometry_msgs/PointStamped", message)).toThrow(/needs a TransformBuffer/);
  expect(decodeMessage("std_msgs/Header", { ...header, frame_id: "constructor" }, buffer).frame.name).toBe(
    "constructor",
  );
  expect(() => decodeMessage("std_msgs/Header", { ...header, frame_id: "" }, buffer)).toThrow(at("frame_id"));
});

test("a quaternion is normalised if it is nearly of unit length, and else refused", () => {
  const read = (z, w) => decodeMessage("geometry_msgs/Quaternion", { x: 0, y: 0, z, w });
  expect(read(0.7, 0.71).norm()).toBeCloseTo(1, 15);
  expect(() => read(0, 0)).toThrow(/unit length/);
  expect(() => read(0, 1.006)).toThrow(/unit length/);
});

test("null, NaN and infinity are refused both ways", () => {
  for (const x of [null, NaN, Infinity, "1"]) {
    expect(() => decodeMessage("geometry_msgs/Point", { x, y: 0, z: 0 })).toThrow(at("x"));
  }
  expect(() => encodeMessage("geometry_msgs/Point", new Point3D(0, NaN, 0), ROS2)).toThrow(at("y"));
});

test("stamps are read in three spellings, and written as whole numbers", () => {
  const type = "builtin_interfaces/Time";
  for (const time of [
    { secs: 3, nsecs: 4 },
    { sec: 3, nanosec: 4 },
    { sec: 3, nsec: 4 },
  ]) {
    expect(decodeMessage(type, time)).toBe(3_000_000_004n);
  }
  expect(encodeMessage(type, -250_000_000n, ROS2)).toEqual({ sec: -1, nanosec: 750_000_000 });
  expect(decodeMessage(type, { sec: -1, nanosec: 750_000_000 })).toBe(-250_000_000n);
  expect(() => encodeMessage(type, -1n, ROS1)).toThrow(code("range"));
  expect(() => encodeMessage(type, 2n ** 31n * 10n ** 9n, ROS2)).toThrow(code("range"));
  expect(() => decodeMessage(type, { secs: 1.5, nsecs: 0 })).toThrow(at("secs"));
});

test("a wrench moves by the method that is chosen, and never by transform", () => {
  const buffer = mounted();
  const message = { header, wrench: { force: { x: 0, y: 0, z: -10 }, torque: { x: 0, y: 0, z: 0 } } };
  const { stamp, wrench } = decodeMessage("geometry_msgs/WrenchStamped", message, buffer);
  const mapFromBase = buffer.lookup("map", wrench.frame, stamp);
  expect(rounded(wrench.inAxesAndAtOriginOf(mapFromBase).value.toArray())).toEqual([0, 0, -10, -20, 10, 0]);
  expect(rounded(wrench.inAxesOf(mapFromBase).value.toArray())).toEqual([0, 0, -10, 0, 0, 0]);
  // @ts-expect-error A wrench has no one way to move.
  expect(() => buffer.transform(wrench, "map", stamp)).toThrow(/two ways/);
});

test("a covariance is linear first, in an array of either kind", () => {
  const buffer = mounted();
  const covariance = new Float64Array(36);
  for (let i = 0; i < 6; i++) covariance[7 * i] = (i + 1) ** 2;
  covariance[5] = covariance[30] = 0.5;
  const message = { header, pose: { pose: samples["geometry_msgs/Pose"], covariance } };
  const decoded = decodeMessage("geometry_msgs/PoseWithCovarianceStamped", message, buffer);
  const turned = rounded(decoded.covariance.inAxesOf(buffer.lookup("map", "base", STAMP)).value.toRowMajor());
  expect([0, 7, 14, 21, 28, 35, 11].map((index) => turned[index])).toEqual([4, 1, 9, 25, 16, 36, 0.5]);
  const mixed = { ...decoded, pose: buffer.transform(decoded.pose, "map", STAMP) };
  expect(() => encodeMessage("geometry_msgs/PoseWithCovarianceStamped", mixed, ROS2)).toThrow(code("frameMismatch"));
});

test("writing refuses a foreign frame, a framed value without a header, and missing parts", () => {
  const buffer = mounted();
  const pose = new FramePose3D(buffer.frame("base"));
  const poses = { stamp: 0n, frame: buffer.frame("map"), poses: [pose] };
  expect(() => encodeMessage("geometry_msgs/PoseArray", poses, ROS2)).toThrow(code("frameMismatch"));
  expect(() => encodeMessage("geometry_msgs/Pose", pose as never, ROS2)).toThrow(code("invalid"));
  expect(() => encodeMessage("geometry_msgs/PoseStamped", { stamp: 0n } as never, ROS2)).toThrow(code("invalid"));
  expect(() => encodeMessage("geometry_msgs/PoseStamped", { stamp: 0n, pose }, {} as never)).toThrow(/rosVersion/);
});

test("a pose of a path without a frame is in the path's", () => {
  const message = replaced(samples["nav_msgs/Path"], ["poses", "0", "header", "frame_id"], "");
  expect(decodeMessage("nav_msgs/Path", message, mounted()).poses[0].pose.frame.name).toBe("base");
});

test("a scan keeps the beams in range, and says which they were", () => {
  const { cloud, fields } = decodeMessage("sensor_msgs/LaserScan", samples["sensor_msgs/LaserScan"], mounted());
  expect(rounded(cloud.value.data)).toEqual([0, 2, 0, 0, -10, 0]);
  expect(["index", "time", "intensity"].flatMap((name) => rounded(fields.get(name)))).toEqual([1, 3, 0.25, 0.75, 6, 8]);
});

test("a list past the limit is refused by its length", () => {
  expect(() => decodeMessage("geometry_msgs/Polygon", { points: new Array(100_001) })).toThrow(/may have 100000/);
});

test("schemas build into others, and unknown types are refused", () => {
  const detection = z.object({ label: z.string(), pose: messageSchema("geometry_msgs/PoseStamped") });
  expect(detection.safeParse({ label: "cup", pose: samples["geometry_msgs/PoseStamped"] }).success).toBe(true);
  expect(detection.safeParse({ label: "cup", pose: { header } }).error?.issues[0].path).toEqual(["pose", "pose"]);
  expect(["tf/tfMessage", "constructor"].map(isMessageType)).toEqual([true, false]);
  expect(() => decodeMessage("std_msgs/String" as never, {})).toThrow(code("invalid"));
});
