export { FrameBoundingBox3D } from "./bounds/frame-bounding-box-3d";
export { FrameLine3D } from "./line/frame-line-3d";
export { FrameRay3D } from "./line/frame-ray-3d";
export { FramePlane3D } from "./plane/frame-plane-3d";
export { FrameLineSegment3D } from "./segment/frame-line-segment-3d";
