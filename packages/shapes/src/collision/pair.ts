import { RotationMatrix, Vector3D } from "@orthoframe/core";
import { Body, supportCore } from "../solid/body";

/** How closely a search brackets the distance, as a fraction of the solids' size: with a curved core, and without. */
const CURVED_TOLERANCE = 1e-9;
const FLAT_TOLERANCE = 1e-13;
/** The rounding error of a support point, as a fraction of the coordinates that go into it. */
const ROUNDING = 4e-15;

/** A point of A − B, the set of differences between points of two cores, with the point of A that it came from. */
export class Vertex {
  x = 0;
  y = 0;
  z = 0;
  ax = 0;
  ay = 0;
  az = 0;
  /** Its share in a simplex's point nearest to the origin. */
  weight = 0;

  copy(other: Vertex): void {
    this.x = other.x;
    this.y = other.y;
    this.z = other.z;
    this.ax = other.ax;
    this.ay = other.ay;
    this.az = other.az;
  }
}

/** The cores of two solids, in the first one's coordinates, and the answer that a search leaves about them. */
export class Pair {
  a = new Body("Box3D");
  b = this.a;
  /** Where B is. */
  readonly rotation = new RotationMatrix();
  readonly translation = new Vector3D();
  /** No point of either core is further from the core's middle than its share of this. */
  size = 0;
  /** In metres: the width of bracket that ends a search, and the least difference that is not rounding. */
  tolerance = 0;
  noise = 0;
  /** A point inside A − B. */
  readonly middle = new Vector3D();
  /** A search stops early once it proves the cores further apart than the first, or no further than the second. */
  farAbove = Infinity;
  nearBelow = 0;

  /** The signed distance between the cores, the unit normal from A to B, and the witness on A's core. */
  distance = 0;
  readonly normal = new Vector3D();
  readonly witness = new Vector3D();

  place(a: Body, b: Body): void {
    this.a = a;
    this.b = b;
    const { rotation: r, translation: t, middle } = this;
    const { m00, m01, m02, m10, m11, m12, m20, m21, m22 } = a.pose.rotation;
    const s = b.pose.rotation;
    r.m00 = m00 * s.m00 + m10 * s.m10 + m20 * s.m20;
    r.m01 = m00 * s.m01 + m10 * s.m11 + m20 * s.m21;
    r.m02 = m00 * s.m02 + m10 * s.m12 + m20 * s.m22;
    r.m10 = m01 * s.m00 + m11 * s.m10 + m21 * s.m20;
    r.m11 = m01 * s.m01 + m11 * s.m11 + m21 * s.m21;
    r.m12 = m01 * s.m02 + m11 * s.m12 + m21 * s.m22;
    r.m20 = m02 * s.m00 + m12 * s.m10 + m22 * s.m20;
    r.m21 = m02 * s.m01 + m12 * s.m11 + m22 * s.m21;
    r.m22 = m02 * s.m02 + m12 * s.m12 + m22 * s.m22;
    const dx = b.pose.translation.x - a.pose.translation.x;
    const dy = b.pose.translation.y - a.pose.translation.y;
    const dz = b.pose.translation.z - a.pose.translation.z;
    t.x = m00 * dx + m10 * dy + m20 * dz;
    t.y = m01 * dx + m11 * dy + m21 * dz;
    t.z = m02 * dx + m12 * dy + m22 * dz;
    middle.x = -t.x;
    middle.y = -t.y;
    middle.z = -t.z;

    const size = Math.sqrt(a.x * a.x + a.y * a.y + a.z * a.z) + Math.sqrt(b.x * b.x + b.y * b.y + b.z * b.z);
    let magnitude = size + Math.abs(dx) + Math.abs(dy) + Math.abs(dz);
    if (a.hull !== null) {
      const { x, y, z } = a.hull.middle;
      middle.add(a.hull.middle);
      magnitude += Math.sqrt(x * x + y * y + z * z);
    }
    if (b.hull !== null) {
      const { x, y, z } = r.transformVector(b.hull.middle, onB);
      middle.sub(onB);
      magnitude += Math.sqrt(x * x + y * y + z * z);
    }
    this.size = size;
    this.noise = ROUNDING * magnitude;
    this.tolerance = (a.hasCurvedCore || b.hasCurvedCore ? CURVED_TOLERANCE : FLAT_TOLERANCE) * size + 4 * this.noise;
    this.farAbove = Infinity;
    this.nearBelow = this.noise;
  }

  /** As `support`, for a unit `direction`, which it keeps as the normal if it proves the greatest distance yet. */
  tryDirection(direction: Vector3D, out: Vertex): void {
    this.support(direction, out);
    const distance = -(direction.x * out.x + direction.y * out.y + direction.z * out.z);
    if (distance > this.distance) {
      this.distance = distance;
      this.normal.x = direction.x;
      this.normal.y = direction.y;
      this.normal.z = direction.z;
    }
  }

  /** Finds a point of A − B that is furthest along `direction`. */
  support(direction: Vector3D, out: Vertex): void {
    const { m00, m01, m02, m10, m11, m12, m20, m21, m22 } = this.rotation;
    const { x, y, z } = direction;
    against.x = -(m00 * x + m10 * y + m20 * z);
    against.y = -(m01 * x + m11 * y + m21 * z);
    against.z = -(m02 * x + m12 * y + m22 * z);
    supportCore(this.a, direction, onA);
    supportCore(this.b, against, onB);
    const { translation } = this;
    out.ax = onA.x;
    out.ay = onA.y;
    out.az = onA.z;
    out.x = onA.x - translation.x - (m00 * onB.x + m01 * onB.y + m02 * onB.z);
    out.y = onA.y - translation.y - (m10 * onB.x + m11 * onB.y + m12 * onB.z);
    out.z = onA.z - translation.z - (m20 * onB.x + m21 * onB.y + m22 * onB.z);
  }
}

const against = /* @__PURE__ */ new Vector3D();
const onA = /* @__PURE__ */ new Vector3D();
const onB = /* @__PURE__ */ new Vector3D();
