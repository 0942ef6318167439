import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { BinaryWriter, WireType } from "@bufbuild/protobuf/wire";
import { Robot } from "@orthoframe/kinematics";
import { describe, expect, it, onTestFinished } from "vitest";
import {
  drive,
  header,
  mcapBytes,
  nanoseconds,
  scratchFiles,
  tfStatic,
  writeDb3,
} from "../../../../test/support/recordings";
import { checkRecording, openRecording } from "../public";

const file = scratchFiles();

async function open(messages, options?) {
  const recording = await openRecording(
    typeof messages === "string" ? messages : file(await mcapBytes(messages, options)),
  );
  onTestFinished(() => recording.close());
  return recording;
}

const place = (buffer, target, source, seconds) =>
  buffer
    .lookup(target, source, nanoseconds(seconds))
    .value.translation.toArray()
    .map((value) => Math.round(1e9 * value) / 1e9 + 0);

function odometry(seconds, x, { topic = "/odom", child = "base" } = {}) {
  const covariance = new Array(36).fill(0);
  const [linear, angular] = [
    { x: 0, y: 0, z: 0 },
    { x: 0, y: 0, z: 0 },
  ];
  const twist = { twist: { linear, angular }, covariance };
  const pose = { covariance, pose: { position: { x, y: 0, z: 0 }, orientation: { x: 0, y: 0, z: 0, w: 1 } } };
  return {
    topic,
    type: "nav_msgs/Odometry",
    logged: seconds,
    value: { header: header("odom", seconds), child_frame_id: child, pose, twist },
  };
}

function joints(seconds, positions) {
  const value = { header: header("", seconds), name: Object.keys(positions), position: Object.values(positions) };
  return { topic: "/joint_states", type: "sensor_msgs/JointState", logged: seconds, value };
}

const description = (data) => ({ topic: "/robot_description", type: "std_msgs/String", logged: 0, value: { data } });
const slide = (name, parent, axis, more = "") => `<link name="${name}"/><joint name="${name}" type="prismatic">
  <parent link="${parent}"/><child link="${name}"/><axis xyz="${axis}"/><limit lower="-9" upper="9" effort="1" velocity="1"/>${more}</joint>`;
const urdf = (body = "") => `<robot name="lift"><link name="footprint"/><link name="base">${body}</link>
  <joint name="up" type="fixed"><parent link="footprint"/><child link="base"/><origin xyz="0 0 0.5"/></joint>
  ${slide("mast", "base", "0 0 1")}${slide("twin", "mast", "0 0 1", '<mimic joint="mast"/>')}${slide("fork", "twin", "0 1 0")}</robot>`;
const LIFTING = [
  joints(10, { mast: 0, other: 5 }),
  joints(10, { fork: 0 }),
  joints(11, { mast: Number.NaN, fork: 3 }),
  joints(12, { mast: 2 }),
];

describe("without /tf", () => {
  it.each([false, true])("odometry stands in, one topic a frame, ROS 1: %s", async (ros1) => {
    const others = [{ topic: "/odom/filtered" }, { topic: "/gps", child: "" }];
    const messages = [1, 2].flatMap((time) => [
      odometry(time, time),
      ...others.map((one) => odometry(time + 0.1, 50, one)),
    ]);
    const recording = await open([...messages, tfStatic("base", "laser", { t: [0, 0, 1] })], { ros1 });
    const buffer = await recording.transforms();
    expect([place(buffer, "odom", "laser", 1.5), place(buffer, "odom", "gps/child", 1.5)]).toEqual([
      [1.5, 0, 1],
      [50, 0, 0],
    ]);
    expect(recording.warnings).toEqual([
      'There is no /tf, so the transforms come from "/tf_static", "/odom" ("odom" -> "base"), "/gps" ("odom" -> "gps/child").',
    ]);
    expect(place(await recording.transforms({ topics: ["/odom/filtered"] }), "odom", "base", 1.5)).toEqual([50, 0, 0]);
  });

  it("joint states move the recorded robot, each joint by its own samples, under the odometry", async () => {
    const recording = await open([description(urdf()), odometry(10, 0), odometry(12, 4), ...LIFTING]);
    const buffer = await recording.transforms();
    expect([place(buffer, "odom", "fork", 11), place(buffer, "odom", "footprint", 11)]).toEqual([
      [2, 3, 2],
      [2, 0, -0.5],
    ]);
    expect(recording.warnings).toEqual([expect.stringMatching(/"\/odom".*the robot "lift", "\/joint_states"/)]);
    expect(await checkRecording(recording)).toEqual([]);
  });

  it("odometry and joint states both keep the last run of a loop", async () => {
    const run = (value, start) =>
      Array.from({ length: 40 }, (_, i) => 1 + i / 10).flatMap((time) =>
        [odometry(time, value), joints(time, { mast: value })].map((one) => ({ ...one, logged: start + time })),
      );
    const recording = await open([description(urdf()), ...run(5, 0), ...run(1, 4)]);
    expect(place(await recording.transforms(), "odom", "mast", 1.05)).toEqual([1, 0, 1]);
  });

  it("joint states need a robot, which stays as it is", async () => {
    const recording = await open([description("<robot"), ...LIFTING]);
    await expect(recording.transforms()).rejects.toThrow("need the robot");
    expect(recording.warnings).toEqual([
      expect.stringContaining("cannot be loaded"),
      expect.stringContaining("--robot"),
    ]);
    const robot = Robot.fromUrdf(urdf());
    expect(place(await recording.transforms({ robot }), "footprint", "fork", 11)).toEqual([0, 3, 2.5]);
    expect([...robot.getPositions()]).toEqual([0, 0]);
    await expect(recording.transforms({ robot: "lift.urdf" })).rejects.toMatchObject({ code: "invalid" });
  });
});

