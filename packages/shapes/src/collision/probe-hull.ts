import type { Hull } from "../hull/hull";
import { Body } from "../solid/body";
import { NEAR_EDGE, type PointProbe } from "../solid/point-probe";
import { MEETING, searchDistance, startSimplex } from "./gjk";
import { Pair } from "./pair";
import { Simplex } from "./simplex";

/** Fills in the probe. From outside a search climbs to the nearest point; from inside the nearest plane has it. */
export function probeHull(hull: Hull, probe: PointProbe): void {
  const { point, normal } = probe;
  const { translation } = dot.pose;
  translation.x = point.x;
  translation.y = point.y;
  translation.z = point.z;
  own.setHull(hull);
  pair.place(own, dot);
  startSimplex(pair, simplex);
  if (searchDistance(pair, simplex) === MEETING || pair.distance <= pair.noise) {
    hull.probePlanes(probe);
    if (probe.distance <= pair.noise) probe.distance = Math.min(probe.distance, 0);
    return;
  }
  normal.x = simplex.toOrigin.x;
  normal.y = simplex.toOrigin.y;
  normal.z = simplex.toOrigin.z;
  probe.splitOffset();
  const { distance } = probe;
  if (distance > NEAR_EDGE * pair.size) return;
  hull.probePlanes(probe);
  if (probe.distance >= -pair.noise) probe.distance = distance;
}

const own = /* @__PURE__ */ new Body("ConvexPolytope3D");
const dot = /* @__PURE__ */ new Body("Sphere3D");
const pair = /* @__PURE__ */ new Pair();
const simplex = /* @__PURE__ */ new Simplex();
