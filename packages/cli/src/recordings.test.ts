// The commands on recordings with sensors, robots and no /tf.
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { expectFailure, json, near, orthoframe, readPly, viewed } from "../../../test/support/command";
import { scratchFolders } from "../../../test/support/descriptions";
import {
  cloud,
  definitionOf,
  drive,
  hasRealRecordings,
  header,
  mcapBytes,
  REAL_RECORDINGS,
  scan,
  scratchFiles,
  writeDb3,
} from "../../../test/support/recordings";

const file = scratchFiles();
const scratchFolder = scratchFolders();
const recorded = async (messages) => file(await mcapBytes(messages));
const view = (...argv) => viewed(file(), ...argv);
const message = (topic, type, logged, value) => ({ topic, type, logged, value });

const ARM = `<robot name="arm"><link name="base"><visual><geometry><box size="1 1 1"/></geometry></visual></link>
  <link name="hand"><visual><geometry><sphere radius="0.1"/></geometry></visual></link>
  <joint name="lift" type="prismatic"><parent link="base"/><child link="hand"/><axis xyz="0 0 1"/>
  <limit lower="0" upper="2" effort="1" velocity="1"/></joint></robot>`;
const description = message("/robot_description", "std_msgs/String", 10, { data: ARM });
const lifts = [10, 12].map((seconds) => {
  const state = { name: ["lift"], position: [seconds - 10], velocity: [], effort: [] };
  return message("/joint_states", "sensor_msgs/JointState", seconds, { header: header("", seconds), ...state });
});

const cameraInfo = (topic) =>
  message(topic, "sensor_msgs/CameraInfo", 11, {
    header: header("laser", 11),
    ...{ width: 2, height: 1, distortion_model: "plumb_bob", d: [0, 0, 0, 0, 0], binning_x: 0, binning_y: 0 },
    k: [1, 0, 0, 0, 1, 0, 0, 0, 1],
    r: [1, 0, 0, 0, 1, 0, 0, 0, 1],
    p: [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0],
    roi: { x_offset: 0, y_offset: 0, height: 0, width: 0, do_rectify: false },
  });

describe("with no /tf", () => {
  it("takes joint states with the recorded description or with --robot, and says so", async () => {
    for (const argv of [[await recorded([description, ...lifts])], [await recorded(lifts), "--robot", file(ARM)]]) {
      const { out, err } = await orthoframe(
        "echo",
        argv[0],
        "base",
        "hand",
        "--at",
        "11.5",
        "--json",
        ...argv.slice(1),
      );
      expect(JSON.parse(out).translation).toEqual(near([0, 0, 1.5]));
      expect(err).toMatch(/^warning: .*joint_states/);
      expect((await json("tree", ...argv)).frames).toEqual(["base", "hand"]);
      expect((await json("check", ...argv)).errors).toBe(0);
    }
  });

  it("refuses args that nothing would use", async () => {
    await expectFailure(["tree", await recorded(drive()), "--arg", "a=1"], "need --robot");
  });
});

describe("cloud", () => {
  const gather = async (input, topic, ...flags) => {
    const output = file();
    const { code, err } = await orthoframe(
      "cloud",
      input,
      "--topic",
      topic,
      "--target",
      "odom",
      "-o",
      output,
      ...flags,
    );
    expect([code, err]).toEqual([0, ""]);
    return readPly(output);
  };

  it("de-skews a moving scan on request", async () => {
    const slow = scan("laser", 11, [1, 1]);
    slow.value.time_increment = 0.25;
    const input = await recorded([...drive(), slow]);
    expect(await gather(input, "/scan")).toEqual(near([2, 0, 1, 1, 1, 1]));
    expect(await gather(input, "/scan", "--deskew")).toEqual(near([2, 0, 1, 1.25, 1, 1]));
  });

  it("de-skews by any field, and asks for its unit", async () => {
    const timed = cloud("laser", 11, [[0, 1, 0, 500]]);
    timed.value.point_step = 16;
    timed.value.fields.push({ name: "age", offset: 12, datatype: 7, count: 1 });
    const input = await recorded([...drive(), timed]);
    const command = ["cloud", input, "--topic", "/points", "--target", "odom", "-o", file()];
    await expectFailure([...command, "--deskew"], "--time-field");
    await expectFailure([...command, "--time-field", "age"], "--time-unit");
    expect(
      await gather(input, "/points", "--time-field", "age", "--time-unit", "ms", "--time-origin", "stamp"),
    ).toEqual(near([1.5, 1, 1]));
  });

  it("takes depth images with their CameraInfo", async () => {
    const pixels = {
      width: 2,
      height: 1,
      encoding: "16UC1",
      is_bigendian: 0,
      step: 4,
      data: new Uint8Array(Uint16Array.of(0, 2000).buffer),
    };
    const image = message("/depth/image", "sensor_msgs/Image", 11, { header: header("laser", 11), ...pixels });
    const beside = await recorded([...drive(), cameraInfo("/depth/camera_info"), image]);
    expect(await gather(beside, "/depth/image")).toEqual(near([3, 0, 3]));
    const elsewhere = await recorded([...drive(), cameraInfo("/other/info"), image]);
    expect(await gather(elsewhere, "/depth/image", "--camera-info", "/other/info")).toEqual(near([3, 0, 3]));
  });
});

