import {
  INSPECT,
  InvalidArgumentError,
  Point3D,
  type Pose3D,
  quote,
  type ReadOnly,
  RigidBodyTransform,
  refuseType,
} from "@orthoframe/core";
import { FrameTransform } from "../transform/frame-transform";
import { checkFrame } from "./checks";
import { ReferenceFrameError } from "./errors";
import type { FrameName, Open } from "./frame-name";
import { FrameNode } from "./frame-node";

/**
 * A coordinate system in a tree of them. Two frames are the same only if they are one object, whatever their names.
 * A read always sees the last write. A parent keeps its children alive until they are removed.
 */
export class ReferenceFrame<in out F extends string = Open> {
  /** A label for people and for the compiler. It need not be unique. */
  readonly name: [unknown] extends [F] ? string : F;
  /** @internal */
  readonly node: FrameNode = new FrameNode(this);

  private constructor(name: string) {
    if (typeof name !== "string" || name === "") {
      throw new InvalidArgumentError(`A frame's name must be a string that is not empty, but is ${quote(name)}.`);
    }
    this.name = name as this["name"];
  }

  /** Starts a new tree. */
  static root<Name extends string>(name: Name): ReferenceFrame<FrameName<Name>> {
    return new ReferenceFrame(name);
  }

  /** The frame directly above, or `null` for a root. */
  get parent(): ReferenceFrame | null {
    return this.node.parent?.frame ?? null;
  }

  /** The top of this frame's tree, which a root is itself. */
  get root(): ReferenceFrame {
    return this.node.tree.root.frame;
  }

  /** A new list of the frames directly below, in the order they came. */
  get children(): ReferenceFrame[] {
    return Array.from(this.node.children, (child) => child.frame);
  }

  /** The names from the root down to this frame, joined by slashes: `"world/base/camera"`. */
  get path(): string {
    const names: string[] = [];
    for (let node: FrameNode | null = this.node; node !== null; node = node.parent) names.push(node.frame.name);
    return names.reverse().join("/");
  }

  /** Whether this frame, or one above it, was removed. */
  get isRemoved(): boolean {
    return this.node.isRemoved;
  }

  /** Adds a frame below this one, at a copy of `parentFromChild`, a transform or a pose, or else in the same place. */
  child<Name extends string>(
    name: Name,
    parentFromChild?: ReadOnly<RigidBodyTransform> | ReadOnly<Pose3D>,
  ): ReferenceFrame<FrameName<Name>> {
    this.node.checkInUse();
    const child = new ReferenceFrame(name);
    if (parentFromChild !== undefined) child.node.setEdge(asTransform(parentFromChild));
    child.node.attach(this.node);
    return child;
  }

  /** Moves this frame, and all below it, to a copy of `parentFromChild`. Throws for a root. */
  setTransformToParent(parentFromChild: ReadOnly<RigidBodyTransform> | ReadOnly<Pose3D>): this {
    checkChangeable(this);
    if (this.node.parent === null) {
      throw new InvalidArgumentError(`Frame ${quote(this.name)} is a root, so it has no transform to a parent.`);
    }
    this.node.setEdge(asTransform(parentFromChild));
    return this;
  }

  /** Returns the transform that takes this frame's coordinates to those of `target`; throws across trees. */
  transformTo<Target extends string>(
    target: ReferenceFrame<Target>,
    out?: FrameTransform<NoInfer<Target>, F>,
  ): FrameTransform<Target, F>;
  /** For a target that may be one of several frames, which leaves the result's target open. */
  transformTo(target: ReferenceFrame): FrameTransform<Open, F>;
  transformTo<Target extends string>(
    target: ReferenceFrame<Target>,
    out: FrameTransform<NoInfer<Target>, F> = new FrameTransform<Target, F>(target, this),
  ): FrameTransform<Target, F> {
    const isLabelled = out instanceof FrameTransform && out.target === target && out.source === this;
    if (!isLabelled) FrameTransform.checkOutput(out, target, this);
    out.value.copy(this.node.transformTo(target.node));
    return isLabelled ? out : out.relabel(target, this);
  }

  /** Whether this is above `other` in their tree. No frame is its own ancestor. */
  isAncestorOf(other: ReferenceFrame): boolean {
    return this.commonAncestor(other) === this && other !== this;
  }

  /** Returns the lowest frame at or above both this and `other`, or `null` if they are in separate trees. */
  commonAncestor(other: ReferenceFrame): ReferenceFrame | null {
    return checkFrame(this).commonAncestor(checkFrame(other))?.frame ?? null;
  }

  /**
   * Hangs this frame, and all below it, under `parent` at `parentFromChild`. Without that transform it stays where it
   * is in space, which needs `parent` to be in the same tree. Throws if `parent` is this frame or below it.
   */
  reparent(parent: ReferenceFrame, parentFromChild?: ReadOnly<RigidBodyTransform> | ReadOnly<Pose3D>): this {
    checkChangeable(this);
    if (this.commonAncestor(parent) === this) {
      throw new ReferenceFrameError(
        "loop",
        `Frame ${quote(this.path)} cannot hang under ${quote(parent.path)}: it would be its own ancestor.`,
      );
    }
    this.node.setEdge(
      parentFromChild === undefined ? this.node.transformTo(parent.node) : asTransform(parentFromChild),
    );
    this.node.attach(parent.node);
    return this;
  }

  /** Takes this frame and all below it out of the tree for good. Using them, or combining values in them, throws. */
  remove(): void {
    if (this.isRemoved) return;
    // Nothing keeps a list of the frames that only follow something, so they may go.
    if (this.node.derive === null) checkChangeable(this);
    this.node.remove();
  }

  /** Returns the path as readable text. */
  toString(): string {
    return `ReferenceFrame(${quote(this.path)})`;
  }

  /** Returns the name. A frame is an identity, so it cannot be read back from JSON. */
  toJSON(): string {
    return this.name;
  }

  /** @internal What Node's `console.log` prints. */
  [INSPECT](): string {
    return this.toString();
  }
}

const ofPose = /* @__PURE__ */ new RigidBodyTransform();

/** A pose is known by its parts, so that a bundle with no poses leaves their class out. */
function asTransform(placement: ReadOnly<RigidBodyTransform> | ReadOnly<Pose3D>): ReadOnly<RigidBodyTransform> {
  if (placement instanceof RigidBodyTransform) return placement;
  const pose = placement as ReadOnly<Pose3D>;
  return pose?.position instanceof Point3D
    ? ofPose.setPose(pose)
    : refuseType("a RigidBodyTransform or a Pose3D", pose);
}

function checkChangeable(frame: ReferenceFrame): void {
  const { node } = frame;
  node.checkInUse();
  if (node.owner !== null) {
    throw new ReferenceFrameError(
      "ownedFrame",
      `Frame ${quote(frame.path)} is moved by ${node.owner}. Change it there, or add a child frame of your own.`,
    );
  }
}
