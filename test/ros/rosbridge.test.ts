// The real roslib client against a WebSocket server on the loopback interface, which each test starts.
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { type GeometryError, RigidBodyTransform, Vector3D } from "@orthoframe/core";
import { FrameTransform, TransformBuffer } from "@orthoframe/frames";
import { decodeMessage, TransformBroadcaster, TransformListener, transformPointCloud2 } from "@orthoframe/ros";
import { Ros, Topic } from "roslib";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { WebSocketServer } from "ws";
import { shifted } from "./samples";

const TRAFFIC = new URL("../../../shared/data/rosbridge/rosbridge-ros1.jsonl", import.meta.url);
const TIME = 1_797_846_000_500_000_001n;

const until = (check) => vi.waitFor(check, { interval: 2, timeout: 20_000 });
const near = (numbers) => numbers.map((value) => (Number.isNaN(value) ? NaN : expect.closeTo(value, 6)));
const publication = (topic, ...transforms) => JSON.stringify({ op: "publish", topic, msg: { transforms } });

async function startBridge() {
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0 });
  await once(server, "listening");
  const heard: { op: string; topic: string; id: string; msg?: unknown }[] = [];
  server.on("connection", (socket) => socket.on("message", (data) => heard.push(JSON.parse(String(data)))));
  const ros = new Ros();
  const next = (event) => new Promise((resolve) => ros.once(event, resolve));
  const drop = async () => {
    const closed = next("close");
    for (const socket of server.clients) socket.terminate();
    await closed;
  };
  const stop = async () => {
    if (ros.isConnected) await Promise.all([next("close"), ros.close()]);
    await new Promise((resolve) => server.close(resolve));
  };
  onTestFinished(stop);
  return {
    ros,
    heard,
    drop,
    stop,
    connect: () =>
      Promise.all([next("connection"), ros.connect(`ws://127.0.0.1:${(server.address() as AddressInfo).port}`)]),
    hear: (...operations) => until(() => expect(heard.map(({ op, topic }) => `${op} ${topic}`)).toEqual(operations)),
    send(...frames) {
      for (const socket of server.clients) for (const frame of frames) socket.send(frame);
    },
  };
}

describe.skipIf(!existsSync(TRAFFIC))("what rosbridge really sent", () => {
  async function replay(compression, topics) {
    const bridge = await startBridge();
    const buffer = new TransformBuffer();
    const listener = new TransformListener(buffer, { connection: bridge.ros, compression });
    await bridge.connect();
    await bridge.hear("subscribe /tf_static", "subscribe /tf");
    expect(bridge.heard[1]).toMatchObject({ type: "tf2_msgs/TFMessage", compression });
    const arrivals = topics.map(
      (name) => new Promise((resolve) => new Topic({ ros: bridge.ros, name, messageType: "any" }).subscribe(resolve)),
    );
    const lines = readFileSync(TRAFFIC, "utf8").trim().split("\n");
    const frames = lines.map((line) => JSON.parse(line)).filter((frame) => frame.compression === compression);
    bridge.send(...frames.map(({ text, binary }) => text ?? Buffer.from(binary, "base64")));
    const messages = await Promise.all(arrivals);
    expect([listener.accepted, listener.refused]).toEqual([3, 0]);
    return { buffer, messages };
  }

  test.each(["none", "cbor"])("transforms, the cloud and the scan, with compression %s", async (compression) => {
    const { buffer, messages } = await replay(compression, ["/points", "/scan"]);
    const { translation, rotation } = buffer.lookup("odom", "base_link", TIME).value;
    expect([...translation.toArray(), rotation.yaw()]).toEqual(near([1, 0, 0, Math.PI / 4]));

    const inOdom = near([0.646446609, 1.060660172, 1, NaN, NaN, NaN, -0.060660172, -1.060660172, 0]);
    const { stamp, cloud, fields } = decodeMessage("sensor_msgs/PointCloud2", messages[0], buffer);
    expect([...buffer.transform(cloud, "odom", stamp).value.data]).toEqual(inOdom);
    expect([...fields.values()]).toEqual([Float32Array.of(10, 0, 30), Uint16Array.of(0, 1, 2)]);
    const sentOn = JSON.parse(JSON.stringify(transformPointCloud2(messages[0], buffer, "odom")));
    const moved = decodeMessage("sensor_msgs/PointCloud2", sentOn, buffer);
    expect([moved.stamp, moved.cloud.frame.name, [...moved.cloud.value.data]]).toEqual([TIME, "odom", inOdom]);
    expect(moved.fields).toEqual(fields);

    const scan = decodeMessage("sensor_msgs/LaserScan", messages[1], buffer).cloud;
    expect([scan.frame.name, ...scan.value.data]).toEqual(["lidar", ...near([0, -1, 0, 2, 0, 0])]);
  });

  test("odometry, joint states and the Imu", async () => {
    const { buffer, messages } = await replay("none", ["/odom", "/joint_states", "/imu"]);
    const { pose, twist, poseCovariance } = decodeMessage("nav_msgs/Odometry", messages[0], buffer);
    expect([pose.frame.name, pose.position.x, twist.frame.name, twist.linear.x]).toEqual(["odom", 1, "base_link", 2]);
    expect(poseCovariance.value.toRowMajor()[35]).toBe(36);
    expect(decodeMessage("sensor_msgs/JointState", messages[1])).toEqual({
      stamp: TIME,
      name: ["elbow", "shoulder"],
      position: [0.25, -1],
      velocity: [],
      effort: [],
    });
    const imu = decodeMessage("sensor_msgs/Imu", messages[2], buffer);
    expect([imu.orientation, imu.linearAcceleration?.z]).toEqual([null, 9.81]);
  });
});

