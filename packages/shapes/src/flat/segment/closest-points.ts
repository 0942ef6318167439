import type { ReadOnly } from "@orthoframe/core";
import type { LineSegment3D } from "./line-segment-3d";

/** Writes a shortest segment from `first` to `second` into `out`, which may be either. */
export function closestPoints(
  first: ReadOnly<LineSegment3D>,
  second: ReadOnly<LineSegment3D>,
  out: LineSegment3D,
): void {
  // The segments are a + s·u and b + t·v, and w leads from a to b.
  const { x: ax, y: ay, z: az } = first.firstEndpoint;
  const { x: bx, y: by, z: bz } = second.firstEndpoint;
  const ux = first.secondEndpoint.x - ax;
  const uy = first.secondEndpoint.y - ay;
  const uz = first.secondEndpoint.z - az;
  const vx = second.secondEndpoint.x - bx;
  const vy = second.secondEndpoint.y - by;
  const vz = second.secondEndpoint.z - bz;
  const wx = bx - ax;
  const wy = by - ay;
  const wz = bz - az;

  // Where the whole lines come closest. Cross products keep the digits that uu·vv − uv² loses near parallel, and
  // whatever error is left in s lies along both segments, where it does not change the distance.
  const nx = uy * vz - uz * vy;
  const ny = uz * vx - ux * vz;
  const nz = ux * vy - uy * vx;
  const nn = nx * nx + ny * ny + nz * nz;
  const alongFirst = (wy * vz - wz * vy) * nx + (wz * vx - wx * vz) * ny + (wx * vy - wy * vx) * nz;
  const guess = nn === 0 ? 0 : Math.min(Math.max(alongFirst / nn, 0), 1);

  // The nearest point of the second to that guess, then the nearest point of the first to that.
  const uu = ux * ux + uy * uy + uz * uz;
  const uv = ux * vx + uy * vy + uz * vz;
  const vv = vx * vx + vy * vy + vz * vz;
  const t = vv === 0 ? 0 : Math.min(Math.max((guess * uv - (wx * vx + wy * vy + wz * vz)) / vv, 0), 1);
  const s = uu === 0 ? 0 : Math.min(Math.max((t * uv + (wx * ux + wy * uy + wz * uz)) / uu, 0), 1);

  const { firstEndpoint: onFirst, secondEndpoint: onSecond } = out;
  onFirst.x = ax + s * ux;
  onFirst.y = ay + s * uy;
  onFirst.z = az + s * uz;
  onSecond.x = bx + t * vx;
  onSecond.y = by + t * vy;
  onSecond.z = bz + t * vz;
}
