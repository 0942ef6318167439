import { RigidBodyTransform, Vector3D } from "@orthoframe/core";

/** Quick lower bounds on the distance between pieces of two trees, A and B, from axes that part them. */
export class Gaps {
  readonly aFromB = new RigidBodyTransform();
  /** A likely axis, in A's coordinates: the unit normal of the best pair so far, or zero. */
  readonly normal = new Vector3D();
  /** A bound above this is good enough. */
  limit = Infinity;
  /** What `measureBoxes` has proved. */
  gap = 0;
  private readonly corners = Array.from({ length: 6 }, () => new Vector3D());
  private readonly axis = new Vector3D();

  /** Sets `gap` to the widest of four: along the axes of each box, the line of their centres, and `normal`. */
  measureBoxes(a: Float64Array, i: number, b: Float64Array, j: number): void {
    const { m00, m01, m02, m10, m11, m12, m20, m21, m22 } = this.aFromB.rotation;
    const { translation } = this.aFromB;
    const { abs } = Math;
    const dx = m00 * b[j] + m01 * b[j + 1] + m02 * b[j + 2] + translation.x - a[i];
    const dy = m10 * b[j] + m11 * b[j + 1] + m12 * b[j + 2] + translation.y - a[i + 1];
    const dz = m20 * b[j] + m21 * b[j + 1] + m22 * b[j + 2] + translation.z - a[i + 2];
    const ax = a[i + 3];
    const ay = a[i + 4];
    const az = a[i + 5];
    const bx = b[j + 3];
    const by = b[j + 4];
    const bz = b[j + 5];
    const px = abs(dx) - ax - abs(m00) * bx - abs(m01) * by - abs(m02) * bz;
    const py = abs(dy) - ay - abs(m10) * bx - abs(m11) * by - abs(m12) * bz;
    const pz = abs(dz) - az - abs(m20) * bx - abs(m21) * by - abs(m22) * bz;
    // p + |p| is twice the positive part, without a branch.
    const inA = Math.sqrt((px + abs(px)) ** 2 + (py + abs(py)) ** 2 + (pz + abs(pz)) ** 2) / 2;
    this.gap = inA;
    if (inA > this.limit) return;

    const ex = abs(m00 * dx + m10 * dy + m20 * dz);
    const ey = abs(m01 * dx + m11 * dy + m21 * dz);
    const ez = abs(m02 * dx + m12 * dy + m22 * dz);
    const qx = ex - bx - abs(m00) * ax - abs(m10) * ay - abs(m20) * az;
    const qy = ey - by - abs(m01) * ax - abs(m11) * ay - abs(m21) * az;
    const qz = ez - bz - abs(m02) * ax - abs(m12) * ay - abs(m22) * az;
    const inB = Math.sqrt((qx + abs(qx)) ** 2 + (qy + abs(qy)) ** 2 + (qz + abs(qz)) ** 2) / 2;
    const squared = dx * dx + dy * dy + dz * dz;
    const spread = abs(dx) * ax + abs(dy) * ay + abs(dz) * az + ex * bx + ey * by + ez * bz;
    const onLine = (squared - spread) / Math.sqrt(squared + 1e-300);
    const { x, y, z } = this.normal;
    const onNormal =
      x * dx +
      y * dy +
      z * dz -
      abs(x) * ax -
      abs(y) * ay -
      abs(z) * az -
      abs(m00 * x + m10 * y + m20 * z) * bx -
      abs(m01 * x + m11 * y + m21 * z) * by -
      abs(m02 * x + m12 * y + m22 * z) * bz;
    this.gap = Math.max(inA, inB, onLine, onNormal);
  }

  /** Whether `normal`, or that of either triangle, shows the two to be beyond the limit. Most are. */
  areTrianglesApart(a: Float64Array, i: number, b: Float64Array, j: number): boolean {
    const { m00, m01, m02, m10, m11, m12, m20, m21, m22 } = this.aFromB.rotation;
    const { translation } = this.aFromB;
    const { corners, axis } = this;
    for (let k = 0; k < 3; k++) {
      corners[k].x = a[i + 3 * k];
      corners[k].y = a[i + 3 * k + 1];
      corners[k].z = a[i + 3 * k + 2];
      const at = j + 3 * k;
      corners[k + 3].x = m00 * b[at] + m01 * b[at + 1] + m02 * b[at + 2] + translation.x;
      corners[k + 3].y = m10 * b[at] + m11 * b[at + 1] + m12 * b[at + 2] + translation.y;
      corners[k + 3].z = m20 * b[at] + m21 * b[at + 1] + m22 * b[at + 2] + translation.z;
    }
    if (this.separates(this.normal)) return true;
    for (let k = 0; k < 6; k += 3) {
      const { x, y, z } = corners[k];
      const p = corners[k + 1];
      const q = corners[k + 2];
      axis.x = (p.y - y) * (q.z - z) - (p.z - z) * (q.y - y);
      axis.y = (p.z - z) * (q.x - x) - (p.x - x) * (q.z - z);
      axis.z = (p.x - x) * (q.y - y) - (p.y - y) * (q.x - x);
      if (this.separates(axis)) return true;
    }
    return false;
  }

  private separates({ x, y, z }: Vector3D): boolean {
    const { corners: c } = this;
    const a0 = x * c[0].x + y * c[0].y + z * c[0].z;
    const a1 = x * c[1].x + y * c[1].y + z * c[1].z;
    const a2 = x * c[2].x + y * c[2].y + z * c[2].z;
    const b0 = x * c[3].x + y * c[3].y + z * c[3].z;
    const b1 = x * c[4].x + y * c[4].y + z * c[4].z;
    const b2 = x * c[5].x + y * c[5].y + z * c[5].z;
    const gap = Math.max(Math.min(b0, b1, b2) - Math.max(a0, a1, a2), Math.min(a0, a1, a2) - Math.max(b0, b1, b2));
    return gap > this.limit * Math.sqrt(x * x + y * y + z * z);
  }
}
