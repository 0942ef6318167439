import { RigidBodyTransform, type Vector3D } from "@orthoframe/core";
import type { Hull } from "../hull/hull";

export const SPHERE = 0;
export const CAPSULE = 1;
export const BOX = 2;
export const CYLINDER = 3;
export const ELLIPSOID = 4;
export const RAMP = 5;
export const POLYTOPE = 6;
export const TORUS = 7;

/** Every kind of solid, by the name of its class. Hot paths choose by the number. */
const KINDS = {
  Sphere3D: { form: SPHERE, hasCurvedCore: false },
  Capsule3D: { form: CAPSULE, hasCurvedCore: false },
  Box3D: { form: BOX, hasCurvedCore: false },
  Cylinder3D: { form: CYLINDER, hasCurvedCore: true },
  Ellipsoid3D: { form: ELLIPSOID, hasCurvedCore: true },
  Ramp3D: { form: RAMP, hasCurvedCore: false },
  ConvexPolytope3D: { form: POLYTOPE, hasCurvedCore: false },
  Torus3D: { form: TORUS, hasCurvedCore: true },
} as const;

export type SolidType = keyof typeof KINDS;

/**
 * The numbers of a solid. Every kind keeps them in this one class, because V8 boxes each double that is read at a
 * place which more than four classes pass through.
 *
 * A solid is a convex core grown by `margin`. The core of a sphere is a point, that of a capsule a segment, that of
 * a torus a disc, and that of any other solid the solid itself.
 */
export class Body {
  readonly form: (typeof KINDS)[SolidType]["form"];
  readonly hasCurvedCore: boolean;
  readonly pose = new RigidBodyTransform();
  /** How far the core reaches along the solid's own x, y and z; for a polytope, from the middle of its hull. */
  x = 0;
  y = 0;
  z = 0;
  margin = 0;
  hull: Hull | null = null;

  constructor(type: SolidType) {
    this.form = KINDS[type].form;
    this.hasCurvedCore = KINDS[type].hasCurvedCore;
  }

  setHull(hull: Hull): void {
    this.hull = hull;
    this.x = hull.reach.x;
    this.y = hull.reach.y;
    this.z = hull.reach.z;
  }

  /** Takes over all but the pose from a body of the same form. */
  copySize(other: Body): this {
    this.x = other.x;
    this.y = other.y;
    this.z = other.z;
    this.margin = other.margin;
    this.hull = other.hull;
    return this;
  }
}

/** Finds a point of the core that is furthest along `direction`, of any length, in the solid's own coordinates. */
export function supportCore(body: Body, direction: Vector3D, out: Vector3D): void {
  const { x, y, z } = direction;
  const { form } = body;
  if (form === BOX || form === CAPSULE || form === SPHERE) {
    out.x = x < 0 ? -body.x : body.x;
    out.y = y < 0 ? -body.y : body.y;
    out.z = z < 0 ? -body.z : body.z;
  } else if (form === CYLINDER || form === TORUS) {
    const radialSquared = x * x + y * y;
    const factor = radialSquared > 1e-290 ? body.x / Math.sqrt(radialSquared) : 0;
    out.x = factor * x;
    out.y = factor * y;
    out.z = z < 0 ? -body.z : body.z;
  } else if (form === POLYTOPE) (body.hull as Hull).support(direction, out);
  else if (form === ELLIPSOID) supportEllipsoid(body, direction, out);
  else if (form === RAMP) supportRamp(body, direction, out);
  else form satisfies never;
}

function supportEllipsoid(body: Body, { x, y, z }: Vector3D, out: Vector3D): void {
  const sx = body.x * x;
  const sy = body.y * y;
  const sz = body.z * z;
  const normSquared = sx * sx + sy * sy + sz * sz;
  const factor = normSquared > 1e-290 ? 1 / Math.sqrt(normSquared) : 0;
  out.x = body.x * sx * factor;
  out.y = body.y * sy * factor;
  out.z = body.z * sz * factor;
}

function supportRamp(body: Body, { x, y, z }: Vector3D, out: Vector3D): void {
  const height = z > 0 ? body.z : 0;
  const isAtTallEnd = x * body.x + z * height > 0;
  out.x = isAtTallEnd ? body.x : 0;
  out.y = y < 0 ? -body.y : body.y;
  out.z = isAtTallEnd ? height : 0;
}
