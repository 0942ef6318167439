export { collideShapes, type Shape } from "./collide-shapes";
export { Surface } from "./surface";
export { surfaceOf, usableSurfaceOf } from "./triangle-mesh-3d";
