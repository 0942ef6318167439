import type { ReadOnly } from "@orthoframe/core";
import type { Body } from "../solid/body";
import { probe, type Solid3D } from "../solid/solid-3d";
import type { Collision3D } from "./collision-3d";

/** Axes nearer than this fraction of their lengths leave too few digits for the normal. */
const CROSSING = 1e-6;

/** Collides any solid with a sphere, through the surface point nearest to its centre. */
export function collideWithSphere(solid: ReadOnly<Solid3D>, sphere: Body, out: Collision3D): void {
  const centre = sphere.pose.translation;
  const found = probe(solid, centre);
  const { distance } = found;
  const { x, y, z } = solid.body.pose.rotation.transformVector(found.normal, out.normal);
  const { pointOnA, pointOnB } = out;
  out.signedDistance = distance - sphere.margin;
  pointOnA.x = centre.x - distance * x;
  pointOnA.y = centre.y - distance * y;
  pointOnA.z = centre.z - distance * z;
  pointOnB.x = centre.x - sphere.margin * x;
  pointOnB.y = centre.y - sphere.margin * y;
  pointOnB.z = centre.z - sphere.margin * z;
}

/** Collides two capsules through the nearest points of their axes. Returns false, writing nothing, if those meet. */
export function collideCapsules(a: Body, b: Body, out: Collision3D): boolean {
  const { m02: ux, m12: uy, m22: uz } = a.pose.rotation;
  const { m02: vx, m12: vy, m22: vz } = b.pose.rotation;
  const { x, y, z } = a.pose.translation;
  const rx = b.pose.translation.x - x;
  const ry = b.pose.translation.y - y;
  const rz = b.pose.translation.z - z;
  const reachA = a.z;
  const reachB = b.z;
  const cosine = ux * vx + uy * vy + uz * vz;
  const alongU = rx * ux + ry * uy + rz * uz;
  const alongV = rx * vx + ry * vy + rz * vz;
  // w is the part of u square to v. Its length is the sine, without the cancellation of 1 − cosine².
  const wx = ux - cosine * vx;
  const wy = uy - cosine * vy;
  const wz = uz - cosine * vz;
  const onLine =
    ((rx - alongV * vx) * wx + (ry - alongV * vy) * wy + (rz - alongV * vz) * wz) /
    (wx * wx + wy * wy + wz * wz + 1e-300);
  const t = clamp(clamp(onLine, reachA) * cosine - alongV, reachB);
  const s = clamp(t * cosine + alongU, reachA);
  const dx = rx + t * vx - s * ux;
  const dy = ry + t * vy - s * uy;
  const dz = rz + t * vz - s * uz;
  const gap = Math.sqrt(dx * dx + dy * dy + dz * dz);
  if (!(gap > CROSSING * (reachA + reachB) && gap < Infinity)) return false;

  const { pointOnA, pointOnB, normal } = out;
  const inverse = 1 / gap;
  const nx = dx * inverse;
  const ny = dy * inverse;
  const nz = dz * inverse;
  const toB = gap - b.margin;
  out.signedDistance = toB - a.margin;
  normal.x = nx;
  normal.y = ny;
  normal.z = nz;
  pointOnA.x = x + s * ux + a.margin * nx;
  pointOnA.y = y + s * uy + a.margin * ny;
  pointOnA.z = z + s * uz + a.margin * nz;
  pointOnB.x = x + s * ux + toB * nx;
  pointOnB.y = y + s * uy + toB * ny;
  pointOnB.z = z + s * uz + toB * nz;
  return true;
}

function clamp(value: number, reach: number): number {
  return Math.min(Math.max(value, -reach), reach);
}
