import { expect, it, onTestFinished } from "vitest";
import {
  cloud,
  drive,
  header,
  mcapBytes,
  nanoseconds,
  scan,
  scratchFiles,
  tf,
} from "../../../../test/support/recordings";
import { cloudTopics, gatherClouds, openRecording } from "../index";

const file = scratchFiles();
const near = (numbers) => numbers.map((value) => expect.closeTo(value, 5));

async function open(messages) {
  const recording = await openRecording(file(await mcapBytes(messages)));
  onTestFinished(() => recording.close());
  return recording;
}

async function gather(recording, request) {
  const taken = [];
  const summary = await gatherClouds(recording, request, ({ cloud, stamp }) =>
    taken.push({ points: [...cloud.value.data], stamp, frame: cloud.frame.name }),
  );
  return Object.assign(taken, { summary });
}

function depth(topic, seconds, millimetres) {
  const data = new Uint8Array(Uint16Array.from(millimetres).buffer);
  const value = {
    header: header("laser", seconds),
    height: 1,
    width: 2,
    encoding: "16UC1",
    is_bigendian: 0,
    step: 4,
    data,
  };
  return { topic, type: "sensor_msgs/Image", logged: seconds, value };
}

function info(topic, logged, focal, rectifiedFocal = focal) {
  const k = [focal, 0, 0, 0, focal, 0, 0, 0, 1];
  const p = [rectifiedFocal, 0, 0, 0, 0, rectifiedFocal, 0, 0, 0, 0, 1, 0];
  const lens = { distortion_model: "plumb_bob", d: [0, 0, 0, 0, 0], k, r: [1, 0, 0, 0, 1, 0, 0, 0, 1], p };
  return {
    topic,
    type: "sensor_msgs/CameraInfo",
    logged,
    value: { header: header("laser", logged), height: 1, width: 2, ...lens },
  };
}

it("hands over each cloud with its stamp, in its own frame without a target", async () => {
  const recording = await open([...drive(), ...[10.5, 11, 11.5].map((time) => scan("laser", time, [2]))]);
  expect([...(await gather(recording, { topic: "/scan", every: 2 }))]).toEqual(
    [10.5, 11.5].map((time) => ({ points: [2, 0, 0], stamp: nanoseconds(time), frame: "laser" })),
  );
  const [first] = await gather(recording, {
    topic: "/scan",
    target: "/odom",
    transforms: await recording.transforms(),
  });
  expect(first).toMatchObject({ points: near([2.5, 0, 1]), frame: "odom" });
  await expect(gather(recording, { topic: "/scan", every: 0 })).rejects.toMatchObject({ code: "range" });
  await expect(gather("run.mcap", { topic: "/scan" })).rejects.toThrow("openRecording");
});

it("de-skews against a frame at rest, also when the target rides along", async () => {
  const slow = scan("laser", 11, [2, 2]);
  slow.value.time_increment = 0.25;
  const recording = await open([...drive(), slow, cloud("laser", 11, [[1, 2, 3]])]);
  const second = async (request) => (await gather(recording, { topic: "/scan", ...request }))[0].points.slice(3);
  expect(await second({ target: "odom" })).toEqual(near([1, 2, 1]));
  expect(await second({ target: "odom", deskew: true })).toEqual(near([1.25, 2, 1]));
  expect(await second({ target: "base", deskew: true })).toEqual(near([0.25, 2, 1]));
  expect(await second({ deskew: { fixed: "odom" } })).toEqual(near([0.25, 2, 0]));
  await expect(gather(recording, { topic: "/points", deskew: true })).rejects.toThrow("timeField");
  await expect(gather(await open([slow]), { topic: "/scan", deskew: true })).rejects.toMatchObject({
    code: "noTransforms",
  });
});

it("takes depth images with the calibration of their time", async () => {
  const recording = await open([
    ...drive(),
    depth("/cam/depth/image_raw", 10.5, [0, 2000]),
    info("/cam/depth/camera_info", 10.6, 4, 8),
    depth("/cam/depth/image_rect_raw", 10.7, [0, 2000]),
    info("/cam/depth/camera_info", 11, 2),
    depth("/cam/depth/image_raw", 11.5, [0, 2000]),
    depth("/lone", 11.5, [0, 2000]),
  ]);
  const points = async (request) => (await gather(recording, request)).map((one) => one.points);
  expect(await points({ topic: "/cam/depth/image_raw", target: "odom" })).toEqual([near([1, 0, 3]), near([2.5, 0, 3])]);
  expect(await points({ topic: "/cam/depth/image_rect_raw" })).toEqual([near([0.25, 0, 2])]);
  expect(await points({ topic: "/lone", cameraInfo: "/cam/depth/camera_info" })).toEqual([near([1, 0, 2])]);
  await expect(points({ topic: "/lone" })).rejects.toThrow('Choose from "/cam/depth/camera_info"');
  await expect(points({ topic: "/cam/depth/image_raw", deskew: true })).rejects.toMatchObject({ code: "invalid" });
  expect(cloudTopics(recording).map(({ name }) => name)).toEqual(["/cam/depth/image_raw", "/cam/depth/image_rect_raw"]);
});

it("keeps the last run of a clock that went back, and places no cloud of the first with it", async () => {
  const run = (x, start, count) => [
    ...Array.from({ length: count }, (_, i) =>
      tf("odom", "base", 1 + i / 10 + x / 2000, { t: [x, 0, 0], logged: start + i / 10 }),
    ),
    { ...scan("base", 2, [1]), logged: start + 1 },
  ];
  const recording = await open([...run(100, 50, 80), ...run(0, 58, 30)]);
  const taken = await gather(recording, { topic: "/scan", target: "odom" });
  expect(taken.map(({ points }) => points)).toEqual([[1, 0, 0]]);
  expect(taken.summary.skipped).toMatchObject([{ count: 1, reason: expect.stringContaining("clock went back") }]);
  expect((await recording.transforms()).edges()[0].sampleCount).toBe(30);
  expect(recording.warnings).toEqual([expect.stringMatching(/clock goes back.*log time 58 s.*from 8.95 s to 1 s/)]);
});
