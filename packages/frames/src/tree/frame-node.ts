import { quote, type ReadOnly, RigidBodyTransform } from "@orthoframe/core";
import { ReferenceFrameError } from "./errors";
import { multiplyEdges } from "./multiply-edges";
import type { ReferenceFrame } from "./reference-frame";

const NEVER = -1;

let nodeCount = 0;

/** What the frames of one tree share. */
class Tree {
  /** Counts the changes to the tree. A cached transform holds while this stays the same. */
  version = 0;
  /** Whether any frame was ever derived, so that other trees need not look for one. */
  hasDerived = false;
  /** About how many frames it has. */
  size = 1;
  root: FrameNode;

  constructor(root: FrameNode) {
    this.root = root;
  }
}

/** An owner that puts off writing a frame's edge until it is read. */
export interface EdgeDriver {
  /** Either sets `out` to the frame's transform to `ancestor` and returns true, or writes the edge and returns false. */
  tryRelate(ancestor: FrameNode, out: RigidBodyTransform): boolean;
}

/**
 * The working side of a `ReferenceFrame`, at `frame.node`. A robot or a buffer that drives frames sets `owner`, which
 * shuts users out, and then works on the node: it writes `edge` and calls `changed()`, or calls the other methods.
 */
export class FrameNode {
  /** Stands for this node in the caches of others, which so keep no removed frame alive. */
  readonly id = nodeCount++;
  parent: FrameNode | null = null;
  readonly children = new Set<FrameNode>();
  /** The transform to the parent. */
  readonly edge = new RigidBodyTransform();
  /** The child that the last climb came up through, which marks the way back down. */
  below: FrameNode = this;
  /** Completes "is moved by …" in the error that users get for changing the frame. */
  owner: string | null = null;
  driver: EdgeDriver | null = null;
  isRemoved = false;
  tree: Tree = new Tree(this);
  /** Set by `deriveOnRead`. */
  derive: (() => void) | null = null;
  /** One more than the parent's. A root's may be any number. */
  private depth = 0;
  private isDeriving = false;

  // The last answer of transformTo.
  private readonly cached = new RigidBodyTransform();
  private cachedTarget = NEVER;
  private cachedVersion = NEVER;

  constructor(readonly frame: ReferenceFrame) {}

  /** Outdates every cached transform of the tree. One call covers writes to any number of its edges. */
  changed(): void {
    this.tree.version++;
  }

  /** Replaces the transform to the parent. */
  setEdge(parentFromChild: ReadOnly<RigidBodyTransform>): void {
    // What was read from the tree is a product of edges, and would multiply their errors each time it came back.
    this.edge.copy(parentFromChild).rotation.removeDrift();
    this.changed();
  }

  /**
   * Has `derive` called before each read that passes through this frame. It may read other frames, and then writes
   * `edge`. Such reads are not cached, since what `derive` depends on may change unseen.
   */
  deriveOnRead(derive: () => void): void {
    this.derive = derive;
    this.tree.hasDerived = true;
    this.changed();
  }

  /** Hangs this and all below it under `parent`, or makes it a root. The caller has ruled out a loop. */
  attach(parent: FrameNode | null): void {
    this.changed();
    // Of two trees that join, the smaller is renumbered, so that a deep tree can also be built from its leaves up.
    if (parent !== null && this.parent === null && parent.tree.size < this.tree.size) {
      const { root } = parent.tree;
      root.moveInto(this.tree, this.depth - 1 - parent.depth);
      this.tree.root = root;
    } else if (parent === null) {
      this.moveInto(new Tree(this), 0);
    } else {
      this.moveInto(parent.tree, parent.depth + 1 - this.depth);
    }
    this.leaveParent();
    this.parent = parent;
    parent?.children.add(this);
  }

  /** Retires this and all below it. They keep their parents, so that errors can still give their paths. */
  remove(): void {
    this.changed();
    this.leaveParent();
    for (const node of this.subtree()) {
      node.tree.size--;
      node.isRemoved = true;
      node.children.clear();
    }
  }

  /** Throws if this was removed. */
  checkInUse(): void {
    if (this.isRemoved === true) refuseRemoved(this);
  }

