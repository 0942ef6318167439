// Writers of small recordings in every format.
import { existsSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parse, stringify } from "@foxglove/rosmsg";
import { MessageWriter as Ros1Writer } from "@foxglove/rosmsg-serialization";
import { MessageWriter as Ros2Writer } from "@foxglove/rosmsg2-serialization";
import { McapWriter, TempBuffer } from "@mcap/core";
import lz4 from "lz4js";
import sqlite from "node-sqlite3-wasm";
import { afterAll } from "vitest";
import { loadKnownTypes } from "../../packages/recordings/src/messages/definitions";

export const REAL_RECORDINGS = fileURLToPath(new URL("../../../shared/data/recordings", import.meta.url));
export const hasRealRecordings = existsSync(REAL_RECORDINGS);

/** Returns a function that gives a new path in a folder that goes after the file's tests, and writes `content` there. */
export function scratchFiles() {
  const root = mkdtempSync(join(tmpdir(), "orthoframe-test-"));
  afterAll(() => rmSync(root, { recursive: true, force: true }));
  return (content?, name = "file") => {
    const path = join(mkdtempSync(join(root, "f")), name);
    if (content !== undefined) writeFileSync(path, content);
    return path;
  };
}

export const nanoseconds = (seconds) => BigInt(Math.round(seconds * 1e6)) * 1000n;

export function header(frame_id, seconds) {
  const time = nanoseconds(seconds);
  const [sec, nsec] = [Number(time / 1_000_000_000n), Number(time % 1_000_000_000n)];
  return { seq: 0, stamp: { sec, nsec, nanosec: nsec }, frame_id };
}

/** A message with one transform. It is logged at its stamp unless `logged` says otherwise. */
export function tf(parent, child, seconds, { t = [0, 0, 0], q = [0, 0, 0, 1], topic = "/tf", logged = seconds } = {}) {
  const transform = { translation: { x: t[0], y: t[1], z: t[2] }, rotation: { x: q[0], y: q[1], z: q[2], w: q[3] } };
  const value = { transforms: [{ header: header(parent, seconds), child_frame_id: child, transform }] };
  return { topic, type: "tf2_msgs/TFMessage", logged, value };
}

export const tfStatic = (parent, child, options = {}) => tf(parent, child, 0, { topic: "/tf_static", ...options });

/** A scan whose first beam is along x, and whose beams are a quarter turn apart. */
export function scan(frame, seconds, ranges) {
  const angles = { angle_min: 0, angle_max: 0, angle_increment: Math.PI / 2, time_increment: 0, scan_time: 0 };
  const value = { header: header(frame, seconds), ...angles, range_min: 0.1, range_max: 50, ranges, intensities: [] };
  return { topic: "/scan", type: "sensor_msgs/LaserScan", logged: seconds, value };
}

export function cloud(frame, seconds, points) {
  const fields = ["x", "y", "z"].map((name, i) => ({ name, offset: 4 * i, datatype: 7, count: 1 }));
  const data = new Uint8Array(Float32Array.from(points.flat()).buffer);
  const layout = { height: 1, width: points.length, fields, point_step: 12, row_step: data.length, data };
  return {
    topic: "/points",
    type: "sensor_msgs/PointCloud2",
    logged: seconds,
    value: { header: header(frame, seconds), ...layout, is_bigendian: false, is_dense: false },
  };
}

/** A base that drives along x at 1 m/s from 10 s on, sampled at 10 Hz, with a laser 1 m above it. */
export function drive(samples = 21) {
  const moving = Array.from({ length: samples }, (_, i) => tf("odom", "base", 10 + i / 10, { t: [i / 10, 0, 0] }));
  return [tfStatic("base", "laser", { t: [0, 0, 1], logged: 10 }), ...moving];
}

const layoutsOf = await loadKnownTypes(new Map());
const texts = new Map();

