import { Point3D } from "@orthoframe/core";
import { FramePointCloud3D, TransformBuffer } from "@orthoframe/frames";
import { decodeMessage, encodeMessage, transformPointCloud2 } from "@orthoframe/ros";
import { afterEach, describe, expect, test, vi } from "vitest";
import { rigid, seeded } from "../support/draw";
import { header, samples } from "./samples";

const TYPE = "sensor_msgs/PointCloud2";
const ACCESSORS = ["", "Int8", "Uint8", "Int16", "Uint16", "Int32", "Uint32", "Float32", "Float64"];
const mapFromBase = rigid(seeded(7));
const buffer = new TransformBuffer().insertStatic("map", "base", mapFromBase);
const at = (path) => expect.objectContaining({ name: "MessageError", path });

/** Builds a cloud of random bytes and known points, in an array that starts at an odd address. */
function build({ step, offsets = [0, 4, 8], types = [7, 7, 7], big = false, height = 1, width = 1601, gap = 0 }) {
  const random = seeded(step);
  const rowStep = width * step + gap;
  const data = Uint8Array.from({ length: 3 + height * rowStep }, () => 256 * random()).subarray(3);
  const starts = Array.from({ length: height * width }, (_, i) => Math.floor(i / width) * rowStep + (i % width) * step);
  const view = (bytes) => new DataView(bytes.buffer, bytes.byteOffset);
  const write = (bytes, start, point) => {
    for (const axis of [0, 1, 2]) view(bytes)[`set${ACCESSORS[types[axis]]}`](start + offsets[axis], point[axis], !big);
  };
  const read = (bytes) =>
    starts.map((start) =>
      offsets.map((offset, axis) => view(bytes)[`get${ACCESSORS[types[axis]]}`](start + offset, !big)),
    );
  for (const start of starts) write(data, start, [9 * random(), 9 * random(), 9 * random()]);
  /** Returns the bytes with every point set to zero. */
  const others = (bytes) => {
    const copy = Uint8Array.from(bytes);
    for (const start of starts) write(copy, start, [0, 0, 0]);
    return Buffer.from(copy).toString("hex");
  };
  const fields = ["x", "y", "z"].map((name, axis) => ({
    name,
    offset: offsets[axis],
    datatype: types[axis],
    count: 1,
  }));
  const message = { header, height, width, fields, is_bigendian: big, point_step: step, row_step: rowStep, data };
  return { message: { ...message, is_dense: true }, read, others };
}

afterEach(() => vi.unstubAllGlobals());

describe.each([
  { step: 12 },
  { step: 16 },
  { step: 22 },
  { step: 32 },
  { step: 19, offsets: [7, 11, 15] },
  { step: 200, width: 70 },
  { step: 16, width: 3 },
  { step: 22, height: 3, width: 101, gap: 5 },
  { step: 16, height: 200, width: 2 },
  { step: 16, big: true },
  { step: 20, offsets: [13, 0, 6] },
  { step: 25, offsets: [1, 9, 17], types: [8, 8, 8] },
  { step: 21, offsets: [0, 8, 12], types: [8, 7, 8], big: true, height: 2, width: 9, gap: 1 },
])("the layout %j", (layout) => {
  test("is decoded", () => {
    const { message, read } = build(layout);
    expect([...decodeMessage(TYPE, message, buffer).cloud.value.data].join()).toBe(read(message.data).join());
  });

  test("is moved into new bytes, into base64 and in place, and nothing else changes", () => {
    const { message, read, others } = build(layout);
    const before = message.data.slice();
    const moved = transformPointCloud2(message, buffer, "map", { binary: true });
    const want = read(before).map((point) => mapFromBase.transformPoint(Point3D.fromArray(point)));
    const errors = read(moved.data).map((point, i) => Point3D.fromArray(point).distance(want[i]));
    expect(Math.max(...errors)).toBeLessThan(layout.types?.every((type) => type === 8) ? 1e-14 : 4e-6);
    expect(others(moved.data)).toBe(others(before));
    expect({ ...moved, data: null }).toEqual({ ...message, header: { ...header, frame_id: "map" }, data: null });
    expect(Buffer.compare(message.data, before)).toBe(0);

    const base64 = Buffer.from(moved.data).toString("base64");
    expect(transformPointCloud2({ ...message, data: Buffer.from(before).toString("base64") }, buffer, "map").data).toBe(
      base64,
    );
    transformPointCloud2(message, buffer, "map", { out: message.data });
    expect(Buffer.from(message.data).toString("base64")).toBe(base64);
  });
});

