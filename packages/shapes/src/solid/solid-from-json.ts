import { field, InvalidArgumentError, quote } from "@orthoframe/core";
import type { SolidType } from "./body";
import { Box3D } from "./box-3d";
import { Capsule3D } from "./capsule-3d";
import { ConvexPolytope3D } from "./convex-polytope-3d";
import { Cylinder3D } from "./cylinder-3d";
import { Ellipsoid3D } from "./ellipsoid-3d";
import { Ramp3D } from "./ramp-3d";
import type { Solid3D } from "./solid-3d";
import { Sphere3D } from "./sphere-3d";
import { Torus3D } from "./torus-3d";

const KINDS = { Box3D, Capsule3D, ConvexPolytope3D, Cylinder3D, Ellipsoid3D, Ramp3D, Sphere3D, Torus3D };

/** Every solid, as a union to match on by `type`. It does not compile while a kind is missing above. */
export type AnySolid3D = InstanceType<(typeof KINDS)[SolidType]>;

/** Reads what the `toJSON` of any solid wrote. */
export function solidFromJSON(json: unknown): Solid3D {
  const type = field(json, "type");
  if (typeof type !== "string" || !Object.hasOwn(KINDS, type)) {
    throw new InvalidArgumentError(`"type" must be one of ${Object.keys(KINDS).join(", ")}, but is ${quote(type)}.`);
  }
  return KINDS[type as SolidType].fromJSON(json);
}
