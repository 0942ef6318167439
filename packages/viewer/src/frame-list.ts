import { InvalidArgumentError, quote } from "@orthoframe/core";
import { checkFrame, type ReferenceFrame } from "@orthoframe/frames";
import { poseNumbers } from "./figures";
import type { FrameData } from "./page-data";

/** Numbers the frames of a page, parents first, and notes where each stands now. */
export class FrameList {
  readonly data: FrameData[] = [];
  private readonly indices = new Map<ReferenceFrame, number>();

  /** Returns the index of `frame`, after adding it and the frames above it if need be. */
  indexOf(frame: ReferenceFrame): number {
    checkFrame(frame);
    const missing: ReferenceFrame[] = [];
    for (let at: ReferenceFrame | null = frame; at !== null && !this.indices.has(at); at = at.parent) missing.push(at);
    for (const added of missing.reverse()) {
      const { name, parent } = added;
      const pose = poseNumbers(added.transformTo(parent ?? added).value);
      if (!pose.every(Number.isFinite)) {
        throw new InvalidArgumentError(`Frame ${quote(added.path)} cannot be drawn: its transform is not finite.`);
      }
      this.indices.set(added, this.data.length);
      this.data.push({ name, parent: parent === null ? -1 : (this.indices.get(parent) as number), pose });
    }
    return this.indices.get(frame) as number;
  }

  /** As `indexOf`, and adds the frames below too. */
  addSubtree(top: ReferenceFrame): number {
    const frames = [top];
    for (const frame of frames) {
      this.indexOf(frame);
      for (const child of frame.children) frames.push(child);
    }
    return this.indexOf(top);
  }
}
