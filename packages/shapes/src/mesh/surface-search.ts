import { Vector3D } from "@orthoframe/core";
import { Collision3D } from "../collision/collision-3d";
import { collideWithin, PairMemory } from "../collision/queries";
import { TriangleSolid } from "../collision/triangle-solid";
import type { Solid3D } from "../solid/solid-3d";
import { Sphere3D } from "../solid/sphere-3d";
import type { Shape } from "./collide-shapes";
import { Gaps } from "./gaps";
import { NearestPoint } from "./nearest-point";
import type { Surface } from "./surface";

/** A gain of less than this many metres is not looked for, so that parallel faces are not compared piece by piece. */
const LEAST_GAIN = 1e-12;

/** Finds the nearest triangles or points of two shapes, by descending their trees. */
export class SurfaceSearch {
  /** Nothing further apart than this is looked at. It falls as the search goes on. */
  limit = Infinity;
  /** A distance at or below this ends the search. */
  enough = 0;
  readonly best = new Collision3D();
  private isFound = false;
  private readonly memory = new PairMemory();
  private readonly probeMemory = new PairMemory();
  private readonly probed = new Collision3D();
  private readonly ball = new Sphere3D(0);
  private readonly triangleA = new TriangleSolid();
  private readonly triangleB = new TriangleSolid();
  private readonly normal = new Vector3D();
  private readonly gaps = new Gaps();
  private readonly nearest = new NearestPoint();

  /** Returns whether anything is within `limit`. At least one of the shapes has a surface, and `a` is no cloud. */
  run(a: Shape, b: Shape): boolean {
    if (a.surface === null) return this.runFrom(a.solid, b);
    if (b.surface === null) {
      if (this.runFrom(b.solid, a)) this.best.swap();
      return this.isFound;
    }
    this.start(b);
    this.triangleA.pose.copy(a.solid.body.pose);
    this.gaps.aFromB.setInverseTimes(this.triangleA.pose, this.triangleB.pose);
    this.gaps.normal.setToZero();
    this.tryLeaves(a.surface, a.surface.lastNearest, b.surface, b.surface.lastNearest);
    // The hull of a mesh rules out far more of a cloud than its boxes do.
    if (b.surface.isCloud) this.visit(a.solid, a.surface, b.surface, 0);
    else this.visitBoth(a.surface, 0, b.surface, 0);
    return this.isFound;
  }

  /** As `run`, from a convex solid to a shape that has a surface. */
  runFrom(solid: Solid3D, shape: Shape): boolean {
    this.start(shape);
    this.visit(solid, null, shape.surface as Surface, 0);
    return this.isFound;
  }

  private start({ solid, surface }: Shape): void {
    this.isFound = false;
    this.triangleB.pose.copy(solid.body.pose);
    this.ball.body.margin = (surface as Surface).radius;
  }

  /**
   * Searches from `solid`, or from the mesh `within` it. The distance from a convex solid is a convex function, so its
   * tangent at the centre of a box bounds it everywhere.
   */
  private visit(solid: Solid3D, within: Surface | null, surface: Surface, node: number): void {
    const { boxes, links } = surface.tree;
    const link = links[node];
    if (link < 0) {
      if (within === null) this.tryLeaf(solid, surface, ~link);
      else this.tryPoint(within, surface, ~link);
      return;
    }
    const { ball, probeMemory, probed } = this;
    const at = 6 * node;
    this.placeBall(boxes, at);
    probeMemory.bound = this.limit + Math.sqrt(boxes[at + 3] ** 2 + boxes[at + 4] ** 2 + boxes[at + 5] ** 2);
    if (!collideWithin(solid, ball, probeMemory, probed)) return;
    const { x, y, z } = this.triangleB.pose.inverseTransformVector(probed.normal, this.normal);
    const level = probed.signedDistance - LEAST_GAIN / 2 - x * boxes[at] - y * boxes[at + 1] - z * boxes[at + 2];
    let first = 0;
    let second = 0;
    for (let k = 0; k < 2; k++) {
      const to = k === 0 ? at + 6 : 6 * link;
      const spread = Math.abs(x) * boxes[to + 3] + Math.abs(y) * boxes[to + 4] + Math.abs(z) * boxes[to + 5];
      first = second;
      second = level + x * boxes[to] + y * boxes[to + 1] + z * boxes[to + 2] - spread;
    }
    if (Math.min(first, second) <= this.limit) this.visit(solid, within, surface, first <= second ? node + 1 : link);
    if (Math.max(first, second) <= this.limit) this.visit(solid, within, surface, first <= second ? link : node + 1);
  }

