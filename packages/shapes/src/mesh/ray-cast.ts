import { Point3D, Vector3D } from "@orthoframe/core";
import type { Surface } from "./surface";

/** Boxes are grown by this fraction of the coordinates at hand, so that rounding hides no triangle. */
const SLACK = 1e-13;
/** How many rays must all find a point enclosed. */
const RAYS = 256;
const GOLDEN_ANGLE = 2.399963229728653;

/** Casts rays at a mesh's triangles, in the mesh's coordinates. A ray meets either side of a triangle. */
export class RayCast {
  readonly origin = new Point3D();
  /** Of unit length. */
  readonly direction = new Vector3D();
  /** How far along the ray the first triangle is. */
  distance = Infinity;
  /** How many more triangles the ray leaves by than it enters by. */
  private winding = 0;
  private isCounting = false;
  private slack = 0;
  /** With `direction`, a right-handed set of axes. */
  private readonly across = new Vector3D();
  private readonly up = new Vector3D();
  private readonly inverse = new Vector3D();
  private readonly corners = [new Vector3D(), new Vector3D(), new Vector3D()];

  /** Sets `distance`, and returns whether the ray meets a triangle. */
  meets(surface: Surface): boolean {
    this.cast(surface, false);
    return this.distance < Infinity;
  }

  /**
   * Whether the mesh surrounds `origin` in every direction. Each ray alone is exact for a closed mesh, with cavities
   * or with parts that overlap. Asking all of them also copes with cracks, flipped faces and meshes that are open.
   */
  isEnclosed(surface: Surface): boolean {
    const { direction } = this;
    for (let ray = -6; ray < RAYS; ray++) {
      if (ray < 0) {
        // Bores mostly run along an axis. So do edges, which these rays lean to miss.
        const sign = ray < -3 ? -1 : 1;
        direction.x = (ray + 6) % 3 === 0 ? sign : 1.37e-5;
        direction.y = (ray + 6) % 3 === 1 ? sign : 2.11e-5;
        direction.z = (ray + 6) % 3 === 2 ? sign : 0.73e-5;
      } else {
        direction.z = (2 * ray + 1) / RAYS - 1;
        const radius = Math.sqrt(1 - direction.z * direction.z);
        direction.x = radius * Math.cos(GOLDEN_ANGLE * (ray + 1));
        direction.y = radius * Math.sin(GOLDEN_ANGLE * (ray + 1));
      }
      this.cast(surface, true);
      if (this.winding === 0) return false;
    }
    return true;
  }

  private cast(surface: Surface, isCounting: boolean): void {
    const { origin, direction, across, inverse } = this;
    const { x, y, z } = direction;
    const isSteep = Math.abs(z) > 0.7;
    across.x = isSteep ? 0 : -y;
    across.y = isSteep ? -z : x;
    across.z = isSteep ? y : 0;
    this.up.setCross(direction, across);
    inverse.x = 1 / x;
    inverse.y = 1 / y;
    inverse.z = 1 / z;
    let magnitude = Math.abs(origin.x) + Math.abs(origin.y) + Math.abs(origin.z);
    for (let k = 0; k < 6; k++) magnitude += Math.abs(surface.tree.boxes[k]);
    this.slack = SLACK * magnitude;
    this.isCounting = isCounting;
    this.distance = Infinity;
    this.winding = 0;
    if (Number.isFinite(magnitude + x + y + z)) this.visit(surface, 0);
  }

  private visit(surface: Surface, node: number): void {
    const { boxes, links } = surface.tree;
    const { origin, direction, inverse, slack } = this;
    const at = 6 * node;
    const x = boxes[at] - origin.x;
    const y = boxes[at + 1] - origin.y;
    const z = boxes[at + 2] - origin.z;
    const hx = inverse.x < 0 ? -boxes[at + 3] - slack : boxes[at + 3] + slack;
    const hy = inverse.y < 0 ? -boxes[at + 4] - slack : boxes[at + 4] + slack;
    const hz = inverse.z < 0 ? -boxes[at + 5] - slack : boxes[at + 5] + slack;
    const enter = Math.max((x - hx) * inverse.x, (y - hy) * inverse.y, (z - hz) * inverse.z, 0);
    const leave = Math.min((x + hx) * inverse.x, (y + hy) * inverse.y, (z + hz) * inverse.z, this.distance);
    if (enter > leave) return;
    const link = links[node];
    if (link < 0) {
      this.tryTriangle(surface.points, ~link);
      return;
    }
    const lead =
      direction.x * (boxes[6 * link] - boxes[at + 6]) +
      direction.y * (boxes[6 * link + 1] - boxes[at + 7]) +
      direction.z * (boxes[6 * link + 2] - boxes[at + 8]);
    this.visit(surface, lead < 0 ? link : node + 1);
    this.visit(surface, lead < 0 ? node + 1 : link);
  }

  /** Looks along the ray. Each corner is rounded alike in all its triangles, so no ray slips between them. */
  private tryTriangle(points: Float64Array, start: number): void {
    const { origin, direction, across, up, corners } = this;
    for (let k = 0; k < 3; k++) {
      const x = points[start + 3 * k] - origin.x;
      const y = points[start + 3 * k + 1] - origin.y;
      const z = points[start + 3 * k + 2] - origin.z;
      corners[k].x = across.x * x + across.y * y + across.z * z;
      corners[k].y = up.x * x + up.y * y + up.z * z;
      corners[k].z = direction.x * x + direction.y * y + direction.z * z;
    }
    const a = corners[0];
    const b = corners[1];
    const c = corners[2];
    const ofA = b.x * c.y - b.y * c.x;
    const ofB = c.x * a.y - c.y * a.x;
    const ofC = a.x * b.y - a.y * b.x;
    if ((ofA < 0 || ofB < 0 || ofC < 0) && (ofA > 0 || ofB > 0 || ofC > 0)) return;
    const sum = ofA + ofB + ofC;
    const distance = (ofA * a.z + ofB * b.z + ofC * c.z) / sum;
    if (!(distance >= 0 && distance < this.distance)) return;
    if (this.isCounting) this.winding += sum > 0 ? 1 : -1;
    else this.distance = distance;
  }
}
