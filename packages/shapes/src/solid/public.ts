export { Box3D } from "./box-3d";
export { Capsule3D } from "./capsule-3d";
export { ConvexPolytope3D, type PolytopeFace } from "./convex-polytope-3d";
export { Cylinder3D } from "./cylinder-3d";
export { Ellipsoid3D } from "./ellipsoid-3d";
export { Ramp3D } from "./ramp-3d";
export type { Placement, Solid3D, Solid3DJSON } from "./solid-3d";
export { Sphere3D } from "./sphere-3d";
export { Torus3D } from "./torus-3d";
