import type { RigidBodyTransform } from "@orthoframe/core";
import type { FrameNode } from "@orthoframe/frames";
import {
  composed,
  constant,
  entriesOf,
  IDENTITY,
  readTransform,
  scaled,
  setFromEntries,
  type Transform,
  turnAbout,
  ZERO,
} from "../formula/algebra";
import { Kernel } from "../formula/kernel";
import { read } from "../formula/scalar";
import type { Joint } from "../urdf/description";

/** A joint's position as `multiplier` times that of the independent joint number `index`, plus `offset`. */
export interface JointSource {
  readonly index: number;
  readonly multiplier: number;
  readonly offset: number;
}

/** Turns joint positions into formulas for the edges of link frames, and writes those edges once they are read. */
export class JointDrive {
  /** The positions of the independent joints, then those of the mimics. Write the former, then call `apply`. */
  readonly positions: Float64Array;
  /** A copy of the edge of each floating or planar joint, column by column, for formulas to read. */
  readonly placements = new Map<Joint, Float64Array>();
  /** Whether the edges are behind the positions, and whether no frame has been read since those changed. */
  isStale = true;
  isUnread = true;
  /** Where each joint's position is in `positions`. */
  private readonly slots: ReadonlyMap<Joint, number>;
  private readonly edges: readonly RigidBodyTransform[];
  private readonly entries: Float64Array;
  private readonly kernel: Kernel;

  /** `driven` has the edge of each joint that one number sets: first the independent ones, then the mimics. */
  constructor(
    private readonly root: FrameNode,
    driven: ReadonlyMap<Joint, RigidBodyTransform>,
    private readonly mimicSources: readonly JointSource[],
  ) {
    const joints = [...driven.keys()];
    this.positions = new Float64Array(joints.length);
    this.slots = new Map(joints.map((joint, slot) => [joint, slot]));
    this.edges = [...driven.values()];
    this.entries = new Float64Array(12 * joints.length);
    this.kernel = new Kernel(() => joints.flatMap((joint) => entriesOf(composed(...this.factorsOf(joint)))));
    this.apply();
  }

  /** Moves the link frames to `positions`. */
  apply(): void {
    const { mimicSources, positions } = this;
    const firstSlot = positions.length - mimicSources.length;
    for (let i = 0; i < mimicSources.length; i++) {
      const { index, multiplier, offset } = mimicSources[i];
      positions[firstSlot + i] = multiplier * positions[index] + offset;
    }
    this.isStale = this.isUnread = true;
    this.root.changed();
  }

  /** Brings the edges up to date. */
  writeEdges(): void {
    const { edges, entries } = this;
    this.kernel.run(entries);
    for (let i = 0; i < edges.length; i++) setFromEntries(edges[i], entries, 12 * i);
    this.isStale = false;
  }

  /** Returns `parentFromChild` of a joint as two factors: where it stands, and its motion by `positions[slot]`. */
  factorsOf(joint: Joint, positions = this.positions, slot = this.slots.get(joint)): [Transform, Transform] {
    const placement = this.placements.get(joint);
    const origin = placement === undefined ? constant(joint.origin) : readTransform(placement);
    if (slot === undefined || joint.axis.norm() === 0) return [origin, IDENTITY];
    const axis = joint.axis.toArray();
    if (joint.type === "prismatic") return [origin, { ...IDENTITY, translation: scaled(axis, read(positions, slot)) }];
    const rotation = turnAbout(axis, read(positions, slot, "sine"), read(positions, slot, "cosine"));
    return [origin, { rotation, translation: ZERO }];
  }
}
