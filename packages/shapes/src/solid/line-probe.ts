import { Point3D, type ReadOnly, type RigidBodyTransform, Vector3D } from "@orthoframe/core";
import { ROUNDING } from "../flat/numeric/limits";
import type { LineSegment3D } from "../flat/segment/line-segment-3d";
import type { Body } from "./body";

/** A line in a solid's own coordinates, and where it crosses the surface. */
export class LineProbe {
  /** The line's point nearest to the solid's origin, from which the crossings are measured. */
  readonly origin = new Vector3D();
  /** Of unit length. */
  readonly direction = new Vector3D();
  /** Where the point that the line was given by lies along it. */
  start = 0;
  /** The stretch that is not yet known to be outside a convex solid. */
  enter = 0;
  exit = 0;
  /** The first `count` entries are the crossings, in rising order. */
  readonly crossings = new Float64Array(4);
  count = 0;

  /** Sets the line to the given one as seen from `pose`; throws for a zero direction. */
  place(point: ReadOnly<Point3D>, along: ReadOnly<Vector3D>, { rotation, translation }: RigidBodyTransform): void {
    const { origin, direction } = this;
    origin.x = point.x - translation.x;
    origin.y = point.y - translation.y;
    origin.z = point.z - translation.z;
    rotation.inverseTransformVector(origin, origin);
    rotation.inverseTransformVector(along, direction).normalize();
    const start = origin.x * direction.x + origin.y * direction.y + origin.z * direction.z;
    origin.x -= start * direction.x;
    origin.y -= start * direction.y;
    origin.z -= start * direction.z;
    this.start = start;
    this.reset();
  }

  /** Forgets all clipping. */
  reset(): void {
    this.enter = -Infinity;
    this.exit = Infinity;
    this.count = 0;
  }

  /** Keeps the stretch where `height + t · rate ≤ 0`. */
  clip(height: number, rate: number): void {
    const at = -height / rate;
    if (rate > 0) this.exit = Math.min(this.exit, at);
    else if (rate < 0) this.enter = Math.max(this.enter, at);
    else if (!(height <= 0)) this.exit = NaN;
  }

  /** Keeps the stretch within the reach of the core along y. */
  clipY(body: Body): void {
    this.clip(this.origin.y - body.y, this.direction.y);
    this.clip(-this.origin.y - body.y, -this.direction.y);
  }

  /** Keeps the stretch within the reach of the core along z. */
  clipZ(body: Body): void {
    this.clip(this.origin.z - body.z, this.direction.z);
    this.clip(-this.origin.z - body.z, -this.direction.z);
  }

  /** Keeps the stretch inside an ellipsoid. A radius may be zero or infinite. */
  clipEllipsoid(centre: Vector3D, radii: Vector3D): void {
    const { origin, direction } = this;
    const sx = 1 / Math.max(radii.x, THINNEST);
    const sy = 1 / Math.max(radii.y, THINNEST);
    const sz = 1 / Math.max(radii.z, THINNEST);
    const ox = (origin.x - centre.x) * sx;
    const oy = (origin.y - centre.y) * sy;
    const oz = (origin.z - centre.z) * sz;
    const dx = direction.x * sx;
    const dy = direction.y * sy;
    const dz = direction.z * sz;
    const speedSquared = dx * dx + dy * dy + dz * dz;
    if (speedSquared === 0) {
      if (ox * ox + oy * oy + oz * oz > 1) this.exit = NaN;
      return;
    }
    // Written with the cross product, the discriminant keeps its digits for a very flat ellipsoid.
    const missSquared = (oy * dz - oz * dy) ** 2 + (oz * dx - ox * dz) ** 2 + (ox * dy - oy * dx) ** 2;
    const half = Math.sqrt(speedSquared - missSquared) / speedSquared;
    const middle = -(ox * dx + oy * dy + oz * dz) / speedSquared;
    this.enter = Math.max(this.enter, middle - half);
    this.exit = Math.min(this.exit, middle + half);
  }

  /** Takes the ends of the stretch that is left, if any, as the crossings. */
  finishClipping(): void {
    const { enter, exit } = this;
    this.crossings[0] = enter;
    this.crossings[1] = Math.max(enter, exit);
    // Where a solid has no thickness, rounding may put the way out just before the way in.
    this.count = enter - exit <= ROUNDING * Math.min(Math.abs(enter), Math.abs(exit)) && enter < Infinity ? 2 : 0;
  }

  /** Forgets the crossings before the point that the line was given by. */
  dropBehind(): void {
    const { crossings, count } = this;
    this.count = 0;
    for (let index = 0; index < count; index++) {
      if (crossings[index] >= this.start) crossings[this.count++] = crossings[index];
    }
  }

  /** Forgets the crossings past the end of `segment`, which the line was given by. */
  dropBeyond(segment: ReadOnly<LineSegment3D>): void {
    const end = this.start + segment.length();
    while (this.count > 0 && this.crossings[this.count - 1] > end) this.count--;
  }

  /** Returns a crossing, in the coordinates that `pose` is given in. */
  crossing(index: number, pose: RigidBodyTransform, out: Point3D): Point3D {
    const { origin, direction } = this;
    const at = this.crossings[index];
    local.x = origin.x + at * direction.x;
    local.y = origin.y + at * direction.y;
    local.z = origin.z + at * direction.z;
    return pose.transformPoint(local, out);
  }
}

/** Stands in for a zero radius; its fourth power is still a normal double. */
const THINNEST = 1e-60;

const local = /* @__PURE__ */ new Point3D();
