import { formatNumber, INSPECT, quote } from "@orthoframe/core";
import { FrameCollision3D, type ReferenceFrame } from "@orthoframe/frames";
import type { Obstacle } from "./obstacles";

/** The nearest pair that a `CollisionModel` found. */
export class Clearance {
  /** The link, or the held object, that carries solid A. */
  link = "";
  /** The link or the held object that carries solid B, or `null` if B is an obstacle. */
  otherLink: string | null = null;
  /** The obstacle that is B, as it was passed in, or `null` if B is a part of the robot. */
  obstacle: Obstacle | null = null;
  /** The witness points and the normal from A to B: in the obstacle's frame, or in the root's between two links. */
  readonly collision: FrameCollision3D;
  /** How fast `signedDistance` grows with each of the robot's `jointNames`, in metres a radian or metres a metre. */
  gradient: Float64Array = new Float64Array(0);
  /** The model's `uncoveredLinks`, of which this result says nothing. */
  uncoveredLinks: readonly string[] = [];

  /** Makes an empty result, to pass as an `out`. */
  constructor(frame: ReferenceFrame) {
    this.collision = new FrameCollision3D(frame);
  }

  /** The gap in metres, or minus the depth of the overlap, less the model's margin. */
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
