// A lidar on a robot that drives and turns in a box of a room. Its messages are laid out as each driver sends them.
import { Point3D, PointCloud3D, Quaternion, RigidBodyTransform, Vector3D } from "@orthoframe/core";
import { FramePointCloud3D, TransformBuffer } from "@orthoframe/frames";
import { decodeMessage, encodeMessage } from "@orthoframe/ros";
import { deskew, sweepInterval } from "@orthoframe/sensors";
import { expect, onTestFinished, test, vi } from "vitest";

const START = 1_800_000_000_123_456_789n;
const POINTS = 5003;
const ROOM = [5, 4, 3];
/** Odometry is far from its origin. */
const CENTRE = new Vector3D(400_000, 5_000_000, 0);
const FIXED = { fixed: "odom" };
const after = (seconds, start = START) => start + BigInt(Math.round(seconds * 1e9));

/** It turns at 1.5 rad/s, and swerves the other way in the middle of the sweep. */
function drive(start = START) {
  const buffer = new TransformBuffer();
  buffer.insertStatic("base", "lidar", new RigidBodyTransform(new Quaternion(), new Vector3D(0.3, 0, 0.5)));
  for (let t = -0.013; t < 0.13; t += 0.01) {
    const turn = Quaternion.fromYawPitchRoll(1.5 * (0.05 - Math.abs(t - 0.05)) + t, 0, 0);
    buffer.insert("odom", "base", new RigidBodyTransform(turn, new Vector3D(2 * t, 0, 0).add(CENTRE)), after(t, start));
  }
  return buffer;
}

const buffer = drive();

/** Returns the range to the walls along a direction of the lidar, `seconds` into the sweep. */
function range(direction, seconds) {
  const { value } = buffer.lookup("odom", "lidar", after(seconds));
  const [from, way] = [value.translation.clone().sub(CENTRE).toArray(), value.transformVector(direction).toArray()];
  return Math.min(...ROOM.map((wall, axis) => (wall - Math.sign(way[axis]) * from[axis]) / Math.abs(way[axis])));
}

function offWalls(cloud, stamp, source = buffer) {
  const { value } = source.lookup("odom", "lidar", stamp);
  const misses = Array.from({ length: cloud.count }, (_, i) => {
    const place = value.transformPoint(cloud.getPoint(i).value).sub(CENTRE).toArray();
    return Math.abs(Math.max(...ROOM.map((wall, axis) => Math.abs(place[axis]) - wall)));
  });
  return Math.max(...misses);
}

// Points do not come in the order of their times.
const seconds = Array.from({ length: POINTS }, (_, i) => (0.1 * ((i * 37 + 4000) % POINTS)) / POINTS);
const points = seconds.flatMap((t, i) => {
  const direction = new Vector3D(Math.cos(63 * t), Math.sin(63 * t), ((i % 16) - 7.5) / 20).normalize();
  return direction.scale(range(direction, t)).toArray();
});

function sweepOf(name, values, stamp = START, source = buffer) {
  const cloud = new FramePointCloud3D(source.frame("lidar"), Float32Array.from(points));
  const message = encodeMessage(
    "sensor_msgs/PointCloud2",
    { stamp, cloud, fields: new Map([[name, values]]) },
    { rosVersion: 2 },
  );
  return decodeMessage("sensor_msgs/PointCloud2", message, source);
}

const ouster = () =>
  sweepOf(
    "t",
    Uint32Array.from(seconds, (t) => t * 1e9),
  );

test.each([
  [
    "Velodyne",
    () =>
      sweepOf(
        "time",
        Float32Array.from(seconds, (t) => t - 0.1),
        after(0.1),
      ),
  ],
  ["Ouster", ouster],
  [
    "Livox",
    () =>
      sweepOf(
        "timestamp",
        Float64Array.from(seconds, (t) => Number(after(t))),
      ),
  ],
  [
    "Livox's offsets",
    () =>
      sweepOf(
        "offset_time",
        Uint32Array.from(seconds, (t) => t * 1e9),
      ),
  ],
  [
    "Hesai",
    () =>
      sweepOf(
        "timestamp",
        Float64Array.from(seconds, (t) => Number(after(t)) / 1e9),
      ),
  ],
  [
    "a driver with 64-bit times",
    () =>
      sweepOf(
        "timestamp",
        BigUint64Array.from(seconds, (t) => after(t)),
      ),
  ],
])("the walls come out flat for %s", (_, make) => {
  const sweep = make();
  expect(offWalls(sweep.cloud, sweep.stamp)).toBeGreaterThan(0.1);
  expect(offWalls(deskew(sweep, buffer, FIXED), sweep.stamp)).toBeLessThan(1e-4);
  const { start, end } = sweepInterval(sweep);
  expect([start - START, end - after(0.1)].map((miss) => Math.abs(Number(miss)) < 30_000)).toEqual([true, true]);
});