  private visitBoth(a: Surface, i: number, b: Surface, j: number): void {
    const { gaps } = this;
    // Pieces that touch must not be lost to rounding.
    const slack = LEAST_GAIN / 2;
    gaps.limit = this.limit + slack;
    const { boxes: boxesA, links: linksA } = a.tree;
    const { boxes: boxesB, links: linksB } = b.tree;
    if (linksA[i] < 0 && linksB[j] < 0) {
      if (!gaps.areTrianglesApart(a.points, ~linksA[i], b.points, ~linksB[j])) {
        this.tryLeaves(a, ~linksA[i], b, ~linksB[j]);
      }
      return;
    }
    const sizeA = boxesA[6 * i + 3] + boxesA[6 * i + 4] + boxesA[6 * i + 5];
    const sizeB = boxesB[6 * j + 3] + boxesB[6 * j + 4] + boxesB[6 * j + 5];
    const splitsA = linksB[j] < 0 || (linksA[i] >= 0 && sizeA > sizeB);
    const i1 = splitsA ? i + 1 : i;
    const j1 = splitsA ? j : j + 1;
    const i2 = splitsA ? linksA[i] : i;
    const j2 = splitsA ? j : linksB[j];
    gaps.measureBoxes(boxesA, 6 * i1, boxesB, 6 * j1);
    const first = gaps.gap - slack;
    gaps.measureBoxes(boxesA, 6 * i2, boxesB, 6 * j2);
    const second = gaps.gap - slack;
    const inOrder = first <= second;
    if (Math.min(first, second) <= this.limit) this.visitBoth(a, inOrder ? i1 : i2, b, inOrder ? j1 : j2);
    if (Math.max(first, second) <= this.limit) this.visitBoth(a, inOrder ? i2 : i1, b, inOrder ? j2 : j1);
  }

  private tryPoint(mesh: Surface, cloud: Surface, at: number): void {
    const { nearest } = this;
    const squared = (this.limit + cloud.radius + LEAST_GAIN / 2) ** 2;
    nearest.point.setFromArray(cloud.points, at).applyTransform(this.gaps.aFromB);
    nearest.squared = squared;
    nearest.search(mesh);
    if (nearest.squared < squared) this.tryLeaves(mesh, nearest.at, cloud, at);
  }

  private tryLeaves(a: Surface, i: number, b: Surface, j: number): void {
    load(this.triangleA, a.points, i);
    if (!this.tryLeaf(this.triangleA, b, j)) return;
    a.lastNearest = i;
    this.triangleA.pose.inverseTransformVector(this.best.normal, this.gaps.normal);
  }

  private tryLeaf(solid: Solid3D | TriangleSolid, surface: Surface, at: number): boolean {
    const { memory, best } = this;
    if (surface.isCloud) this.placeBall(surface.points, at);
    else load(this.triangleB, surface.points, at);
    memory.bound = this.limit;
    if (!collideWithin(solid, surface.isCloud ? this.ball : this.triangleB, memory, best)) return false;
    this.isFound = true;
    surface.lastNearest = at;
    this.limit = best.signedDistance <= this.enough ? -Infinity : best.signedDistance - LEAST_GAIN;
    return true;
  }

  private placeBall(numbers: Float64Array, at: number): void {
    const { pose } = this.triangleB;
    const centre = this.ball.body.pose.translation;
    centre.x = numbers[at];
    centre.y = numbers[at + 1];
    centre.z = numbers[at + 2];
    pose.transformVector(centre, centre).add(pose.translation);
  }
}

function load(triangle: TriangleSolid, points: Float64Array, at: number): void {
  const { corners } = triangle;
  for (let k = 0; k < 9; k++) corners[k] = points[at + k];
  triangle.update();
}
