import { point3 } from "../../support/draw";
import { segment3 } from "../../support/draw-flat";
import { collision, solids } from "../../support/draw-solids";

const calls = {
  orthogonalProjection: [point3, point3],
  closestSurfacePoint: [point3, point3],
  crossingsWithSegment: [segment3, segment3],
};

export const samples = {
  ...Object.fromEntries(Object.entries(solids).map(([name, make]) => [name, { make, calls }])),
  Collision3D: { make: collision },
};
