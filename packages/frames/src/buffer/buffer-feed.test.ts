import { expect, test } from "vitest";
import { BufferFeed, TransformSample } from "./index";
import { TransformBuffer } from "./transform-buffer";

const s = (seconds) => BigInt(Math.round(seconds * 1e6)) * 1000n;
const times = (from, to, step = 0.1) =>
  Array.from({ length: Math.round((to - from) / step) + 1 }, (_, i) => from + i * step);

function start(options?) {
  const buffer = new TransformBuffer(options);
  const notices = [];
  const feed = new BufferFeed(buffer, 3, (notice) => notices.push(notice));
  const send = (time, x, child = "base") => {
    const sample = Object.assign(new TransformSample(), { parent: "/odom", child });
    sample.stamp.setNanoseconds(s(time));
    sample.transform.x = x;
    feed.take(sample);
  };
  const x = (time, child = "base") =>
    buffer.tryLookup("odom", child, time === "latest" ? time : s(time))?.value.translation.x;
  return { buffer, feed, notices, send, x };
}

test.each([0.05, 0.95, 1, 1.05, 5.02, 8.35, 8.6])(
  "a run that starts again at %f s is at no moment blended with the last",
  (from) => {
    const { notices, send, x } = start();
    for (const time of times(1, 9)) send(time, 100);
    const seen = new Set();
    for (const time of times(from, from + 1.5)) {
      send(time, 0);
      for (const asked of times(0, 11, 0.03)) seen.add(x(asked));
    }
    expect([...seen].sort()).toEqual([0, 100, undefined]);
    expect([x("latest"), x(from + 0.05), notices.map(({ code }) => code)]).toEqual([0, 0, ["clockReset"]]);
    // After a small step back, what came before it stays.
    expect(x(4.5)).toBe(from > 8 ? 100 : undefined);
  },
);

test.each([0, 0.05])("a bag that loops with the same poses, %f s off its stamps, starts afresh", (offset) => {
  const { buffer, notices, send } = start();
  for (const time of times(1, 9)) send(time, time);
  for (const time of times(1 + offset, 3 + offset)) send(time, time);
  expect([buffer.lookup("odom", "base", "latest").stamp, notices.length]).toEqual([s(3 + offset), 1]);
});

test("samples that are late count, alone, in a burst or repeated", () => {
  const { buffer, notices, send, x } = start();
  for (const time of [...times(1, 4), ...times(6, 9)]) send(time, time);
  for (const time of times(4.1, 5.9)) send(time, -1);
  for (const time of times(8.2, 9)) send(time, time);
  for (const time of times(7.05, 7.55)) send(time, time + 0.01);
  send(8.95, -2);
  expect([x(5), x(7.55), x(8.95)]).toEqual([-1, expect.closeTo(7.56, 9), -2]);
  send(2.05, -3);
  send(2.15, -4);
  expect(x(2.05)).toBeCloseTo(2.05, 9);
  send(9.1, 9.1);
  expect([x(2.05), x(2.15), notices, buffer.edges()[0].sampleCount]).toEqual([-3, -4, [], 91]);
});

test("a reset takes the quiet edges of its clock along, and no others", () => {
  const { buffer, feed, notices, send } = start();
  for (const time of times(1, 9)) for (const child of ["base", "wheel", "alive"]) send(time, 100, child);
  for (const time of times(1, 9, 1)) send(time, 100, "slow");
  send(1.7e9, 100, "wall");
  for (const [i, time] of times(1.05, 1.25).entries()) {
    send(9.1 + i / 10, 100, "alive");
    for (const child of ["base", "wheel"]) send(time, 0, child);
  }
  const newest = Object.fromEntries(buffer.edges().map(({ child, span }) => [child, span.newest]));
  expect(newest).toEqual({ base: s(1.25), wheel: s(1.25), alive: s(9.3), wall: s(1.7e9) });
  expect([feed.restarts, notices.length]).toEqual([3, 1]);
});
