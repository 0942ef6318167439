import { Vector3D } from "@orthoframe/core";
import { Vertex } from "./pair";

/**
 * One to four points of A − B, and the way from their hull to the origin.
 *
 * Near contact that way is short, and only its direction says where to look next. So it is made square to the edge or
 * the face by construction, and features are chosen by signs, which keep the digits that distances lose.
 */
export class Simplex {
  /** The first `count` of these are in use. */
  a = new Vertex();
  b = new Vertex();
  c = new Vertex();
  d = new Vertex();
  count = 0;
  /** From the hull's nearest point to the origin. */
  readonly toOrigin = new Vector3D();

  /** Returns the first vertex not in use. */
  next(): Vertex {
    const { count } = this;
    return count === 3 ? this.d : count === 2 ? this.c : count === 1 ? this.b : this.a;
  }

  /**
   * Finds the nearest point and drops the vertices that have no share in it. If a tetrahedron holds the origin, which
   * the caller may know to be impossible, it returns false and leaves the weights as they were before the last vertex.
   */
  reduce(mayEnclose: boolean): boolean {
    const { a, b, c, d, count } = this;
    if (count === 4) {
      if (!this.solveTetrahedron(mayEnclose)) return false;
    } else {
      d.weight = 0;
      if (count === 3) this.solveTriangle(a, b, c);
      else {
        b.weight = c.weight = 0;
        if (count === 1) this.solveVertex(a);
        else if (!this.solveEdge(a, b)) this.solveVertex(isNearer(b, a) ? b : a);
      }
    }

    if (c.weight === 0) {
      this.c = d;
      this.d = c;
    }
    if (b.weight === 0) {
      this.b = this.c;
      this.c = this.d;
      this.d = b;
    }
    if (a.weight === 0) {
      this.a = this.b;
      this.b = this.c;
      this.c = this.d;
      this.d = a;
    }
    this.count = this.c.weight !== 0 ? 3 : this.b.weight !== 0 ? 2 : 1;
    return true;
  }

  /** Writes the point of A that the nearest point came from. */
  witness(out: Vector3D): void {
    const { a, b, c } = this;
    out.x = a.ax + b.weight * (b.ax - a.ax) + c.weight * (c.ax - a.ax);
    out.y = a.ay + b.weight * (b.ay - a.ay) + c.weight * (c.ay - a.ay);
    out.z = a.az + b.weight * (b.az - a.az) + c.weight * (c.az - a.az);
  }

  private solveVertex(p: Vertex): void {
    p.weight = 1;
    this.toOrigin.x = -p.x;
    this.toOrigin.y = -p.y;
    this.toOrigin.z = -p.z;
  }

  /** Returns false, and writes nothing, unless the nearest point is between the ends. */
  private solveEdge(p: Vertex, q: Vertex): boolean {
    const { x, y, z } = p;
    const ex = q.x - x;
    const ey = q.y - y;
    const ez = q.z - z;
    const along = -(x * ex + y * ey + z * ez);
    const lengthSquared = ex * ex + ey * ey + ez * ez;
    if (!(along > 0 && along < lengthSquared)) return false;
    const inverse = 1 / lengthSquared;
    const nx = ey * z - ez * y;
    const ny = ez * x - ex * z;
    const nz = ex * y - ey * x;
    q.weight = along * inverse;
    p.weight = (lengthSquared - along) * inverse;
    this.toOrigin.x = (ey * nz - ez * ny) * inverse;
    this.toOrigin.y = (ez * nx - ex * nz) * inverse;
    this.toOrigin.z = (ex * ny - ey * nx) * inverse;
    return true;
  }