test("an out that overlaps the data gets the same result", () => {
  const { message } = build({ step: 32 });
  const want = transformPointCloud2(message, buffer, "map", { binary: true }).data as Uint8Array;
  const memory = new Uint8Array(message.data.length + 100);
  memory.set(message.data);
  transformPointCloud2({ ...message, data: memory.subarray(0, -100) }, buffer, "map", { out: memory.subarray(100) });
  expect(Buffer.compare(memory.subarray(100), want)).toBe(0);
});

test("integer coordinates are decoded, but not moved", () => {
  const { message, read } = build({ step: 7, offsets: [0, 1, 3], types: [1, 3, 5], big: true, width: 20 });
  expect([...decodeMessage(TYPE, message, buffer).cloud.value.data]).toEqual(read(message.data).flat());
  expect(() => transformPointCloud2(message, buffer, "map")).toThrow(at("fields[0].datatype"));
});

test("other fields come back bit for bit, whatever their type, count or name", () => {
  const cloud = new FramePointCloud3D(buffer.frame("base"), Float64Array.of(5_400_000.123, 2, 3, NaN, 0, 0));
  const colours = Uint32Array.of(0xff_80_10_20, 0x7f_80_00_01);
  const fields = new Map<string, Uint8Array | Float32Array | Int16Array>([
    ["__proto__", Uint8Array.of(1, 2)],
    ["rgb", new Float32Array(colours.buffer)],
    ["histogram", Int16Array.of(1, -2, 3, -4, 5, -6)],
  ]);
  const message = encodeMessage(TYPE, { stamp: 0n, cloud, fields }, { rosVersion: 2, binary: true });
  expect(message).toMatchObject({ is_dense: false, point_step: 40 });
  const decoded = decodeMessage(TYPE, message, buffer);
  expect([decoded.cloud.value.data, decoded.fields]).toEqual([cloud.value.data, fields]);
  expect(new Uint32Array(decoded.fields.get("rgb")?.buffer as ArrayBuffer)).toEqual(colours);
  fields.set("short", Uint8Array.of(1));
  expect(() => encodeMessage(TYPE, { stamp: 0n, cloud, fields }, { rosVersion: 2 })).toThrow(/"short"/);
});

test("base64 works without Node's Buffer", () => {
  const want = transformPointCloud2(samples[TYPE], buffer, "map").data;
  vi.stubGlobal("Buffer", undefined);
  const got = transformPointCloud2(samples[TYPE], buffer, "map").data;
  expect(() => decodeMessage(TYPE, { ...samples[TYPE], data: "!".repeat(44) }, buffer)).toThrow(at("data"));
  vi.unstubAllGlobals();
  expect(got).toBe(want);
});

test("an empty cloud needs no fields", () => {
  const empty = { ...samples[TYPE], height: 2 ** 32 - 1, width: 0, fields: [], data: "" };
  expect(decodeMessage(TYPE, empty, buffer).cloud.count).toBe(0);
  expect(transformPointCloud2(empty, buffer, "map").data).toBe("");
});

test.each([
  ["data", { data: "AAAA" }],
  ["data", { data: "!".repeat(44) }],
  ["data", { data: new Array(32).fill(256) }],
  ["width", { width: 2 ** 31 }],
  ["row_step", { row_step: 15 }],
  ["fields[3]", { point_step: 15 }],
  ["fields", { fields: samples[TYPE].fields.slice(1) }],
  ["fields[0]", { fields: samples[TYPE].fields.map((field) => ({ ...field, offset: 0 })) }],
])("a fault in %s is refused", (path, parts) => {
  expect(() => decodeMessage(TYPE, { ...samples[TYPE], ...parts }, buffer)).toThrow(at(path));
});
