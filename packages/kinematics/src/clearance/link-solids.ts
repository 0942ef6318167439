import { Box3D, Capsule3D, Cylinder3D, type Solid3D, Sphere3D } from "@orthoframe/shapes";
import { match } from "ts-pattern";
import type { LinkShape } from "../urdf/description";

/** Returns a shape as a solid in its link, or `null` for a mesh and for a size that no solid can have. */
export function solidOf({ geometry, origin }: LinkShape): Solid3D | null {
  return match(geometry)
    .with({ type: "mesh" }, () => null)
    .with({ type: "box" }, ({ size }) => (Math.min(...size) < 0 ? null : new Box3D(...size, origin)))
    .with({ type: "sphere" }, ({ radius }) => (radius < 0 ? null : new Sphere3D(radius, origin)))
    .with({ type: "cylinder" }, { type: "capsule" }, ({ type, radius, length }) =>
      radius < 0 || length < 0 ? null : new (type === "cylinder" ? Cylinder3D : Capsule3D)(radius, length, origin),
    )
    .exhaustive();
}