  private solveTriangle(p: Vertex, q: Vertex, r: Vertex): void {
    const { x, y, z } = p;
    // Gram–Schmidt: u runs along pq and w is what is left of pr, so that a sliver too gets its normal.
    const ux = q.x - x;
    const uy = q.y - y;
    const uz = q.z - z;
    let wx = r.x - x;
    let wy = r.y - y;
    let wz = r.z - z;
    const inverse = 1 / (ux * ux + uy * uy + uz * uz);
    const lean = (ux * wx + uy * wy + uz * wz) * inverse;
    const along = -(ux * x + uy * y + uz * z) * inverse;
    wx -= lean * ux;
    wy -= lean * uy;
    wz -= lean * uz;
    const inverseAcross = 1 / (wx * wx + wy * wy + wz * wz);
    const ofR = -((x + along * ux) * wx + (y + along * uy) * wy + (z + along * uz) * wz) * inverseAcross;
    const ofQ = along - ofR * lean;
    const ofP = 1 - ofQ - ofR;
    if (ofP > 0 && ofQ > 0 && ofR > 0) {
      const nx = uy * wz - uz * wy;
      const ny = uz * wx - ux * wz;
      const nz = ux * wy - uy * wx;
      const factor = -(nx * x + ny * y + nz * z) / (nx * nx + ny * ny + nz * nz);
      p.weight = ofP;
      q.weight = ofQ;
      r.weight = ofR;
      this.toOrigin.x = factor * nx;
      this.toOrigin.y = factor * ny;
      this.toOrigin.z = factor * nz;
      return;
    }

    // For collinear corners the shares are NaN, and every edge is tried.
    p.weight = q.weight = r.weight = 0;
    if (!(ofP > 0) && this.solveEdge(q, r)) return;
    if (!(ofQ > 0) && this.solveEdge(p, r)) return;
    if (!(ofR > 0) && this.solveEdge(p, q)) return;
    const nearer = isNearer(q, p) ? q : p;
    this.solveVertex(isNearer(r, nearer) ? r : nearer);
  }

  /** The newest vertex, d, is nearer than the old triangle, so the answer is on one of the three faces around it. */
  private solveTetrahedron(mayEnclose: boolean): boolean {
    const { a, b, c, d, toOrigin } = this;
    const ax = a.x - d.x;
    const ay = a.y - d.y;
    const az = a.z - d.z;
    const bx = b.x - d.x;
    const by = b.y - d.y;
    const bz = b.z - d.z;
    const cx = c.x - d.x;
    const cy = c.y - d.y;
    const cz = c.z - d.z;
    const nx = by * cz - bz * cy;
    const ny = bz * cx - bx * cz;
    const nz = bx * cy - by * cx;
    const mx = ay * d.z - az * d.y;
    const my = az * d.x - ax * d.z;
    const mz = ax * d.y - ay * d.x;
    const volume = ax * nx + ay * ny + az * nz;
    // Bit k is set if the origin is beyond the face without vertex k.
    const beyond =
      +((d.x * nx + d.y * ny + d.z * nz) * volume > 0) |
      (+((cx * mx + cy * my + cz * mz) * volume > 0) << 1) |
      (+((bx * mx + by * my + bz * mz) * volume < 0) << 2);
    if (beyond === 0 && mayEnclose && volume !== 0) return false;

    // A face holds the answer if the vertex it leaves out is no further toward the origin. Failing that, by rounding,
    // all faces are tried, and the seventh pass repeats the one that came closest.
    let best = 0;
    let leastExcess = Infinity;
    for (let pass = 0; pass < 7; pass++) {
      const face = pass < 3 ? pass : pass < 6 ? pass - 3 : best;
      if (pass < 6 && ((beyond >> face) & 1) === +(pass >= 3)) continue;
      const left = face === 0 ? a : face === 1 ? b : c;
      left.weight = 0;
      this.solveTriangle(face === 0 ? b : a, face === 2 ? b : c, d);
      const { x, y, z } = toOrigin;
      const squared = x * x + y * y + z * z;
      const lead = x * left.x + y * left.y + z * left.z + squared;
      if (lead <= 0) break;
      // A face through the origin has no direction to judge by, and cannot be bettered by more than its distance.
      const excess = Math.min((lead * lead) / squared, squared);
      if (excess < leastExcess) {
        best = face;
        leastExcess = excess;
      }
    }
    return true;
  }
}

function isNearer(p: Vertex, q: Vertex): boolean {
  return (p.x - q.x) * (p.x + q.x) + (p.y - q.y) * (p.y + q.y) + (p.z - q.z) * (p.z + q.z) < 0;
}
