import { afterEach, describe, expect, test, vi } from "vitest";
import { rigid, seeded } from "../../../../test/support/draw";
import {
  allocatePointArray,
  InvalidArgumentError,
  OutOfRangeError,
  Point3D,
  Quaternion,
  RigidBodyTransform,
  Vector3D,
} from "../public";

const transform = rigid(seeded(1));

/** Returns the transform as an object of a freshly loaded core, whose kernel has not been compiled yet. */
async function freshTransform() {
  vi.resetModules();
  const core = await import("../public");
  return core.RigidBodyTransform.fromJSON(transform.toJSON());
}

/** Returns the largest difference from `transformPoint`, and whether every other entry of `before` was kept. */
function compare(source, before, result, { stride, offset }) {
  const expected = Float64Array.from(before);
  const isCoordinate = (index) => index >= offset && (index - offset) % stride < 3;
  for (let i = offset; i < source.length; i += stride) {
    transform.transformPoint(Point3D.fromArray(source, i)).toArray(expected, i);
  }
  return {
    error: expected.reduce((largest, entry, index) => Math.max(largest, Math.abs(entry - result[index])), 0),
    keptOthers: result.every((entry, index) => isCoordinate(index) || entry === before[index]),
  };
}

afterEach(() => vi.unstubAllGlobals());

describe.each([
  ["the SIMD kernel", () => {}],
  ["the plain loop, without WebAssembly", () => vi.stubGlobal("WebAssembly", undefined)],
])("%s", (_name, prepare) => {
  describe.each([
    [Float32Array, 1e-6],
    [Float64Array, 0],
  ])("%o", (Type, tolerance) => {
    test.each([
      { stride: 3, offset: 0 },
      { stride: 4, offset: 0 },
      { stride: 4, offset: 1 },
      { stride: 8, offset: 2 },
      { stride: 40, offset: 7 },
    ])("moves any number of points at %o, and nothing else", async (layout) => {
      prepare();
      const fresh = await freshTransform();
      for (const count of [0, 1, 63, 64, 65, 66, 67, 2049, 8191, 8192, 8193]) {
        const fill = (seed) => Type.from({ length: count * layout.stride }, seeded(seed));
        const [source, target] = [fill(2), fill(3)];
        for (const [before, result] of [
          [fill(3), fresh.transformPoints(source, target, layout)],
          [fill(2), fresh.transformPoints(source, undefined, layout)],
        ]) {
          const { error, keptOthers } = compare(fill(2), before, result, layout);
          expect(error).toBeLessThanOrEqual(tolerance);
          expect(keptOthers).toBe(true);
        }
      }
    });

    test("keeps a NaN point NaN, and its neighbours whole", async () => {
      prepare();
      const points = Type.from({ length: 600 }, seeded(4));
      points[301] = NaN;
      (await freshTransform()).transformPoints(points);
      expect([...points.keys()].filter((index) => Number.isNaN(points[index]))).toEqual([300, 301, 302]);
    });
  });
});

test("a large batch does run in WebAssembly", async () => {
  let calls = 0;
  function Instance(...args) {
    const kernels = Object.entries(new Real(...args).exports);
    const counted = kernels.map(([name, kernel]) => [name, (...inputs) => ++calls && kernel(...inputs)]);
    return { exports: Object.fromEntries(counted) };
  }
  const { Instance: Real, Memory, Module } = WebAssembly;
  vi.stubGlobal("WebAssembly", { Instance, Memory, Module });
  (await freshTransform()).transformPoints(new Float32Array(3000));
  expect(calls).toBe(1);
});

test("keeps the bits of a packed colour that reads as NaN", () => {
  const points = new Float32Array(4 * 100);
  const bits = new Uint32Array(points.buffer);
  for (let i = 3; i < bits.length; i += 4) bits[i] = 0xff_80_10_20;
  transform.transformPoints(points, points, { stride: 4 });
  expect(new Set(bits.filter((_, index) => index % 4 === 3))).toEqual(new Set([0xff_80_10_20]));
});

