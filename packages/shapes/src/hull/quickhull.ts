import { orient3d } from "robust-predicates";

/** A closed surface of triangles. Edge k of triangle t, at 3t + k, runs from corner k to the next, anticlockwise. */
export interface Surface {
  /** The point at which each edge starts. */
  corners: Int32Array;
  /** The triangle across each edge. */
  neighbours: Int32Array;
  /** The points where three creases or more meet. Other points of the surface lie exactly in a face or on an edge. */
  tips: number[];
}

/** Above the relative error of a determinant of three differences in doubles, which is 7 · 2⁻⁵³ (Shewchuk). */
const ROUNDING = 1e-15;
const NONE = -1;
const UNUSED = -2;

/**
 * Returns the hull of the points in `coordinates` (x, y, z, x, …), grown from four of them that are not coplanar.
 * Every side test is exact, so the surface is always closed and convex, but it may have coplanar triangles and slivers.
 */
export function quickhull(coordinates: Float64Array, tetrahedron: readonly number[]): Surface {
  return new Quickhull(coordinates).run(tetrahedron);
}

class Quickhull {
  private readonly corners: number[] = [];
  private readonly neighbours: number[] = [];
  /** For each triangle, the head of its list of points above it, which is the highest; or NONE; or UNUSED. */
  private readonly highest: number[] = [];
  private readonly heights: number[] = [];
  /** For each triangle, twice its area along its normal, and the most that rounding can spoil a metre of height by. */
  private planes = new Float64Array(256);
  /** What `side` found last: the height of the point above the triangle, times twice its area. */
  private height = 0.5;
  private readonly nextAbove: Int32Array;
  /** For each point on the horizon, the new triangle whose horizon edge starts there. */
  private readonly triangleFrom: Int32Array;
  private readonly spare: number[] = [];
  private readonly pending: number[] = [];

  constructor(private readonly coordinates: Float64Array) {
    this.nextAbove = new Int32Array(coordinates.length / 3);
    this.triangleFrom = new Int32Array(coordinates.length / 3);
  }

  run([a, b, c, d]: readonly number[]): Surface {
    const { neighbours, highest, pending } = this;
    // Two triangles back to back are a closed surface, and the fourth point sees one of them.
    const both = [this.addTriangle(a, b, c), this.addTriangle(a, c, b)];
    neighbours.fill(1, 0, 3).fill(0, 3, 6);
    const faces = this.side(0, d) > 0 ? both : both.reverse();
    const first = [faces[1], ...this.addPoint(faces[0], d)];
    for (let point = 0; point < this.nextAbove.length; point++) this.assign(point, first);

    while (pending.length > 0) {
      const triangle = pending.pop() as number;
      if (highest[triangle] >= 0) this.addPoint(triangle, highest[triangle]);
    }
    return this.finish();
  }

  /** Numbers the triangles in use without gaps, and finds the tips. */
  private finish(): Surface {
    const inUse = [...this.highest.keys()].filter((triangle) => this.highest[triangle] !== UNUSED);
    const renumbered = new Int32Array(this.highest.length);
    for (const [index, triangle] of inUse.entries()) renumbered[triangle] = index;
    const corners = new Int32Array(3 * inUse.length);
    const neighbours = new Int32Array(corners.length);
    const creases = new Int32Array(this.nextAbove.length);
    for (let edge = 0; edge < corners.length; edge++) {
      const triangle = inUse[(edge / 3) | 0];
      const from = this.corners[3 * triangle + (edge % 3)];
      const across = this.neighbours[3 * triangle + (edge % 3)];
      corners[edge] = from;
      neighbours[edge] = renumbered[across];
      if (creases[from] > 2) continue;
      const beyond = this.corners[3 * across + ((this.corners.indexOf(from, 3 * across) + 1) % 3)];
      if (this.side(triangle, beyond) !== 0) creases[from]++;
    }
    const tips: number[] = [];
    for (let point = 0; point < creases.length; point++) if (creases[point] > 2) tips.push(point);
    return { corners, neighbours, tips };
  }

