import { quote, UnknownNameError } from "@orthoframe/core";
import { type FrameNode, ReferenceFrame } from "@orthoframe/frames";
import { hasOnePosition, type Joint, type JointMimic, type RobotDescription } from "../urdf/description";
import { JointDrive, type JointSource } from "./joint-drive";

/** The working side of a `Robot`, which its chains share: the link frames, and the joints that move them. */
export class Mechanism {
  readonly root: ReferenceFrame;
  /** The joints that one number sets and that follow no other, in file order. */
  readonly independentJoints: readonly Joint[];
  readonly drive: JointDrive;
  private readonly frames = new Map<string, ReferenceFrame>();
  private readonly jointsByName: ReadonlyMap<string, Joint>;
  private readonly jointsByChild = new Map<FrameNode, Joint>();
  private readonly sources = new Map<Joint, JointSource>();

  constructor({ name, rootLink, joints, jointsFromRoot }: RobotDescription) {
    this.root = ReferenceFrame.root(rootLink);
    this.frames.set(rootLink, this.root);
    const owner = `the robot ${quote(name)}`;
    for (const joint of jointsFromRoot) {
      const frame = this.frame(joint.parent).child(joint.child, joint.origin);
      frame.node.owner = owner;
      this.frames.set(joint.child, frame);
      this.jointsByChild.set(frame.node, joint);
    }

    this.jointsByName = new Map(joints.map((joint) => [joint.name, joint]));
    this.independentJoints = joints.filter(({ type, mimic }) => hasOnePosition(type) && mimic === null);
    for (const [index, joint] of this.independentJoints.entries()) {
      this.sources.set(joint, { index, multiplier: 1, offset: 0 });
    }
    const mimics = joints.filter(({ mimic }) => mimic !== null);
    for (const joint of mimics) this.resolveMimic(joint);
    this.drive = new JointDrive(
      this.root.node,
      [...this.independentJoints, ...mimics].map((joint) => ({
        joint,
        node: this.frame(joint.child).node,
        source: this.sourceOf(joint) as JointSource,
      })),
    );
  }

  frame(link: string): ReferenceFrame {
    const frame = this.frames.get(link);
    if (frame === undefined) throw new UnknownNameError("frame", link, this.frames.keys());
    return frame;
  }

  hasJoint(name: string): boolean {
    return this.jointsByName.has(name);
  }

  joint(name: string): Joint {
    const joint = this.jointsByName.get(name);
    if (joint === undefined) throw new UnknownNameError("joint", name, this.jointsByName.keys());
    return joint;
  }

  /** Returns the joint whose child link is `node`; there is none for the root, or for a frame that is no link. */
  jointAbove(node: FrameNode): Joint | undefined {
    return this.jointsByChild.get(node);
  }

  /** Returns where a joint's position comes from; fixed, floating and planar joints have none. */
  sourceOf(joint: Joint): JointSource | undefined {
    return this.sources.get(joint);
  }

  /** Folds a run of mimics into one step each from the independent joint that leads them. */
  private resolveMimic(last: Joint): void {
    const unresolved: Joint[] = [];
    let leader = last;
    for (; leader.mimic !== null && !this.sources.has(leader); leader = this.joint(leader.mimic.joint)) {
      unresolved.push(leader);
    }
    let source = this.sourceOf(leader) as JointSource;
    for (const joint of unresolved.reverse()) {
      const { multiplier, offset } = joint.mimic as JointMimic;
      source = {
        index: source.index,
        multiplier: multiplier * source.multiplier,
        offset: multiplier * source.offset + offset,
      };
      this.sources.set(joint, source);
    }
  }
}