test("keeps the digits of a map coordinate in doubles, and of a local one taken from it", () => {
  const far = new RigidBodyTransform(new Quaternion(), new Vector3D(5_400_000.123, 0, 0));
  expect(far.transformPoints(new Float64Array(300))[297]).toBe(5_400_000.123);
  expect(far.transformPoints(new Float32Array(300), new Float64Array(300))[297]).toBe(5_400_000.123);
  expect(far.transformPoints(new Float32Array(300).fill(-5_400_000))[297]).toBeCloseTo(0.123, 6);
});

test("singles are within 5e-7 of the lengths of the point and the translation", () => {
  const next = seeded(6);
  const source = Float32Array.from({ length: 30_000 }, () => 100 * next());
  const [singles, doubles] = [Float32Array, Float64Array].map((Type) =>
    transform.transformPoints(source, new Type(30_000)),
  );
  const lengths = (i) => Point3D.fromArray(source, i - (i % 3)).distanceFromOrigin() + transform.translation.norm();
  expect(Math.max(...doubles.map((exact, i) => Math.abs(singles[i] - exact) / lengths(i)))).toBeLessThan(5e-7);
});

test("reads overlapping views before it writes them", () => {
  const memory = Float64Array.from({ length: 30_003 }, seeded(5));
  const expected = transform.transformPoints(memory.slice(0, -3));
  expect(transform.transformPoints(memory.subarray(0, -3), memory.subarray(3))).toEqual(expected);
});

test.each([
  ["a plain array", [[1, 2, 3]], InvalidArgumentError],
  ["half a point", [new Float32Array(4)], OutOfRangeError],
  ["a short target", [new Float32Array(6), new Float32Array(3)], OutOfRangeError],
  ["a stride under 3", [new Float32Array(6), undefined, { stride: 2 }], OutOfRangeError],
  ["a negative offset", [new Float32Array(6), undefined, { offset: -3 }], OutOfRangeError],
])("refuses %s, and writes nothing", (_name, args, errorType) => {
  const before = structuredClone(args);
  expect(() => transform.transformPoints(...args)).toThrow(errorType);
  expect(args).toEqual(before);
});

describe("arrays in the kernel's memory", () => {
  const filled = (length, Type, seed) => {
    const array = allocatePointArray(length, Type);
    array.set(Type.from({ length }, seeded(seed)));
    return array;
  };

  test.each([
    [Float32Array, { stride: 3, offset: 0 }],
    [Float32Array, { stride: 5, offset: 2 }],
    [Float64Array, { stride: 3, offset: 0 }],
    [Float64Array, { stride: 4, offset: 1 }],
  ])("%o at %o get the bits of ordinary ones, and nothing beside them is written", (Type, layout) => {
    const far = RigidBodyTransform.fromTranslation(500, 0, 0).multiply(transform);
    for (const count of [5, 64, 65, 66, 67]) {
      for (const move of [transform, far]) {
        const length = count * layout.stride;
        const [source, target] = [filled(length + 20, Type, 2), filled(length + 20, Type, 3)];
        const [plainSource, plainTarget] = [source.slice(), target.slice()];
        for (const [from, to] of [
          [source, target],
          [source, source],
          [plainSource, plainTarget],
          [plainSource, plainSource],
        ]) {
          move.transformPoints(from.subarray(0, length), to.subarray(0, length), layout);
        }
        expect([source.slice(), target.slice()]).toEqual([plainSource, plainTarget]);
      }
    }
  });

  test("are never detached, and work across memories", () => {
    const small = filled(300, Float32Array, 2);
    const large = allocatePointArray(2 ** 23);
    expect([small.length, large.buffer === small.buffer]).toEqual([300, false]);
    expect(transform.transformPoints(small, large).slice(0, 300)).toEqual(transform.transformPoints(small.slice()));
  });

  test("are ordinary ones without WebAssembly, and refuse a bad length", async () => {
    vi.stubGlobal("WebAssembly", undefined);
    vi.resetModules();
    expect((await import("../public")).allocatePointArray(6, Float64Array).buffer.byteLength).toBe(48);
    for (const length of [-1, 0.5, "3", 2 ** 28]) expect(() => allocatePointArray(length)).toThrow(OutOfRangeError);
  });
});
