import { formatNumber, INSPECT, quote } from "@orthoframe/core";
import { FrameCollision3D, type ReferenceFrame } from "@orthoframe/frames";

/** The nearest pair that a `CollisionModel` found. */
export class Clearance {
  /** The link that carries solid A. */
  link = "";
  /** The link that carries solid B, or `null` if B is an obstacle. */
  otherLink: string | null = null;
  /** The witness points and the normal from A to B: in the obstacle's frame, or in the root's between two links. */
  readonly collision: FrameCollision3D;
  /** The model's `uncoveredLinks`, of which this result says nothing. */
  uncoveredLinks: readonly string[] = [];

  /** Makes an empty result, to pass as an `out`. */
  constructor(frame: ReferenceFrame) {
    this.collision = new FrameCollision3D(frame);
  }

  /** The gap in metres, or minus the depth of the overlap. */
  get signedDistance(): number {
    return this.collision.value.signedDistance;
  }

  /** Returns readable text, with `digits` decimals or else with every digit. */
  toString(digits?: number): string {
    const other = this.otherLink === null ? "the obstacle" : quote(this.otherLink);
    const count = this.uncoveredLinks.length;
    const caveat = count === 0 ? "" : `; ${count} ${count === 1 ? "link" : "links"} not covered`;
    return `Clearance(${formatNumber(this.signedDistance, digits)} m from ${quote(this.link)} to ${other}${caveat})`;
  }

  /** @internal What Node's `console.log` prints. */
  [INSPECT](): string {
    return this.toString();
  }
}