/** A type without a `definition` of its own is a standard one, or else has none. */
export function definitionOf({ type, definition }, ros1) {
  if (definition !== undefined || !/^\w+_msgs\//.test(type)) return definition ?? "";
  if (!texts.has(type)) {
    const plain = layoutsOf(type)[0].map(({ name, definitions }) => ({
      name,
      definitions: definitions.map((field) => ({ ...field, defaultValue: undefined })),
    }));
    texts.set(type, stringify(plain));
  }
  const text = texts.get(type);
  return ros1
    ? text.replace("time stamp", "uint32 seq\ntime stamp")
    : text.replace(/^time /gm, "builtin_interfaces/Time ");
}

const writers = new Map();

/** Returns a message's own `data`, or else its `value` serialised. */
export function serialize(message, ros1 = false) {
  if (message.data) return message.data;
  const text = definitionOf(message, ros1);
  const key = `${ros1} ${text}`;
  if (!writers.has(key)) writers.set(key, new (ros1 ? Ros1Writer : Ros2Writer)(parse(text, { ros2: !ros1 })));
  return writers.get(key).writeMessage(message.value);
}

/** A zstd frame of stored blocks, which needs no compressor. */
export function storedZstd(bytes, blockSize = 200) {
  const parts = [Buffer.from([0x28, 0xb5, 0x2f, 0xfd, 0, 0x38])];
  for (let start = 0; start < bytes.length; start += blockSize) {
    const block = bytes.subarray(start, start + blockSize);
    const head = Buffer.alloc(3);
    head.writeUIntLE(8 * block.length + Number(start + blockSize >= bytes.length), 0, 3);
    parts.push(head, block);
  }
  return Buffer.concat(parts);
}

const COMPRESSORS = { zstd: storedZstd, lz4: (bytes) => Buffer.from(lz4.compress(bytes)), none: (bytes) => bytes };

export async function mcapBytes(messages, { compression, ros1 = false, indexed = true, ...options } = {}) {
  const writable = new TempBuffer();
  const summary = ["useStatistics", "useChunkIndex", "useSummaryOffsets", "repeatSchemas", "repeatChannels"];
  const writer = new McapWriter({
    writable,
    chunkSize: 1000,
    compressChunk:
      compression && ((bytes) => ({ compression, compressedData: COMPRESSORS[compression]?.(bytes) ?? bytes })),
    ...Object.fromEntries(summary.map((name) => [name, indexed])),
    ...options,
  });
  await writer.start({ profile: ros1 ? "ros1" : "ros2", library: "test" });
  const channels = new Map();
  for (const message of messages) {
    const { topic, type, encoding = ros1 ? "ros1" : "cdr" } = message;
    if (!channels.has(topic)) {
      const schemaId = await writer.registerSchema({
        name: ros1 ? type : type.replace("/", "/msg/"),
        encoding: ros1 ? "ros1msg" : "ros2msg",
        data: Buffer.from(definitionOf(message, ros1)),
      });
      channels.set(
        topic,
        await writer.registerChannel({ topic, schemaId, messageEncoding: encoding, metadata: new Map() }),
      );
    }
    const logTime = nanoseconds(message.logged);
    const data = serialize(message, ros1);
    await writer.addMessage({ channelId: channels.get(topic), sequence: 0, logTime, publishTime: logTime, data });
  }
  await writer.end();
  return Buffer.from(writable.get());
}

/** Writes a database at `path`, and returns it still open if `wal` is set, as a crash would leave it. */
export function writeDb3(path, messages, { definitions = false, wal = false } = {}) {
  const database = new sqlite.Database(path);
  database.exec(`PRAGMA synchronous = OFF; ${wal ? "PRAGMA locking_mode = EXCLUSIVE; PRAGMA journal_mode = WAL;" : ""}
    BEGIN;
    CREATE TABLE topics(id INTEGER PRIMARY KEY, name TEXT, type TEXT, serialization_format TEXT);
    CREATE TABLE messages(id INTEGER PRIMARY KEY, topic_id INTEGER, timestamp INTEGER, data BLOB);`);
  if (definitions) database.exec("CREATE TABLE message_definitions(topic_type, encoding, encoded_message_definition)");
  const ids = new Map();
  for (const message of messages) {
    const type = message.type.replace("/", "/msg/");
    if (!ids.has(message.topic)) {
      ids.set(message.topic, ids.size + 1);
      database.run("INSERT INTO topics VALUES (?, ?, ?, 'cdr')", [ids.size, message.topic, type]);
      if (definitions)
        database.run("INSERT INTO message_definitions VALUES (?, 'ros2msg', ?)", [type, definitionOf(message, false)]);
    }
    const row = [ids.get(message.topic), nanoseconds(message.logged), serialize(message)];
    database.run("INSERT INTO messages VALUES (NULL, ?, ?, ?)", row);
  }
  database.exec("COMMIT");
  if (!wal) database.close();
  return database;
}

function uint32(...values) {
  return Buffer.from(Uint32Array.from(values).buffer);
}

const sized = (bytes) => Buffer.concat([uint32(bytes.length), bytes]);
const fields = (entries) =>
  Buffer.concat(
    Object.entries(entries).map(([name, value]) => sized(Buffer.concat([Buffer.from(`${name}=`), Buffer.from(value)]))),
  );
const record = (op, entries, data) => Buffer.concat([sized(fields({ op: [op], ...entries })), sized(data)]);

function bagTime(seconds) {
  const { sec, nsec } = header("", seconds).stamp;
  return uint32(sec, nsec);
}

/** With `crashed`, the bag has no index and its last chunk's lengths are still zero, as the recorder leaves it. */
export function bagBytes(messages, { compression = "none", perChunk = 8, crashed = false } = {}) {
  const topics = [...new Set(messages.map(({ topic }) => topic))];
  const connections = topics.map((topic, id) => {
    const first = messages.find((message) => message.topic === topic);
    const description = { topic, type: first.type, md5sum: "*", message_definition: definitionOf(first, true) };
    return record(7, { conn: uint32(id), topic }, fields(description));
  });
  const start = (indexPosition, chunks) => {
    const counts = {
      index_pos: uint32(indexPosition, 0),
      conn_count: uint32(topics.length),
      chunk_count: uint32(chunks),
    };
    return Buffer.concat([Buffer.from("#ROSBAG V2.0\n"), record(3, counts, Buffer.alloc(16, " "))]);
  };
  const chunks = [];
  const infos = [];
  let position = start(0, 0).length;
  for (let first = 0; first < messages.length; first += perChunk) {
    const part = messages.slice(first, first + perChunk);
    const ids = part.map(({ topic }) => topics.indexOf(topic));
    const records = Buffer.concat([
      ...(first === 0 ? connections : []),
      ...part.map((message, i) =>
        record(2, { conn: uint32(ids[i]), time: bagTime(message.logged) }, serialize(message, true)),
      ),
    ]);
    const packed = COMPRESSORS[compression](records);
    const chunk =
      crashed && first + perChunk >= messages.length
        ? Buffer.concat([record(5, { compression, size: uint32(0) }, Buffer.alloc(0)), packed])
        : record(5, { compression, size: uint32(records.length) }, packed);
    const times = part.map(({ logged }) => logged);
    const counts = [...new Set(ids)].map((id) => uint32(id, ids.filter((other) => other === id).length));
    const span = { start_time: bagTime(Math.min(...times)), end_time: bagTime(Math.max(...times)) };
    infos.push(
      record(
        6,
        { ver: uint32(1), chunk_pos: uint32(position, 0), ...span, count: uint32(counts.length) },
        Buffer.concat(counts),
      ),
    );
    chunks.push(chunk);
    position += chunk.length;
  }
  return Buffer.concat(
    crashed ? [start(0, 0), ...chunks] : [start(position, chunks.length), ...chunks, ...connections, ...infos],
  );
}

/** Returns a repeatable source of whole numbers below its argument. */
export function seeded(seed) {
  let state = seed;
  return (bound) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * bound);
  };
}
