export type { MatrixJSON } from "./entry-grid";
export { Matrix2D } from "./matrix-2d";
export { Matrix3D, type SingularValueDecomposition3D, type SymmetricEigendecomposition3D } from "./matrix-3d";
export { Matrix4D } from "./matrix-4d";
