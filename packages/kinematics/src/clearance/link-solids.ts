import { Box3D, Capsule3D, Cylinder3D, type Solid3D, Sphere3D } from "@orthoframe/shapes";
import type { Link, LinkShape } from "../urdf/description";

/** Returns a shape as a solid in its link, or `null` for a mesh and for a size that no solid can have. */
export function solidOf({ geometry, origin }: LinkShape): Solid3D | null {
  if (geometry.type === "mesh") return null;
  if (geometry.type === "box")
    return geometry.size.some((size) => size < 0) ? null : new Box3D(...geometry.size, origin);
  if (geometry.radius < 0) return null;
  if (geometry.type === "sphere") return new Sphere3D(geometry.radius, origin);
  if (geometry.length < 0) return null;
  return new (geometry.type === "cylinder" ? Cylinder3D : Capsule3D)(geometry.radius, geometry.length, origin);
}

/** Whether the solids of a link leave out some of it: a collision is no primitive, or it is only drawn. */
export function isPartlyUncovered({ collisions, visuals }: Link): boolean {
  return collisions.length === 0 ? visuals.length > 0 : collisions.some((shape) => solidOf(shape) === null);
}
