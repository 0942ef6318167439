import { encodeEntries, quote } from "@orthoframe/core";
import type { ReferenceFrame, TransformBuffer } from "@orthoframe/frames";
import type { Robot } from "@orthoframe/kinematics";
import { describeBody } from "./describe-robot";
import { grouped } from "./figures";
import type { FrameList } from "./frame-list";
import type { MeshList } from "./mesh-list";
import type { PageData, Sweeps, Triple } from "./page-data";

/** The most points that a page holds of all topics together, and the most messages of each. */
const MAX_POINTS = 600_000;
const MAX_SWEEPS = 500;
const COLORS = ["#e8590c", "#0c8599", "#c2255c", "#5c940d", "#7048e8"];

/** The scans or clouds of one topic, thinned as they arrive. */
class Scans {
  /** The points are in the root of their tree, as it stood at their stamp. */
  readonly kept: { stamp: bigint; root: ReferenceFrame; points: Float64Array }[] = [];
  /** Add only one message of this many. */
  readonly every: number;
  private readonly maxPoints: number;
  private readonly counts = { unplaced: 0, thinned: 0 };

  constructor(
    private readonly buffer: TransformBuffer,
    private readonly topic: string,
    private readonly messageCount: number,
    maxPoints: number,
  ) {
    this.every = Math.ceil(messageCount / MAX_SWEEPS) || 1;
    this.maxPoints = Math.floor(maxPoints / Math.ceil(messageCount / this.every));
  }

  /** Keeps an even sample of `packed`, which is finite x, y, z in `frame`. */
  add(packed: ArrayLike<number>, stamp: bigint, frame: string): void {
    const { root } = this.buffer.frame(frame);
    const rootFromSensor = this.buffer.tryLookup(root, frame, stamp);
    const all = packed.length / 3;
    const count = Math.min(all, this.maxPoints);
    if (count < all) this.counts.thinned++;
    // The place within each stride wanders, or the rows of a lidar or an image would alias into stripes.
    const startOf = (i: number): number => 3 * Math.floor(((i + ((i * Math.SQRT2) % 1)) * all) / count);
    const points = Float64Array.from({ length: 3 * count }, (_, at) => packed[startOf(Math.floor(at / 3)) + (at % 3)]);
    if (rootFromSensor) this.kept.push({ stamp, root, points: rootFromSensor.value.transformPoints(points) });
    else this.counts.unplaced++;
  }

  /** Says what was left out, if anything. */
  *notes(): Generator<string> {
    const { unplaced, thinned } = this.counts;
    const kept = `${grouped(this.kept.length)} of its ${grouped(this.messageCount)} messages`;
    if (this.every > 1 || thinned > 0) {
      yield `${quote(this.topic)} is thinned to ${kept}, of at most ${grouped(this.maxPoints)} points each.`;
    }
    if (unplaced > 0)
      yield `No transform covers ${unplaced} of the messages on ${quote(this.topic)}. They are left out.`;
  }
}

/** What a recording shows: its frames, a robot's body on them, and its scans. */
export class Playback {
  /** What the reader should know. */
  readonly notes: string[] = [];
  private readonly scans: Scans[] = [];

  /** Links that `buffer` does not place are added to it, where the robot's joints hold them now. */
  constructor(
    readonly buffer: TransformBuffer,
    private readonly robot: Robot | undefined,
  ) {
    if (!robot) return;
    const placed = new Set(buffer.edges().map(({ child }) => child));
    let atRest = 0;
    for (const { parent, child, type } of robot.joints) {
      if (placed.has(child) || buffer.frame(child).isAncestorOf(buffer.frame(parent))) continue;
      buffer.insertStatic(parent, child, robot.frame(child).transformTo(robot.frame(parent)).value);
      if (type !== "fixed") atRest++;
    }
    if (atRest > 0)
      this.notes.push(`The recording does not place ${atRest} of the moving joints. They are drawn at zero.`);
  }

  /** Returns what takes the messages of one of the `topicCount` topics that share the page. */
  addScans(topic: string, messageCount: number, topicCount: number): Scans {
    return this.scans[this.scans.push(new Scans(this.buffer, topic, messageCount, MAX_POINTS / topicCount)) - 1];
  }

  /** Returns the stamps of the scans. */
  stamps(): bigint[] {
    return this.scans.flatMap(({ kept }) => kept.map(({ stamp }) => stamp));
  }

  /** Adds the body and the scans to `page`, which already has the history. */
  describe(frames: FrameList, meshes: MeshList, page: PageData): void {
    const { buffer, robot } = this;
    page.notes.push(...this.notes, ...this.scans.flatMap((scans) => [...scans.notes()]));
    if (robot) describeBody(robot, (link) => buffer.frame(link), {}, frames, meshes, page);
    const start = BigInt(page.history?.start ?? 0);
    for (const [index, { kept }] of this.scans.entries()) {
      for (const root of new Set(kept.map((sweep) => sweep.root))) {
        const inOrder = kept.filter((sweep) => sweep.root === root).sort((a, b) => Number(a.stamp - b.stamp));
        const all = inOrder.flatMap(({ points }) => [...points]);
        const [x = 0, y = 0, z = 0] = all;
        const origin: Triple = [x, y, z];
        const offsets = encodeEntries(Float32Array.from(all, (value, at) => value - origin[at % 3]));
        const sweeps: Sweeps = { times: inOrder.map(({ stamp }) => Number(stamp - start)), ends: [] };
        for (const { points } of inOrder) sweeps.ends.push((sweeps.ends.at(-1) ?? 0) + points.length / 3);
        const color = COLORS[index % COLORS.length];
        page.items.push({ frame: frames.indexOf(root), color, figure: { kind: "cloud", origin, offsets, sweeps } });
      }
    }
  }
}
