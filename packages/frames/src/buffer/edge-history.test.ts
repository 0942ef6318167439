import { Quaternion, RigidBodyTransform, Vector3D } from "@orthoframe/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { EdgeHistory } from "./edge-history";
import { FlatTransform } from "./flat-transform";
import { SplitStamp } from "./stamp";
import { TransformBuffer } from "./transform-buffer";

const START = 1_800_000_000_000_000_000n;
const SPAN = 60;

test("any order of samples, parents and repeats answers like a sorted list", () => {
  const number = fc.integer({ min: -300, max: 300 }).map((n) => n / 97);
  const sample = fc.record({
    time: fc.nat(100),
    parent: fc.constantFrom("p", "p", "p", "q"),
    value: fc
      .tuple(number, number, number)
      .map(([a, b, c]) => new RigidBodyTransform(Quaternion.fromYawPitchRoll(a, b, c), new Vector3D(b, c, a))),
  });
  const property = fc.property(fc.array(sample, { minLength: 1, maxLength: 60, size: "max" }), (samples) => {
    const buffer = new TransformBuffer({ historySeconds: SPAN * 1e-9 });
    const mounts = { p: new RigidBodyTransform(), q: new RigidBodyTransform(undefined, new Vector3D(50, 0, 0)) };
    buffer.insertStatic("root", "p", mounts.p).insertStatic("root", "q", mounts.q);
    let kept: typeof samples = [];
    for (const next of samples) {
      const newest = Math.max(next.time, ...kept.map(({ time }) => time));
      const insert = () => buffer.insert(next.parent, "child", next.value, START + BigInt(next.time));
      if (newest - next.time > SPAN) expect(insert).toThrow(/before its newest/);
      else insert();
      kept = [...kept.filter(({ time }) => time !== next.time), next].filter(({ time }) => newest - time <= SPAN);
      kept.sort((a, b) => a.time - b.time);

      for (const time of [next.time, (next.time * 7) % 101, newest - 1]) {
        const [before, after] = [kept.findLast((one) => one.time <= time), kept.find((one) => one.time >= time)];
        const got = buffer.tryLookup("root", "child", START + BigInt(time));
        if (!before || !after) {
          expect(got).toBeNull();
          continue;
        }
        const want = before.value.clone();
        if (before !== after && before.parent === after.parent) {
          want.interpolate(after.value, (time - before.time) / (after.time - before.time));
        }
        expect(got?.value.epsilonEquals(want.preMultiply(mounts[before.parent]), 1e-13)).toBe(true);
      }
    }
  });
  fc.assert(property, { seed: 6, numRuns: 100 });
});

test("a long uneven history finds every sample, and gives its memory back", () => {
  const history = new EdgeHistory();
  const stamp = new SplitStamp();
  const count = 20_000;
  for (let i = 0; i < count; i++) history.insert(i, stamp.setNanoseconds(BigInt(i ** 3)), 0, new FlatTransform());
  const found = Array.from({ length: count - 1 }, (_, i) => history.locate(stamp.setNanoseconds(BigInt(i ** 3 + i))));
  expect(found.every((index, i) => index === i)).toBe(true);
  history.dropOldest(count - 2);
  expect(history.byteLength).toBeLessThan(1000);
  expect(history.stampOf(0).toNanoseconds()).toBe(BigInt((count - 2) ** 3));
});
