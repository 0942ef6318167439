// Real recordings that are not the usual kind: without /tf, without definitions, or packed as a whole.
import { join } from "node:path";
import { Quaternion } from "@orthoframe/core";
import { TransformBuffer } from "@orthoframe/frames";
import { decodeMessage } from "@orthoframe/ros";
import { describe, expect, it, onTestFinished } from "vitest";
import { hasRealRecordings, REAL_RECORDINGS } from "../../../test/support/recordings";
import { checkRecording, gatherClouds, openRecording, readEdges } from "./index";

async function open(name) {
  const recording = await openRecording(join(REAL_RECORDINGS, "more", name));
  onTestFinished(() => recording.close());
  return recording;
}

async function all(recording, topic) {
  const messages = [];
  for await (const message of recording.messages({ topics: [topic] })) messages.push(message);
  return messages;
}

const counts = ({ topics }) => Object.fromEntries(topics.map(({ name, messageCount }) => [name, messageCount]));
const decoded = ({ topic, decode }) => decodeMessage(topic.type, decode(), new TransformBuffer());
const near = (numbers) => numbers.map((value) => expect.closeTo(value, 12));

describe.skipIf(!hasRealRecordings)("more real recordings", () => {
  it("husky-gps.bag has fixes, and odometry for transforms", async () => {
    const recording = await open("husky-gps.bag");
    const odometry = "/husky_velocity_controller/odom";
    expect(counts(recording)).toEqual({ "/fix": 989, [odometry]: 3952, "/imu/data": 11_865 });
    expect(Math.round(Number(recording.span.newest - recording.span.oldest) / 1e9)).toBe(395);
    const fix = (await all(recording, "/fix"))[0].decode();
    expect(fix).toMatchObject({
      header: { frame_id: "/gps", stamp: { sec: 1_432_235_498, nsec: 39_089_918 } },
      status: { status: 1 },
      latitude: 42.375812,
      longitude: -71.14739466666667,
      altitude: 7.299999999999997,
      position_covariance_type: 1,
    });
    expect([0, 4, 8].map((i) => fix.position_covariance[i])).toEqual(near([0.81, 0.81, 3.24]));
    const { stamp, value } = (await recording.transforms()).lookup("odom", "base_link", "latest");
    expect([stamp, ...value.translation.toArray()]).toEqual([
      1432235893_331706030n,
      -15.792889784350693,
      -19.673141872814707,
      0,
    ]);
    expect(value.rotation.distance(new Quaternion(0, 0, -0.9562212154897196, -0.29264481380568363))).toBeLessThan(
      1e-12,
    );
    expect(recording.warnings).toEqual([expect.stringContaining(odometry)]);
    expect(await checkRecording(recording)).toEqual([]);
  });

  it("camera-info.bag has a calibration, and no transforms", async () => {
    const recording = await open("camera-info.bag");
    expect(counts(recording)).toEqual({ "/raspicam_node/camera_info": 15, "/raspicam_node/image/compressed": 1 });
    const [first] = await all(recording, "/raspicam_node/camera_info");
    const { stamp, camera } = decoded(first);
    expect([stamp, camera.frame.name, camera.width, camera.height]).toEqual([
      1491682360_776195010n,
      "raspicam",
      1280,
      960,
    ]);
    const { K, P, D, distortion_model } = first.decode();
    expect([distortion_model, K[0], K[4], K[2], K[5], P[0], P[5], P[2], P[6], P[3], P[7], ...D]).toEqual([
      "plumb_bob",
      ...[1014.343103379204, 1011.69373183754, 637.2463708126373, 469.5663779911617],
      ...[1031.868408203125, 1032.941284179688, 638.5565654125676, 468.9380384415927, 0, 0],
      ...[0.1570058008946036, -0.2862704919204555, -5.60164774255961e-5, 0.001586362091473342, 0],
    ]);
    await expect(recording.transforms()).rejects.toMatchObject({ code: "noTransforms" });
  });

  it("spot-depth.bag has a depth image that lacks its CameraInfo", async () => {
    const recording = await open("spot-depth.bag");
    const topic = "/spot/depth/frontleft/image";
    expect(Object.values(counts(recording))).toEqual([1, 1, 1, 1]);
    const image = decoded((await all(recording, topic))[0]);
    expect(image).toMatchObject({
      stamp: 1648052478_022095060n,
      width: 424,
      height: 240,
      encoding: "16UC1",
      step: 848,
    });
    const depths = [...new Uint16Array(image.data.slice().buffer)].filter(Boolean).sort((a, b) => a - b);
    expect([
      image.frame.name,
      image.isBigEndian,
      depths.length,
      depths[0],
      depths.at(-1),
      depths.reduce((a, b) => a + b),
    ]).toEqual(["frontleft", false, 65_429, 485, 4820, 118_696_281]);
    for (const { name } of recording.topics.filter((other) => other.name !== topic)) {
      expect((await all(recording, name))[0].decode()).toMatchObject({
        encoding: expect.stringMatching(/^(mono|rgb)8$/),
        is_bigendian: 1,
      });
    }
    await expect(gatherClouds(recording, { topic }, () => {})).rejects.toThrow("need a CameraInfo");
  });

  it("waffle.db3 has a robot whose odometry and joints say what its /tf says", async () => {
    const recording = await open("waffle.db3");
    expect(Object.values(counts(recording)).reduce((a, b) => a + b)).toBe(9432);
    expect(counts(recording)).toMatchObject({
      "/robot_description": 1,
      "/joint_states": 826,
      "/odom": 826,
      "/scan": 140,
    });
    expect((await all(recording, "/robot_description"))[0].decode().data).toHaveLength(6874);
    const robot = await recording.robot();
    expect([robot.links.length, robot.joints.length]).toEqual([11, 10]);
    expect((await all(recording, "/joint_states")).at(-1).decode()).toMatchObject({
      header: { frame_id: "", stamp: { sec: 28, nanosec: 320_000_000 } },
      name: ["wheel_left_joint", "wheel_right_joint"],
      position: Float64Array.of(152.62911076416236, 135.56870771083126),
    });
    const edges = await readEdges(recording);
    const base = edges.find(({ child }) => child === "base_footprint");
    const total = edges.reduce((sum, { sampleCount }) => sum + sampleCount, 0);
    expect([total, edges.length, edges.filter(({ isStatic }) => isStatic).length, base.sampleCount]).toEqual([
      1932, 11, 8, 828,
    ]);

    const fromTf = await recording.transforms();
    const rebuilt = await recording.transforms({ topics: ["/odom", "/joint_states"] });
    for (const buffer of [fromTf, rebuilt]) {
      const { stamp, value } = buffer.lookup("odom", "base_footprint", "latest");
      expect([stamp, ...value.translation.toArray()]).toEqual([
        28_320_000_000n,
        1.9741981771009247,
        -1.0877319682385374,
        0.007856737621811246,
      ]);
    }
    for (const link of robot.linkNames) {
      const { stamp, value } = fromTf.lookup("odom", link, "latest");
      expect(rebuilt.lookup("odom", link, stamp).value.epsilonEquals(value, 1e-9), link).toBe(true);
    }

    const scans = [];
    const summary = await gatherClouds(recording, { topic: "/scan" }, ({ cloud, stamp }) =>
      scans.push([cloud.count, { stamp, frame: cloud.frame.name }]),
    );
    expect([summary.points, scans[0]]).toEqual([47_071, [324, { stamp: 368_000_000n, frame: "base_scan" }]]);
    expect([recording.warnings, (await checkRecording(recording)).filter(({ level }) => level === "error")]).toEqual([
      [],
      [],
    ]);
  });

  it.each(["zstd-folder", "zstd-folder/part_0.db3.zstd"])("%s opens as it is", async (name) => {
    const recording = await open(name);
    expect(recording.span).toEqual({ oldest: 1758921866960577435n, newest: 1758921866961300220n });
    const logs = (await all(recording, "/rosout")).map(({ topic, decode }) => [topic.type, typeof decode().msg]);
    expect([logs, recording.warnings]).toEqual([new Array(6).fill(["rcl_interfaces/msg/Log", "string"]), []]);
  });
});
