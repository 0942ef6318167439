import { Vector3D } from "@orthoframe/core";
import type { FrameNode } from "@orthoframe/frames";
import type { Joint } from "../urdf/description";
import { sinCos } from "./sin-cos";

/** A joint's position as `multiplier` times that of the independent joint number `index`, plus `offset`. */
export interface JointSource {
  readonly index: number;
  readonly multiplier: number;
  readonly offset: number;
}

/** A revolute, continuous or prismatic joint, and the node of its child link. */
export interface DrivenJoint {
  readonly joint: Joint;
  readonly node: FrameNode;
  readonly source: JointSource;
}

/** A turn about x, y or z, which mixes two columns of the origin's rotation and leaves the third. */
class AlignedTurn {
  readonly slot: number;
  readonly edge: Float64Array;
  /** The joint turns this column towards the second. */
  readonly first: number;
  readonly second: number;
  readonly columns: Float64Array;

  constructor(slot: number, edge: Float64Array, axis: number, isReversed: boolean) {
    this.slot = slot;
    this.edge = edge;
    this.first = (axis + (isReversed ? 2 : 1)) % 3;
    this.second = (axis + (isReversed ? 1 : 2)) % 3;
    this.columns = Float64Array.from([0, 4, 8].flatMap((row) => [edge[row + this.first], edge[row + this.second]]));
  }
}

/** Any other motion, with the numbers that `turnTerms` or `slideTerms` prepared for it. */
interface Motion {
  readonly slot: number;
  readonly edge: Float64Array;
  readonly terms: Float64Array;
}

/** Turns joint positions into the edges of link frames. */
export class JointDrive {
  /** The positions of the independent joints, then those of the mimics. Write the former, then call `apply`. */
  readonly positions: Float64Array;
  private readonly sinesAndCosines: Float64Array;
  private readonly mimicSources: readonly JointSource[];
  private readonly alignedTurns: AlignedTurn[] = [];
  private readonly obliqueTurns: Motion[] = [];
  private readonly slides: Motion[] = [];
  private readonly root: FrameNode;

  /** The independent joints come first in `joints`, and each node's edge holds its joint's origin. */
  constructor(root: FrameNode, joints: readonly DrivenJoint[]) {
    this.root = root;
    this.positions = new Float64Array(joints.length);
    this.sinesAndCosines = new Float64Array(2 * joints.length);
    this.mimicSources = joints.filter(({ joint }) => joint.mimic !== null).map(({ source }) => source);
    for (const [slot, { joint, node }] of joints.entries()) {
      const { edge } = node;
      const axis = joint.axis.toArray();
      const used = [0, 1, 2].filter((index) => axis[index] !== 0);
      if (used.length === 0) continue;
      if (joint.type === "prismatic") this.slides.push({ slot, edge, terms: slideTerms(joint) });
      else if (used.length === 1) this.alignedTurns.push(new AlignedTurn(slot, edge, used[0], axis[used[0]] < 0));
      else this.obliqueTurns.push({ slot, edge, terms: turnTerms(joint) });
    }
    this.apply();
  }

  /** Moves the link frames to `positions`. */
  apply(): void {
    if (this.mimicSources.length > 0) this.followLeaders();
    const { alignedTurns, sinesAndCosines } = this;
    sinCos(this.positions, sinesAndCosines);
    for (let i = 0; i < alignedTurns.length; i++) {
      const { slot, edge, first, second, columns } = alignedTurns[i];
      const sine = sinesAndCosines[2 * slot];
      const cosine = sinesAndCosines[2 * slot + 1];
      const a0 = columns[0];
      const b0 = columns[1];
      const a1 = columns[2];
      const b1 = columns[3];
      const a2 = columns[4];
      const b2 = columns[5];
      edge[first] = cosine * a0 + sine * b0;
      edge[second] = cosine * b0 - sine * a0;
      edge[first + 4] = cosine * a1 + sine * b1;
      edge[second + 4] = cosine * b1 - sine * a1;
      edge[first + 8] = cosine * a2 + sine * b2;
      edge[second + 8] = cosine * b2 - sine * a2;
    }
    if (this.obliqueTurns.length > 0) this.applyObliqueTurns();
    if (this.slides.length > 0) this.applySlides();
    this.root.changed();
  }

  private followLeaders(): void {
    const { mimicSources, positions } = this;
    const firstSlot = positions.length - mimicSources.length;
    for (let i = 0; i < mimicSources.length; i++) {
      const { index, multiplier, offset } = mimicSources[i];
      positions[firstSlot + i] = multiplier * positions[index] + offset;
    }
  }

  private applyObliqueTurns(): void {
    for (let i = 0; i < this.obliqueTurns.length; i++) {
      const { slot, edge, terms } = this.obliqueTurns[i];
      const sine = this.sinesAndCosines[2 * slot];
      const versine = 1 - this.sinesAndCosines[2 * slot + 1];
      for (let row = 0, term = 0; row < 12; row += 4) {
        for (let column = 0; column < 3; column++, term += 3) {
          edge[row + column] = terms[term] + terms[term + 1] * sine + terms[term + 2] * versine;
        }
      }
    }
  }

  private applySlides(): void {
    for (let i = 0; i < this.slides.length; i++) {
      const { slot, edge, terms } = this.slides[i];
      const distance = this.positions[slot];
      edge[3] = terms[0] + terms[3] * distance;
      edge[7] = terms[1] + terms[4] * distance;
      edge[11] = terms[2] + terms[5] * distance;
    }
  }
}

/** The origin's translation, then the axis in the parent link. */
function slideTerms({ origin, axis }: Joint): Float64Array {
  return Float64Array.of(...origin.translation.toArray(), ...origin.transformVector(axis).toArray());
}

/** Rodrigues' formula, applied to each row r of the origin: r + (r × axis) sin θ + ((r × axis) × axis)(1 − cos θ). */
function turnTerms({ origin, axis }: Joint): Float64Array {
  const entries = origin.rotation.toRowMajor();
  return Float64Array.from(
    [0, 3, 6].flatMap((start) => {
      const row = Vector3D.fromArray(entries, start);
      const once = row.clone().cross(axis);
      const twice = once.clone().cross(axis);
      return [row.x, once.x, twice.x, row.y, once.y, twice.y, row.z, once.z, twice.z];
    }),
  );
}
