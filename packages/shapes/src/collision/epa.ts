import { Vector3D } from "@orthoframe/core";
import { type Pair, Vertex } from "./pair";
import type { Simplex } from "./simplex";
import { Sweep } from "./sweep";

/** If the depth is not known to this fraction of the size when the polytope stops growing, a sweep follows. */
const SWEEP_ABOVE = 1e-7;
const MAX_VERTICES = 256;
/** A closed surface of triangles has two for each vertex, less four. */
const MAX_FACES = 2 * MAX_VERTICES;

class Face {
  /** Vertex indices, anticlockwise from outside. */
  a = 0;
  b = 0;
  c = 0;
  /** The outward unit normal. */
  x = 0;
  y = 0;
  z = 0;
  /** The vertex whose arrival removed it, or −1 while it is in use. */
  removedBy = -1;
}

/**
 * Grows a polytope inside A − B, always at the face nearest to the origin, to find the direction in which the origin
 * is least deep (the expanding polytope algorithm). All its memory is made once.
 */
export class ExpandingPolytope {
  private readonly vertices = Array.from({ length: MAX_VERTICES }, () => new Vertex());
  private readonly faces = Array.from({ length: MAX_FACES }, () => new Face());
  /** How far each face's plane is from the origin; infinite for a removed face. */
  private readonly depths = new Float64Array(MAX_FACES);
  /** The face to the left of the edge from vertex i to vertex j, at i · MAX_VERTICES + j. */
  private readonly faceAlong = new Uint16Array(MAX_VERTICES * MAX_VERTICES);
  /** For each vertex on the horizon the next one along it, and −1 for the others. */
  private readonly horizon = new Int16Array(MAX_VERTICES);
  private readonly removed = new Uint16Array(MAX_FACES);
  private readonly direction = new Vector3D();
  private readonly sweep = new Sweep();
  private faceCount = 0;
  private removedCount = 0;
  private horizonStart = 0;

  /**
   * Takes a simplex that holds the origin, and leaves in the pair the best normal found and the distance along it.
   * The simplex is left with up to three points of A − B to start the search for the witnesses from.
   */
  search(pair: Pair, simplex: Simplex): void {
    const { vertices, faces, depths, direction } = this;
    pair.distance = -Infinity;
    if (!this.start(pair, simplex)) return;

    let nearest = 0;
    let depth = -Infinity;
    for (let count = 4; count < MAX_VERTICES; count++) {
      nearest = 0;
      for (let index = 1; index < this.faceCount; index++) if (depths[index] < depths[nearest]) nearest = index;
      // The polytope only grows, so a face that comes nearer was turned inside out by rounding.
      if (!(depths[nearest] >= depth - 1e-7 * pair.size)) break;
      depth = depths[nearest];
      const face = faces[nearest];
      simplex.a.copy(vertices[face.a]);
      simplex.b.copy(vertices[face.b]);
      simplex.c.copy(vertices[face.c]);
      direction.x = face.x;
      direction.y = face.y;
      direction.z = face.z;
      pair.tryDirection(direction, vertices[count]);
      if (-pair.distance - depth <= pair.tolerance || !this.addVertex(count, nearest, pair)) break;
    }
    simplex.count = 3;
    const isOpen = -pair.distance - depth > SWEEP_ABOVE * pair.size + pair.tolerance;
    if (isOpen && (pair.a.hasCurvedCore || pair.b.hasCurvedCore)) this.sweep.improve(pair);
  }

  /** Fills the simplex out to a tetrahedron. Returns false if a direction turns up in which the origin has no depth. */
  private start(pair: Pair, simplex: Simplex): boolean {
    const { vertices, faces, direction } = this;
    vertices[0].copy(simplex.a);
    vertices[1].copy(simplex.b);
    vertices[2].copy(simplex.c);
    vertices[3].copy(simplex.d);
    for (let count = simplex.count; count < 4; count++) {
      if (count === 3) {
        this.setFace(0, 0, 1, 2);
        direction.x = faces[0].x;
        direction.y = faces[0].y;
        direction.z = faces[0].z;
      } else if (count === 2) this.pointAcross(vertices[0], vertices[1]);
      else direction.set(1, 0, 0);
      pair.tryDirection(direction, vertices[count]);
      if (pair.distance >= -pair.tolerance) return false;
    }

    this.setFace(0, 0, 1, 2);
    const { x, y, z } = faces[0];
    const apex = vertices[3];
    const isUnder = x * apex.x + y * apex.y + z * apex.z < this.depths[0];
    const b = isUnder ? 1 : 2;
    const c = isUnder ? 2 : 1;
    this.setFace(0, 0, b, c);
    this.setFace(1, b, 0, 3);
    this.setFace(2, c, b, 3);
    this.setFace(3, 0, c, 3);
    this.faceCount = 4;
    return true;
  }

