import {
  INSPECT,
  InvalidArgumentError,
  type NumberArray,
  Quaternion,
  quote,
  type ReadOnly,
  RigidBodyTransform,
  Vector3D,
} from "@orthoframe/core";
import {
  checkOutput,
  checkPlainTransform,
  type Framed,
  type FrameName,
  FramePoint3D,
  type Open,
  type ReferenceFrame,
  relabel,
} from "@orthoframe/frames";
import { Chain } from "../chain/chain";
import { CollisionModel, type CollisionModelOptions } from "../clearance/collision-model";
import { Dynamics } from "../dynamics/dynamics";
import { Kernel } from "../formula/kernel";
import type { Joint, JointType, Link, RobotDescription } from "../urdf/description";
import { readUrdf } from "../urdf/read-urdf";
import { checkLength, readJointValues, refuseLimits, refuseValue, writeJointValues } from "./joint-values";
import { linkTransforms, massMoment } from "./link-poses";
import { Mechanism } from "./mechanism";
import { endsOfGroup, findState } from "./semantics";

/** The part of a `sensor_msgs/JointState` that places a robot. */
export interface JointState {
  readonly name: readonly string[];
  readonly position: ArrayLike<number>;
}

/** Where a joint holds its child link, by the names of the two links. */
export interface LinkTransform {
  parent: string;
  child: string;
  /** `parentFromChild`. */
  transform: RigidBodyTransform;
}

/**
 * A tree of link frames that joints move. It starts with every joint at zero. Positions are radians and metres, and
 * are taken as given even past a limit. A call that throws has moved nothing.
 */
export class Robot {
  /** The name in the URDF. */
  readonly name: string;
  /** The frame of the root link. Mount the robot with `root.reparent(frame, frameFromRoot)`. */
  readonly root: ReferenceFrame;
  /** The revolute, continuous and prismatic joints that mimic no other, in file order. */
  readonly jointNames: readonly string[];
  /** Every link's name, in file order. */
  readonly linkNames: readonly string[];
  /** Every joint, of any type, in file order. */
  readonly joints: readonly Joint[];
  /** Every link, in file order. */
  readonly links: readonly Link[];
  /** What was odd in the URDF, but did not stop it from loading. */
  readonly warnings: readonly string[];
  /** The pairs of links that the SRDF leaves out of self-clearance; empty without one. */
  readonly disabledPairs: readonly (readonly [string, string])[];
  /** The SRDF's groups, for `group`. */
  readonly groupNames: readonly string[];
  /** The SRDF's named states, for `state`. */
  readonly stateNames: readonly string[];
  /** @internal */
  readonly description: RobotDescription;
  private readonly mechanism: Mechanism;
  private readonly totalMass: number;
  /** Positions wait here until all of them have been checked. */
  private readonly staged: Float64Array;
  private readonly linkKernel = new Kernel(() => linkTransforms(this.description, this.mechanism.drive));
  private readonly momentKernel = new Kernel(() => massMoment(this.description, this.mechanism.drive));
  /** The floating and planar joints that have been set. */
  private readonly placedJoints = new Set<Joint>();

  private constructor(description: RobotDescription) {
    this.description = description;
    this.mechanism = new Mechanism(description);
    this.totalMass = description.links.reduce((sum, { inertial }) => sum + (inertial?.mass ?? 0), 0);
    this.name = description.name;
    this.root = this.mechanism.root;
    this.jointNames = Object.freeze(this.mechanism.independentJoints.map(({ name }) => name));
    this.linkNames = Object.freeze(description.links.map(({ name }) => name));
    this.joints = Object.freeze(description.joints);
    this.links = Object.freeze(description.links);
    this.warnings = Object.freeze(description.warnings);
    const { disabledPairs = [], groups = [], states = [] } = description.semantics ?? {};
    this.disabledPairs = Object.freeze(disabledPairs);
    this.groupNames = Object.freeze([...new Set(groups.map(({ name }) => name))]);
    this.stateNames = Object.freeze([...new Set(states.map(({ name }) => name))]);
    this.staged = new Float64Array(this.jointNames.length);
  }

  /** Loads a URDF from its text or, to have the encoding detected, its bytes. Throws `UrdfError` if it is broken. */
  static fromUrdf(textOrBytes: string | Uint8Array | ArrayBuffer): Robot {
    return new Robot(readUrdf(textOrBytes));
  }

  /** @internal */
  static fromDescription(description: RobotDescription): Robot {
    return new Robot(description);
  }

  /** The sum of the links' masses, in kilograms. A link without an inertial counts as none. */
  get mass(): number {
    return this.totalMass;
  }

  /** Returns the frame of a link; throws `UnknownNameError` with the nearest name if there is none. */
  frame<Name extends string>(linkName: Name): ReferenceFrame<FrameName<Name>> {
    return this.mechanism.frame(linkName);
  }

  /** Returns a joint's description; throws `UnknownNameError` with the nearest name if there is none. */
  joint(name: string): Joint {
    return this.mechanism.joint(name);
  }

