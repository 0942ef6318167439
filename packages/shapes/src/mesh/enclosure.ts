import { RigidBodyTransform } from "@orthoframe/core";
import type { Shape } from "./collide-shapes";
import { NearestPoint } from "./nearest-point";
import { RayCast } from "./ray-cast";
import type { Surface } from "./surface";

/** Finds what lies wholly inside a mesh, where no triangle touches it. */
export class Enclosure {
  private readonly outerFromInner = new RigidBodyTransform();
  private readonly nearest = new NearestPoint();
  private readonly rayCast = new RayCast();

  /** Whether `outer` is a mesh around any piece of `inner`. The two are known not to touch. */
  holds(outer: Shape, inner: Shape): boolean {
    const { surface } = outer;
    if (surface === null || surface.isCloud) return false;
    if (inner.surface === null) {
      inner.solid.centroid(this.rayCast.origin).applyInverseTransform(outer.solid.body.pose);
      return this.rayCast.isEnclosed(surface);
    }
    this.outerFromInner.setInverseTimes(outer.solid.body.pose, inner.solid.body.pose);
    return this.visit(surface, inner.surface, 0);
  }

  private visit(outer: Surface, inner: Surface, node: number): boolean {
    const { nearest, rayCast, outerFromInner } = this;
    const { boxes, links } = inner.tree;
    const at = 6 * node;
    const { x, y, z } = nearest.point.setFromArray(boxes, at).applyTransform(outerFromInner);
    const squared = boxes[at + 3] ** 2 + boxes[at + 4] ** 2 + boxes[at + 5] ** 2;
    const box = outer.tree.boxes;
    const gap = Math.max(Math.abs(x - box[0]) - box[3], Math.abs(y - box[1]) - box[4], Math.abs(z - box[2]) - box[5]);
    if (gap > Math.sqrt(squared)) return false;
    if (links[node] >= 0) {
      // A ball that no triangle enters is all inside or all outside, so one of its points decides.
      nearest.squared = squared;
      nearest.search(outer);
      if (nearest.squared < squared) return this.visit(outer, inner, node + 1) || this.visit(outer, inner, links[node]);
    }
    let leaf = node;
    while (links[leaf] >= 0) leaf++;
    rayCast.origin.setFromArray(inner.points, ~links[leaf]).applyTransform(outerFromInner);
    return rayCast.isEnclosed(outer);
  }
}
