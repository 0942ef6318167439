import { jsonNumberField, Vector3D } from "@orthoframe/core";
import type { LineProbe } from "./line-probe";
import type { PointProbe } from "./point-probe";
import { checkSize, type Placement, poseField, Solid3D } from "./solid-3d";

/** An ellipsoid centred on its pose, with one radius along each of its own axes. */
export class Ellipsoid3D extends Solid3D<"Ellipsoid3D"> {
  /** Copies `pose`; throws for a size that is negative or not finite. */
  constructor(radiusX = 1, radiusY = 1, radiusZ = 1, pose?: Placement) {
    super("Ellipsoid3D", pose);
    this.setSize(radiusX, radiusY, radiusZ);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Ellipsoid3D {
    const pose = poseField(json, "Ellipsoid3D");
    return new Ellipsoid3D(
      jsonNumberField(json, "radiusX"),
      jsonNumberField(json, "radiusY"),
      jsonNumberField(json, "radiusZ"),
      pose,
    );
  }

  /** The radius along its own x axis. */
  get radiusX(): number {
    return this.body.x;
  }

  /** The radius along its own y axis. */
  get radiusY(): number {
    return this.body.y;
  }

  /** The radius along its own z axis. */
  get radiusZ(): number {
    return this.body.z;
  }

  clone(): Ellipsoid3D {
    return new Ellipsoid3D().copy(this);
  }

  /** Resizes this where it stands; throws for a size that is negative or not finite. */
  setSize(radiusX: number, radiusY: number, radiusZ: number): this {
    checkSize(radiusX, "radiusX");
    checkSize(radiusY, "radiusY");
    checkSize(radiusZ, "radiusZ");
    this.body.x = radiusX;
    this.body.y = radiusY;
    this.body.z = radiusZ;
    return this;
  }

  volume(): number {
    return (4 / 3) * Math.PI * this.radiusX * this.radiusY * this.radiusZ;
  }

  /**
   * @internal
   * With radii r, the nearest point x to p has p − x = t · g for the normal g = p / (t + r²), and |r g| = 1 fixes t.
   * The unknown here is s = t + min(r)², which keeps its digits deep inside, where t is close to −min(r)².
   */
  probePoint(probe: PointProbe): void {
    const { point, normal } = probe;
    const { x: rx, y: ry, z: rz } = this.body;
    const least = Math.min(rx, ry, rz);
    const dx = (rx - least) * (rx + least);
    const dy = (ry - least) * (ry + least);
    const dz = (rz - least) * (rz + least);
    const px = rx * point.x;
    const py = ry * point.y;
    const pz = rz * point.z;
    const floor = Math.max(1e-30 * (rx * rx + ry * ry + rz * rz), 1e-120);

    // 1 / |r g| is concave in s, so Newton's method climbs to the root from below and never passes it.
    let s = Math.max(Math.abs(px) - dx, Math.abs(py) - dy, Math.abs(pz) - dz, floor);
    let sum = 0;
    for (let step = 0; step < MAX_NEWTON_STEPS; step++) {
      const ux = px / (s + dx);
      const uy = py / (s + dy);
      const uz = pz / (s + dz);
      sum = ux * ux + uy * uy + uz * uz;
      const slope = (ux * ux) / (s + dx) + (uy * uy) / (s + dy) + (uz * uz) / (s + dz);
      const next = s + (sum * (Math.sqrt(sum) - 1)) / slope;
      if (!(next > s)) break;
      s = next;
    }

    normal.x = point.x / (s + dx);
    normal.y = point.y / (s + dy);
    normal.z = point.z / (s + dz);
    if (s === floor && sum < 1 && least > 0) {
      // No root: the point is in the middle plane, and the nearest points lie on both sides of it.
      const rest = (1 - sum) / (least * least);
      if (rz === least) normal.z = Math.sqrt(normal.z ** 2 + rest);
      else if (ry === least) normal.y = Math.sqrt(normal.y ** 2 + rest);
      else normal.x = Math.sqrt(normal.x ** 2 + rest);
    } else if (s === floor && least === 0) {
      // Over a flat ellipsoid the normal is square to it, also for a point that lies in it.
      if (rx > 0) normal.x = 0;
      if (ry > 0) normal.y = 0;
      if (rz > 0) normal.z = 0;
      if (normal.normSquared() === 0) {
        normal.set(rx === 0 ? 1 : 0, ry === 0 ? 1 : 0, rz === 0 ? 1 : 0);
        s = 0;
      }
    }
    probe.splitOffset();
    probe.distance *= s - least * least;
  }

  /** @internal */
  probeLine(probe: LineProbe): void {
    radii.x = this.body.x;
    radii.y = this.body.y;
    radii.z = this.body.z;
    probe.clipEllipsoid(centre, radii);
    probe.finishClipping();
  }

  /** @internal */
  fillsSameSpace(other: Solid3D, epsilon: number): boolean {
    const axes = [new Vector3D(1, 0, 0), new Vector3D(0, 1, 0), new Vector3D(0, 0, 1)];
    return (
      this.pose.translation.geometricallyEquals(other.pose.translation, epsilon) &&
      axes.every((axis) => stretch(this, axis).geometricallyEquals(stretch(other, axis), epsilon))
    );
  }

  /** @internal */
  sizes(): Record<string, number> {
    return { radiusX: this.radiusX, radiusY: this.radiusY, radiusZ: this.radiusZ };
  }
}

/** Far from the root each step grows s by half or more, so this many cross its whole range. */
const MAX_NEWTON_STEPS = 200;

const centre = /* @__PURE__ */ new Vector3D();
const radii = /* @__PURE__ */ new Vector3D();

/** Applies the symmetric map that takes the unit ball onto the ellipsoid, which no relabelling of axes changes. */
function stretch({ pose, body }: Solid3D, vector: Vector3D): Vector3D {
  const { x, y, z } = pose.inverseTransformVector(vector);
  return new Vector3D(x * body.x, y * body.y, z * body.z).applyTransform(pose);
}
