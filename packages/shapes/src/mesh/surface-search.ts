import { RigidBodyTransform, Vector3D } from "@orthoframe/core";
import { Collision3D } from "../collision/collision-3d";
import { collideWithin, PairMemory } from "../collision/queries";
import { TriangleSolid } from "../collision/triangle-solid";
import type { Solid3D } from "../solid/solid-3d";
import { Sphere3D } from "../solid/sphere-3d";
import type { Shape } from "./collide-shapes";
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
  private readonly aFromB = new RigidBodyTransform();
  /** The last probe's normal, or the best pair's, in the coordinates of the first tree. */
  private readonly normal = new Vector3D();
  /** What `measureBoxes` has proved. */
  private gap = 0;

  /** Returns whether anything is within `limit`. At least one of the shapes has a surface, and `a` is no cloud. */
  run(a: Shape, b: Shape): boolean {
    if (a.surface === null) return this.runFrom(a.solid, b);
    if (b.surface === null) {
      if (this.runFrom(b.solid, a)) this.best.swap();
      return this.isFound;
    }
    this.start(b);
    this.triangleA.pose.copy(a.solid.body.pose);
    this.aFromB.setInverseTimes(this.triangleA.pose, this.triangleB.pose);
    this.normal.setToZero();
    this.visitBoth(a.surface, 0, b.surface, 0);
    return this.isFound;
  }

  /** As `run`, from a convex solid to a shape that has a surface. */
  runFrom(solid: Solid3D, shape: Shape): boolean {
    this.start(shape);
    this.visit(solid, shape.surface as Surface, 0);
    return this.isFound;
  }

  private start({ solid, surface }: Shape): void {
    this.isFound = false;
    this.triangleB.pose.copy(solid.body.pose);
    this.ball.body.margin = (surface as Surface).radius;
  }

  /** The distance from a convex solid is a convex function, so its tangent at a box's centre bounds it everywhere. */
  private visit(solid: Solid3D, surface: Surface, node: number): void {
    const { boxes, links } = surface.tree;
    const link = links[node];
    if (link < 0) {
      this.tryLeaf(solid, surface, ~link);
      return;
    }
    const { ball, probeMemory, probed } = this;
    const at = 6 * node;
    this.placeBall(boxes, at);
    probeMemory.bound = this.limit + Math.sqrt(boxes[at + 3] ** 2 + boxes[at + 4] ** 2 + boxes[at + 5] ** 2);
    if (!collideWithin(solid, ball, probeMemory, probed)) return;
    const { x, y, z } = this.triangleB.pose.inverseTransformVector(probed.normal, this.normal);
    const level = probed.signedDistance - x * boxes[at] - y * boxes[at + 1] - z * boxes[at + 2];
    let first = 0;
    let second = 0;
    for (let k = 0; k < 2; k++) {
      const to = k === 0 ? at + 6 : 6 * link;
      const spread = Math.abs(x) * boxes[to + 3] + Math.abs(y) * boxes[to + 4] + Math.abs(z) * boxes[to + 5];
      first = second;
      second = level + x * boxes[to] + y * boxes[to + 1] + z * boxes[to + 2] - spread;
    }
    if (Math.min(first, second) <= this.limit) this.visit(solid, surface, first <= second ? node + 1 : link);
    if (Math.max(first, second) <= this.limit) this.visit(solid, surface, first <= second ? link : node + 1);
  }

  private visitBoth(a: Surface, i: number, b: Surface, j: number): void {
    const { boxes: boxesA, links: linksA } = a.tree;
    const { boxes: boxesB, links: linksB } = b.tree;
    if (linksA[i] < 0 && linksB[j] < 0) {
      load(this.triangleA, a.points, ~linksA[i]);
      if (this.tryLeaf(this.triangleA, b, ~linksB[j])) {
        this.triangleA.pose.inverseTransformVector(this.best.normal, this.normal);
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
    this.measureBoxes(boxesA, 6 * i1, boxesB, 6 * j1);
    const first = this.gap - b.radius;
    this.measureBoxes(boxesA, 6 * i2, boxesB, 6 * j2);
    const second = this.gap - b.radius;
    const inOrder = first <= second;
    if (Math.min(first, second) <= this.limit) this.visitBoth(a, inOrder ? i1 : i2, b, inOrder ? j1 : j2);
    if (Math.max(first, second) <= this.limit) this.visitBoth(a, inOrder ? i2 : i1, b, inOrder ? j2 : j1);
  }

  /** Sets `gap` to the widest of four: along the axes of each box, the line of their centres, and the best normal. */
  private measureBoxes(a: Float64Array, i: number, b: Float64Array, j: number): void {
    const { m00, m01, m02, m10, m11, m12, m20, m21, m22 } = this.aFromB.rotation;
    const { translation } = this.aFromB;
    const { abs } = Math;
    const dx = m00 * b[j] + m01 * b[j + 1] + m02 * b[j + 2] + translation.x - a[i];
    const dy = m10 * b[j] + m11 * b[j + 1] + m12 * b[j + 2] + translation.y - a[i + 1];
    const dz = m20 * b[j] + m21 * b[j + 1] + m22 * b[j + 2] + translation.z - a[i + 2];
    const ex = abs(m00 * dx + m10 * dy + m20 * dz);
    const ey = abs(m01 * dx + m11 * dy + m21 * dz);
    const ez = abs(m02 * dx + m12 * dy + m22 * dz);
    const ax = a[i + 3];
    const ay = a[i + 4];
    const az = a[i + 5];
    const bx = b[j + 3];
    const by = b[j + 4];
    const bz = b[j + 5];
    const px = abs(dx) - ax - abs(m00) * bx - abs(m01) * by - abs(m02) * bz;
    const py = abs(dy) - ay - abs(m10) * bx - abs(m11) * by - abs(m12) * bz;
    const pz = abs(dz) - az - abs(m20) * bx - abs(m21) * by - abs(m22) * bz;
    const qx = ex - bx - abs(m00) * ax - abs(m10) * ay - abs(m20) * az;
    const qy = ey - by - abs(m01) * ax - abs(m11) * ay - abs(m21) * az;
    const qz = ez - bz - abs(m02) * ax - abs(m12) * ay - abs(m22) * az;
    // p + |p| is twice the positive part, without a branch.
    const inA = (px + abs(px)) ** 2 + (py + abs(py)) ** 2 + (pz + abs(pz)) ** 2;
    const inB = (qx + abs(qx)) ** 2 + (qy + abs(qy)) ** 2 + (qz + abs(qz)) ** 2;
    const squared = dx * dx + dy * dy + dz * dz;
    const spread = abs(dx) * ax + abs(dy) * ay + abs(dz) * az + ex * bx + ey * by + ez * bz;
    const { x, y, z } = this.normal;
    const reachA = abs(x) * ax + abs(y) * ay + abs(z) * az;
    const reachB =
      abs(m00 * x + m10 * y + m20 * z) * bx +
      abs(m01 * x + m11 * y + m21 * z) * by +
      abs(m02 * x + m12 * y + m22 * z) * bz;
    this.gap = Math.max(
      Math.sqrt(Math.max(inA, inB)) / 2,
      (squared - spread) / Math.sqrt(squared + 1e-300),
      x * dx + y * dy + z * dz - reachA - reachB,
    );
  }

  private tryLeaf(solid: Solid3D | TriangleSolid, surface: Surface, at: number): boolean {
    const { memory, best } = this;
    if (surface.isCloud) this.placeBall(surface.points, at);
    else load(this.triangleB, surface.points, at);
    memory.bound = this.limit;
    if (!collideWithin(solid, surface.isCloud ? this.ball : this.triangleB, memory, best)) return false;
    this.isFound = true;
    this.limit = best.signedDistance <= this.enough ? -Infinity : best.signedDistance - LEAST_GAIN;
    return true;
  }

  private placeBall(numbers: Float64Array, at: number): void {
    const { pose } = this.triangleB;
    const centre = this.ball.body.pose.translation;
    pose.transformVector(centre.setFromArray(numbers, at), centre).add(pose.translation);
  }
}

function load(triangle: TriangleSolid, points: Float64Array, at: number): void {
  const { corners } = triangle;
  for (let k = 0; k < 9; k++) corners[k] = points[at + k];
  triangle.update();
}
