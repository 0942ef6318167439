import { jsonNumberField, Vector3D } from "@orthoframe/core";
import { AxialSolid3D } from "./axial-solid-3d";
import type { LineProbe } from "./line-probe";
import type { PointProbe } from "./point-probe";
import { checkSize, type Placement, poseField } from "./solid-3d";

/** All points within `radius` of a segment that is centred on its pose and lies along its own z axis. */
export class Capsule3D extends AxialSolid3D<"Capsule3D"> {
  /** Copies `pose`; throws for a size that is negative or not finite. */
  constructor(radius = 0.5, length = 1, pose?: Placement) {
    super("Capsule3D", pose);
    this.setSize(radius, length);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Capsule3D {
    const pose = poseField(json, "Capsule3D");
    return new Capsule3D(jsonNumberField(json, "radius"), jsonNumberField(json, "length"), pose);
  }

  /** In metres. */
  get radius(): number {
    return this.body.margin;
  }

  /** The length of the segment, without the round ends. At zero the capsule is a sphere. */
  get length(): number {
    return 2 * this.body.z;
  }

  clone(): Capsule3D {
    return new Capsule3D().copy(this);
  }

  /** Resizes this where it stands; throws for a size that is negative or not finite. */
  setSize(radius: number, length: number): this {
    checkSize(radius, "radius");
    checkSize(length, "length");
    this.body.margin = radius;
    this.body.z = length / 2;
    return this;
  }

  volume(): number {
    return Math.PI * this.radius ** 2 * (this.length + (4 / 3) * this.radius);
  }

  /** @internal */
  probePoint(probe: PointProbe): void {
    const { point, normal } = probe;
    const { z: halfLength, margin } = this.body;
    normal.x = point.x;
    normal.y = point.y;
    normal.z = point.z - Math.min(Math.max(point.z, -halfLength), halfLength);
    probe.splitOffset();
    probe.distance -= margin;
  }

  /** @internal */
  probeLine(probe: LineProbe): void {
    const { body } = this;
    let enter = Infinity;
    let exit = -Infinity;
    // The union of the ball at one end, the tube, and the ball at the other.
    for (let part = -1; part <= 1; part++) {
      centre.z = part * body.z;
      radii.x = radii.y = body.margin;
      radii.z = part === 0 ? Infinity : body.margin;
      probe.reset();
      probe.clipEllipsoid(centre, radii);
      if (part === 0) probe.clipZ(body);
      if (probe.enter <= probe.exit) {
        enter = Math.min(enter, probe.enter);
        exit = Math.max(exit, probe.exit);
      }
    }
    probe.enter = enter;
    probe.exit = exit;
    probe.finishClipping();
  }

  /** @internal */
  sizes(): Record<string, number> {
    return { radius: this.radius, length: this.length };
  }
}

const centre = /* @__PURE__ */ new Vector3D();
const radii = /* @__PURE__ */ new Vector3D();
