import { encodeEntries, quote } from "@orthoframe/core";
import type { TransformBuffer } from "@orthoframe/frames";
import type { Robot } from "@orthoframe/kinematics";
import { describeBody } from "./describe-robot";
import { grouped } from "./figures";
import type { FrameList } from "./frame-list";
import type { MeshList } from "./mesh-list";
import type { PageData, Triple } from "./page-data";

/** The most points that a page holds of all topics together, and the most messages of each. */
const MAX_POINTS = 600_000;
const MAX_SWEEPS = 500;
const COLORS = ["#e8590c", "#0c8599", "#c2255c", "#5c940d", "#7048e8"];

/** The scans or clouds of one topic, thinned as they arrive. */
export class Scans {
  readonly topic: string;
  /** Add only one message of this many. */
  readonly every: number;
  readonly kept: { stamp: bigint; frame: string; points: Float64Array }[] = [];
  private readonly maxPoints: number;
  private isThinned: boolean;

  /** `topicCount` is how many topics share the page. */
  constructor(topic: string, messageCount: number, topicCount: number) {
    this.topic = topic;
    this.every = Math.ceil(messageCount / MAX_SWEEPS) || 1;
    this.maxPoints = Math.ceil(MAX_POINTS / topicCount / Math.ceil(messageCount / this.every));
    this.isThinned = this.every > 1;
  }

  /** Keeps an even sample of `packed`: finite x, y, z in `frame`, which is the root of a tree. */
  add(packed: Float64Array, stamp: bigint, frame: string): void {
    const all = packed.length / 3;
    const count = Math.min(all, this.maxPoints);
    this.isThinned ||= count < all;
    // The place within each stride wanders, or the rows of a lidar or an image would alias into stripes.
    const startOf = (i: number): number => 3 * Math.floor(((i + ((i * Math.SQRT2) % 1)) * all) / count);
    const points = Float64Array.from({ length: 3 * count }, (_, at) => packed[startOf(Math.floor(at / 3)) + (at % 3)]);
    this.kept.push({ stamp, frame, points });
  }

  /** Says what was left out, if anything. */
  notes(): string[] {
    const kept = `${grouped(this.kept.length)} messages of at most ${grouped(this.maxPoints)} points`;
    return this.isThinned ? [`${quote(this.topic)} is thinned to ${kept}.`] : [];
  }
}

/** What a recording shows: its frames, a robot's body on them, and its scans. */
export class Playback {
  readonly buffer: TransformBuffer;
  /** The stamps of the scans. */
  readonly stamps: readonly bigint[];
  /** What the reader should know. */
  readonly notes: string[];
  private readonly robot: Robot | undefined;
  private readonly scans: readonly Scans[];

  /** Links that `buffer` does not place are added to it, where the robot's joints hold them now. */
  constructor(buffer: TransformBuffer, robot: Robot | undefined, scans: readonly Scans[]) {
    this.buffer = buffer;
    this.robot = robot;
    this.scans = scans;
    this.stamps = scans.flatMap(({ kept }) => kept.map(({ stamp }) => stamp));
    this.notes = scans.flatMap((topic) => topic.notes());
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

  /** Adds the body and the scans to `page`, which already has the history. */
  describe(frames: FrameList, meshes: MeshList, page: PageData): void {
    const { buffer, robot } = this;
    page.notes.push(...this.notes);
    if (robot) describeBody(robot, (link) => buffer.frame(link), {}, frames, meshes, page);
    const start = BigInt(page.history?.start ?? 0);
    for (const [index, { kept }] of this.scans.entries()) {
      for (const root of new Set(kept.map(({ frame }) => frame))) {
        const inOrder = kept.filter(({ frame }) => frame === root).sort((a, b) => Number(a.stamp - b.stamp));
        const all = inOrder.flatMap(({ points }) => [...points]);
        const [x = 0, y = 0, z = 0] = all;
        const origin: Triple = [x, y, z];
        const offsets = encodeEntries(Float32Array.from(all, (value, at) => value - origin[at % 3]));
        const sweeps = { times: inOrder.map(({ stamp }) => Number(stamp - start)), ends: [] as number[] };
        for (const { points } of inOrder) sweeps.ends.push((sweeps.ends.at(-1) ?? 0) + points.length / 3);
        const [frame, color] = [frames.indexOf(buffer.frame(root)), COLORS[index % COLORS.length]];
        page.items.push({ frame, color, figure: { kind: "cloud", origin, offsets, sweeps } });
      }
    }
  }
}
