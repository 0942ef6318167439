import type { GeometryError } from "@orthoframe/core";
import { TransformBuffer } from "@orthoframe/frames";
import { type MessageError, TransformListener } from "@orthoframe/ros";
import { expect, test, vi } from "vitest";
import { shifted } from "./samples";

function start(options = {}, limits = {}) {
  const buffer = new TransformBuffer(limits);
  const errors: GeometryError[] = [];
  const listener = new TransformListener(buffer, { onError: (error) => errors.push(error), ...options });
  const send = (...transforms) => listener.receive({ transforms });
  const x = (target, source) => buffer.lookup(target, source, "latest").value.translation.x;
  return { buffer, errors, listener, send, x };
}

test("static batches add up, and later changes to a message do not reach the buffer", () => {
  const { listener, x } = start();
  const first = shifted("/base", "lidar", 1);
  listener.receiveStatic({ transforms: [first] });
  listener.receiveStatic({ transforms: [shifted("base", "/camera", 3)] });
  first.transform.translation.x = 9;
  expect(x("lidar", "camera")).toBe(2);
});

test.each([
  [{ secs: 2 ** 32 - 1, nsecs: 999_999_999 }, 4_294_967_295_999_999_999n],
  [{ sec: 1_800_000_001, nsec: 1 }, 1_800_000_001_000_000_001n],
  [{ sec: -1, nanosec: 750_000_000 }, -250_000_000n],
])("the stamp %j is kept exactly", (stamp, nanoseconds) => {
  const { buffer, send } = start();
  send({ ...shifted("a", "b", 1), header: { stamp, frame_id: "a" } });
  expect(buffer.lookup("a", "b", "latest").stamp).toBe(nanoseconds);
  expect(buffer.tryLookup("a", "b", nanoseconds)).not.toBeNull();
});

test("bad transforms are reported by path and counted, and the good ones beside them kept", () => {
  const { buffer, errors, listener, send } = start();
  const zero = shifted("a", "z", 1);
  zero.transform.rotation.w = 0;
  const bad = [shifted("a", "n", null), shifted("a", "n", NaN), zero, shifted("", "e", 1), shifted("a", "/a", 1), null];
  send(shifted("a", "b", 1), ...bad, shifted("a", "t", 1, 0.5), shifted("a", "c", 1));
  listener.receive({ transforms: 3 });
  expect(errors.map((error) => (error as MessageError).path)).toEqual([
    "transforms[1].transform.translation.x",
    "transforms[2].transform.translation.x",
    "transforms[3].transform.rotation",
    "transforms[4].header.frame_id",
    "transforms[5].child_frame_id",
    "transforms[6]",
    "transforms[7].header.stamp.sec",
    "transforms",
  ]);
  expect([listener.accepted, listener.refused, buffer.frameNames().sort()]).toEqual([2, 8, ["a", "b", "c"]]);
});

test.each([
  ["the clock jumps back", [100, 101]],
  ["one stamp is far in the future", [0, 2e9]],
])("an edge starts afresh when %s", (_name, before) => {
  const { listener, send, x } = start();
  listener.receiveStatic({ transforms: [shifted("base", "lidar", 10)] });
  for (const sec of [...before, 1, 2, 3, 4]) send(shifted("odom", "base", sec, sec));
  expect([x("odom", "lidar"), listener.restarts, listener.refused]).toEqual([14, 1, 2]);
});

test("stale samples among fresh ones restart nothing, nor does anything if told not to", () => {
  const mixed = start();
  for (const sec of [100, 1, 2, 101, 3, 4, 102]) mixed.send(shifted("a", "b", sec, sec));
  const never = start({ restartAfter: Infinity });
  for (const sec of [100, 1, 2, 3, 4]) never.send(shifted("a", "b", sec, sec));
  expect([mixed.listener.restarts, mixed.x("a", "b"), never.x("a", "b")]).toEqual([0, 102, 100]);
});

test("a runaway publisher stops at the limit", () => {
  const { buffer, errors, send, x } = start({}, { maxFrames: 10 });
  for (let i = 0; i < 100; i++) send(shifted("map", `marker${i}`, 1), shifted("map", "base", i, i));
  expect([buffer.frameNames().length, errors.length, errors[0].code, x("map", "base")]).toEqual([10, 92, "limit", 99]);
});

test("without onError a flood of faults warns once", () => {
  const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
  const listener = new TransformListener(new TransformBuffer());
  for (let i = 0; i < 50; i++) listener.receive(null);
  expect([warn.mock.calls.length, listener.refused]).toEqual([1, 50]);
  warn.mockRestore();
});
