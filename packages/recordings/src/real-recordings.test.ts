import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Quaternion } from "@orthoframe/core";
import { decodeMessage } from "@orthoframe/ros";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { hasRealRecordings, REAL_RECORDINGS, scratchFiles } from "../../../test/support/recordings";
import { checkRecording, FileRecording, gatherClouds, readEdges } from "./index";

const TOLERANCE = 1e-6;
const file = scratchFiles();
const distance = (a, b) => Math.max(...a.map((value, i) => Math.abs(value - b[i])));

describe
  .skipIf(!hasRealRecordings)
  .each(["turtles-bz2.bag", "turtles-lz4.bag", "watercan.bag", "walker.db3", "parked.db3", "walker-zstd.mcap"])(
  "%s",
  (name) => {
    const path = join(REAL_RECORDINGS, name);
    const readExpected = () => JSON.parse(readFileSync(path.replace(/\.\w+$/, ".expected.json"), "utf8"));
    const expected = hasRealRecordings ? readExpected() : null;
    let recording: FileRecording;
    beforeAll(async () => {
      recording = await FileRecording.open(path);
    });
    afterAll(() => recording.close());

    it("has the edges that tf2 saw", async () => {
      const edges = await readEdges(recording);
      expect(
        edges.map(({ parent, child, isStatic, sampleCount }) => ({
          parent,
          child,
          static: isStatic,
          samples: sampleCount,
        })),
      ).toEqual(expected.edges);
    });

    it("answers every lookup as tf2 does", async () => {
      const buffer = await recording.transforms();
      expect(recording.warnings).toEqual([]);
      for (const { target, source, time, want } of expected.lookups) {
        const lookup = () => buffer.lookup(target, source, time === "latest" ? time : BigInt(time));
        if (want.throws) {
          expect(lookup).toThrow(expect.objectContaining({ code: want.throws }));
          continue;
        }
        const { value, stamp } = lookup();
        const q = Quaternion.fromOrientation(value.rotation).toArray();
        expect(
          Math.min(
            distance(q, want.q),
            distance(
              q.map((part) => -part),
              want.q,
            ),
          ),
        ).toBeLessThan(TOLERANCE);
        expect(distance(value.translation.toArray(), want.t)).toBeLessThan(TOLERANCE);
        if (want.stamp !== undefined) expect(stamp).toBe(BigInt(want.stamp));
      }
    });

    it("places every cloud as tf2 does", async () => {
      const buffer = await recording.transforms();
      for (const { topic, index, frame, stamp, target, points, centroid } of expected.clouds ?? []) {
        const decoded = [];
        for await (const message of recording.messages({ topics: [topic] }))
          decoded.push(decodeMessage(message.topic.type, message.decode(), buffer));
        expect([decoded[index].cloud.frame.name, decoded[index].stamp]).toEqual([frame, BigInt(stamp)]);

        const gathered = [];
        await gatherClouds(recording, { topic, target }, ({ cloud }) => gathered.push(cloud.value.data));
        const placed = decoded.filter((entry) => buffer.tryLookup(target, entry.cloud.frame, entry.stamp));
        const packed = gathered[placed.indexOf(decoded[index])];
        expect(packed.length).toBe(3 * points);
        const mean = [0, 1, 2].map(
          (axis) => packed.reduce((sum, value, i) => sum + (i % 3 === axis ? value : 0), 0) / points,
        );
        expect(distance(mean, centroid)).toBeLessThan(TOLERANCE);
      }
    });

    it("raises no false alarm", async () => {
      const isAlarm = ({ level, code }) => level === "error" || code === "twoPublishers" || code === "separateClocks";
      expect((await checkRecording(recording)).filter(isAlarm)).toEqual([]);
    });

    it("gives transforms when its end is cut off", async () => {
      const bytes = readFileSync(path);
      const cut = await FileRecording.open(file(bytes.subarray(0, Math.floor(0.75 * bytes.length))));
      expect((await readEdges(cut)).length).toBeGreaterThan(0);
      expect(cut.warnings).toEqual([expect.stringContaining("cut short")]);
      await cut.close();
    });
  },
);
