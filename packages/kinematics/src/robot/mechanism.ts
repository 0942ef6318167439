import { quote, type RigidBodyTransform, UnknownNameError } from "@orthoframe/core";
import { type FrameNode, ReferenceFrame } from "@orthoframe/frames";
import { tidied } from "../formula/algebra";
import {
  hasOnePosition,
  type Joint,
  type JointLimits,
  type JointMimic,
  type RobotDescription,
} from "../urdf/description";
import { JointDrive, type JointSource } from "./joint-drive";
import { LinkDriver } from "./link-poses";

/** The working side of a `Robot`, which its chains share: the link frames, and the joints that move them. */
export class Mechanism {
  readonly root: ReferenceFrame;
  /** The joints that one number sets and that follow no other, in file order. */
  readonly independentJoints: readonly Joint[];
  /** The limits of each of them, narrowed to what keeps its mimics within theirs. */
  readonly limits: readonly JointLimits[];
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
      const frame = this.frame(joint.parent).child(joint.child, tidied(joint.origin));
      frame.node.driver = new LinkDriver(this, frame.node);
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
    const limits = this.independentJoints.map((joint) => joint.limits);
    const mimicSources = mimics.map((joint) => {
      const source = this.resolveMimic(joint);
      limits[source.index] = narrowedBy(joint.limits, source, limits[source.index]);
      return source;
    });
    this.limits = limits;
    const edgeOf = (joint: Joint): RigidBodyTransform => this.frame(joint.child).node.edge;
    const driven = new Map([...this.independentJoints, ...mimics].map((joint) => [joint, edgeOf(joint)]));
    this.drive = new JointDrive(this.root.node, driven, mimicSources);
    for (const joint of joints.filter(({ type }) => type === "floating" || type === "planar")) {
      this.drive.placements.set(joint, edgeOf(joint).toColumnMajor(new Float64Array(16)));
    }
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

  /** Lists the joints from a link up to a link above it. */
  jointsUpTo(link: FrameNode, ancestor: FrameNode): Joint[] {
    const joints: Joint[] = [];
    for (let node = link; node !== ancestor; node = node.parent as FrameNode)
      joints.push(this.jointAbove(node) as Joint);
    return joints;
  }

  /** Returns where a joint's position comes from; fixed, floating and planar joints have none. */
  sourceOf(joint: Joint): JointSource | undefined {
    return this.sources.get(joint);
  }

  /** Folds a run of mimics into one step each from the independent joint that leads them. */
  private resolveMimic(last: Joint): JointSource {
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
    return source;
  }

  /** Returns the link that `node` is or hangs on, or `null` for a frame that is not below the root. */
  carrierOf(node: FrameNode): FrameNode | null {
    let above: FrameNode | null = node;
    while (above !== null && above !== this.root.node && !this.jointsByChild.has(above)) above = above.parent;
    return above;
  }
}

/** Returns the limits of a leader, less what would take a mimic past its own. */
function narrowedBy(mimic: JointLimits, { multiplier, offset }: JointSource, leader: JointLimits): JointLimits {
  if (multiplier === 0) return leader;
  const [low, high] = (multiplier > 0 ? [mimic.lower, mimic.upper] : [mimic.upper, mimic.lower]).map((limit, end) => {
    const position = (limit - offset) / multiplier;
    const reached = multiplier * position + offset;
    if (mimic.lower === mimic.upper || (reached >= mimic.lower && reached <= mimic.upper)) return position;
    // Rounding has taken the mimic just past its limit.
    return position + (end === 0 ? 1e-15 : -1e-15) * (Math.abs(position) + Math.abs(offset / multiplier));
  });
  // Files often give a mimic, which has no motor, a velocity of 0.
  const velocity = Math.min(leader.velocity, mimic.velocity > 0 ? mimic.velocity / Math.abs(multiplier) : Infinity);
  return Object.freeze({
    ...leader,
    lower: Math.max(leader.lower, low),
    upper: Math.min(leader.upper, high),
    velocity,
  });
}