test("a listener subscribes once more after each dropped connection", async () => {
  const bridge = await startBridge();
  await bridge.connect();
  const buffer = new TransformBuffer();
  new TransformListener(buffer, { connection: bridge.ros });
  for (const sec of [1, 2, 3]) {
    await bridge.hear("subscribe /tf_static", "subscribe /tf");
    bridge.send(publication("/tf", shifted("a", "b", sec, sec)));
    await buffer.waitFor("a", "b", BigInt(sec * 1e9), { timeoutSeconds: 20 });
    await bridge.drop();
    bridge.heard.length = 0;
    await bridge.connect();
  }
  expect(buffer.edges()[0].sampleCount).toBe(3);
});

test("a listener lives through garbage, and reports a refused subscription", async () => {
  const bridge = await startBridge();
  const buffer = new TransformBuffer();
  const errors: GeometryError[] = [];
  const listener = new TransformListener(buffer, { connection: bridge.ros, onError: (error) => errors.push(error) });
  await bridge.connect();
  await bridge.hear("subscribe /tf_static", "subscribe /tf");
  bridge.send("{not json", "", "null", "[1]", Buffer.of(0xff, 0, 0x9f), '{"op":"publish","topic":"/tf"}');
  bridge.send(JSON.stringify({ op: "status", id: bridge.heard[1].id, level: "error", msg: "wrong type" }));
  bridge.send(publication("/tf", shifted("a", "bad", NaN), shifted("a", "b", 4)));
  expect((await buffer.waitFor("a", "b", "latest", { timeoutSeconds: 20 })).value.translation.x).toBe(4);
  expect(errors.map(({ code }) => code)).toEqual(["message", "rosbridge", "message"]);
  expect([listener.accepted, listener.refused]).toEqual([1, 2]);
});

test("a broadcaster latches all its static transforms, again after a reconnect, and queues nothing", async () => {
  const bridge = await startBridge();
  const broadcaster = new TransformBroadcaster(bridge.ros, { rosVersion: 2 });
  const along = (x) => new RigidBodyTransform(undefined, new Vector3D(x, 0, 0));
  const edge = (child, x) => ({ parent: "base", child, transform: along(x) });
  const opening = ["advertise /tf", "advertise /tf_static", "publish /tf_static"];
  broadcaster.sendStatic([edge("lidar", 1)]);
  expect(broadcaster.send([edge("arm", 1)], 0n)).toBe(false);
  await bridge.connect();
  expect(() => broadcaster.sendStatic([edge("extra", 1), edge("bad", NaN)])).toThrow(/transforms\[1\]/);
  broadcaster.sendStatic([edge("camera", 2)]);
  const frames = new TransformBuffer();
  broadcaster.send([new FrameTransform(frames.frame("base"), frames.frame("arm"), along(3))], 7_000_000_000n);
  await bridge.hear(...opening, "publish /tf_static", "publish /tf");
  const statics = { transforms: [shifted("base", "lidar", 1), shifted("base", "camera", 2)] };
  expect(bridge.heard).toMatchObject([
    { latch: false },
    { latch: true },
    {},
    { msg: statics },
    { msg: { transforms: [shifted("base", "arm", 3, 7)] } },
  ]);

  await bridge.drop();
  bridge.heard.length = 0;
  await bridge.connect();
  await bridge.hear(...opening);
  expect(bridge.heard[2].msg).toEqual(statics);
});

test("closing withdraws from the bridge, and leaves no listener or handle", async () => {
  const handles = () => process.getActiveResourcesInfo().filter((name) => name.startsWith("TCP"));
  await until(() => expect(handles()).toEqual([]));
  const bridge = await startBridge();
  await bridge.connect();
  const listener = new TransformListener(new TransformBuffer(), { connection: bridge.ros, topic: "/r1/tf" });
  const broadcaster = new TransformBroadcaster(bridge.ros, { rosVersion: 1 });
  for (const closable of [listener, broadcaster, listener, broadcaster]) closable.close();
  const opening = ["subscribe /tf_static", "subscribe /r1/tf", "advertise /tf", "advertise /tf_static"];
  await bridge.hear(...opening, ...opening.map((operation) => `un${operation}`));
  expect(bridge.ros.eventNames()).toEqual([]);
  expect(() => broadcaster.send([], 0n)).toThrow(/closed/);
  expect(handles()).not.toEqual([]);
  await bridge.stop();
  await until(() => expect(handles()).toEqual([]));
});
