// Seeded solids, as draw.ts has for the core types.
import {
  Box3D,
  Capsule3D,
  ConvexPolytope3D,
  Cylinder3D,
  collisionBetween,
  Ellipsoid3D,
  Ramp3D,
  Sphere3D,
  Torus3D,
} from "@orthoframe/shapes";
import { point3, rigid } from "./draw";
import { listOf } from "./draw-flat";

const size = (next) => 1.25 + 0.75 * next();

export const sphere = (next) => new Sphere3D(size(next), rigid(next));
export const box = (next) => new Box3D(size(next), size(next), size(next), rigid(next));
export const capsule = (next) => new Capsule3D(size(next), size(next), rigid(next));
export const cylinder = (next) => new Cylinder3D(size(next), size(next), rigid(next));
export const ellipsoid = (next) => new Ellipsoid3D(size(next), size(next), size(next), rigid(next));
export const ramp = (next) => new Ramp3D(size(next), size(next), size(next), rigid(next));
export const torus = (next) => new Torus3D(size(next), size(next) / 4, rigid(next));
export const polytope = (next) => new ConvexPolytope3D(listOf(point3, 12)(next), rigid(next));
export const collision = (next) => collisionBetween(box(next), cylinder(next));

export const solids = {
  Sphere3D: sphere,
  Box3D: box,
  Capsule3D: capsule,
  Cylinder3D: cylinder,
  Ellipsoid3D: ellipsoid,
  Ramp3D: ramp,
  Torus3D: torus,
  ConvexPolytope3D: polytope,
};
