// The real roslib client against model bridges. Sockets are real, and the timers are stepped by hand.
import { once } from "node:events";
import { createServer } from "node:net";
import { setImmediate } from "node:timers/promises";
import { RigidBodyTransform, Vector3D } from "@orthoframe/core";
import { TransformBuffer } from "@orthoframe/frames";
import { RosLink, TransformBroadcaster, TransformListener } from "@orthoframe/ros";
import { Ros, Topic } from "roslib";
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { seeded } from "../support/recordings";
import { startModelBridge } from "./model-bridge";
import { shifted } from "./samples";

const STEP_MILLISECONDS = 250;
const edge = (parent, child, x) => ({
  parent,
  child,
  transform: new RigidBodyTransform(undefined, new Vector3D(x, 0, 0)),
});
const message = (...transforms) => ({ transforms });

beforeEach(() => void vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout"] }));
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

async function start(kind, bridgeOptions = {}, linkOptions = {}) {
  const bridge = await startModelBridge(kind, bridgeOptions);
  const ros = new Ros();
  const states = [];
  const link = new RosLink(ros, bridge.url, { onState: (...change) => states.push(change), ...linkOptions });
  onTestFinished(() => {
    link.close();
    return bridge.close();
  });
  /** Lets `seconds` pass, and after each step waits until what was sent has been answered. */
  async function pass(seconds, eachStep = () => {}) {
    for (let left = 1000 * seconds; left > 0; left -= STEP_MILLISECONDS) {
      eachStep();
      await vi.advanceTimersByTimeAsync(STEP_MILLISECONDS);
      while (link.state === "connecting") await setImmediate();
      for (const socket of bridge.sockets) {
        if (socket.isPaused) continue;
        socket.ping();
        await once(socket, "pong");
        socket.ping();
        await once(socket, "pong");
      }
    }
  }
  return { bridge, ros, link, states, pass };
}

const orders = (parts) =>
  parts.length === 0
    ? [[]]
    : parts.flatMap((one) => orders(parts.filter((other) => other !== one)).map((rest) => [one, ...rest]));

describe.each(["qos", "guess", "ros1"])("on a %s bridge, every transform arrives", (kind) => {
  const cases = orders(["robot", "bridge", "listener", "broadcaster"]).map((order, i) => [order.join(", "), i]);
  test.each(cases)("in the order %s", async (order, index) => {
    for (const isShared of [false, true]) {
      const random = seeded(1000 * index + 7 * kind.length + Number(isShared));
      vi.spyOn(Math, "random").mockImplementation(() => random(1000) / 1000);
      const { bridge, ros, link, pass } = await start(kind, { isUp: false }, { topic: null, staticTopic: null });
      const buffer = new TransformBuffer();
      const errors = [];
      const senders = [];
      let second = 0;
      const tick = () => {
        second++;
        for (const send of senders) send();
      };
      const starters = {
        robot() {
          const send = bridge.publish("/tf", { isDurable: false, type: kind === "ros1" ? "tf/tfMessage" : undefined });
          senders.push(() => send(message(shifted("odom", "base", 1, second))));
          bridge.publish("/tf_static", { isDurable: true, first: message(shifted("base", "mast", 2)) });
          bridge.publish("/tf_static", { isDurable: true, first: message(shifted("mast", "camera", 4)) });
        },
        bridge() {
          bridge.isUp = true;
          if (isShared) for (const topic of ["/tf", "/tf_static"]) bridge.hold(topic);
        },
        listener: () => new TransformListener(buffer, { connection: ros, onError: (error) => errors.push(error) }),
        broadcaster() {
          const broadcaster = new TransformBroadcaster(ros, { rosVersion: kind === "ros1" ? 1 : 2 });
          broadcaster.sendStatic([edge("camera", "lens", 8)]);
          senders.push(() => broadcaster.send([edge("lens", "cup", 16)], BigInt(second * 1e9)));
        },
      };
      for (const part of order.split(", ")) {
        starters[part]();
        await pass([0, 0.25, 1.5, 6][random(4)], tick);
      }
      for (let waited = 0; waited < 12 && !buffer.tryLookup("odom", "cup", "latest"); waited++) await pass(1, tick);
      expect(buffer.lookup("odom", "cup", "latest").value.translation.x).toBe(31);

      // Once all is heard, a publisher that starts later is heard too, with nothing more asked of the bridge.
      await pass(7, tick);
      bridge.operations.length = 0;
      bridge.publish("/tf_static", { isDurable: true, first: message(shifted("cup", "handle", 32)) });
      await pass(4, tick);
      expect(buffer.lookup("odom", "handle", "latest")).toMatchObject({ stamp: BigInt(second * 1e9) });
      expect([errors, bridge.operations.filter(({ op }) => op !== "publish")]).toEqual([[], []]);
      link.close();
    }
  });
});

test("a failed lookup says what has not arrived", async () => {
  const { bridge, link, pass } = await start("guess");
  const lookup = () => link.buffer.lookup("odom", "laser", "latest");
  expect(lookup).toThrow(/no transform has arrived yet.*not connected/);
  await pass(1);
  expect(lookup).toThrow('Nothing has arrived on "/tf_static" or "/tf"');
  bridge.publish("/tf", { isDurable: false })(message(shifted("odom", "base", 1)));
  bridge.publish("/tf_static", { isDurable: true, first: message(shifted("mast", "laser", 1)) });
  await pass(4);
  expect(lookup).toThrow("2 trees, so a publisher's static transforms may be missing");
  bridge.publish("/tf_static", { isDurable: true, first: message(shifted("base", "mast", 1)) });
  await pass(1);
  expect([lookup().value.translation.x, link.listener.diagnose()]).toEqual([3, null]);
});

test("broadcasters on one connection keep each other's static transforms", async () => {
  const { bridge, ros, pass } = await start("qos");
  const [a, b, c] = [1, 2, 3].map(() => new TransformBroadcaster(ros, { rosVersion: 2 }));
  const latched = () => bridge.latched("/tf_static").map((one) => [one.child_frame_id, one.transform.translation.x]);
  a.sendStatic([edge("base", "a", 1), edge("base", "shared", 1)]);
  await pass(1);
  b.sendStatic([edge("base", "shared", 2)]);
  c.sendStatic([edge("base", "c", 3)]);
  await pass(1);
  expect(latched()).toEqual([
    ["a", 1],
    ["shared", 2],
    ["c", 3],
  ]);
  a.close();
  c.sendStatic([]);
  await pass(1);
  expect(latched()).toEqual([
    ["shared", 2],
    ["c", 3],
  ]);
});

test("a stalled link takes a bounded backlog, and gets the static transforms once it flows", async () => {
  const { bridge, ros, pass } = await start("qos", {}, { topic: null, staticTopic: null, timeoutSeconds: 1000 });
  const broadcaster = new TransformBroadcaster(ros, { rosVersion: 2 });
  await pass(1);
  const [socket] = bridge.sockets;
  socket.pause();
  const edges = Array.from({ length: 50 }, (_, i) => edge("base", `${"x".repeat(900)}${i}`, 1));
  for (let sent = 0; broadcaster.send(edges, 0n); sent++) expect(sent).toBeLessThan(2000);
  for (let x = 1; x <= 100; x++) broadcaster.sendStatic([edge("base", "y".repeat(1000), x)]);
  expect(ros.transport.socket.bufferedAmount).toBeLessThan(1.1 * 2 ** 20);
  socket.resume();
  await pass(1);
  expect(bridge.latched("/tf_static")).toMatchObject([{ transform: { translation: { x: 100 } } }]);
  expect(broadcaster.send(edges, 0n)).toBe(true);
});

describe("a link", () => {
  const names = (states) => states.map(([state]) => state);

  test("backs off while the bridge is down, and brings the user's topics back", async () => {
    const { bridge, ros, link, states, pass } = await start("qos", { isUp: false });
    const heard = [];
    new Topic({ ros, name: "/own", messageType: "tf2_msgs/TFMessage" }).subscribe((one) => heard.push(one));
    const send = bridge.publish("/own", { isDurable: false });
    await pass(30);
    const tries = names(states).filter((state) => state === "connecting").length;
    expect([tries >= 9, tries <= 12, states[1]]).toEqual([true, true, ["waiting", expect.stringContaining("401")]]);
    bridge.isUp = true;
    await pass(5.25);
    await pass(2);
    for (const socket of bridge.sockets) socket.terminate();
    while (link.state === "connected" || bridge.sockets.size > 0) await setImmediate();
    await pass(0.5);
    send(message());
    await pass(0.25);
    expect([link.state, heard]).toEqual(["connected", [message()]]);
  });

  test.each(["ping", "a service call"])("keeps a quiet bridge, and leaves a half-open one, by %s", async (way) => {
    const { bridge, ros, states, pass } = await start("qos", {}, { topic: null, staticTopic: null });
    await pass(0.25);
    // A standard WebSocket has neither.
    if (way !== "ping") Object.assign(ros.transport.socket, { ping: undefined, terminate: undefined });
    await pass(30);
    expect(names(states)).toEqual(["connecting", "connected"]);
    const [socket] = bridge.sockets;
    socket.pause();
    await pass(7);
    expect(states.slice(2)).toEqual([
      ["waiting", "the bridge does not answer"],
      ["connecting", undefined],
      ["connected", undefined],
    ]);
    socket.terminate();
    await setImmediate();
    expect(ros.isConnected).toBe(true);
  });

  test.each([0, 1, 250])("stays closed when that happens after %i ms", async (milliseconds) => {
    const { bridge, ros, link, states } = await start("qos");
    if (milliseconds > 0) vi.advanceTimersByTime(milliseconds);
    if (milliseconds > 1) while (link.state !== "connected") await setImmediate();
    link.close();
    link.close();
    await vi.advanceTimersByTimeAsync(60_000);
    while (bridge.sockets.size > 0 || ros.isConnected) await setImmediate();
    expect([names(states).slice(-2).includes("waiting"), states.at(-1)[0], ros.eventNames()]).toEqual([
      false,
      "closed",
      [],
    ]);
  });

  test("gives up a server that accepts the socket and says nothing", async () => {
    const server = createServer().listen(0, "127.0.0.1");
    await once(server, "listening");
    const states = [];
    const link = new RosLink(new Ros(), `ws://127.0.0.1:${server.address().port}`, {
      onState: (...change) => states.push(change),
    });
    for (let i = 0; i < 2; i++) {
      const accepted = once(server, "connection");
      await vi.advanceTimersByTimeAsync(500);
      const [socket] = await accepted;
      while (link.state === "connecting") await vi.advanceTimersByTimeAsync(50);
      await once(socket.resume(), "close");
    }
    link.close();
    server.close();
    expect(states.filter(([state]) => state === "waiting")).toEqual(
      new Array(2).fill(["waiting", "the bridge does not answer"]),
    );
  });

  test("refuses bad arguments without repeating a password", async () => {
    const { bridge, ros, pass } = await start("qos");
    await pass(0.25);
    expect(() => new RosLink(ros, bridge.url)).toThrow("has not been connected");
    expect(() => new RosLink(bridge.url)).toThrow("new RosLink(new Ros(), url)");
    expect(() => new RosLink(new Ros(), "me:secret@nowhere")).toThrow(/^That is no bridge's URL. One looks like \S+$/);
    expect(() => new RosLink(new Ros(), bridge.url, { timeoutSeconds: 0 })).toThrow("timeoutSeconds");
  });
});