  /** Sets `direction` square to the edge from `p` to `q`. */
  private pointAcross(p: Vertex, q: Vertex): void {
    const x = q.x - p.x;
    const y = q.y - p.y;
    const z = q.z - p.z;
    const isAlongX = Math.abs(x) > Math.abs(z);
    const inverse = 1 / Math.sqrt(y * y + (isAlongX ? x * x : z * z));
    this.direction.x = isAlongX ? -y * inverse : 0;
    this.direction.y = (isAlongX ? x : -z) * inverse;
    this.direction.z = isAlongX ? 0 : y * inverse;
  }

  /** Replaces the faces that the new vertex sees by a cone. Returns false if rounding has made that impossible. */
  private addVertex(apex: number, seen: number, pair: Pair): boolean {
    const { horizon, removed } = this;
    const edgeCount = this.removeVisible(apex, seen, pair);
    if (edgeCount < 3) return false;
    let from = this.horizonStart;
    for (let edge = 0; edge < edgeCount; edge++) {
      const to = horizon[from];
      if (to < 0 || (to === this.horizonStart) !== (edge === edgeCount - 1)) return false;
      if (edge >= this.removedCount && this.faceCount === MAX_FACES) return false;
      if (!this.setFace(edge < this.removedCount ? removed[edge] : this.faceCount++, from, to, apex)) return false;
      from = to;
    }
    return true;
  }

  /**
   * Removes the faces connected to `seen` that the apex is above, and returns the number of edges around the hole.
   * Faces that it is level with go too, so that it is never in line with an edge that stays.
   */
  private removeVisible(apex: number, seen: number, pair: Pair): number {
    const { faces, depths, faceAlong, horizon, removed } = this;
    const { x, y, z } = this.vertices[apex];
    for (let vertex = 0; vertex < apex; vertex++) horizon[vertex] = -1;
    let edgeCount = 0;
    let count = 1;
    removed[0] = seen;
    faces[seen].removedBy = apex;
    for (let index = 0; index < count; index++) {
      const { a, b, c } = faces[removed[index]];
      depths[removed[index]] = Infinity;
      for (let k = 0; k < 3; k++) {
        const from = k === 0 ? a : k === 1 ? b : c;
        const to = k === 0 ? b : k === 1 ? c : a;
        const acrossIndex = faceAlong[to * MAX_VERTICES + from];
        const across = faces[acrossIndex];
        if (across.removedBy === apex) continue;
        if (across.x * x + across.y * y + across.z * z - depths[acrossIndex] > -pair.noise) {
          across.removedBy = apex;
          removed[count++] = acrossIndex;
        } else {
          horizon[from] = to;
          this.horizonStart = from;
          edgeCount++;
        }
      }
    }
    this.removedCount = count;
    return edgeCount;
  }

  /** Returns false if the corners are in line. */
  private setFace(index: number, a: number, b: number, c: number): boolean {
    const { vertices, faceAlong } = this;
    const face = this.faces[index];
    const { x, y, z } = vertices[a];
    const ux = vertices[b].x - x;
    const uy = vertices[b].y - y;
    const uz = vertices[b].z - z;
    let wx = vertices[c].x - x;
    let wy = vertices[c].y - y;
    let wz = vertices[c].z - z;
    // With w square to u, the plane passes through all three corners even of a sliver.
    const lean = (ux * wx + uy * wy + uz * wz) / (ux * ux + uy * uy + uz * uz);
    wx -= lean * ux;
    wy -= lean * uy;
    wz -= lean * uz;
    const nx = uy * wz - uz * wy;
    const ny = uz * wx - ux * wz;
    const nz = ux * wy - uy * wx;
    const inverse = 1 / Math.sqrt(nx * nx + ny * ny + nz * nz);
    face.a = a;
    face.b = b;
    face.c = c;
    face.x = nx * inverse;
    face.y = ny * inverse;
    face.z = nz * inverse;
    face.removedBy = -1;
    this.depths[index] = face.x * x + face.y * y + face.z * z;
    faceAlong[a * MAX_VERTICES + b] = faceAlong[b * MAX_VERTICES + c] = faceAlong[c * MAX_VERTICES + a] = index;
    return inverse < Infinity;
  }
}
