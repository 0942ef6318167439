import { isClose, jsonNumberField } from "@orthoframe/core";
import type { LineProbe } from "./line-probe";
import type { PointProbe } from "./point-probe";
import { checkSize, type Placement, poseField, Solid3D } from "./solid-3d";

/** A ball centred on its pose. With radius zero it is a point. */
export class Sphere3D extends Solid3D<"Sphere3D"> {
  /** Copies `pose`; throws for a size that is negative or not finite. */
  constructor(radius = 1, pose?: Placement) {
    super("Sphere3D", pose);
    this.setSize(radius);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Sphere3D {
    const pose = poseField(json, "Sphere3D");
    return new Sphere3D(jsonNumberField(json, "radius"), pose);
  }

  /** In metres. */
  get radius(): number {
    return this.body.margin;
  }

  clone(): Sphere3D {
    return new Sphere3D().copy(this);
  }

  /** Resizes this where it stands; throws for a size that is negative or not finite. */
  setSize(radius: number): this {
    checkSize(radius, "radius");
    this.body.margin = radius;
    return this;
  }

  volume(): number {
    return (4 / 3) * Math.PI * this.radius ** 3;
  }

  /** @internal */
  probePoint(probe: PointProbe): void {
    probe.normal.copy(probe.point);
    probe.splitOffset();
    probe.distance -= this.body.margin;
  }

  /** @internal */
  probeLine(probe: LineProbe): void {
    const half = Math.sqrt(this.radius ** 2 - probe.origin.normSquared());
    probe.enter = -half;
    probe.exit = half;
    probe.finishClipping();
  }

  /** @internal */
  fillsSameSpace(other: Solid3D, epsilon: number): boolean {
    return (
      isClose(this.radius, other.body.margin, epsilon) &&
      this.pose.translation.geometricallyEquals(other.pose.translation, epsilon)
    );
  }

  /** @internal */
  sizes(): Record<string, number> {
    return { radius: this.radius };
  }
}