  /** Replaces the triangles that `apex` sees, of which `seen` is one, by a cone, and returns the cone. */
  private addPoint(seen: number, apex: number): number[] {
    const { corners, neighbours, highest, nextAbove, triangleFrom } = this;
    const visible = [seen];
    const orphans = [highest[seen]];
    const cone: number[] = [];
    highest[seen] = UNUSED;
    for (const triangle of visible) {
      for (let k = 0; k < 3; k++) {
        const across = neighbours[3 * triangle + k];
        if (highest[across] === UNUSED) continue;
        if (this.side(across, apex) > 0) {
          visible.push(across);
          orphans.push(highest[across]);
          highest[across] = UNUSED;
          continue;
        }
        const from = corners[3 * triangle + k];
        const to = corners[3 * triangle + ((k + 1) % 3)];
        const added = this.addTriangle(from, to, apex);
        neighbours[3 * added] = across;
        neighbours[corners.indexOf(to, 3 * across)] = added;
        triangleFrom[from] = added;
        cone.push(added);
      }
    }
    for (const added of cone) {
      const following = triangleFrom[corners[3 * added + 1]];
      neighbours[3 * added + 1] = following;
      neighbours[3 * following + 2] = added;
    }
    for (let point of orphans) {
      while (point !== NONE) {
        const next = nextAbove[point];
        if (point !== apex) this.assign(point, cone);
        point = next;
      }
    }
    for (const triangle of visible) this.spare.push(triangle);
    return cone;
  }

  private addTriangle(a: number, b: number, c: number): number {
    const { corners, neighbours } = this;
    const triangle = this.spare.pop() ?? this.highest.length;
    corners[3 * triangle] = a;
    corners[3 * triangle + 1] = b;
    corners[3 * triangle + 2] = c;
    for (let k = 0; k < 3; k++) neighbours[3 * triangle + k] = NONE;
    this.highest[triangle] = NONE;
    this.heights[triangle] = 0;
    this.setPlane(triangle, 3 * a, 3 * b, 3 * c);
    return triangle;
  }

  private setPlane(triangle: number, a: number, b: number, c: number): void {
    if (this.planes.length === 4 * triangle) {
      const grown = new Float64Array(8 * triangle);
      grown.set(this.planes);
      this.planes = grown;
    }
    const { coordinates: p, planes } = this;
    const ux = p[b] - p[a];
    const uy = p[b + 1] - p[a + 1];
    const uz = p[b + 2] - p[a + 2];
    const vx = p[c] - p[a];
    const vy = p[c + 1] - p[a + 1];
    const vz = p[c + 2] - p[a + 2];
    planes[4 * triangle] = uy * vz - uz * vy;
    planes[4 * triangle + 1] = uz * vx - ux * vz;
    planes[4 * triangle + 2] = ux * vy - uy * vx;
    planes[4 * triangle + 3] =
      ROUNDING * (Math.abs(ux) + Math.abs(uy) + Math.abs(uz)) * (Math.abs(vx) + Math.abs(vy) + Math.abs(vz));
  }

  /** Lists `point` with the first of `triangles` that it is above. If there is none it is inside, and is dropped. */
  private assign(point: number, triangles: readonly number[]): void {
    const { highest, heights, nextAbove } = this;
    for (const triangle of triangles) {
      if (this.side(triangle, point) <= 0) continue;
      const { height } = this;
      const head = highest[triangle];
      if (head === NONE) this.pending.push(triangle);
      if (height > heights[triangle]) {
        heights[triangle] = height;
        highest[triangle] = point;
        nextAbove[point] = head;
      } else {
        nextAbove[point] = nextAbove[head];
        nextAbove[head] = point;
      }
      return;
    }
  }

  /** Returns 1 if `point` is above `triangle`, −1 if below and 0 if level. Exact. */
  private side(triangle: number, point: number): number {
    const { coordinates, planes } = this;
    const a = 3 * this.corners[3 * triangle];
    const x = coordinates[3 * point] - coordinates[a];
    const y = coordinates[3 * point + 1] - coordinates[a + 1];
    const z = coordinates[3 * point + 2] - coordinates[a + 2];
    const height = planes[4 * triangle] * x + planes[4 * triangle + 1] * y + planes[4 * triangle + 2] * z;
    const error = planes[4 * triangle + 3] * (Math.abs(x) + Math.abs(y) + Math.abs(z));
    this.height = height;
    if (!(Math.abs(height) > error)) this.measureExactly(triangle, point);
    return this.height > 0 ? 1 : this.height < 0 ? -1 : 0;
  }

  private measureExactly(triangle: number, point: number): void {
    const { coordinates: v, corners } = this;
    const a = 3 * corners[3 * triangle];
    const b = 3 * corners[3 * triangle + 1];
    const c = 3 * corners[3 * triangle + 2];
    const d = 3 * point;
    // biome-ignore format: a point a line
    this.height = -orient3d(
      v[a], v[a + 1], v[a + 2],
      v[b], v[b + 1], v[b + 2],
      v[c], v[c + 1], v[c + 2],
      v[d], v[d + 1], v[d + 2],
    );
  }
}
