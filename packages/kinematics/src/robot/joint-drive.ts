import {
  Quaternion,
  type ReadOnly,
  type RigidBodyTransform,
  type RotationMatrix,
  SinCos,
  Vector3D,
} from "@orthoframe/core";
import type { FrameNode } from "@orthoframe/frames";
import type { Joint } from "../urdf/description";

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

const X = 0;
const Y = 1;
const Z = 2;

/** A turn about x, y or z, which mixes two columns of the origin's rotation and leaves the third. */
class AlignedTurn {
  readonly slot: number;
  readonly rotation: RotationMatrix;
  readonly axis: number;
  readonly sign: number;
  /** The joint turns the first of these columns towards the second. */
  readonly first: Vector3D;
  readonly second: Vector3D;

  constructor(slot: number, rotation: RotationMatrix, axis: number, sign: number) {
    this.slot = slot;
    this.rotation = rotation;
    this.axis = axis;
    this.sign = sign < 0 ? -1 : 1;
    const columns = rotation.toColumnMajor();
    this.first = Vector3D.fromArray(columns, 3 * ((axis + 1) % 3));
    this.second = Vector3D.fromArray(columns, 3 * ((axis + 2) % 3));
  }
}

/** Any other motion of an edge. */
interface Motion {
  readonly slot: number;
  readonly edge: RigidBodyTransform;
  readonly origin: ReadOnly<RigidBodyTransform>;
  /** In the child link for a turn, and in the parent link for a slide. */
  readonly axis: ReadOnly<Vector3D>;
}

/** Turns joint positions into the edges of link frames, once those are read. */
export class JointDrive {
  /** The positions of the independent joints, then those of the mimics. Write the former, then call `apply`. */
  readonly positions: Float64Array;
  /** Where each joint's position is in `positions`. */
  readonly slots: ReadonlyMap<Joint, number>;
  /** Whether the edges are behind the positions, and whether no frame has been read since those changed. */
  isStale = true;
  isUnread = true;
  private readonly mimicSources: readonly JointSource[];
  private readonly alignedTurns: AlignedTurn[] = [];
  private readonly obliqueTurns: Motion[] = [];
  private readonly slides: Motion[] = [];
  private readonly turn = new SinCos();
  private readonly root: FrameNode;

  /** The independent joints come first in `joints`, and each node's edge holds its joint's origin. */
  constructor(root: FrameNode, joints: readonly DrivenJoint[]) {
    this.root = root;
    this.positions = new Float64Array(joints.length);
    this.slots = new Map(joints.map(({ joint }, slot) => [joint, slot]));
    this.mimicSources = joints.filter(({ joint }) => joint.mimic !== null).map(({ source }) => source);
    for (const [slot, { joint, node }] of joints.entries()) {
      const { edge } = node;
      const { type, axis } = joint;
      const origin = edge.clone();
      const used = [X, Y, Z].filter((index) => axis.element(index) !== 0);
      if (used.length === 0) continue;
      if (type === "prismatic") this.slides.push({ slot, edge, origin, axis: origin.transformVector(axis) });
      else if (used.length > 1) this.obliqueTurns.push({ slot, edge, origin, axis });
      else this.alignedTurns.push(new AlignedTurn(slot, edge.rotation, used[0], axis.element(used[0])));
    }
    this.apply();
  }

  /** Moves the link frames to `positions`. */
  apply(): void {
    if (this.mimicSources.length > 0) this.followLeaders();
    this.isStale = this.isUnread = true;
    this.root.changed();
  }

  /** Brings the edges up to date. */
  writeEdges(): void {
    this.isStale = false;
    const { alignedTurns, positions, turn } = this;
    for (let i = 0; i < alignedTurns.length; i++) {
      const { slot, rotation, axis, sign, first, second } = alignedTurns[i];
      turn.angle = sign * positions[slot];
      turn.update();
      const { sine, cosine } = turn;
      const a0 = cosine * first.x + sine * second.x;
      const b0 = cosine * second.x - sine * first.x;
      const a1 = cosine * first.y + sine * second.y;
      const b1 = cosine * second.y - sine * first.y;
      const a2 = cosine * first.z + sine * second.z;
      const b2 = cosine * second.z - sine * first.z;
      if (axis === Z) {
        rotation.m00 = a0;
        rotation.m10 = a1;
        rotation.m20 = a2;
        rotation.m01 = b0;
        rotation.m11 = b1;
        rotation.m21 = b2;
      } else if (axis === Y) {
        rotation.m02 = a0;
        rotation.m12 = a1;
        rotation.m22 = a2;
        rotation.m00 = b0;
        rotation.m10 = b1;
        rotation.m20 = b2;
      } else {
        rotation.m01 = a0;
        rotation.m11 = a1;
        rotation.m21 = a2;
        rotation.m02 = b0;
        rotation.m12 = b1;
        rotation.m22 = b2;
      }
    }
    if (this.obliqueTurns.length > 0) this.applyObliqueTurns();
    if (this.slides.length > 0) this.applySlides();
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
    const { turn } = this;
    for (let i = 0; i < this.obliqueTurns.length; i++) {
      const { slot, edge, origin, axis } = this.obliqueTurns[i];
      turn.angle = this.positions[slot] / 2;
      turn.update();
      motion.x = turn.sine * axis.x;
      motion.y = turn.sine * axis.y;
      motion.z = turn.sine * axis.z;
      motion.w = turn.cosine;
      edge.rotation.setProduct(origin.rotation, edge.rotation.setOrientation(motion));
    }
  }

  private applySlides(): void {
    for (let i = 0; i < this.slides.length; i++) {
      const { slot, edge, origin, axis } = this.slides[i];
      const distance = this.positions[slot];
      edge.translation.x = origin.translation.x + distance * axis.x;
      edge.translation.y = origin.translation.y + distance * axis.y;
      edge.translation.z = origin.translation.z + distance * axis.z;
    }
  }
}

const motion = /* @__PURE__ */ new Quaternion();

/** Returns a joint's origin with the exact zeros and ones that its right angles have lost to rounding. */
export function tidied(origin: ReadOnly<RigidBodyTransform>): RigidBodyTransform {
  const tidy = origin.clone();
  for (const key of ["m00", "m01", "m02", "m10", "m11", "m12", "m20", "m21", "m22"] as const) {
    const whole = Math.round(tidy.rotation[key]) + 0;
    if (Math.abs(tidy.rotation[key] - whole) < 5e-16) tidy.rotation[key] = whole;
  }
  return tidy;
}
