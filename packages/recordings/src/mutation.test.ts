import { readFileSync, writeFileSync } from "node:fs";
import { GeometryError } from "@orthoframe/core";
import { expect, it } from "vitest";
import {
  bagBytes,
  cloud,
  drive,
  mcapBytes,
  scan,
  scratchFiles,
  seeded,
  writeDb3,
} from "../../../test/support/recordings";
import { checkRecording, FileRecording, gatherClouds } from "./index";

const ROUNDS = Number(process.env.MUTATION_ROUNDS ?? 60);
const file = scratchFiles();
const messages = [...drive(8), scan("laser", 10.2, [1, 2, 3]), cloud("laser", 10.3, [[1, 2, 3]])];

function mutate(original, random) {
  const bytes = Buffer.from(original);
  // Most of a small database is zeros.
  let at = random(bytes.length - 4);
  for (let tries = 0; tries < 20 && bytes.readUInt32LE(at) === 0; tries++) at = random(bytes.length - 4);
  const kind = random(6);
  if (kind === 0) return bytes.subarray(0, at);
  if (kind === 1) return Buffer.concat([bytes.subarray(0, at), bytes.subarray(at + 1 + random(40))]);
  if (kind === 2) bytes.writeUInt32LE([0, 0x7fffffff, 0xffffffff, 0x1000000][random(4)], at);
  else if (kind === 3) bytes.copy(bytes, random(bytes.length), at, at + random(100));
  else bytes[at] ^= 1 << random(8);
  return bytes;
}

it.each([
  ["indexed MCAP", () => mcapBytes(messages)],
  ["zstd MCAP", () => mcapBytes(messages, { compression: "zstd", indexed: false })],
  ["MCAP without chunks", () => mcapBytes(messages, { useChunks: false })],
  ["bag", () => bagBytes(messages)],
  ["lz4 bag", () => bagBytes(messages, { compression: "lz4", crashed: true })],
  [
    "db3",
    () => {
      const path = file();
      writeDb3(path, messages, { definitions: true });
      return readFileSync(path);
    },
  ],
])("a mutated %s gives results or typed errors of one line", { timeout: 1000 * ROUNDS }, async (name, write) => {
  const original = await write();
  const random = seeded(name.length);
  const path = file();
  const outcomes = { results: 0, errors: 0 };
  const attempt = async (action) => {
    try {
      const result = await action();
      outcomes.results++;
      return result;
    } catch (error) {
      if (!(error instanceof GeometryError) || error.message.includes("\n")) throw error;
      outcomes.errors++;
    }
  };
  for (let round = 0; round < ROUNDS; round++) {
    writeFileSync(path, mutate(original, random));
    const recording = await attempt(() => FileRecording.open(path));
    if (!recording) continue;
    await attempt(() => checkRecording(recording));
    for (const topic of ["/scan", "/points"])
      await attempt(() => gatherClouds(recording, { topic, target: "odom" }, () => {}));
    await recording.close();
  }
  expect(outcomes.results).toBeGreaterThan(0);
  expect(outcomes.errors).toBeGreaterThan(0);
});
