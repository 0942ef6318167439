import { expect, it } from "vitest";
import { drive, mcapBytes, scan, scratchFiles, tf, tfStatic } from "../../../../test/support/recordings";
import { FileRecording } from "../recording";
import { checkRecording } from "./check-recording";

const file = scratchFiles();
const series = (count, make) => Array.from({ length: count }, (_, i) => make(i, 10 + i / 10));
const yaw = (angle) => [0, 0, Math.sin(angle / 2), Math.cos(angle / 2)];
const oneOff = (index, options) => series(20, (i, time) => tf("a", "b", time, i === index ? options : {}));
const garbled = (message) => ({ ...message, data: Uint8Array.of(0, 1, 0, 0, 9) });

it.each([
  ["a healthy drive", [...drive(), scan("/laser", 11, [1])], []],
  ["a fast car", series(30, (i, time) => tf("a", "b", time, { t: [4 * i, 0, 0] })), []],
  ["a fast wheel", series(30, (i, time) => tf("a", "b", time, { q: yaw(2 * i) })), []],
  ["q and -q", oneOff(5, { q: [0, 0, 0, -1] }), []],
  ["a slow edge", series(5, (i) => tf("a", "b", 10 * i)), []],
  ["a static edge sent again", [tfStatic("a", "b"), tfStatic("a", "b")], []],
  ["separate trees", [...drive(), tfStatic("map", "dock")], ["error separateTrees"]],
  ["two publishers", series(20, (i, time) => tf(i % 2 ? "a" : "b", "c", time)), ["error twoParents"]],
  ["two parents at one stamp", [tf("a", "c", 1), tf("b", "c", 1)], ["error twoParents"]],
  ...[2, 6].map((every) => [
    `a rival that sends one sample in ${every}`,
    series(90, (i, time) => tf("a", "b", time, { t: [i / 100, i % every ? 0 : 0.4, 0] })),
    ["error twoPublishers"],
  ]),
  [
    "two joint publishers",
    series(30, (i, time) => tf("a", "b", time, { q: yaw(i % 2 ? 0 : 0.5) })),
    ["error twoPublishers"],
  ],
  ["two that agree", series(30, (i, time) => tf("a", "b", time, { t: [i / 10, (i % 2) / 100, 0] })), []],
  ...[0.7, 1.3, 2].map((hertz) => [
    `a leg that swings at ${hertz} Hz`,
    series(200, (_, time) => tf("a", "b", time, { q: yaw(0.3 * Math.sin(2 * Math.PI * hertz * time)) })),
    [],
  ]),
  ["two static publishers", [tfStatic("a", "b"), tfStatic("a", "b", { t: [0, 0.02, 0] })], ["error twoPublishers"]],
  [
    "a new calibration",
    [tfStatic("a", "b"), tfStatic("a", "b", { q: yaw(0.01), logged: 60 })],
    ["warning twoPublishers"],
  ],
  ...[
    [1.7e9, ["error separateClocks"]],
    [-5, ["warning separateClocks"]],
    [1, []],
  ].map(([ahead, expected]) => [
    `an edge stamped ${ahead} s ahead`,
    [...drive(200), ...series(200, (_, logged) => tf("map", "odom", logged + ahead, { logged }))],
    expected,
  ]),
  ["edges that take turns", [...drive(), ...series(9, (_, time) => tf("base", "arm", time + 30))], ["warning gap"]],
  ["a second, static parent", [...drive(), tfStatic("map", "base")], ["error twoParents"]],
  ["a handover", series(60, (i, time) => tf(i < 20 ? "table" : "hand", "cup", time)), ["warning twoParents"]],
  ["a loop", [...drive(), tfStatic("laser", "odom")], ["error loop"]],
  ["a frame that is its own parent", [tf("a", "a", 1)], ["error loop"]],
  [
    "a loop over time only",
    [tf("a", "b", 1), tf("w", "b", 5), tf("b", "a", 9)],
    ["warning loop", "warning twoParents"],
  ],
  ["both kinds", [...drive(), tfStatic("odom", "base")], ["warning staticAndDynamic"]],
  ["a gap", series(20, (i, time) => tf("a", "b", time + (i > 9 ? 2 : 0))), ["warning gap"]],
  ["a publisher that dies", [...drive(60), ...series(10, (_, time) => tf("base", "arm", time))], ["warning gap"]],
  [
    "a clock reset",
    series(40, (i, logged) => tf("a", "b", i < 20 ? logged : logged - 9, { logged })),
    ["error stampGoesBack"],
  ],
  [
    "an overtaken message",
    series(9, (i, logged) => tf("a", "b", logged - (i === 5 ? 0.15 : 0), { logged })),
    ["warning stampGoesBack"],
  ],
  ["a repeated stamp", [...drive(), drive().at(-1)], ["warning stampRepeats"]],
  ["a zero quaternion", oneOff(3, { q: [0, 0, 0, 0] }), ["error notUnit"]],
  ["a rounded quaternion", [tfStatic("a", "b", { q: [0, 0, 0.7, 0.71] })], ["warning notUnit"]],
  ["NaN", oneOff(3, { t: [0, Number.NaN, 0] }), ["error notFinite"]],
  ["an infinity", oneOff(3, { q: [Infinity, 0, 0, 1] }), ["error notFinite"]],
  ["an empty name", [...drive(), tfStatic("", "x")], ["error emptyName"]],
  ...[0, 10, 19].map((index) => [`a jump at sample ${index}`, oneOff(index, { t: [3, 0, 0] }), ["warning jump"]]),
  ["a flip", oneOff(10, { q: yaw(3) }), ["warning jump"]],
  [
    "a sensor outside the tree",
    [...drive(), scan("laser", 11, []), scan("lidar", 12, [])],
    ["error missingSensorFrame"],
  ],
  ["a sensor without a frame", [...drive(), scan("", 11, [])], ["warning missingSensorFrame"]],
  ["a damaged transform", [...drive(), garbled(tf("a", "b", 11))], ["error damagedMessage"]],
  ["a damaged scan", [...drive(), garbled(scan("laser", 11, []))], ["error damagedMessage"]],
])("%s", async (_, messages, expected) => {
  const recording = await FileRecording.open(file(await mcapBytes(messages)));
  const findings = await checkRecording(recording);
  await recording.close();
  expect(findings.map(({ level, code }) => `${level} ${code}`)).toEqual(expected);
});

it("finds a loop of 20,000 frames without recursion", async () => {
  const transforms = Array.from(
    { length: 20_000 },
    (_, i) => tf(`f${i}`, `f${(i + 1) % 20_000}`, 1).value.transforms[0],
  );
  const recording = await FileRecording.open(file(await mcapBytes([{ ...tf("a", "b", 1), value: { transforms } }])));
  const [finding, ...others] = await checkRecording(recording);
  await recording.close();
  expect([finding.code, finding.frames.length, others]).toEqual(["loop", 20_000, []]);
  expect(finding.message).toContain("and 19992 more");
});
