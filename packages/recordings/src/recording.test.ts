import { chmodSync, copyFileSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { ros2jazzy } from "@foxglove/rosmsg-msgs-common";
import sqlite from "node-sqlite3-wasm";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import {
  bagBytes,
  drive,
  mcapBytes,
  nanoseconds,
  scan,
  scratchFiles,
  serialize,
  storedZstd,
  tf,
  tfStatic,
  writeDb3,
} from "../../../test/support/recordings";
import { openRecording, RecordingError } from "./public";

const file = scratchFiles();

async function open(path, options?) {
  const recording = await openRecording(path, options);
  onTestFinished(() => recording.close());
  return recording;
}

async function all(recording, selection?) {
  const messages = [];
  for await (const message of recording.messages(selection)) messages.push(message);
  return messages;
}

function db3Bytes(messages, options?) {
  const path = file();
  writeDb3(path, messages, options);
  return readFileSync(path);
}

const FORMS = {
  "indexed MCAP": (messages) => mcapBytes(messages),
  "zstd MCAP": (messages) => mcapBytes(messages, { compression: "zstd" }),
  "lz4 MCAP": (messages) => mcapBytes(messages, { compression: "lz4" }),
  "ROS 1 MCAP": (messages) => mcapBytes(messages, { ros1: true }),
  "MCAP without an index": (messages) => mcapBytes(messages, { indexed: false }),
  "MCAP without message indexes": (messages) => mcapBytes(messages, { useMessageIndex: false }),
  "MCAP without chunks": (messages) => mcapBytes(messages, { useChunks: false }),
  db3: (messages) => db3Bytes(messages),
  "db3 with definitions": (messages) => db3Bytes(messages, { definitions: true }),
  "db3 packed as a whole": (messages) => storedZstd(db3Bytes(messages)),
  "MCAP packed as a whole": async (messages) => storedZstd(await mcapBytes(messages)),
  bag: (messages) => bagBytes(messages),
  "lz4 bag": (messages) => bagBytes(messages, { compression: "lz4" }),
};

describe.each(Object.entries(FORMS))("%s", (form, write) => {
  it("lists topics, and gives messages and transforms, whatever the file is called", async () => {
    const recording = await open(file(await write([...drive(), scan("laser", 13, [1, 2])]), "run.txt"));
    expect(recording.topics.map(({ name, messageCount }) => [name, messageCount])).toEqual([
      ["/scan", 1],
      ["/tf", 21],
      ["/tf_static", 1],
    ]);
    expect(recording.span).toEqual({ oldest: nanoseconds(10), newest: nanoseconds(13) });
    const [message] = await all(recording, { topics: ["scan"] });
    expect([...message.decode().ranges]).toEqual([1, 2]);
    const { translation } = (await recording.transforms()).lookup("odom", "laser", nanoseconds(10.25)).value;
    expect(translation.toArray()).toEqual([expect.closeTo(0.25, 12), 0, 1]);
    expect(recording.warnings).toEqual([]);
  });

  it("orders messages by log time, and keeps the stored order of ties", async () => {
    const stored = Array.from({ length: 60 }, (_, i) => tf("a", "b", i, { logged: 1 + ((i * 7) % 20) }));
    const stamps = (await all(await open(file(await write(stored))))).map(
      (m) => m.decode().transforms[0].header.stamp.sec,
    );
    expect(stamps).toEqual(stored.toSorted((a, b) => a.logged - b.logged).map((m) => stored.indexOf(m)));
  });

  it("gives the true start of a file that is cut short, with a warning", async () => {
    const bytes = await write(drive(600));
    const whole = await all(await open(file(bytes)));
    for (const share of [0.45, 0.6, 0.75]) {
      const recording = await open(file(bytes.subarray(0, Math.floor(share * bytes.length))));
      const messages = await all(recording);
      expect(recording.warnings).toEqual(
        new Array(form.includes("whole") ? 2 : 1).fill(expect.stringContaining("cut short")),
      );
      expect(messages.length).toBeGreaterThan(150);
      const plain = ({ logTime, data }) => `${logTime} ${data}`;
      expect(messages.map(plain)).toEqual(whole.slice(0, messages.length).map(plain));
    }
  });

  it("refuses a file that is cut before any message", async () => {
    await expect(open(file((await write(drive())).subarray(0, 60)))).rejects.toMatchObject({ code: "corrupt" });
  });
});

describe("damage", () => {
  it.each(["none", "lz4"])("reads the unclosed %s chunk of a crashed bag", async (compression) => {
    const recording = await open(file(bagBytes(drive(), { compression, crashed: true })));
    expect(await all(recording)).toHaveLength(22);
    expect(recording.warnings[0]).toContain("never closed");
  });

  it.each([undefined, "zstd", "lz4"])(
    "reads into the one cut chunk of an MCAP, compression %s",
    async (compression) => {
      const bytes = await mcapBytes(drive(300), {
        compression,
        chunkSize: 1e6,
        useMessageIndex: false,
        indexed: false,
      });
      expect((await all(await open(file(bytes.subarray(0, bytes.length >> 1))))).length).toBeGreaterThan(80);
    },
  );

  it("stops at the zeros that a power cut leaves", async () => {
    const bytes = await mcapBytes(drive(), { useChunks: false, indexed: false });
    const recording = await open(file(bytes.fill(0, bytes.length - 50)));
    expect(await all(recording)).toHaveLength(22);
    expect(recording.warnings).toHaveLength(1);
  });

  it("does without a damaged index", async () => {
    const mcap = await mcapBytes(drive());
    mcap[mcap.length - 200] ^= 1;
    for (const bytes of [mcap, bagBytes(drive()).subarray(0, -30)]) {
      const recording = await open(file(bytes));
      expect(await all(recording)).toHaveLength(22);
      expect(recording.warnings).toEqual([expect.stringContaining("index is damaged")]);
    }
  });

  it("notices a changed byte by the chunk's checksum", async () => {
    const bytes = await mcapBytes(drive());
    bytes[bytes.indexOf("odom")] ^= 1;
    await expect((await open(file(bytes))).transforms()).rejects.toThrow(/is corrupt: .*checksum/);
  });

  const FIRST_CHUNK = 8 + 9 + 16;
  it.each([
    ["a record", FIRST_CHUNK + 1, "corrupt"],
    ["a chunk's unpacked size", FIRST_CHUNK + 25, "limit"],
    ["a chunk's content", FIRST_CHUNK + 45, "corrupt"],
  ])("refuses a terabyte as the length of %s", async (_, offset, code) => {
    for (const indexed of [true, false]) {
      const bytes = await mcapBytes(drive(), { compression: "zstd", indexed });
      bytes.writeBigUInt64LE(2n ** 40n, offset);
      await expect(open(file(bytes)).then(all)).rejects.toMatchObject({ code });
    }
  });

  it.each([false, true])("refuses a length inside a message that lies, ROS 1: %s", async (ros1) => {
    const data = Buffer.from(serialize(tf("a", "b", 1), ros1));
    data.writeUInt32LE(0xfffffff0, ros1 ? 0 : 4);
    const recording = await open(file(await mcapBytes([{ ...tf("a", "b", 1), data }, ...drive()], { ros1 })));
    expect((await all(recording))[0].decode).toThrow("promises 4294967280 entries");
    expect((await recording.transforms()).edges()).toHaveLength(2);
    expect(recording.warnings).toEqual([expect.stringContaining("left out: 1")]);
  });

  it.each([
    ["holds itself", "p/A first\n===\nMSG: p/A\np/A next", "limit"],
    ["has millions of empty parts", "p/A[9] a\n===\nMSG: p/A\np/B[9] b\n===\nMSG: p/B\np/B[9] c", "limit"],
    ["is no definition", "}{ alert()", "corrupt"],
    ["is too long", `int32 a\n${"#".repeat(2 ** 20)}`, "limit"],
  ])("refuses a definition that %s", async (_, definition, code) => {
    const message = { topic: "/x", type: "p/X", definition, logged: 1, data: new Uint8Array(16) };
    const [{ decode }] = await all(await open(file(bagBytes([message]))));
    expect(decode).toThrow(expect.objectContaining({ code }));
  });

  it.each([
    ["", "is empty"],
    ["hello", "is not a recording"],
    [gzipSync("hello"), "gunzip"],
    ["version https://git-lfs.github.com/spec/v1", "git lfs pull"],
    ["#ROSBAG V1.2\n", "version 2.0"],
  ])("names the cause for a foreign file: %#", async (content, cause) => {
    const error = await open(file(content)).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(RecordingError);
    expect(error.message).toContain(cause);
  });

  it("names a missing file and an unknown compression", async () => {
    await expect(open(file())).rejects.toThrow(/Cannot read .*no such file/);
    await expect(open(file(await mcapBytes(drive(), { compression: "brotli" }))).then(all)).rejects.toThrow('"brotli"');
  });
});

describe("SQLite", () => {
  it("leaves its folder untouched, even one that is read-only", async () => {
    const path = file(db3Bytes(drive()));
    chmodSync(dirname(path), 0o555);
    onTestFinished(() => chmodSync(dirname(path), 0o755));
    const before = statSync(dirname(path)).mtimeMs;
    const [first, second] = [await open(path), await open(path)];
    expect([(await all(first)).length, (await all(second)).length]).toEqual([22, 22]);
    expect(statSync(dirname(path)).mtimeMs).toBe(before);
  });

  it("reads the write-ahead log that a crash leaves, and changes neither file", async () => {
    const [live, path] = [file(), file()];
    const database = writeDb3(live, drive(), { wal: true });
    for (const suffix of ["", "-wal"]) copyFileSync(live + suffix, path + suffix);
    database.close();
    const snapshot = () => readdirSync(dirname(path)).map((name) => readFileSync(join(dirname(path), name), "hex"));
    const before = snapshot();
    const recording = await open(path);
    expect(await all(recording)).toHaveLength(22);
    await recording.close();
    expect(snapshot()).toEqual(before);
    expect(await all(await open(live))).toHaveLength(22);
  });

  it("refuses another database, and one whose messages are an endless view", async () => {
    const path = file();
    const database = new sqlite.Database(path);
    database.exec(`CREATE TABLE topics(id);
      CREATE VIEW messages AS WITH RECURSIVE n(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n) SELECT id FROM n`);
    database.close();
    await expect(open(path)).rejects.toMatchObject({ code: "unknownFormat" });
  });

  it("gives the bytes of a type without a definition, and unpacks compressed messages", async () => {
    const own = { topic: "/own", type: "my/Own", logged: 1, data: Uint8Array.of(0, 1, 0, 0, 7) };
    const packed = { ...tf("a", "b", 2), data: storedZstd(serialize(tf("a", "b", 2))) };
    const [first, second] = await all(await open(file(db3Bytes([own, packed]))));
    expect(first.data).toEqual(own.data);
    expect(first.decode).toThrow('no .msg definition of "my/msg/Own"');
    expect(second.decode().transforms[0].child_frame_id).toBe("b");
  });
});

describe("a .db3 without definitions", () => {
  const first = async (message, options?) => (await all(await open(file(db3Bytes([message])), options)))[0];

  it("decodes every standard type", async () => {
    // A list of constants is no message, and the test types have wide strings.
    const isMessage = ({ name, definitions }) =>
      !definitions.length || (definitions.some((one) => !one.isConstant) && !name.startsWith("test_"));
    const types = Object.keys(ros2jazzy).filter((type) => isMessage(ros2jazzy[type]));
    const messages = await all(
      await open(
        file(
          db3Bytes(
            types.map((type, i) => ({
              topic: `/t${i}`,
              type,
              logged: 1,
              data: Uint8Array.of(0, 1, ...new Uint8Array(1000)),
            })),
          ),
        ),
      ),
    );
    expect(messages.map(({ decode }) => typeof decode())).toEqual(types.map(() => "object"));
  });

  it("decodes a type that has gained a field, in either layout", async () => {
    const range = { topic: "/sonar", type: "sensor_msgs/Range", logged: 1, value: { range: 2, variance: 0.5 } };
    expect((await first(range)).decode()).toMatchObject(range.value);
    const older = (await first({ ...range, data: serialize(range).subarray(0, -4) })).decode();
    expect([older.range, older.variance]).toEqual([2, undefined]);
  });

  it("takes the user's .msg files, singly or from folders", async () => {
    const folder = join(file(), "src", "renamed", "msg");
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, "Tag.msg"), "# A tag.\r\nint32 KIND=3\r\nint32 id 7\r\ngeometry_msgs/Point at\r\n");
    writeFileSync(join(folder, "Tags.msg"), "std_msgs/Header header\nTag[<=4] tags\n");
    const definition = "int32 sec\nuint32 nanosec\nstring frame\nuint32 count\nint32 id\nfloat64[3] at";
    const value = { sec: 1, nanosec: 2, frame: "camera", count: 1, id: 9, at: [1, 2, 3] };
    const message = { topic: "/tags", type: "my/Tags", definition, logged: 1, value };
    for (const definitions of [[dirname(dirname(folder))], ["Tag.msg", "Tags.msg"].map((name) => join(folder, name))]) {
      expect((await first(message, { definitions })).decode()).toEqual({
        header: { stamp: { sec: 1, nanosec: 2 }, frame_id: "camera" },
        tags: [{ id: 9, at: { x: 1, y: 2, z: 3 } }],
      });
    }
    expect((await first(message, { definitions: [join(folder, "Tags.msg")] })).decode).toThrow('"my/msg/Tag". Supply');
    await expect(first(message, { definitions: [dirname(file("x"))] })).rejects.toThrow("no .msg file");
    await expect(first(message, { definitions: folder })).rejects.toMatchObject({ code: "invalid" });
  });
});

