import { linkSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { WebSocketServer } from "ws";
import { expectFailure, json, near, orthoframe, readPly, sink } from "../../../test/support/command";
import { bagBytes, cloud, drive, mcapBytes, scan, scratchFiles, tf, tfStatic } from "../../../test/support/recordings";
import { Terminal } from "./output/terminal";
import { run } from "./run";

const file = scratchFiles();
const recorded = async (messages) => file(await mcapBytes(messages));

const ARM = `<robot name="arm"><link name="base"/><link name="arm"/><link name="tool"/><link name="eye"/>
  <joint name="turn" type="revolute"><parent link="base"/><child link="arm"/><axis xyz="0 0 1"/>
    <limit lower="-2" upper="2" effort="1" velocity="1"/></joint>
  <joint name="mount" type="fixed"><parent link="arm"/><child link="tool"/><origin xyz="1 0 0"/></joint>
  <joint name="mast" type="fixed"><parent link="base"/><child link="eye"/></joint></robot>`;
const arm = file(ARM, "arm.mcap");
const driven = await recorded(drive());

describe("the command", () => {
  it("prints its help and version", async () => {
    expect(await orthoframe("--help")).toMatchObject({ code: 0, out: expect.stringContaining("echo"), err: "" });
    expect((await orthoframe("--version")).out).toMatch(/^\d+\.\d+\.\d+\n$/);
    expect(await orthoframe()).toMatchObject({ code: 2, out: "", err: expect.stringContaining("Usage") });
  });

  it.each([
    [["tre", arm], "Did you mean tree"],
    [["echo", arm, "base"], "source"],
    [["echo", driven, "a", "b", "--csv", "--tum"], "cannot be used with"],
    [["echo", driven, "odom", "base", "--rate", "5"], "--csv"],
    [["echo", driven, "odom", "base", "--csv", "--rate", "0"], "must be from"],
    ...["turn", "turn=", "turn=1,5", "turn=0x10", "turn=1e999"].map((joint) => [
      ["echo", arm, "a", "b", "--joint", joint],
      "Expected",
    ]),
    ...[
      ["1,5", "Give seconds"],
      ["1.0000000001", "nine decimals"],
      ["1700000000000000000", "not nanoseconds"],
      ["2024-05-01T12:00:00", "time zone"],
      ["2024-02-30T12:00:00Z", "no such date"],
    ].map(([time, cause]) => [["echo", driven, "a", "b", "--at", time], cause]),
  ])("refuses bad usage in one line: %#", (argv, cause) => expectFailure(argv, cause, 2));

  it.each([
    [["tree", file()], "no such file"],
    [["tree", file("")], "is empty"],
    [["tree", file("\x89PNG")], "neither a URDF nor a recording"],
    [["tree", file('<robot name="r">\n<link/></robot>')], '/file": Line 2'],
    [["tree", file(bagBytes([scan("laser", 1, [])]))], "has no transforms"],
    [["echo", arm, "base", "tol"], 'Did you mean "tool"'],
    [["echo", arm, "base", "tool", "--joint", "__proto__=1"], "Unknown joint"],
    [["echo", arm, "base", "tool", "--at", "1"], "--at does not apply to a URDF"],
    [["echo", driven, "odom", "base", "--joint", "a=1"], "--joint does not apply to a recording"],
    [["echo", driven, "lazer", "lazer"], 'Did you mean "laser"'],
    [["echo", driven, "odom", "base", "--at", "12.000000001"], "covers only 10 s (+0 s) to 12 s (+2 s)"],
    [["echo", driven, "odom", "base", "--csv", "--rate", "1e9"], "lower rate"],
    [["topics", arm], "does not apply"],
  ])("fails in one line: %#", (argv, cause) => expectFailure(argv, cause));

  it.each([
    [["check", file(ARM.replace('child link="eye"', 'child link="ear"'))], 1, "urdf"],
    [["echo", driven, "odom", "base", "--at", "99"], 1, "extrapolation"],
    [["tree", arm, "--dot"], 2, "usage"],
    [["topics"], 2, "usage"],
  ])("gives JSON for a failure too: %#", async (argv, exitCode, code) => {
    const { code: exited, out, err } = await orthoframe(...argv, "--json");
    expect([exited, JSON.parse(out)]).toEqual([exitCode, { error: { code, message: err.slice(7, -1) } }]);
  });

  it("breaks the lines of a message, and indents all but the first", () => {
    const stderr = sink();
    new Terminal({ stdout: sink(), stderr }).fail("one\nerror: two\r");
    expect(stderr.text).toBe("error: one\n  error: two\\u000d\n");
  });

  it("takes a closed pipe quietly, but not a full disk", async () => {
    const closed = { stdout: sink("EPIPE"), stderr: sink() };
    expect([await run(["tree", arm], closed), closed.stderr.text]).toEqual([0, ""]);
    const full = { stdout: sink("ENOSPC"), stderr: sink() };
    expect([await run(["tree", arm], full), full.stderr.text]).toEqual([1, expect.stringContaining("Cannot write")]);
  });

  it("draws progress only on a terminal and after a while, and erases it", () => {
    vi.useFakeTimers({ toFake: ["Date"] });
    onTestFinished(() => vi.useRealTimers());
    for (const isTTY of [true, false]) {
      const stderr = Object.assign(sink(), { isTTY });
      const terminal = new Terminal({ stdout: sink(), stderr });
      terminal.progress(0.1);
      vi.setSystemTime(Date.now() + 1000);
      terminal.progress(0.5);
      terminal.warn("odd");
      const bar = `\r\x1b[KReading [${"#".repeat(15)}${"-".repeat(15)}] 50%\r\x1b[K`;
      expect(stderr.text).toBe(`${isTTY ? bar : ""}warning: odd\n`);
    }
  });

  it("keeps names as text", async () => {
    const name = '=1+1"];\\N&lt;\x1b[2J\n\x9b\u202e';
    // A bag, because the library that writes our ROS 2 messages cuts text that is not ASCII.
    const path = file(bagBytes([tf("a", name, 1), tf("a", name, 1)]));
    for (const argv of [
      ["tree"],
      ["tree", "--json"],
      ["tree", "--dot"],
      ["check"],
      ["echo", "a", name],
      ["echo", "a", name.slice(1)],
    ]) {
      const { out, err } = await orthoframe(argv[0], path, ...argv.slice(1));
      expect(out + err).toContain("\\u001b[2J");
      expect((out + err).replaceAll("\n", "")).not.toMatch(/[\p{Cc}\u202e]/u);
    }
    expect((await json("tree", path)).frames).toContain(name);
    expect((await orthoframe("tree", path, "--dot")).out).toContain(String.raw`[label="=1+1\"];\\N&amp;lt;\\u001b`);
    expect((await orthoframe("echo", path, "a", name, "--csv")).out).toBe(
      "time,x,y,z,qx,qy,qz,qw\n1.000000000,0,0,0,0,0,0,1\n",
    );
  });
});

describe("tree", () => {
  it("draws a URDF, in any encoding and under any name", async () => {
    const out = "base\n├─ arm  (turn, revolute)\n│  └─ tool  (mount, fixed)\n└─ eye  (mast, fixed)\n";
    for (const path of [arm, file(Buffer.from(`\ufeff\r\n${ARM}`, "utf16le"))]) {
      expect(await orthoframe("tree", path)).toEqual({ code: 0, out, err: "" });
    }
  });

  it("gives each recorded edge's rate, count and span", async () => {
    expect((await orthoframe("tree", driven)).out).toBe(
      "odom\n└─ base  (10 Hz, 21 samples, 10 s to 12 s)\n   └─ laser  (static, 1 sample)\n",
    );
    expect((await json("tree", driven)).edges).toEqual([
      { parent: "odom", child: "base", static: false, samples: 21, rate: 10, start: "10000000000", end: "12000000000" },
      { parent: "base", child: "laser", static: true, samples: 1, rate: null, start: null, end: null },
    ]);
  });

  it("draws every edge of a loop and of a child with two parents", async () => {
    const edges = ["ab", "ba", "bc", "xz", "yz"].map(([parent, child]) => tfStatic(parent, child));
    const { out } = await orthoframe("tree", await recorded(edges));
    expect([out.match(/static/g).length, out.match(/also above/g).length]).toEqual([5, 2]);
  });

  it("reads chosen topics, and warns of a cut file", async () => {
    const bytes = await mcapBytes([tf("a", "b", 1, { topic: "/r1/tf" }), ...drive()]);
    const result = await orthoframe("tree", file(bytes.subarray(0, 3000)), "--tf-topic", "/r1/tf");
    expect(result).toEqual({
      code: 0,
      out: expect.stringMatching(/^a\n└─ b/),
      err: expect.stringMatching(/^warning: .*cut short.*\n$/),
    });
  });
});

describe("echo", () => {
  it("gives the pose of the source in the target", async () => {
    expect(await json("echo", arm, "base", "tool", "--joint", `turn=${Math.PI / 2}`)).toEqual({
      target: "base",
      source: "tool",
      time: null,
      translation: near([0, 1, 0]),
      quaternion: near([0, 0, Math.SQRT1_2, Math.SQRT1_2]),
      rollPitchYaw: near([0, 0, Math.PI / 2]),
    });
    expect((await orthoframe("echo", arm, "tool", "base")).out).toContain("(-1.000000, 0.000000, 0.000000) m");
    expect((await orthoframe("echo", arm, "base", "tool", "--joint", "turn=90")).err).toContain("limits are -2 to 2");
  });

  it.each(["10.500000001", "+0.500000001", "1970-01-01T00:00:10.500000001Z", "1970-01-01 02:00:10.500000001+0200"])(
    "reads the time %s exactly",
    async (time) => {
      expect(await json("echo", driven, "/odom", "laser", "--at", time)).toMatchObject({
        time: "10500000001",
        translation: near([0.5, 0, 1]),
      });
    },
  );

  it.each([1, -1])("shows no roll that is only noise at gimbal lock %d", async (side) => {
    const locked = file(ARM.replace('<origin xyz="1 0 0"/>', `<origin rpy="0.2 ${side * 1.570796327} 0.7"/>`));
    expect((await json("echo", locked, "base", "tool")).rollPitchYaw).toEqual(
      near([0, (side * Math.PI) / 2, 0.7 - 0.2 * side]),
    );
    expect((await orthoframe("echo", locked, "base", "tool")).out).toMatch(/yaw +\(0.000000, -?1.570796, 0.[59]00000/);
  });

  it("defaults to the latest time, which a static path does not have", async () => {
    expect((await json("echo", driven, "odom", "laser")).time).toBe("12000000000");
    expect((await json("echo", driven, "base", "laser")).time).toBeNull();
  });

  it("prints a trajectory over the time that the whole path covers", async () => {
    const path = await recorded([...drive(), tf("base", "hand", 10.5), tf("base", "hand", 11.5)]);
    const rows = ["10.500000000 0.5 0 0 0 0 0 1", "11.000000000 1 0 0 0 0 0 1", "11.500000000 1.5 0 0 0 0 0 1", ""];
    expect((await orthoframe("echo", path, "odom", "hand", "--tum", "--rate", "2")).out).toBe(rows.join("\n"));
    expect((await orthoframe("echo", path, "base", "laser", "--csv")).out.trim().split("\n")).toHaveLength(22);
  });
});

describe("check and topics", () => {
  it("exits with 1 only for an error", async () => {
    expect(await orthoframe("check", driven)).toEqual({ code: 0, out: "0 errors, 0 warnings\n", err: "" });
    expect((await orthoframe("check", await recorded([...drive(), drive().at(-1)]))).code).toBe(0);
    const split = await recorded([...drive(), tfStatic("map", "dock")]);
    expect(await orthoframe("check", split)).toMatchObject({
      code: 1,
      out: expect.stringContaining("2 separate trees"),
    });
    expect(await json("check", split)).toMatchObject({ errors: 1, findings: [{ frames: ["odom", "map"] }] });
  });

  it("gives a URDF's warnings", async () => {
    const odd = file(ARM.replace('xyz="0 0 1"', 'xyz="0 0 0"'));
    expect(await json("check", odd)).toMatchObject({ errors: 0, findings: [{ level: "warning", code: "urdf" }] });
  });

  it("lists topics", async () => {
    expect((await orthoframe("topics", driven)).out).toContain("/tf  (tf2_msgs/msg/TFMessage, 21 messages)");
  });
});

describe("cloud", async () => {
  const scans = [
    scan("laser", 10.5, [1, Infinity, 2]),
    scan("laser", 11, [0, 3]),
    scan("laser", 20, [1]),
    scan("other", 11, [1]),
  ];
  const bytes = await mcapBytes([
    ...drive(),
    ...scans,
    cloud("laser", 12, [
      [1, 2, 3],
      [Number.NaN, 0, 0],
    ]),
  ]);
  const gather = (input, output, topic = "/scan", target = "odom") => [
    "cloud",
    input,
    "--topic",
    topic,
    "--target",
    target,
    "-o",
    output,
  ];

  it("moves each message at its own stamp, and says what it skipped", async () => {
    const output = file("old");
    const { out, err } = await orthoframe(...gather(file(bytes), output));
    expect(readPly(output)).toEqual(near([1.5, 0, 1, -1.5, 0, 1, 1, 3, 1]));
    expect(out).toMatch(/3 points from 2 messages.*skipped 2/);
    expect(err).toMatch(/1 message because the frame is not in the tree.*\n.*1 message because no transform covers/);
    expect(await json(...gather(file(bytes), output, "/points"))).toMatchObject({
      messages: 1,
      points: 1,
      skipped: [],
    });
    expect(readPly(output)).toEqual([3, 2, 4]);
  });

  it("needs no transforms in the cloud's own frame", async () => {
    const [input, output] = [await recorded([scan("laser", 1, [2])]), file()];
    await expectFailure(gather(input, output), "has no transforms");
    await orthoframe(...gather(input, output, "/scan", "laser"));
    expect(readPly(output)).toEqual([2, 0, 0]);
  });

  it("leaves an earlier output as it was when it fails", async () => {
    const output = file("old");
    const corrupt = Buffer.from(await mcapBytes([...drive(), ...scans], { chunkSize: 1 }));
    corrupt[corrupt.indexOf("other")] ^= 1;
    await expectFailure(gather(file(corrupt), output), "corrupt");
    await expectFailure(gather(file(bytes), output, "/scan", "odon"), 'Did you mean "odom"');
    await expectFailure(gather(file(bytes), output, "/tf"), 'Choose from "/points", "/scan"');
    await expectFailure(gather(await recorded([...drive(), scans[2]]), output), "Every message");
    await expectFailure(gather(file(bytes), join(file(), "out.ply")), "Cannot write");
    await expectFailure(gather(file(bytes), dirname(output)), "not a regular file");
    expect([readdirSync(dirname(output)), readFileSync(output, "utf8")]).toEqual([["file"], "old"]);
  });

  it("never overwrites its input, under any name", async () => {
    const [folder, symbolic, hard] = [file(), file(), file()];
    const [input, metadata] = [join(folder, "a.mcap"), join(folder, "metadata.yaml")];
    mkdirSync(folder);
    writeFileSync(input, bytes);
    writeFileSync(metadata, "rosbag2_bagfile_information: { relative_file_paths: [a.mcap] }");
    symlinkSync(input, symbolic);
    linkSync(input, hard);
    for (const [from, to] of [
      [input, input],
      [input, symbolic],
      [symbolic, input],
      [input, hard],
      [folder, input],
      [folder, metadata],
    ]) {
      await expectFailure(gather(from, to), "is the input");
    }
    expect(readFileSync(input).equals(bytes)).toBe(true);
  });
});

describe("a rosbridge URL", () => {
  /** Starts a bridge on the loopback that answers each subscription with `respond`. */
  async function bridge(respond, options = {}) {
    const server = new WebSocketServer({ host: "127.0.0.1", port: 0, ...options });
    onTestFinished(() => new Promise((resolve) => server.close(resolve)));
    server.on("connection", (socket) => socket.on("message", (text) => respond(JSON.parse(text), socket)));
    await new Promise((resolve) => server.on("listening", resolve));
    return `ws://127.0.0.1:${server.address().port}`;
  }

  function replay({ op, topic }, socket) {
    for (const { value } of op === "subscribe" ? drive().filter((message) => message.topic === topic) : []) {
      const msg = JSON.parse(JSON.stringify(value, (key, entry) => (key === "nsec" ? undefined : entry)));
      socket.send(JSON.stringify({ op: "publish", topic, msg }));
    }
  }

  it("gives the tree and a pose, and closes the connection", async () => {
    const url = await bridge(replay);
    expect(await json("tree", url, "--wait", "1")).toEqual(await json("tree", driven));
    const { time, translation } = await json("echo", url, "odom", "laser", "--wait", "30");
    expect(translation).toEqual(near([Number(time) / 1e9 - 10, 0, 1]));
  });

  it("warns of garbage and of a dropped connection", async () => {
    const url = await bridge((request, socket) => {
      socket.send("not JSON");
      replay(request, socket);
      socket.close();
    });
    const { code, err } = await orthoframe("tree", url, "--wait", "30");
    expect([code, err]).toEqual([0, expect.stringMatching(/Refused.*\n.*closed the connection/)]);
  });

  it("names a silent bridge, a refusal and a bad URL", async () => {
    await expectFailure(["tree", await bridge(() => {}), "--wait", "0.05"], "No transforms came");
    await expectFailure(["tree", await bridge(replay, { verifyClient: () => false })], "Cannot connect");
    await expectFailure(["tree", "ws://"], "no URL");
  });
});
