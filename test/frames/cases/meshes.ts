import { FrameTriangleMesh3D } from "@orthoframe/frames";
import { cube } from "../../support/meshes";
import { number, out, point3 } from "../arguments";
import { bounds, ray } from "./flat-3d";

/** It holds the origin, which the rays pass through. */
const mesh = (frame, next) => new FrameTriangleMesh3D(frame, cube(2 + next()));

export const cases = {
  FrameTriangleMesh3D: {
    make: mesh,
    calls: {
      scale: [number, number, number],
      boundingBox: [out(bounds)],
      closestSurfacePoint: [point3, out(point3)],
      intersectionWithRay: [ray, out(point3)],
    },
  },
};
