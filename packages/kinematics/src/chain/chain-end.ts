import { InvalidArgumentError, quote } from "@orthoframe/core";
import { checkFrame, type FrameNode, type ReferenceFrame, ReferenceFrameError } from "@orthoframe/frames";
import { IDENTITY, readTransform, type Transform } from "../formula/algebra";
import type { Mechanism } from "../robot/mechanism";

/** The base or the tip of a chain, and the link that it is or hangs on. */
export class ChainEnd {
  readonly node: FrameNode;
  readonly link: FrameNode;
  /** `linkFromEnd` as of the last `refresh`, column by column. */
  readonly entries = new Float64Array(16);

  constructor(
    private readonly mechanism: Mechanism,
    frame: ReferenceFrame,
  ) {
    this.node = checkFrame(frame);
    this.link = this.findLink();
  }

  /** Returns `linkFromEnd` as a formula. */
  formula(): Transform {
    return this.node === this.link ? IDENTITY : readTransform(this.entries);
  }

  /** Reads again where the end is on its link. Throws if it has been removed, or has been moved to another link. */
  refresh(): void {
    const { node, link } = this;
    node.checkInUse();
    if (node === link) return;
    if (node.parent !== link && this.findLink() !== link) {
      throw new InvalidArgumentError(
        `Frame ${quote(node.frame.path)} has left link ${quote(link.frame.name)} since the chain was made. ` +
          "Make a new one with robot.chain(base, tip).",
      );
    }
    node.transformTo(link).toColumnMajor(this.entries);
  }

  /** A frame outside the robot stands still against the root. */
  private findLink(): FrameNode {
    const { node, mechanism } = this;
    if (node.tree === mechanism.root.node.tree) return mechanism.carrierOf(node) ?? mechanism.root.node;
    throw new ReferenceFrameError(
      "disconnected",
      `Frame ${quote(node.frame.path)} is not in the robot's tree. Join them with robot.root.reparent(frame, transform).`,
    );
  }
}
