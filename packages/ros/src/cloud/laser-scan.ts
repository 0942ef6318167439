import { FramePointCloud3D } from "@orthoframe/frames";
import type { z } from "zod";
import type { FrameSource } from "../messages/codec";
import { anyNumber, anyNumbers, finite, record, report } from "../messages/fields";
import { headerSchema, readHeader } from "../messages/header";

const MAX_BEAMS = 1_000_000;

export interface Scan {
  /** The time of the first beam. */
  stamp: bigint;
  /** The beams whose range is finite and from `range_min` to `range_max`, as points in the xy plane. */
  cloud: FramePointCloud3D;
  /** For each point: `"index"`, its beam; and if the scan has them, `"time"` in seconds after the stamp, and `"intensity"`. */
  fields: Map<string, Uint32Array | Float32Array>;
}

const schema = record({
  header: headerSchema,
  angle_min: finite,
  angle_increment: finite,
  time_increment: anyNumber.transform((seconds) => seconds ?? Number.NaN),
  range_min: finite,
  // A sensor without a limit sends infinity, which JSON turns into null.
  range_max: anyNumber.refine((limit) => !Number.isNaN(limit), "must not be NaN"),
  ranges: anyNumbers(MAX_BEAMS),
  intensities: anyNumbers(MAX_BEAMS),
}).superRefine(({ ranges, intensities }, context) => {
  if (intensities.length === 0 || intensities.length === ranges.length) return;
  const problem = `must be empty or as long as ranges, ${ranges.length}, not ${intensities.length}`;
  report(context, ["intensities"], `${problem}. To read the rest, set it to []`);
});

/** A cloud does not say where its beams were, so a scan can only be read. */
export const laserScan = { schema, read: readScan };

function readScan(message: z.infer<typeof schema>, frames: FrameSource): Scan {
  const { stamp, frame } = readHeader(message.header, frames);
  const { ranges, intensities } = message;
  const most = message.range_max ?? Infinity;
  const kept: number[] = [];
  for (let beam = 0; beam < ranges.length; beam++) {
    const range = ranges[beam] ?? Number.NaN;
    if (Number.isFinite(range) && range >= message.range_min && range <= most) kept.push(beam);
  }
  const points = new Float32Array(3 * kept.length);
  const times = new Float32Array(kept.length);
  for (let i = 0; i < kept.length; i++) {
    const angle = message.angle_min + kept[i] * message.angle_increment;
    const range = ranges[kept[i]] as number;
    points[3 * i] = range * Math.cos(angle);
    points[3 * i + 1] = range * Math.sin(angle);
    times[i] = kept[i] * message.time_increment;
  }
  const fields: Scan["fields"] = new Map();
  fields.set("index", Uint32Array.from(kept));
  if (Number.isFinite(message.time_increment)) fields.set("time", times);
  if (intensities.length > 0) {
    fields.set("intensity", Float32Array.from(kept.map((beam) => intensities[beam] ?? Number.NaN)));
  }
  return { stamp, cloud: FramePointCloud3D.wrap(frame, points), fields };
}
