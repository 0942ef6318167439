import { PointCloud3D } from "@orthoframe/core";
import { point3 } from "../../support/draw";

export const samples = { PointCloud3D: { make: (next) => PointCloud3D.fromPoints([point3(next), point3(next)]) } };