test("the walls come out flat for a LaserScan with beams that saw nothing", () => {
  const step = (2 * Math.PI) / 360;
  const ranges = Array.from({ length: 360 }, (_, i) =>
    i % 7 === 0 ? null : range(new Vector3D(Math.cos(i * step), Math.sin(i * step), 0), i / 3600),
  );
  const header = { stamp: encodeMessage("builtin_interfaces/Time", START, { rosVersion: 2 }), frame_id: "lidar" };
  const message = {
    header,
    angle_min: 0,
    angle_increment: step,
    time_increment: 1 / 3600,
    range_min: 0,
    range_max: 20,
    ranges,
    intensities: [],
  };
  const scan = decodeMessage("sensor_msgs/LaserScan", message, buffer);
  expect(offWalls(deskew(scan, buffer, FIXED), START)).toBeLessThan(1e-4);
  const still = decodeMessage("sensor_msgs/LaserScan", { ...message, time_increment: 0 }, buffer);
  expect(deskew(still, buffer, FIXED).epsilonEquals(still.cloud, 1e-6)).toBe(true);
});

test.each([
  ["time", Float32Array, 1e3, "ms"],
  ["t", Uint32Array, 1e6, "us"],
  ["t", Float32Array, 1, "s"],
  ["timestamp", Float64Array, 1, "s"],
] as const)("%s in %o times %d asks for its unit", (name, Type, factor, timeUnit) => {
  const sweep = sweepOf(
    name,
    Type.from(seconds, (t) => t * factor),
  );
  expect(() => deskew(sweep, buffer, FIXED)).toThrow(/unit is unclear. Give timeUnit/);
  expect(offWalls(deskew(sweep, buffer, { ...FIXED, timeUnit }), START)).toBeLessThan(1e-4);
});

test("just after a simulation starts, a timestamp could be in either unit", () => {
  const early = drive(after(1, 0n));
  const sweep = sweepOf(
    "timestamp",
    Float64Array.from(seconds, (t) => 1 + t),
    after(1, 0n),
    early,
  );
  expect(() => deskew(sweep, early, FIXED)).toThrow(/timeUnit/);
  expect(offWalls(deskew(sweep, early, { ...FIXED, timeUnit: "s" }), sweep.stamp, early)).toBeLessThan(1e-4);
});

test("any layout and precision works, in place too, and other fields stay", () => {
  const sweep = ouster();
  const wanted = deskew(sweep, buffer, FIXED);
  const padded = [7, ...seconds.flatMap((_, i) => [...points.slice(3 * i, 3 * i + 3), i])];
  for (const Type of [Float32Array, Float64Array]) {
    const cloud = new FramePointCloud3D(sweep.cloud.frame, Type.from(padded), { stride: 4, offset: 1 });
    const apart = deskew({ ...sweep, cloud }, buffer, FIXED, cloud.clone().setToZero());
    expect(deskew({ ...sweep, cloud }, buffer, FIXED, cloud)).toBe(cloud);
    expect(cloud.epsilonEquals(wanted, 2e-6) && cloud.equals(apart)).toBe(true);
    expect([cloud.value.data[0], cloud.value.data.at(-1)]).toEqual([7, POINTS - 1]);
  }
});

test("it works where WebAssembly is forbidden", async () => {
  onTestFinished(() => void vi.unstubAllGlobals());
  vi.resetModules();
  vi.stubGlobal("WebAssembly", undefined);
  const { findRange, movePoints } = await import("../../packages/sensors/src/lidar/move-points");
  const cloud = new PointCloud3D(new Float32Array(9));
  const times = findRange([3, 2, 1], cloud);
  const still = [1, 0, 0, 0, 1, 0, 0, 0, 1];
  movePoints(Float64Array.of(...still, 0, 0, 0, ...still, 4, 0, 0), times, cloud, cloud);
  expect([times.kernel, ...cloud.data]).toEqual([null, 4, 0, 0, 2, 0, 0, 0, 0, 0]);
});

test("a point without a time is lost alone, and a failure changes nothing", () => {
  const sweep = sweepOf("time", Float32Array.from(seconds).fill(NaN, 5, 6));
  const result = deskew(sweep, buffer, FIXED);
  expect([4, 5, 6].map((i) => result.getPoint(i).containsNaN())).toEqual([false, true, false]);

  const out = new FramePointCloud3D(buffer.frame("base"), Float32Array.of(1, 2, 3));
  expect(() => deskew({ ...sweep, stamp: after(0.1) }, buffer, FIXED, out as never)).toThrow(
    expect.objectContaining({ code: "extrapolation" }),
  );
  expect([out.frame.name, out.getPoint(0).value]).toEqual(["base", new Point3D(1, 2, 3)]);
  expect(() => deskew(sweepOf("ring", new Uint16Array(POINTS)), buffer, FIXED)).toThrow(/timeField; it has "ring"/);
  expect(() => deskew(sweep, buffer, "odom" as never)).toThrow(/fixed/);
  expect(
    deskew({ ...sweep, cloud: new FramePointCloud3D(sweep.cloud.frame), fields: new Map() }, buffer, FIXED).count,
  ).toBe(0);
});
