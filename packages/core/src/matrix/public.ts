export type { MatrixJSON } from "./matrix";
export { Matrix3D, type SingularValueDecomposition3D, type SymmetricEigendecomposition3D } from "./matrix-3d";
