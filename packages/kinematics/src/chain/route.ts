import { InvalidArgumentError, quote, type ReadOnly, RigidBodyTransform } from "@orthoframe/core";
import { checkFrame, type FrameNode, type ReferenceFrame, ReferenceFrameError } from "@orthoframe/frames";
import { axisBasis } from "../robot/axis-basis";
import type { JointSource } from "../robot/joint-drive";
import type { Mechanism } from "../robot/mechanism";
import type { Joint } from "../urdf/description";

/** A joint on the way from base to tip, seen as a turn about or a slide along z. `source` carries its direction. */
export interface Step {
  readonly isSlide: boolean;
  readonly source: JointSource;
}

/** The rigid stretch before, between or after the steps: `before · startFromEnd · after`. */
export interface Stretch {
  readonly before: ReadOnly<RigidBodyTransform>;
  readonly start: FrameNode;
  readonly end: FrameNode;
  readonly after: ReadOnly<RigidBodyTransform>;
  /** Whether it can change, as it holds a floating or planar joint or a frame of the user's. */
  readonly isAdjustable: boolean;
}

/** The way from one frame to another through a robot: stretch, step, stretch, …, step, stretch. */
export class Route {
  readonly steps: Step[] = [];
  readonly stretches: Stretch[] = [];
  readonly mechanism: Mechanism;
  readonly base: FrameNode;
  readonly tip: FrameNode;
  private readonly baseLink: FrameNode;
  private readonly tipLink: FrameNode;

  constructor(mechanism: Mechanism, base: ReferenceFrame, tip: ReferenceFrame) {
    this.mechanism = mechanism;
    this.base = checkFrame(base);
    this.tip = checkFrame(tip);
    this.baseLink = this.carrierOf(this.base);
    this.tipLink = this.carrierOf(this.tip);

    const fork = this.baseLink.commonAncestor(this.tipLink) as FrameNode;
    const upwards = this.jointsUpTo(this.baseLink, fork);
    const downwards = this.jointsUpTo(this.tipLink, fork).reverse();
    let before = new RigidBodyTransform();
    let start = this.base;
    let isAdjustable = this.base !== this.baseLink;
    for (const [place, joint] of [...upwards, ...downwards].entries()) {
      const source = mechanism.sourceOf(joint);
      isAdjustable ||= joint.type === "floating" || joint.type === "planar";
      if (source === undefined) continue;

      // parentFromChild is parentFromAxes · (motion on z) · childFromAxes⁻¹; going up, the same is read backwards.
      const childFromAxes = axisBasis(joint.axis);
      const childSide = { node: mechanism.frame(joint.child).node, fromAxes: childFromAxes };
      const parentFromAxes = joint.origin.clone().multiply(childFromAxes);
      const parentSide = { node: mechanism.frame(joint.parent).node, fromAxes: parentFromAxes };
      const isUpwards = place < upwards.length;
      const [entry, exit] = isUpwards ? [childSide, parentSide] : [parentSide, childSide];
      const sign = joint.axis.norm() === 0 ? 0 : isUpwards ? -1 : 1;
      this.stretches.push({ before, start, end: entry.node, after: entry.fromAxes, isAdjustable });
      this.steps.push({
        isSlide: joint.type === "prismatic",
        source: { index: source.index, multiplier: sign * source.multiplier, offset: sign * source.offset },
      });
      before = exit.fromAxes.clone().invert();
      start = exit.node;
      isAdjustable = false;
    }
    isAdjustable ||= this.tip !== this.tipLink;
    this.stretches.push({ before, start, end: this.tip, after: new RigidBodyTransform(), isAdjustable });
  }

  /** Throws if an end has been removed, or has been moved to another link. */
  checkIntact(): void {
    this.checkEnd(this.base, this.baseLink);
    this.checkEnd(this.tip, this.tipLink);
  }

  private checkEnd(end: FrameNode, link: FrameNode): void {
    end.checkInUse();
    if (end !== link && end.parent !== link && this.carrierOf(end) !== link) {
      throw new InvalidArgumentError(
        `Frame ${quote(end.frame.path)} has left link ${quote(link.frame.name)} since the chain was made. ` +
          "Make a new one with robot.chain(base, tip).",
      );
    }
  }

  /** Returns the link that `node` is or hangs on. A frame outside the robot stands still against the root. */
  private carrierOf(node: FrameNode): FrameNode {
    const root = this.mechanism.root.node;
    if (node.tree !== root.tree) {
      throw new ReferenceFrameError(
        "disconnected",
        `Frame ${quote(node.frame.path)} is not in the robot's tree. Join them with robot.root.reparent(frame, transform).`,
      );
    }
    return this.mechanism.carrierOf(node) ?? root;
  }

  private jointsUpTo(link: FrameNode, ancestor: FrameNode): Joint[] {
    const joints: Joint[] = [];
    for (let node = link; node !== ancestor; node = node.parent as FrameNode) {
      joints.push(this.mechanism.jointAbove(node) as Joint);
    }
    return joints;
  }
}