describe("view", () => {
  const pointsOf = ({ origin, offsets }) =>
    Array.from(
      new Float32Array(Uint8Array.from(Buffer.from(offsets, "base64")).buffer),
      (value, i) => value + origin[i % 3],
    );

  it("holds the body, the cameras, and each scan where it was at its stamp", async () => {
    const scans = [scan("laser", 10.5, [1]), scan("laser", 11, [1, 2]), scan("laser", 30, [1])];
    const page = await view(await recorded([description, ...drive(), ...lifts, ...scans, cameraInfo("/camera_info")]));
    const placed = page.items.map(({ frame, figure }) => [page.frames[frame].name, figure.kind]);
    expect(placed).toEqual([
      ["base", "solid"],
      ["hand", "solid"],
      ["odom", "cloud"],
      ["laser", "frustum"],
    ]);
    expect(page.history.edges.map(({ child }) => page.frames[child].name).sort()).toEqual(["base", "hand"]);
    expect(page.items[2].figure.sweeps).toEqual({ times: [0.5e9, 1e9], ends: [1, 3] });
    expect(pointsOf(page.items[2].figure)).toEqual(near([1.5, 0, 1, 2, 0, 1, 1, 2, 1]));
    expect(page.notes).toContainEqual(expect.stringContaining("No transform covers 1 of the messages"));
  });

  it("takes the body from --robot, and says which joints the recording leaves out", async () => {
    const page = await view(await recorded(drive()), "--robot", file(ARM));
    expect(page.items).toHaveLength(2);
    expect(page.notes).toContainEqual(expect.stringContaining("does not place 1 of the moving joints"));
  });

  it("shows the rest when the description is broken, and scans when there are no transforms", async () => {
    const broken = await view(await recorded([{ ...description, value: { data: "<robot" } }, ...drive()]));
    expect([broken.frames.length, broken.err]).toEqual([3, expect.stringContaining("warning")]);
    const bare = await view(await recorded([scan("laser", 1, [2])]));
    expect(pointsOf(bare.items[0].figure)).toEqual([2, 0, 0]);
  });

  it("thins many points, and says so", async () => {
    const points = Array.from({ length: 350_000 }, (_, i) => [i, 0, 0]);
    const first = cloud("laser", 10, points);
    const page = await view(await recorded([...drive(), first, first]));
    expect(page.items[0].figure.sweeps.ends).toEqual([300_000, 600_000]);
    expect(page.notes).toEqual(['"/points" is thinned to 2 of its 2 messages, of at most 300,000 points each.']);
    expect(page.bytes).toBeLessThan(20e6);
  }, 60_000);

  it.skipIf(!hasRealRecordings)(
    "shows a real robot and its scans",
    async () => {
      const page = await view(join(REAL_RECORDINGS, "more/waffle.db3"));
      expect(page.items.filter(({ layer }) => layer === "visual").length).toBeGreaterThan(3);
      expect(page.items.find(({ figure }) => figure.sweeps).figure.sweeps.times.length).toBeGreaterThan(135);
    },
    60_000,
  );
});

it("takes the definition of a type from --msg", async () => {
  const own =
    "uint32 robot_id\nstd_msgs/Header header\nstring child_frame_id\ngeometry_msgs/PoseWithCovariance pose\ngeometry_msgs/TwistWithCovariance twist\n";
  const definition = `uint32 robot_id\n${definitionOf({ type: "nav_msgs/Odometry" })}`;
  const pose = { pose: { position: { x: 4, y: 0, z: 0 }, orientation: { x: 0, y: 0, z: 0, w: 1 } } };
  const value = { robot_id: 7, header: header("odom", 1), child_frame_id: "base", pose };
  const input = file();
  writeDb3(input, [{ ...message("/odom", "nav_msgs/Odometry", 1, value), definition }]);
  const folder = scratchFolder({ "nav_msgs/msg/Odometry.msg": own });
  expect((await json("echo", input, "odom", "base", "--msg", folder)).translation).toEqual([4, 0, 0]);
  expect((await orthoframe("echo", input, "odom", "base")).code).toBe(1);
});
