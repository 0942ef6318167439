import { checkOut, jsonNumberField, Point3D, Vector3D } from "@orthoframe/core";
import type { LineProbe } from "./line-probe";
import type { PointProbe } from "./point-probe";
import { checkSize, holdEachOther, type Placement, poseField, Solid3D } from "./solid-3d";

/** A wedge that rises along its own x axis. Its origin is the middle of its low edge. */
export class Ramp3D extends Solid3D<"Ramp3D"> {
  /** Copies `pose`; throws for a size that is negative or not finite. */
  constructor(sizeX = 1, sizeY = 1, sizeZ = 1, pose?: Placement) {
    super("Ramp3D", pose);
    this.setSize(sizeX, sizeY, sizeZ);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Ramp3D {
    const pose = poseField(json, "Ramp3D");
    return new Ramp3D(
      jsonNumberField(json, "sizeX"),
      jsonNumberField(json, "sizeY"),
      jsonNumberField(json, "sizeZ"),
      pose,
    );
  }

  /** The length of the base. */
  get sizeX(): number {
    return this.body.x;
  }

  /** The width. */
  get sizeY(): number {
    return 2 * this.body.y;
  }

  /** The height of the tall end. */
  get sizeZ(): number {
    return this.body.z;
  }

  clone(): Ramp3D {
    return new Ramp3D().copy(this);
  }

  /** Resizes this where it stands; throws for a size that is negative or not finite. */
  setSize(sizeX: number, sizeY: number, sizeZ: number): this {
    checkSize(sizeX, "sizeX");
    checkSize(sizeY, "sizeY");
    checkSize(sizeZ, "sizeZ");
    this.body.x = sizeX;
    this.body.y = sizeY / 2;
    this.body.z = sizeZ;
    return this;
  }

  volume(): number {
    return (this.sizeX * this.sizeY * this.sizeZ) / 2;
  }

  override centroid(out: Point3D = new Point3D()): Point3D {
    return this.pose.transformPoint(checkOut(out, Point3D).set((2 * this.sizeX) / 3, 0, this.sizeZ / 3), out);
  }

  /** Returns the angle between the slope and the base, in [0, π/2] radians. */
  incline(): number {
    return Math.atan2(this.sizeZ, this.sizeX);
  }

  /** Returns the length of the slope from its low edge to its high one. */
  slopeLength(): number {
    return Math.sqrt(this.sizeX ** 2 + this.sizeZ ** 2);
  }

  /** Returns the outward unit normal of the slope. */
  slopeNormal(out: Vector3D = new Vector3D()): Vector3D {
    const incline = this.incline();
    return this.pose.transformVector(checkOut(out, Vector3D).set(-Math.sin(incline), 0, Math.cos(incline)), out);
  }

  /** Returns the six corners: the ends of the low edge, of the edge below the high one, and of the high one. */
  vertices(): Point3D[] {
    const { x, y, z } = this.body;
    return Array.from({ length: 6 }, (_, index) =>
      new Point3D(index < 2 ? 0 : x, index & 1 ? y : -y, index < 4 ? 0 : z).applyTransform(this.pose),
    );
  }

  /** @internal */
  probePoint(probe: PointProbe): void {
    this.probeProfile(probe);
    const { point, normal, distance: overProfile } = probe;
    const overSide = Math.abs(point.y) - this.body.y;
    const side = point.y < 0 ? -1 : 1;
    if (overProfile > 0 && overSide > 0) {
      normal.x *= overProfile;
      normal.y = side * overSide;
      normal.z *= overProfile;
      probe.splitOffset();
    } else if (overSide > overProfile) {
      normal.set(0, side, 0);
      probe.distance = overSide;
    }
  }

  /** Probes the triangle in the xz plane that the ramp is extruded from. */
  private probeProfile(probe: PointProbe): void {
    const { normal } = probe;
    const { x, z } = probe.point;
    const { x: run, z: rise } = this.body;
    const length = Math.sqrt(run * run + rise * rise);
    const cosine = length > 0 ? run / length : 1;
    const sine = length > 0 ? rise / length : 0;
    const overSlope = z * cosine - x * sine;
    const along = x * cosine + z * sine;
    const isInside = overSlope <= 0 && z >= 0 && z <= rise && x >= 0 && x <= run;
    normal.y = 0;
    if (isInside ? overSlope >= Math.max(-z, x - run) : overSlope > 0 && along >= 0 && along <= length) {
      normal.x = -sine;
      normal.z = cosine;
      probe.distance = overSlope;
    } else if (isInside) {
      normal.x = x - run > -z ? 1 : 0;
      normal.z = normal.x - 1;
      probe.distance = Math.max(-z, x - run);
    } else {
      // The nearest point is on the base or the tall end, corners included.
      const isNearBase = z <= 0 || along < 0;
      normal.x = x - (isNearBase ? Math.min(Math.max(x, 0), run) : run);
      normal.z = z - (isNearBase ? 0 : Math.min(z, rise));
      probe.splitOffset();
    }
  }

  /** @internal */
  probeLine(probe: LineProbe): void {
    const { origin, direction } = probe;
    const { body } = this;
    probe.clip(origin.x - body.x, direction.x);
    probe.clip(-origin.x, -direction.x);
    probe.clip(-origin.z, -direction.z);
    probe.clip(origin.z * body.x - origin.x * body.z, direction.z * body.x - direction.x * body.z);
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
