import { BinaryReader } from "@bufbuild/protobuf/wire";

type Read = (reader: BinaryReader) => unknown;

/** Reads fields that are listed in the order of their numbers, from 1, each with the value that it has if left out. */
function read(bytes: Uint8Array, fields: readonly (readonly [string, Read, unknown])[]): unknown {
  const message = Object.fromEntries(fields.map(([name, , absent]) => [name, absent]));
  for (const reader = new BinaryReader(bytes); reader.pos < reader.len; ) {
    const [number, wireType] = reader.tag();
    const field = fields[number - 1];
    if (field) message[field[0]] = field[1](reader);
    else reader.skip(wireType, number);
  }
  return message;
}

/** Returns what reads a message of numbers, in which those that are left out are zero. */
function numbers(names: string[], number: Read = (reader) => reader.double()): Read {
  const fields = names.map((name) => [name, number, 0] as const);
  return (reader) => read(reader.bytes(), fields);
}

/** Decodes a `foxglove.FrameTransform` to the form that it has in JSON. */
export function decodeFrameTransform(bytes: Uint8Array): unknown {
  return read(bytes, [
    ["timestamp", numbers(["sec", "nsec"], (reader) => Number(reader.int64())), { sec: 0, nsec: 0 }],
    ["parent_frame_id", (reader) => reader.string(), ""],
    ["child_frame_id", (reader) => reader.string(), ""],
    ["translation", numbers(["x", "y", "z"]), { x: 0, y: 0, z: 0 }],
    ["rotation", numbers(["x", "y", "z", "w"]), { x: 0, y: 0, z: 0, w: 1 }],
  ]);
}

/** Decodes a `foxglove.FrameTransforms`. */
export function decodeFrameTransforms(bytes: Uint8Array): unknown {
  const transforms: unknown[] = [];
  read(bytes, [["count", (reader) => transforms.push(decodeFrameTransform(reader.bytes())), 0]]);
  return { transforms };
}
