import { buildHull } from "../hull/hull";
import { Body } from "../solid/body";

/** A triangle for the bounded queries, made to be overwritten: write its `corners` and its `pose`, then `update`. */
export class TriangleSolid {
  readonly type = "triangle";
  readonly body = new Body("ConvexPolytope3D");
  readonly pose = this.body.pose;
  private readonly hull = buildHull(Float64Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0));
  /** x, y, z of each corner. */
  readonly corners = this.hull.coordinates;

  update(): void {
    const { corners: c } = this;
    const { middle, reach } = this.hull;
    middle.x = (c[0] + c[3] + c[6]) / 3;
    middle.y = (c[1] + c[4] + c[7]) / 3;
    middle.z = (c[2] + c[5] + c[8]) / 3;
    reach.x = Math.max(Math.abs(c[0] - middle.x), Math.abs(c[3] - middle.x), Math.abs(c[6] - middle.x));
    reach.y = Math.max(Math.abs(c[1] - middle.y), Math.abs(c[4] - middle.y), Math.abs(c[7] - middle.y));
    reach.z = Math.max(Math.abs(c[2] - middle.z), Math.abs(c[5] - middle.z), Math.abs(c[8] - middle.z));
    this.body.setHull(this.hull);
  }

  toString(): string {
    return `the triangle (${this.corners.join(", ")}) at ${this.pose}`;
  }
}
