import { type ReadOnly, RigidBodyTransform, RotationMatrix, Vector3D } from "@orthoframe/core";

/**
 * Returns a rotation that takes z to the unit vector `axis`, exactly so for a coordinate axis; the identity for zero.
 * It takes x towards the coordinate axis after the nearest one, so the bases are (x, y, z), (y, z, x) and (z, x, y).
 */
export function axisBasis(axis: ReadOnly<Vector3D>): RigidBodyTransform {
  const third = axis.clone();
  if (third.norm() === 0) return new RigidBodyTransform();
  const sizes = third.toArray().map(Math.abs);
  const next = (sizes.indexOf(Math.max(...sizes)) + 1) % 3;
  const second = third
    .clone()
    .cross(Vector3D.fromArray(sizes.map((_, index) => (index === next ? 1 : 0))))
    .normalize();
  const first = second.clone().cross(third);
  return new RigidBodyTransform(RotationMatrix.fromColumnMajor([first, second, third].flatMap((v) => v.toArray())));
}