it("with /tf, odometry is left alone, and a robot that is given adds only what is missing", async () => {
  const recording = await open([...drive(), odometry(11, 50), description(urdf()), ...LIFTING]);
  expect((await recording.transforms()).frameNames().sort()).toEqual(["base", "laser", "odom"]);
  expect(place(await recording.transforms({ robot: await recording.robot() }), "odom", "fork", 11)).toEqual([1, 3, 2]);
  expect(recording.warnings).toEqual([]);
});

it("a recorded description reads files only under the package folders", async () => {
  const stl =
    "solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\nendsolid a\n";
  const outside = file(stl, "outside.stl");
  const home = join(dirname(outside), "ws", "lift");
  mkdirSync(home, { recursive: true });
  writeFileSync(join(home, "package.xml"), "<package><name>lift</name></package>");
  writeFileSync(join(home, "inside.stl"), stl);
  const names = ["package://lift/inside.stl", "package://lift/../../outside.stl", outside, `file://${outside}`];
  const body = names.map((name) => `<visual><geometry><mesh filename="${name}"/></geometry></visual>`).join("");
  const recording = await open([description(urdf(body))]);
  const loaded = async (options?) =>
    (await recording.robot(options)).links.flatMap(({ visuals }) => visuals.map(({ mesh }) => mesh !== null));
  expect(await loaded({ packages: [dirname(home)] })).toEqual([true, false, false, false]);
  expect(await loaded()).toEqual([false, false, false, false]);
  expect(await (await open(drive())).robot()).toBeNull();
});

describe("Foxglove's transforms", () => {
  const transform = (sec, x) => ({
    timestamp: { sec, nsec: 5e8, nanosec: 5e8 },
    parent_frame_id: "odom",
    child_frame_id: "base",
    translation: { x, y: 0, z: 0 },
    rotation: { x: 0, y: 0, z: 0, w: 1 },
  });
  const TWO = [transform(0, 0), transform(2, 4)];

  function protobuf(value) {
    const writer = new BinaryWriter();
    const part = (number) => writer.tag(number, WireType.LengthDelimited);
    if (value.transforms) {
      for (const one of value.transforms) part(1).bytes(protobuf(one));
      return writer.finish();
    }
    part(1).fork();
    if (value.timestamp.sec) writer.tag(1, WireType.Varint).int64(value.timestamp.sec);
    writer.tag(2, WireType.Varint).int32(value.timestamp.nsec).join();
    part(2).string("odom");
    part(3).string("base");
    if (value.translation.x) part(4).fork().tag(1, WireType.Bit64).double(value.translation.x).join();
    part(5).fork().tag(4, WireType.Bit64).double(1).join();
    return part(9).string("a later field").finish();
  }

  const FORMS = {
    json: (type, value) => ({ type: `foxglove.${type}`, encoding: "json", data: Buffer.from(JSON.stringify(value)) }),
    protobuf: (type, value) => ({ type: `foxglove.${type}`, encoding: "protobuf", data: protobuf(value) }),
    cdr: (type, value) => ({ type: `foxglove_msgs/${type}`, value }),
    ros1: (type, value) => ({ type: `foxglove_msgs/${type}`, value }),
    db3: (type, value) => ({ type: `foxglove_msgs/${type}`, value }),
  };

  it.each(Object.keys(FORMS))("are read from %s, singly and in lists, on any topic", async (form) => {
    const singly = TWO.map((one) => ({ topic: "/tf", logged: 1, ...FORMS[form]("FrameTransform", one) }));
    const listed = [{ topic: "poses", logged: 1, ...FORMS[form]("FrameTransforms", { transforms: TWO }) }];
    for (const messages of [singly, listed]) {
      const path = file();
      if (form === "db3") writeDb3(path, messages);
      const recording = await open(form === "db3" ? path : messages, { ros1: form === "ros1" });
      expect(place(await recording.transforms(), "odom", "base", 1)).toEqual([1, 0, 0]);
      expect(recording.warnings).toEqual(messages === listed ? [expect.stringContaining('from "poses"')] : []);
    }
  });

  it("that are damaged are left out", async () => {
    const good = { topic: "/tf", logged: 1, ...FORMS.protobuf("FrameTransform", TWO[1]) };
    const recording = await open([good, { ...good, data: good.data.subarray(0, 30) }]);
    expect((await recording.transforms()).edges()[0].sampleCount).toBe(1);
    expect(recording.warnings).toEqual([expect.stringContaining("left out: 1")]);
  });
});