it("refuses a packed file that would fill the disk, and leaves no copy", async () => {
  const temporary = dirname(file());
  vi.stubEnv("TMPDIR", temporary);
  onTestFinished(() => vi.unstubAllEnvs());
  // Empty blocks under a window of 128 MiB, each of which costs as much as a full one.
  const endless = Buffer.concat([Buffer.of(0x28, 0xb5, 0x2f, 0xfd, 0, 0x88), Buffer.alloc(3 * 9000)]);
  await expect(open(file(endless))).rejects.toMatchObject({ code: "limit" });
  await expect(open(file(storedZstd(Buffer.from("a note, and no recording"))))).rejects.toThrow("is not a recording");
  await (await open(file(storedZstd(db3Bytes(drive()))))).close();
  expect(readdirSync(temporary)).toEqual([]);
});

describe("a rosbag2 folder", () => {
  it("joins the packed and plain splits that a crash leaves, and takes none twice", async () => {
    const path = dirname(file());
    const [first, second, third] = [0, 8, 16].map((start) => db3Bytes(drive().slice(start, start + 8)));
    writeFileSync(join(path, "run_9.db3.zstd"), storedZstd(first));
    writeFileSync(join(path, "run_10.db3"), second);
    writeFileSync(join(path, "run_10.db3.zstd"), storedZstd(second).subarray(0, 500));
    writeFileSync(join(path, "run_11.db3"), third);
    const recording = await open(path);
    expect(recording.files.map((name) => basename(name))).toEqual(["run_9.db3.zstd", "run_10.db3", "run_11.db3"]);
    expect([(await all(recording)).length, recording.warnings]).toEqual([22, [expect.stringContaining("is missing")]]);
  });

  async function folder(listed?) {
    const path = file();
    mkdirSync(path);
    writeFileSync(join(path, "run_2.db3"), db3Bytes(drive().slice(0, 10)));
    writeFileSync(join(path, "run_10.mcap"), await mcapBytes(drive().slice(10)));
    const list = listed?.map((name) => `    - ${name}\n`).join("");
    if (listed)
      writeFileSync(join(path, "metadata.yaml"), `rosbag2_bagfile_information:\n  relative_file_paths:\n${list}`);
    return path;
  }

  it.each([
    [["old_name/run_2.db3", "run_10.mcap.zstd"], []],
    [["run_2.db3", "run_3.db3", "run_10.mcap"], [expect.stringContaining("but is missing")]],
    [undefined, [expect.stringContaining("is missing")]],
    [["[{"], [expect.stringContaining("is damaged")]],
  ])("joins its files when the metadata lists %j", async (listed, warnings) => {
    const recording = await open(await folder(listed));
    expect(recording).toMatchObject({ format: "rosbag2", warnings });
    expect((await all(recording)).map(({ logTime }) => logTime)).toEqual(
      drive().map(({ logged }) => nanoseconds(logged)),
    );
  });

  it("leaves out an empty last file, and refuses a folder without recordings", async () => {
    const path = await folder(["run_2.db3", "run_10.mcap"]);
    writeFileSync(join(path, "run_10.mcap"), "");
    expect((await open(path)).warnings).toEqual([expect.stringContaining("is empty")]);
    await expect(open(dirname(file("x")))).rejects.toMatchObject({ code: "unknownFormat" });
  });
});