  /**
   * Returns the chain of joints between two links, which may be on different branches. Either end may instead be a
   * frame, such as a tool that you added to a link, or the world that the robot is mounted in.
   */
  chain<Base extends string, Tip extends string>(
    base: Base | ReferenceFrame<Base>,
    tip: Tip | ReferenceFrame<Tip>,
  ): Chain<FrameName<Base>, FrameName<Tip>> {
    const toFrame = (end: string | ReferenceFrame): ReferenceFrame => (typeof end === "string" ? this.frame(end) : end);
    return new Chain(this.mechanism, toFrame(base), toFrame(tip));
  }

  /** Returns one of `groupNames` as a chain. Throws for a group whose joints branch, such as a hand's. */
  group(name: string): Chain {
    return this.chain(...endsOfGroup(this.description, name));
  }

  /** Returns one of `stateNames` as positions for `setJoints`. Give the group if several have a state of that name. */
  state(name: string, group?: string): Record<string, number> {
    return { ...findState(this.description, name, group).positions };
  }

  /** Returns the links' collision geometry, to measure clearance with. Make it once, and keep it. */
  collisionModel(options: CollisionModelOptions = {}): CollisionModel {
    return new CollisionModel(this.description, this.mechanism, options);
  }

  /** Returns the robot's dynamics under `gravity`, which may be in any frame of its tree. Make it once, and keep it. */
  dynamics(gravity: Framed<Open, Vector3D>): Dynamics {
    return new Dynamics(this.description, this.mechanism, gravity);
  }

  /** Returns `rootFromLink` for each of `linkNames`: 16 numbers each, column by column, as three.js has them. */
  linkTransforms<Out extends NumberArray = Float64Array>(
    out: Out = new Float64Array(16 * this.links.length) as Out,
  ): NoInfer<Out> {
    const count = 16 * this.links.length;
    if (Array.isArray(out) && out.length === 0) for (let i = 0; i < count; i++) out.push(0);
    checkLength(out, count, "entry of each link's transform");
    this.linkKernel.run(out);
    return out;
  }

  /** Returns the positions, in the order of `jointNames`. */
  getPositions<Out extends NumberArray = Float64Array>(
    out: Out = new Float64Array(this.staged.length) as Out,
  ): NoInfer<Out> {
    writeJointValues(this.mechanism.drive.positions, this.staged.length, out);
    return out;
  }

  /** Moves every joint: one finite number for each of `jointNames`, in that order. */
  setPositions(positions: ArrayLike<number>): this {
    const { drive } = this.mechanism;
    this.root.node.checkInUse();
    readJointValues(positions, this.jointNames, drive.positions);
    drive.apply();
    return this;
  }

  /** Moves the joints that are named, which must be among `jointNames`, and leaves the others. */
  setJoints(positions: Readonly<Record<string, number>>): this {
    if (typeof positions !== "object" || positions === null || Symbol.iterator in positions) {
      throw new InvalidArgumentError(`Expected an object such as { elbow: 0.5 }, but got ${quote(positions)}.`);
    }
    this.getPositions(this.staged);
    for (const name of Object.keys(positions)) {
      const joint = this.joint(name);
      if (!this.tryStage(joint, positions[name])) refuseJoint(joint);
    }
    return this.setPositions(this.staged);
  }

  /**
   * Moves the joints that a JointState message names, and leaves the others. Entries for mimics and for joints without
   * a single position are passed over, as is a message with no positions. An unknown joint throws, unless ignored.
   */
  setJointState(message: JointState, options?: { readonly ignoreUnknown?: boolean }): this {
    if (!Array.isArray(message?.name)) {
      throw new InvalidArgumentError(`Expected a JointState with "name" and "position", but got ${quote(message)}.`);
    }
    const { name: names, position } = message;
    if (position?.length === 0) return this;
    checkLength(position, names.length, "name in the JointState");
    this.getPositions(this.staged);
    for (let i = 0; i < names.length; i++) {
      if (options?.ignoreUnknown && !this.mechanism.hasJoint(names[i])) continue;
      this.tryStage(this.joint(names[i]), position[i]);
    }
    return this.setPositions(this.staged);
  }

  /** Puts the child link of a floating joint at `originFromChild`, which is relative to the joint's origin. */
  setFloatingJoint(name: string, originFromChild: ReadOnly<RigidBodyTransform>): this {
    const joint = this.jointOfType(name, "floating");
    checkPlainTransform(originFromChild);
    const { x, y, z } = originFromChild.translation;
    if (originFromChild.containsNaN() || !Number.isFinite(x + y + z)) {
      throw new InvalidArgumentError(`Joint ${quote(name)} needs a finite transform, but got ${originFromChild}.`);
    }
    return this.place(joint, originFromChild);
  }

