// Formulas for where a robot's links are.
import type { RigidBodyTransform } from "@orthoframe/core";
import type { EdgeDriver, FrameNode } from "@orthoframe/frames";
import {
  applied,
  composed,
  cross,
  entriesOf,
  IDENTITY,
  plus,
  readTransform,
  scaled,
  setFromEntries,
  type Transform,
  transposed,
  type Vector,
  ZERO,
} from "../formula/algebra";
import { Kernel } from "../formula/kernel";
import type { Scalar } from "../formula/scalar";
import type { RobotDescription } from "../urdf/description";
import type { JointDrive } from "./joint-drive";
import type { Mechanism } from "./mechanism";

/** Returns `rootFromLink` for each link: 16 entries each, column by column. */
export function linkTransforms({ rootLink, links, jointsFromRoot }: RobotDescription, drive: JointDrive): Scalar[] {
  const poses = new Map([[rootLink, IDENTITY]]);
  for (const joint of jointsFromRoot) {
    poses.set(joint.child, drive.factorsOf(joint).reduce(composed, poses.get(joint.parent) as Transform));
  }
  return links.flatMap(({ name }) => {
    const { rotation, translation } = poses.get(name) as Transform;
    return [...transposed(rotation).flatMap((column) => [...column, 0]), ...translation, 1];
  });
}

/** Returns the whole mass times its centre in the root link, by handing each subtree's share to its parent. */
export function massMoment({ rootLink, links, jointsFromRoot }: RobotDescription, drive: JointDrive): Vector {
  const subtrees: Record<string, { mass: number; moment: Vector }> = Object.create(null);
  for (const { name, inertial } of links) {
    const mass = inertial?.mass ?? 0;
    subtrees[name] = { mass, moment: scaled(inertial?.origin.translation.toArray() ?? ZERO, mass) };
  }
  for (const joint of jointsFromRoot.toReversed()) {
    const [parent, { mass, moment }] = [subtrees[joint.parent], subtrees[joint.child]];
    const { rotation, translation } = composed(...drive.factorsOf(joint));
    parent.mass += mass;
    parent.moment = plus(parent.moment, applied(rotation, moment), scaled(translation, mass));
  }
  return subtrees[rootLink].moment;
}

/** A link gets a shortcut once it has been the first one read after this many moves. */
const READS_BEFORE_SHORTCUT = 100;

/**
 * Serves the frame tree's reads of one link. A controller often moves the robot and then reads only its tool, so the
 * first read after a move goes straight from the positions to the answer. Any other has all the edges written.
 */
export class LinkDriver implements EdgeDriver {
  private reads = 0;
  private readonly toRoot = new Kernel(() => this.writeShortcut([]));
  private readonly pastRoot = new Kernel(() => this.writeShortcut([readTransform(ancestorFromRoot)]));

  constructor(
    private readonly mechanism: Mechanism,
    private readonly node: FrameNode,
  ) {}

  tryRelate(ancestor: FrameNode, out: RigidBodyTransform): boolean {
    const { drive } = this.mechanism;
    if (drive.isStale === false) return false;
    if (drive.isUnread === true && this.takeShortcut(ancestor)) {
      setFromEntries(out, entries, 0);
      drive.isUnread = false;
      return true;
    }
    drive.writeEdges();
    return false;
  }

  private takeShortcut(ancestor: FrameNode): boolean {
    const root = this.mechanism.root.node;
    if (this.reads < READS_BEFORE_SHORTCUT) {
      this.reads++;
      return false;
    }
    if (ancestor === root) this.toRoot.run(entries);
    else if (root.tree.hasDerived || this.mechanism.jointAbove(ancestor) !== undefined) return false;
    else {
      root.transformTo(ancestor).toColumnMajor(ancestorFromRoot);
      this.pastRoot.run(entries);
    }
    return true;
  }

  /** The formulas repeat the arithmetic of the drive and the tree, so the order of reads changes no result. */
  private writeShortcut(mount: Transform[]): Scalar[] {
    const { mechanism } = this;
    const joints = mechanism.jointsUpTo(this.node, mechanism.root.node).reverse();
    const edges = joints.map((joint) => composed(...mechanism.drive.factorsOf(joint)));
    return entriesOf([...mount, ...edges].reduce(composedAsInTree));
  }
}

const ancestorFromRoot = /* @__PURE__ */ new Float64Array(16);
const entries = /* @__PURE__ */ new Float64Array(12);

function composedAsInTree(a: Transform, b: Transform): Transform {
  const { rotation, translation } = composed(a, b);
  return { rotation: [rotation[0], rotation[1], cross(rotation[0], rotation[1])], translation };
}
