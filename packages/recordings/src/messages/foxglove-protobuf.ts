import { BinaryReader } from "@bufbuild/protobuf/wire";

/** A protobuf message's fields in the order of their numbers, from 1: the name, and how to read the value. */
type Fields = readonly (readonly [string, (reader: BinaryReader) => unknown])[];

function read(bytes: Uint8Array, fields: Fields, defaults: object): Record<string, unknown> {
  const message: Record<string, unknown> = { ...defaults };
  for (const reader = new BinaryReader(bytes); reader.pos < reader.len; ) {
    const [number, wireType] = reader.tag();
    const field = fields[number - 1];
    if (field) message[field[0]] = field[1](reader);
    else reader.skip(wireType, number);
  }
  return message;
}

const TUPLE: Fields = ["x", "y", "z", "w"].map((name) => [name, (reader) => reader.double()]);
const TIME: Fields = ["sec", "nsec"].map((name) => [name, (reader) => Number(reader.int64())]);
const ORIGIN = { x: 0, y: 0, z: 0 };
const TRANSFORM: Fields = [
  ["timestamp", (reader) => read(reader.bytes(), TIME, { sec: 0, nsec: 0 })],
  ["parent_frame_id", (reader) => reader.string()],
  ["child_frame_id", (reader) => reader.string()],
  ["translation", (reader) => read(reader.bytes(), TUPLE, ORIGIN)],
  ["rotation", (reader) => read(reader.bytes(), TUPLE, { ...ORIGIN, w: 0 })],
];

/** Decodes a `foxglove.FrameTransform` to the form that it has in JSON. Protobuf leaves out what is zero or unset. */
export function decodeFrameTransform(bytes: Uint8Array): unknown {
  return read(bytes, TRANSFORM, {
    timestamp: { sec: 0, nsec: 0 },
    parent_frame_id: "",
    child_frame_id: "",
    translation: { ...ORIGIN },
    rotation: { ...ORIGIN, w: 1 },
  });
}

/** Decodes a `foxglove.FrameTransforms`. */
export function decodeFrameTransforms(bytes: Uint8Array): unknown {
  const transforms: unknown[] = [];
  read(bytes, [["count", (reader) => transforms.push(decodeFrameTransform(reader.bytes()))]], {});
  return { transforms };
}
