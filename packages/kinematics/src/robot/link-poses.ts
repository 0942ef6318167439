// Formulas for where a robot's links are.
import type { RigidBodyTransform } from "@orthoframe/core";
import type { EdgeDriver, FrameNode } from "@orthoframe/frames";
import {
  applied,
  composed,
  constant,
  cross,
  fromColumnMajor,
  IDENTITY,
  plus,
  scaled,
  type Transform,
  toColumnMajor,
  turnAbout,
  ZERO,
} from "../formula/algebra";
import { Kernel } from "../formula/kernel";
import { read } from "../formula/scalar";
import type { Joint, RobotDescription } from "../urdf/description";
import { tidied } from "./joint-drive";
import type { Mechanism } from "./mechanism";

/** Returns `parentFromChild` of a joint as two factors: the one that places it, and its turn. */
export function edgeFactors(mechanism: Mechanism, joint: Joint): [Transform, Transform] {
  const placement = mechanism.placements.get(joint);
  if (placement !== undefined) return [fromColumnMajor((index) => read(placement, index)), IDENTITY];
  const origin = constant(tidied(joint.origin));
  const { positions, slots } = mechanism.drive;
  const slot = slots.get(joint);
  if (slot === undefined || joint.axis.norm() === 0) return [origin, IDENTITY];
  const axis = joint.axis.toArray();
  if (joint.type === "prismatic") {
    const translation = plus(origin.translation, scaled(applied(origin.rotation, axis), read(positions, slot)));
    return [{ ...origin, translation }, IDENTITY];
  }
  const rotation = turnAbout(axis, read(positions, slot, "sine"), read(positions, slot, "cosine"));
  return [origin, { rotation, translation: ZERO }];
}

/** Returns the kernel that writes `rootFromLink` for each link. */
export function linkTransformsKernel(
  { rootLink, links, jointsFromRoot }: RobotDescription,
  mechanism: Mechanism,
): Kernel {
  const poses = new Map([[rootLink, IDENTITY]]);
  for (const joint of jointsFromRoot) {
    poses.set(joint.child, edgeFactors(mechanism, joint).reduce(composed, poses.get(joint.parent) as Transform));
  }
  return new Kernel(links.flatMap(({ name }) => toColumnMajor(poses.get(name) as Transform)));
}

/** A link gets a shortcut once it has been the first one read after this many moves. */
const READS_BEFORE_SHORTCUT = 100;
const MAX_SHORTCUT_JOINTS = 64;

/**
 * Serves the frame tree's reads of one link. A controller often moves the robot and then reads only its tool, so the
 * first read after a move goes straight from the positions to the answer. Any other has all the edges written.
 */
export class LinkDriver implements EdgeDriver {
  private readonly mechanism: Mechanism;
  private readonly node: FrameNode;
  private reads = 0;
  private shortcuts: { readonly toRoot: Kernel; readonly pastRoot: Kernel } | null = null;

  constructor(mechanism: Mechanism, node: FrameNode) {
    this.mechanism = mechanism;
    this.node = node;
  }

  tryRelate(ancestor: FrameNode, out: RigidBodyTransform): boolean {
    const { drive } = this.mechanism;
    if (drive.isStale === false) return false;
    if (drive.isUnread === true && this.takeShortcut(ancestor, out)) {
      drive.isUnread = false;
      return true;
    }
    drive.writeEdges();
    return false;
  }

  private takeShortcut(ancestor: FrameNode, out: RigidBodyTransform): boolean {
    const { shortcuts, mechanism } = this;
    const root = mechanism.root.node;
    if (shortcuts === null) {
      if (this.reads <= READS_BEFORE_SHORTCUT && this.reads++ === READS_BEFORE_SHORTCUT) this.makeShortcuts();
      return false;
    }
    if (ancestor === root) shortcuts.toRoot.run(entries);
    else if (root.tree.hasDerived || mechanism.jointAbove(ancestor) !== undefined) return false;
    else {
      root.transformTo(ancestor).toColumnMajor(mount);
      shortcuts.pastRoot.run(entries);
    }
    const { rotation, translation } = out;
    rotation.m00 = entries[0];
    rotation.m10 = entries[1];
    rotation.m20 = entries[2];
    rotation.m01 = entries[4];
    rotation.m11 = entries[5];
    rotation.m21 = entries[6];
    rotation.m02 = entries[8];
    rotation.m12 = entries[9];
    rotation.m22 = entries[10];
    translation.x = entries[12];
    translation.y = entries[13];
    translation.z = entries[14];
    return true;
  }

  /** The formulas repeat the arithmetic of the drive and the tree, so the order of reads changes no result. */
  private makeShortcuts(): void {
    const { mechanism } = this;
    const edges: Transform[] = [];
    for (let node = this.node; node !== mechanism.root.node; node = node.parent as FrameNode) {
      const joint = mechanism.jointAbove(node) as Joint;
      const isOblique = joint.type !== "prismatic" && joint.axis.toArray().filter(Boolean).length > 1;
      if ((isOblique && mechanism.drive.slots.has(joint)) || edges.length === MAX_SHORTCUT_JOINTS) return;
      edges.unshift(composed(...edgeFactors(mechanism, joint)));
    }
    const kernelOf = (factors: Transform[]): Kernel =>
      new Kernel(toColumnMajor(factors.reduce(composedAsInTree)).map((entry, i) => (i % 4 < 3 ? entry : undefined)));
    const ancestorFromRoot = fromColumnMajor((index) => read(mount, index));
    this.shortcuts = { toRoot: kernelOf(edges), pastRoot: kernelOf([ancestorFromRoot, ...edges]) };
  }
}

const mount = /* @__PURE__ */ new Float64Array(16);
const entries = /* @__PURE__ */ new Float64Array(16);

function composedAsInTree(a: Transform, b: Transform): Transform {
  const { rotation, translation } = composed(a, b);
  return { rotation: [rotation[0], rotation[1], cross(rotation[0], rotation[1])], translation };
}
