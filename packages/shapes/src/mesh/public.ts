export { TriangleMesh3D, type TriangleMesh3DJSON } from "./triangle-mesh-3d";
