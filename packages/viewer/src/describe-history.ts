import { encodeEntries } from "@orthoframe/core";
import type { TransformBuffer } from "@orthoframe/frames";
import { grouped } from "./figures";
import type { FrameList } from "./frame-list";
import { type PageData, SAMPLE_LENGTH } from "./page-data";

/** The most samples that a page holds, of all moving edges together. */
export const MAX_SAMPLES = 50_000;

/** Adds the frames of `buffers`, and their evenly thinned history, to `page`. Its time also spans `otherStamps`. */
export function describeHistory(
  buffers: readonly TransformBuffer[],
  otherStamps: readonly bigint[],
  frames: FrameList,
  page: PageData,
): void {
  for (const buffer of buffers) for (const name of buffer.frameNames()) frames.addSubtree(buffer.frame(name));
  const moving = buffers.flatMap((buffer) =>
    buffer.edges().flatMap(({ child, sampleCount, span }) => (span ? [{ buffer, child, sampleCount, ...span }] : [])),
  );
  const stamps = BigInt64Array.from([
    ...otherStamps,
    ...moving.flatMap(({ oldest, newest }) => [oldest, newest]),
  ]).sort();
  if (stamps.length === 0) return;
  const [start, end] = [stamps[0], stamps[stamps.length - 1]];

  const counts = moving.map(({ sampleCount }) => sampleCount);
  const cap = capFor(counts);
  const edges = moving.map(({ buffer, child, sampleCount }) => {
    const count = Math.min(sampleCount, cap);
    const samples = new Float64Array(SAMPLE_LENGTH * count);
    for (let i = 0; i < count; i++) {
      const {
        stamp,
        parent,
        transform: t,
      } = buffer.sampleOf(child, i && Math.round((i * (sampleCount - 1)) / (count - 1)));
      samples.set(
        [Number(stamp - start), frames.indexOf(parent), t.x, t.y, t.z, t.qx, t.qy, t.qz, t.qw],
        SAMPLE_LENGTH * i,
      );
    }
    return { child: frames.indexOf(buffer.frame(child)), samples: encodeEntries(samples) };
  });

  const sum = (limit: number): number => counts.reduce((total, count) => total + Math.min(count, limit), 0);
  if (sum(cap) < sum(Infinity)) {
    const [kept, all] = [sum(cap), sum(Infinity)].map(grouped);
    page.notes.push(`The history is thinned to ${kept} of its ${all} samples, so poses between them are approximate.`);
  }
  page.history = { start: String(start), duration: Number(end - start), edges, trail: null };
}

/** Returns the most samples an edge may keep. What slow edges leave of their share goes to the fast ones. */
function capFor(counts: readonly number[]): number {
  let left = MAX_SAMPLES;
  for (const [index, count] of counts.toSorted((a, b) => a - b).entries()) {
    const share = Math.floor(left / (counts.length - index));
    if (count > share) return Math.max(share, 2);
    left -= count;
  }
  return Infinity;
}
