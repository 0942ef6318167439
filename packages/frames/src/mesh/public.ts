export { FrameTriangleMesh3D } from "./frame-triangle-mesh-3d";
