import { jsonNumberField, Point3D } from "@orthoframe/core";
import type { LineProbe } from "./line-probe";
import type { PointProbe } from "./point-probe";
import { checkSize, holdEachOther, type Placement, poseField, Solid3D } from "./solid-3d";

/** A cuboid centred on its pose. Its sizes are full side lengths, not half extents. */
export class Box3D extends Solid3D<"Box3D"> {
  /** Copies `pose`; throws for a size that is negative or not finite. */
  constructor(sizeX = 1, sizeY = 1, sizeZ = 1, pose?: Placement) {
    super("Box3D", pose);
    this.setSize(sizeX, sizeY, sizeZ);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Box3D {
    const pose = poseField(json, "Box3D");
    return new Box3D(
      jsonNumberField(json, "sizeX"),
      jsonNumberField(json, "sizeY"),
      jsonNumberField(json, "sizeZ"),
      pose,
    );
  }

  /** The side length along its own x axis. */
  get sizeX(): number {
    return 2 * this.body.x;
  }

  /** The side length along its own y axis. */
  get sizeY(): number {
    return 2 * this.body.y;
  }

  /** The side length along its own z axis. */
  get sizeZ(): number {
    return 2 * this.body.z;
  }

  clone(): Box3D {
    return new Box3D().copy(this);
  }

  /** Resizes this where it stands; throws for a size that is negative or not finite. */
  setSize(sizeX: number, sizeY: number, sizeZ: number): this {
    checkSize(sizeX, "sizeX");
    checkSize(sizeY, "sizeY");
    checkSize(sizeZ, "sizeZ");
    this.body.x = sizeX / 2;
    this.body.y = sizeY / 2;
    this.body.z = sizeZ / 2;
    return this;
  }

  volume(): number {
    return this.sizeX * this.sizeY * this.sizeZ;
  }

  /** Returns the eight corners. Bits 0, 1 and 2 of an index are set on the positive side of x, y and z. */
  vertices(): Point3D[] {
    const { x, y, z } = this.body;
    return Array.from({ length: 8 }, (_, index) =>
      new Point3D(index & 1 ? x : -x, index & 2 ? y : -y, index & 4 ? z : -z).applyTransform(this.pose),
    );
  }

  /** @internal */
  probePoint(probe: PointProbe): void {
    const { point, normal } = probe;
    const overX = Math.abs(point.x) - this.body.x;
    const overY = Math.abs(point.y) - this.body.y;
    const overZ = Math.abs(point.z) - this.body.z;
    const over = Math.max(overX, overY, overZ);
    if (over > 0) {
      normal.x = Math.max(overX, 0);
      normal.y = Math.max(overY, 0);
      normal.z = Math.max(overZ, 0);
      probe.splitOffset();
    } else {
      normal.x = over === overX ? 1 : 0;
      normal.y = over === overY ? 1 - normal.x : 0;
      normal.z = 1 - normal.x - normal.y;
      probe.distance = over;
    }
    if (point.x < 0) normal.x = 0 - normal.x;
    if (point.y < 0) normal.y = 0 - normal.y;
    if (point.z < 0) normal.z = 0 - normal.z;
  }

  /** @internal */
  probeLine(probe: LineProbe): void {
    const { body } = this;
    probe.clip(probe.origin.x - body.x, probe.direction.x);
    probe.clip(-probe.origin.x - body.x, -probe.direction.x);
    probe.clipY(body);
    probe.clipZ(body);
    probe.finishClipping();
  }

  /** @internal */
  fillsSameSpace(other: Solid3D, epsilon: number): boolean {
    return holdEachOther(this, other as this, epsilon);
  }

  /** @internal */
  sizes(): Record<string, number> {
    return { sizeX: this.sizeX, sizeY: this.sizeY, sizeZ: this.sizeZ };
  }
}
