// Messages as drivers send them: what is whole can be used, and the rest is marked as absent.
import { Quaternion, RigidBodyTransform, Vector3D } from "@orthoframe/core";
import { TransformBuffer } from "@orthoframe/frames";
import { decodeMessage, encodeMessage, messageSchema, transformPointCloud2 } from "@orthoframe/ros";
import { describe, expect, test } from "vitest";
import { header, samples } from "./samples";

const buffer = new TransformBuffer().insertStatic(
  "map",
  "base",
  new RigidBodyTransform(new Quaternion(), new Vector3D(1, 0, 0)),
);
const read = (type, parts, options?) => decodeMessage(type, { ...samples[type], ...parts }, buffer, options);
const at = (path) => expect.objectContaining({ name: "MessageError", path });
const unnamed = { header: { ...header, frame_id: "" } };
const ROS2 = { rosVersion: 2 } as const;

test("a JointState marks a missing number as NaN", () => {
  const type = "sensor_msgs/JointState";
  expect(read(type, { position: [0.5, null], effort: [null, 1] })).toMatchObject({
    position: [0.5, NaN],
    effort: [NaN, 1],
  });
  expect(messageSchema(type).parse({ ...samples[type], position: [0.5, null] }).position).toEqual([0.5, NaN]);
  expect(() => read(type, { position: [0] })).toThrow(at("position"));
  expect(() => read(type, { velocity: [0] })).toThrow(/set it to \[\]/);
});

test("an Imu gives each quantity and covariance that is whole", () => {
  const imu = (parts) => read("sensor_msgs/Imu", parts);
  for (const w of [0, null, NaN]) {
    const { orientation, orientationCovariance, angularVelocity } = imu({ orientation: { x: 0, y: 0, z: 0, w } });
    expect([orientation, orientationCovariance, angularVelocity.y]).toEqual([null, null, 4]);
  }
  const unsure = imu({ orientation_covariance: new Array(9).fill(null), angular_velocity: { x: null, y: 0, z: 0 } });
  expect([unsure.orientation.x, unsure.orientationCovariance, unsure.angularVelocity]).toEqual([1, null, null]);

  const short = { orientation: { x: 0, y: 0, z: 0, w: 0.5 } };
  expect(() => imu(short)).toThrow(/unit length.*orientation_covariance\[0\] to -1/);
  expect(imu({ ...short, orientation_covariance: [-1, 0, 0, 0, 0, 0, 0, 0, 0] }).orientation).toBeNull();
});

test("an Odometry that is not whole says how else to read it, and that works", () => {
  const type = "nav_msgs/Odometry";
  const { pose, twist } = samples[type];
  for (const parts of [
    { child_frame_id: "" },
    { twist: { ...twist, twist: { ...twist.twist, linear: { x: null } } } },
  ]) {
    expect(() => read(type, parts)).toThrow(/PoseWithCovarianceStamped/);
    expect(
      decodeMessage("geometry_msgs/PoseWithCovarianceStamped", { ...samples[type], ...parts }, buffer).pose.position.x,
    ).toBe(1);
  }
  expect(() => read(type, { child_frame_id: "" })).toThrow(/option childFrame/);
  expect(read(type, { child_frame_id: "" }, { childFrame: "wheel" }).twist.frame.name).toBe("wheel");
  const unturned = { ...pose, pose: { ...pose.pose, orientation: { x: 0, y: 0, z: 0, w: 0 } } };
  expect(() => read(type, { pose: unturned })).toThrow(/TwistWithCovariance/);
  const unsure = read(type, { pose: { ...pose, covariance: new Array(36).fill(null) } });
  expect([unsure.poseCovariance.containsNaN(), unsure.twistCovariance.containsNaN()]).toEqual([true, false]);
});

test.each(Object.keys(samples).filter((type) => samples[type].header?.frame_id))(
  "the caller can name the frame that a %s leaves empty, and no other",
  (type) => {
    expect(() => read(type, unnamed)).toThrow(/option frame/);
    expect(read(type, unnamed, { frame: "base" })).toEqual(read(type, {}, { frame: "other" }));
    expect(unnamed.header.frame_id).toBe("");
  },
);

test("a stamp in bigints is refused as that", () => {
  expect(() => decodeMessage("builtin_interfaces/Time", { sec: 1n, nanosec: 2n })).toThrow(/the bigint 1n/);
});

test("a scan without a time increment has points but no times", () => {
  const { cloud, fields } = read("sensor_msgs/LaserScan", { time_increment: null });
  expect([cloud.count, fields.has("time")]).toEqual([2, false]);
});

