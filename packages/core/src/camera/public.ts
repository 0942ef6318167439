export type { DepthConvention, ViewConvention, Viewport, ViewWindow } from "./conventions";
export { Frustum, type ViewRay } from "./frustum";
export { Frustum2D } from "./frustum-2d";
export {
  type ClipDistances,
  frustumProjection,
  orthographicProjection,
  orthographicProjection2D,
  type PerspectiveOptions,
  type ProjectionOptions,
  perspectiveClipDistances,
  perspectiveProjection,
  perspectiveSlice,
  pickProjection,
} from "./projections";
export { parallelShadowProjection, shadowProjection } from "./shadows";
export { cylindricalBillboard, lookAt, orbitView, rollView, sphericalBillboard } from "./views";