describe("transforms", () => {
  const from = async (messages) => open(pathToFileURL(file(await mcapBytes(messages))));

  it("keeps the whole history, and drops leading slashes", async () => {
    const buffer = await (await from([tf("/a", "b", 0), tf("a", "/b", 1000)])).transforms();
    expect(buffer.edges()).toMatchObject([{ parent: "a", child: "b", sampleCount: 2 }]);
  });

  it("reads namespaced topics only when they are chosen", async () => {
    const recording = await from([
      tf("a", "b", 1, { topic: "/r1/tf" }),
      tfStatic("b", "c", { topic: "/r1/tf_static" }),
    ]);
    await expect(recording.transforms()).rejects.toThrow('Choose from its tf topics: "/r1/tf", "/r1/tf_static"');
    const buffer = await recording.transforms({ topics: ["/r1/tf", "/r1/tf_static"] });
    expect(
      buffer
        .edges()
        .map(({ child, isStatic }) => [child, isStatic])
        .sort(),
    ).toEqual([
      ["b", false],
      ["c", true],
    ]);
    await expect(recording.transforms({ topics: ["/r2/tf"] })).rejects.toThrow('Did you mean "/r1/tf"');
    await expect(recording.transforms(["/r1/tf"])).rejects.toMatchObject({ code: "invalid" });
  });

  it("leaves bad transforms out with one warning, and refuses if none is good", async () => {
    const bad = [tf("a", "b", 1, { q: [0, 0, 0, 0] }), tf("a", "b", 2, { t: [Number.NaN, 0, 0] })];
    const recording = await from([...bad, tf("a", "b", 3)]);
    await recording.transforms();
    expect((await recording.transforms()).edges()[0].sampleCount).toBe(1);
    expect(recording.warnings).toEqual([expect.stringContaining("left out: 2")]);
    for (const messages of [bad, [], [scan("laser", 1, [])]]) {
      await expect((await from(messages)).transforms()).rejects.toMatchObject({ code: "noTransforms" });
    }
  });

  it("refuses more frames than the limit", async () => {
    const transforms = Array.from({ length: 10_000 }, (_, i) => tf("root", `f${i}`, 1).value.transforms[0]);
    const recording = await from([{ ...tf("a", "b", 1), value: { transforms } }]);
    await expect(recording.transforms()).rejects.toMatchObject({ code: "limit" });
  });

  it("reports progress, and refuses use after closing", async () => {
    const fractions = [];
    const recording = await open(file(await mcapBytes(drive())), { onProgress: (done) => fractions.push(done) });
    await recording.transforms();
    expect(fractions).toEqual(fractions.toSorted());
    expect([fractions.length > 1, fractions.at(-1)]).toEqual([true, 1]);
    await recording.close();
    await expect(all(recording)).rejects.toThrow("is closed");
  });
});