  /** Returns the lowest node that is this or above it, and is `other` or above it; `null` across trees. */
  commonAncestor(other: FrameNode): FrameNode | null {
    if (other.tree !== this.tree) return null;
    if (other.parent === null) return other;
    let ours: FrameNode = this;
    let theirs = other;
    while (ours !== theirs) {
      if (ours.depth > theirs.depth) ours = ours.parent as FrameNode;
      else theirs = theirs.parent as FrameNode;
    }
    return ours;
  }

  /** Returns `targetFromThis`. It is this node's cache, so use it before the next call. */
  transformTo(target: FrameNode): ReadOnly<RigidBodyTransform> {
    if (target.id !== this.cachedTarget || this.cachedVersion !== this.tree.version) this.refresh(target);
    return this.cached;
  }

  private refresh(target: FrameNode): void {
    this.checkInUse();
    target.checkInUse();
    const ancestor = this.commonAncestor(target) ?? refuseSeparateTrees(this, target);
    // Derived edges come first, as they may call back into here and use the same cache and scratch.
    const derived = this.tree.hasDerived === true ? this.deriveUpTo(ancestor) + target.deriveUpTo(ancestor) : 0;

    if (this === ancestor) this.cached.setToZero();
    else this.relateTo(ancestor, this.cached);
    if (target !== ancestor) {
      target.relateTo(ancestor, ancestorFromTarget);
      this.cached.setInverseTimes(ancestorFromTarget, this.cached);
    }
    this.cachedTarget = target.id;
    this.cachedVersion = derived > 0 ? NEVER : this.tree.version;
  }

  /**
   * Sets `out` to the product of the edges from `ancestor` down to this, and starts from a frame on the way that has
   * its own part cached. The order of the product stays the same, so earlier reads change no bit of the result.
   */
  private relateTo(ancestor: FrameNode, out: RigidBodyTransform): void {
    if (this.driver?.tryRelate(ancestor, out) === true) return;
    const { version } = this.tree;
    let top: FrameNode = this;
    let first = this.edge;
    for (let above = this.parent as FrameNode; above !== ancestor; above = above.parent as FrameNode) {
      if (above.below !== top) above.below = top;
      top = above;
      const isCached = above.cachedVersion === version && above.cachedTarget === ancestor.id;
      first = isCached ? above.cached : above.edge;
      if (isCached) break;
      if (above.driver?.tryRelate(ancestor, out) !== true) continue;
      first = out;
      break;
    }
    multiplyEdges(first, top, this, out);
  }

  /** Brings the derived edges below `ancestor` up to date, and returns how many there are. */
  private deriveUpTo(ancestor: FrameNode): number {
    let count = 0;
    for (let node: FrameNode = this; node !== ancestor; node = node.parent as FrameNode) {
      if (node.derive === null) continue;
      if (node.isDeriving) {
        throw new ReferenceFrameError("loop", `Frame ${quote(node.frame.path)} follows a frame that it moves itself.`);
      }
      node.isDeriving = true;
      try {
        node.derive();
      } finally {
        node.isDeriving = false;
      }
      count++;
    }
    return count;
  }

  /** Makes this and all below it members of `tree`, `levels` deeper than they were. */
  private moveInto(tree: Tree, levels: number): void {
    for (const node of this.subtree()) {
      node.tree.size--;
      node.tree = tree;
      node.depth += levels;
      node.cachedVersion = NEVER;
      tree.size++;
      tree.hasDerived ||= node.derive !== null;
    }
  }

  private leaveParent(): void {
    const { parent } = this;
    if (parent === null) return;
    parent.children.delete(this);
    parent.below = parent;
  }

  /** Lists this and all below it, parents first. */
  private subtree(): FrameNode[] {
    const nodes: FrameNode[] = [this];
    for (const node of nodes) for (const child of node.children) nodes.push(child);
    return nodes;
  }
}

const ancestorFromTarget = /* @__PURE__ */ new RigidBodyTransform();

function refuseRemoved({ frame }: FrameNode): never {
  throw new ReferenceFrameError(
    "removedFrame",
    `Frame ${quote(frame.path)} was removed. Move values out of a frame before you remove it.`,
  );
}

function refuseSeparateTrees(source: FrameNode, target: FrameNode): never {
  throw new ReferenceFrameError(
    "disconnected",
    `Frames ${quote(source.frame.path)} and ${quote(target.frame.path)} are in separate trees. ` +
      "Join them with reparent(parent, parentFromChild).",
  );
}
