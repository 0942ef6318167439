import { Point3D, Vector3D } from "@orthoframe/core";
import type { Vertex } from "../collision/pair";
import { Simplex } from "../collision/simplex";
import type { Surface } from "./surface";

/** Finds the way from a mesh's triangles to a point, in the mesh's coordinates. */
export class NearestPoint {
  readonly point = new Point3D();
  /** From the nearest point of the triangles to `point`. */
  readonly offset = new Vector3D();
  /** The squared length of `offset`. A search looks only for what is nearer than it finds here. */
  squared = Infinity;
  /** Where the nearest triangle starts. */
  at = 0;
  private readonly simplex = new Simplex();
  private boxSquared = 0;

  /** Searches the triangles under `node`. */
  search(surface: Surface, node = 0): void {
    const { boxes, links } = surface.tree;
    const link = links[node];
    if (link < 0) {
      this.tryTriangle(surface.points, ~link);
      return;
    }
    this.measureBox(boxes, 6 * node + 6);
    const first = this.boxSquared;
    this.measureBox(boxes, 6 * link);
    const second = this.boxSquared;
    if (Math.min(first, second) < this.squared) this.search(surface, first <= second ? node + 1 : link);
    if (Math.max(first, second) < this.squared) this.search(surface, first <= second ? link : node + 1);
  }

  private tryTriangle(points: Float64Array, at: number): void {
    const { simplex } = this;
    this.load(simplex.a, points, at);
    this.load(simplex.b, points, at + 3);
    this.load(simplex.c, points, at + 6);
    simplex.count = 3;
    simplex.reduce(false);
    const { x, y, z } = simplex.toOrigin;
    const squared = x * x + y * y + z * z;
    if (squared >= this.squared) return;
    this.squared = squared;
    this.at = at;
    this.offset.copy(simplex.toOrigin);
  }

  private load(vertex: Vertex, points: Float64Array, at: number): void {
    vertex.x = points[at] - this.point.x;
    vertex.y = points[at + 1] - this.point.y;
    vertex.z = points[at + 2] - this.point.z;
  }

  private measureBox(boxes: Float64Array, at: number): void {
    const x = Math.max(Math.abs(this.point.x - boxes[at]) - boxes[at + 3], 0);
    const y = Math.max(Math.abs(this.point.y - boxes[at + 1]) - boxes[at + 4], 0);
    const z = Math.max(Math.abs(this.point.z - boxes[at + 2]) - boxes[at + 5], 0);
    this.boxSquared = x * x + y * y + z * z;
  }
}