  /**
   * Slides the child link of a planar joint by `x` and `y` metres from the joint's origin, and turns it by `angle`
   * radians about the normal. The plane's axes are x and y for the normal z, y and z for x, and z and x for y.
   */
  setPlanarJoint(name: string, x: number, y: number, angle: number): this {
    const joint = this.jointOfType(name, "planar");
    if (!Number.isFinite(x)) refuseValue(name, x);
    if (!Number.isFinite(y)) refuseValue(name, y);
    if (!Number.isFinite(angle)) refuseValue(name, angle);
    if (joint.axis.norm() === 0) return this.place(joint, motion.setToZero());
    motion.rotation.setOrientation(turn.setAxisAngle(joint.axis, angle));
    // The plane's first axis leans towards the coordinate axis that comes after the one nearest to the normal.
    const { axis } = joint;
    second.setToZero().setElement((axis.indexOfLargest() + 1) % 3, 1);
    second.setCross(axis, second).normalize();
    motion.translation.setCross(second, axis).scale(x).add(second.scale(y));
    return this.place(joint, motion);
  }

  /** Returns those of `jointNames` whose positions, the current ones unless others are given, are past their own limits. */
  jointsOutsideLimits(positions: ArrayLike<number> = this.getPositions(this.staged)): string[] {
    const { staged } = this;
    readJointValues(positions, this.jointNames, staged);
    return this.mechanism.independentJoints
      .filter(({ limits }, i) => staged[i] < limits.lower || staged[i] > limits.upper)
      .map(({ name }) => name);
  }

  /** Moves each of `jointNames` that is past a limit onto it. Throws if a lower limit is above its upper. */
  clampToLimits(): this {
    const { independentJoints, drive } = this.mechanism;
    for (let i = 0; i < independentJoints.length; i++) {
      const { lower, upper } = independentJoints[i].limits;
      if (lower > upper) refuseLimits(independentJoints[i], independentJoints[i].limits);
      this.staged[i] = Math.min(Math.max(drive.positions[i], lower), upper);
    }
    return this.setPositions(this.staged);
  }

  /** Returns the centre of mass in the root link's frame, or `null` if the robot has no mass. */
  centerOfMass(out: FramePoint3D = new FramePoint3D(this.root)): FramePoint3D | null {
    checkOutput(out, this.root);
    if (this.mass === 0) return null;
    this.momentKernel.run(moment);
    out.value.x = moment[0] / this.totalMass;
    out.value.y = moment[1] / this.totalMass;
    out.value.z = moment[2] / this.totalMass;
    return relabel(out, this.root);
  }

  /**
   * Returns what robot_state_publisher would send: fixed joints as `static`, moving ones as `dynamic`. As there, a
   * planar joint is static and a floating one is left out; here either becomes dynamic once it has been set.
   */
  transforms(): { static: LinkTransform[]; dynamic: LinkTransform[] } {
    const transforms = { static: [] as LinkTransform[], dynamic: [] as LinkTransform[] };
    for (const joint of this.joints) {
      const moves = this.mechanism.sourceOf(joint) !== undefined || this.placedJoints.has(joint);
      if (!moves && joint.type === "floating") continue;
      const { parent, child } = joint;
      const transform = this.frame(child).node.transformTo(this.frame(parent).node).clone();
      (moves ? transforms.dynamic : transforms.static).push({ parent, child, transform });
    }
    return transforms;
  }

  /** Returns the name and the size as readable text. */
  toString(): string {
    return `Robot(${quote(this.name)}, ${this.links.length} links, ${this.joints.length} joints)`;
  }

  /** @internal What Node's `console.log` prints. */
  [INSPECT](): string {
    return this.toString();
  }

  /** Stages the position of an independent joint; returns false for any other. */
  private tryStage(joint: Joint, position: number): boolean {
    const source = this.mechanism.sourceOf(joint);
    if (source === undefined || joint.mimic !== null) return false;
    if (!Number.isFinite(position)) refuseValue(joint.name, position);
    this.staged[source.index] = position;
    return true;
  }

  private jointOfType(name: string, type: JointType): Joint {
    const joint = this.joint(name);
    return joint.type === type ? joint : refuseJoint(joint);
  }

  private place(joint: Joint, originFromChild: ReadOnly<RigidBodyTransform>): this {
    this.root.node.checkInUse();
    const { node } = this.frame(joint.child);
    node.setEdge(motion.setProduct(joint.origin, originFromChild));
    node.edge.toColumnMajor(this.mechanism.drive.placements.get(joint));
    this.placedJoints.add(joint);
    return this;
  }
}

const motion = /* @__PURE__ */ new RigidBodyTransform();
const moment = /* @__PURE__ */ new Float64Array(3);
const second = /* @__PURE__ */ new Vector3D();
const turn = /* @__PURE__ */ new Quaternion();

/** Throws the error for a joint that was set in a way that does not fit it. */
function refuseJoint({ name, type, mimic }: Joint): never {
  if (mimic !== null) {
    throw new InvalidArgumentError(`Joint ${quote(name)} mimics ${quote(mimic.joint)}. Set that one instead.`);
  }
  if (type === "fixed") throw new InvalidArgumentError(`Joint ${quote(name)} is fixed, so it cannot be set.`);
  const setter = type === "floating" ? "setFloatingJoint" : type === "planar" ? "setPlanarJoint" : "setJoints";
  throw new InvalidArgumentError(`Joint ${quote(name)} is ${type}. Set it with ${setter}.`);
}
