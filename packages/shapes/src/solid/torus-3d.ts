import { jsonNumberField, OutOfRangeError } from "@orthoframe/core";
import { AxialSolid3D } from "./axial-solid-3d";
import type { LineProbe } from "./line-probe";
import type { PointProbe } from "./point-probe";
import { checkSize, type Placement, poseField } from "./solid-3d";

/** All points within `tubeRadius`, at most `radius`, of a circle about its own z axis. It is not convex. */
export class Torus3D extends AxialSolid3D<"Torus3D"> {
  /** Copies `pose`; throws for a size that is negative or not finite. */
  constructor(radius = 1, tubeRadius = 0.1, pose?: Placement) {
    super("Torus3D", pose);
    this.setSize(radius, tubeRadius);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Torus3D {
    const pose = poseField(json, "Torus3D");
    return new Torus3D(jsonNumberField(json, "radius"), jsonNumberField(json, "tubeRadius"), pose);
  }

  /** The radius of the circle through the middle of the tube. */
  get radius(): number {
    return this.body.x;
  }

  /** Half the thickness of the tube. */
  get tubeRadius(): number {
    return this.body.margin;
  }

  clone(): Torus3D {
    return new Torus3D().copy(this);
  }

  /** Resizes this where it stands; throws for a size that is negative or not finite. */
  setSize(radius: number, tubeRadius: number): this {
    checkSize(radius, "radius");
    checkSize(tubeRadius, "tubeRadius");
    if (tubeRadius > radius) {
      throw new OutOfRangeError(`tubeRadius must be at most radius, ${radius}, but is ${tubeRadius}.`);
    }
    this.body.x = this.body.y = radius;
    this.body.margin = tubeRadius;
    return this;
  }

  volume(): number {
    return 2 * Math.PI ** 2 * this.radius * this.tubeRadius ** 2;
  }

  /** @internal */
  probePoint(probe: PointProbe): void {
    const { point, normal } = probe;
    normal.x = point.x;
    normal.y = point.y;
    normal.z = 0;
    probe.splitOffset();
    const overCircle = probe.distance - this.body.x;
    if (overCircle === 0 && point.z === 0) probe.distance = 0;
    else {
      normal.x *= overCircle;
      normal.y *= overCircle;
      normal.z = point.z;
      probe.splitOffset();
    }
    probe.distance -= this.body.margin;
  }

  /**
   * @internal
   * The crossings are the roots of the quartic t⁴ + p t² + q t + r. Its inflections separate its extremes, and those
   * separate its roots, so bisection finds each in turn.
   */
  probeLine(probe: LineProbe): void {
    const { origin: o, direction: d, crossings } = probe;
    const { x: radius, margin: tube } = this.body;
    const ring = 4 * radius * radius;
    const p = 2 * (o.normSquared() + radius * radius - tube * tube) - ring * (d.x * d.x + d.y * d.y);
    const q = -2 * ring * (o.x * d.x + o.y * d.y);
    const reach = 2 * (radius + tube);
    const inflection = Math.sqrt(Math.max(-p / 6, 0));
    fences[0] = -reach;
    fences[4] = reach;
    for (let index = 1; index <= 3; index++) {
      let low = index === 1 ? -reach : index === 2 ? -inflection : inflection;
      let high = index === 1 ? -inflection : index === 2 ? inflection : reach;
      for (let step = 0; step < BISECTIONS; step++) {
        const t = (low + high) / 2;
        if ((4 * t * t + 2 * p) * t + q < 0 === (index !== 2)) low = t;
        else high = t;
      }
      fences[index] = low;
    }

    let isInside = false;
    for (let index = 1; index <= 4; index++) {
      let low = fences[index - 1];
      let high = fences[index];
      let t = high;
      // The first step tests the far fence, and stops there if the line is still on the same side.
      for (let step = 0; step <= BISECTIONS && low < fences[index]; step++) {
        const overCircle = Math.sqrt((o.x + t * d.x) ** 2 + (o.y + t * d.y) ** 2) - radius;
        if (overCircle ** 2 + (o.z + t * d.z) ** 2 <= tube * tube === isInside) low = t;
        else high = t;
        t = (low + high) / 2;
      }
      if (low < fences[index]) {
        crossings[probe.count++] = t;
        isInside = !isInside;
      }
    }
  }

  /** @internal */
  sizes(): Record<string, number> {
    return { radius: this.radius, tubeRadius: this.tubeRadius };
  }
}

/** Enough to reach the last digit of a double. */
const BISECTIONS = 56;

const fences = /* @__PURE__ */ new Float64Array(5);
