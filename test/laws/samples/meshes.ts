import { TriangleMesh3D } from "@orthoframe/shapes";
import { point3 } from "../../support/draw";

const TETRAHEDRON = [0, 2, 1, 0, 1, 3, 1, 2, 3, 2, 0, 3];
const mesh = (next) => new TriangleMesh3D(Float64Array.from({ length: 12 }, next), TETRAHEDRON);

export const samples = { TriangleMesh3D: { make: mesh, calls: { closestSurfacePoint: [point3, point3] } } };
