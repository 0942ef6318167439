import { FrameCollision3D, FrameSolid3D } from "@orthoframe/frames";
import * as draw from "../../support/draw-solids";
import { anyFrame, fraction, frame, out, point3, pose3, vector3 } from "../arguments";
import { bounds, line, longSegment, ray, segment } from "./flat-3d";

/** It holds the origin, which the lines pass through. */
function centredBox(frame, next) {
  const box = draw.box(next);
  box.pose.translation.scale(0.01);
  return new FrameSolid3D(frame, box);
}
const other = (frame, next) => new FrameSolid3D(frame, draw.cylinder(next));
function collision(frame, next) {
  const result = new FrameCollision3D(frame);
  result.value.copy(draw.collision(next));
  return result;
}

export const cases = {
  FrameSolid3D: {
    make: centredBox,
    calls: {
      pose: [out(pose3)],
      setPose: [pose3],
      centroid: [out(point3)],
      boundingBox: [out(bounds)],
      boundingBoxIn: [anyFrame(frame), out(bounds)],
      isPointInside: [point3, fraction],
      signedDistance: [point3],
      distance: [point3],
      orthogonalProjection: [point3, out(point3)],
      closestSurfacePoint: [point3, out(point3)],
      surfaceNormal: [point3, out(vector3)],
      supportPoint: [vector3, out(point3)],
      intersectionWithRay: [ray, out(point3)],
      crossingsWithLine: [line, out(segment)],
      crossingsWithRay: [ray, out(segment)],
      crossingsWithSegment: [longSegment, out(segment)],
      collisionWith: [other, out(collision)],
      collisionIn: [anyFrame(frame), anyFrame(other), out(collision)],
      isCollidingWith: [other],
      isCollidingAcrossFrames: [anyFrame(other)],
    },
  },
  FrameCollision3D: { make: collision },
};