test.each([false, true])("64-bit and bool fields are read, moved and written (big-endian: %s)", (isBig) => {
  const view = new DataView(new ArrayBuffer(29));
  view.setFloat32(0, 2, !isBig);
  view.setBigInt64(12, -(2n ** 60n) - 1n, !isBig);
  view.setBigUint64(20, 2n ** 63n + 1n, !isBig);
  view.setUint8(28, 1);
  const extra = [
    ["a", 12, 9],
    ["b", 20, 10],
    ["c", 28, 11],
  ].map(([name, offset, datatype]) => ({ name, offset, datatype, count: 1 }));
  const sample = samples["sensor_msgs/PointCloud2"];
  const fields = [...sample.fields.slice(0, 3), ...extra];
  const message = {
    ...sample,
    ...unnamed,
    height: 1,
    fields,
    is_bigendian: isBig,
    point_step: 29,
    row_step: 29,
    data: new Uint8Array(view.buffer),
  };

  const moved = read("sensor_msgs/PointCloud2", transformPointCloud2(message, buffer, "map", { frame: "base" }));
  expect(moved.cloud.getPoint(0).x).toBe(3);
  expect([moved.bigFields.get("a")[0], moved.bigFields.get("b")[0], moved.fields.get("c")[0]]).toEqual([
    -(2n ** 60n) - 1n,
    2n ** 63n + 1n,
    1,
  ]);
  expect(read("sensor_msgs/PointCloud2", encodeMessage("sensor_msgs/PointCloud2", moved, ROS2))).toEqual(moved);
  const wide = { ...message, header, fields: [{ ...extra[0], name: "x" }, ...fields.slice(1, 3)] };
  expect(() => read("sensor_msgs/PointCloud2", wide)).toThrow(at("fields[0].datatype"));
});

describe("CameraInfo", () => {
  const type = "sensor_msgs/CameraInfo";
  const zeros = (count) => new Array(count).fill(0);

  test("is spelled in capitals for ROS 1", () => {
    const message = encodeMessage(type, read(type, {}), { rosVersion: 1 });
    expect([message.K, message.k]).toEqual([samples[type].k, undefined]);
  });

  test("of an uncalibrated camera says so", () => {
    expect(() => read(type, { k: zeros(9), p: zeros(12), width: 0 })).toThrow(
      /k\[0\] is 0, so the camera is uncalibrated/,
    );
  });

  test("takes defaults for what is left at zero, and the names that drivers use", () => {
    const calibration = (parts) => read(type, parts).camera.calibration;
    expect(calibration({ r: zeros(9), p: zeros(12), d: [], distortion_model: "" })).toMatchObject({
      model: "pinhole",
      rectification: [1, 0, 0, 0, 1, 0, 0, 0, 1],
      projection: [500, 0, 320, 0, 0, 510, 240, 0, 0, 0, 1, 0],
    });
    expect(calibration({ distortion_model: "fisheye", d: zeros(4) }).model).toBe("equidistant");
    expect(calibration({ d: [0, 0, 0, 0, 0, 0.1, 0, 0] }).model).toBe("rational_polynomial");
    expect(() => calibration({ distortion_model: "double_sphere" })).toThrow(/"double_sphere"/);
    expect(() => calibration({ distortion_model: "rational_polynomial", d: [...zeros(11), 0.1] })).toThrow(
      /8 distortion/,
    );
  });
});

test("an Image is read if it is whole and holds depth, into bytes of its own", () => {
  const type = "sensor_msgs/Image";
  const data = Buffer.from(samples[type].data, "base64");
  const image = read(type, { data });
  data.fill(0);
  expect(image).toMatchObject({ step: 3, isBigEndian: true, data: Uint8Array.of(3, 0xe8, 9, 0, 0, 9) });
  expect(() => read(type, { encoding: "rgb8" })).toThrow(at("encoding"));
  expect(() => read(type, { step: 1 })).toThrow(at("step"));
  expect(() => read(type, { height: 3 })).toThrow(at("data"));
});

test("a NavSatFix has a position only with a fix and an altitude", () => {
  const type = "sensor_msgs/NavSatFix";
  const place = { latitudeDegrees: 52.5, longitudeDegrees: 13.25 };
  expect(read(type, {})).toMatchObject({ position: { ...place, altitude: 80 }, horizontalPosition: place });
  const flat = read(type, { altitude: null, position_covariance_type: 0 });
  expect(flat).toMatchObject({ position: null, horizontalPosition: place, covariance: null });
  expect(read(type, encodeMessage(type, flat, ROS2))).toEqual(flat);
  for (const parts of [
    { status: { status: -1, service: 1 } },
    { status: { status: -2, service: 0 } },
    { latitude: null },
  ]) {
    const lost = read(type, parts);
    expect(lost).toMatchObject({ position: null, horizontalPosition: null, covariance: null });
    expect(encodeMessage(type, lost, ROS2).status.status).toBeLessThan(0);
  }
  expect(() => read(type, { latitude: 113 })).toThrow(at("latitude"));
  const fix = { stamp: 0n, frame: buffer.frame("base") };
  for (const position of [
    { lat: 1, lon: 2 },
    { ...place, latitudeDegrees: NaN, altitude: 0 },
  ]) {
    expect(() => encodeMessage(type, { ...fix, position } as never, ROS2)).toThrow(/latitudeDegrees/);
  }
});
