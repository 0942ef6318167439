import { jsonNumberField, Vector3D } from "@orthoframe/core";
import { AxialSolid3D } from "./axial-solid-3d";
import type { LineProbe } from "./line-probe";
import type { PointProbe } from "./point-probe";
import { checkSize, type Placement, poseField } from "./solid-3d";

/** A cylinder with flat ends that is centred on its pose and lies along its own z axis, as in URDF. */
export class Cylinder3D extends AxialSolid3D<"Cylinder3D"> {
  /** Copies `pose`; throws for a size that is negative or not finite. */
  constructor(radius = 0.5, length = 1, pose?: Placement) {
    super("Cylinder3D", pose);
    this.setSize(radius, length);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Cylinder3D {
    const pose = poseField(json, "Cylinder3D");
    return new Cylinder3D(jsonNumberField(json, "radius"), jsonNumberField(json, "length"), pose);
  }

  /** In metres. */
  get radius(): number {
    return this.body.x;
  }

  /** The distance between the ends. */
  get length(): number {
    return 2 * this.body.z;
  }

  clone(): Cylinder3D {
    return new Cylinder3D().copy(this);
  }

  /** Resizes this where it stands; throws for a size that is negative or not finite. */
  setSize(radius: number, length: number): this {
    checkSize(radius, "radius");
    checkSize(length, "length");
    this.body.x = this.body.y = radius;
    this.body.z = length / 2;
    return this;
  }

  volume(): number {
    return Math.PI * this.radius ** 2 * this.length;
  }

  /** @internal */
  probePoint(probe: PointProbe): void {
    const { point, normal } = probe;
    normal.x = point.x;
    normal.y = point.y;
    normal.z = 0;
    probe.splitOffset();
    const overSide = probe.distance - this.body.x;
    const overEnd = Math.abs(point.z) - this.body.z;
    const end = point.z < 0 ? -1 : 1;
    if (overSide > 0 && overEnd > 0) {
      normal.x *= overSide;
      normal.y *= overSide;
      normal.z = end * overEnd;
      probe.splitOffset();
    } else {
      if (overEnd > overSide) normal.set(0, 0, end);
      probe.distance = Math.max(overSide, overEnd);
    }
  }

  /** @internal */
  probeLine(probe: LineProbe): void {
    radii.x = radii.y = this.body.x;
    radii.z = Infinity;
    probe.clipEllipsoid(centre, radii);
    probe.clipZ(this.body);
    probe.finishClipping();
  }

  /** @internal */
  sizes(): Record<string, number> {
    return { radius: this.radius, length: this.length };
  }
}

const centre = /* @__PURE__ */ new Vector3D();
const radii = /* @__PURE__ */ new Vector3D();
