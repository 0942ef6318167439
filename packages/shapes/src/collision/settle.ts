import { Vector3D } from "@orthoframe/core";
import { MEETING, searchDistance, startSimplex } from "./gjk";
import { type Pair, Vertex } from "./pair";
import type { Simplex } from "./simplex";

const MAX_ROUNDS = 200;
const MAX_DOUBLINGS = 40;
/** How far from its solid a witness may be, as a fraction of the solids' size. */
const WITNESS_TOLERANCE = 1e-8;
/** The same, when the rounds have run out. */
const LAST_TOLERANCE = 3e-7;

/**
 * Finds witnesses for the pair's normal and distance, and returns false if it cannot.
 *
 * B is moved along the normal until the cores should just touch. If they do, the place is the witness. If a gap opens,
 * the direction across it is a shorter way out, and the next round tries that.
 */
export function settle(pair: Pair, simplex: Simplex): boolean {
  const { translation } = pair;
  const { x, y, z } = translation;
  const accepted = WITNESS_TOLERANCE * pair.size + pair.tolerance;
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const { distance } = pair;
    copy(pair.normal, tried);
    // A little further, so that the search stays outside, where it has a direction to follow.
    const lift = 4 * pair.noise - distance;
    shift.x = lift * tried.x;
    shift.y = lift * tried.y;
    shift.z = lift * tried.z;
    translation.x += shift.x;
    translation.y += shift.y;
    translation.z += shift.z;
    if (round === 0) {
      move(simplex.a);
      move(simplex.b);
      move(simplex.c);
    } else startSimplex(pair, simplex);
    const outcome = searchDistance(pair, simplex);
    translation.x = x;
    translation.y = y;
    translation.z = z;

    const { toOrigin } = simplex;
    const gap = Math.sqrt(toOrigin.x ** 2 + toOrigin.y ** 2 + toOrigin.z ** 2);
    copy(pair.normal, across);
    copy(tried, pair.normal);
    pair.distance = distance;
    simplex.witness(pair.witness);
    if (gap <= accepted + 4 * pair.noise) return true;
    if (outcome === MEETING) continue;
    if (!descend(pair) || round === MAX_ROUNDS - 1) {
      if (gap > LAST_TOLERANCE * pair.size + accepted) continue;
      copy(tried, pair.normal);
      pair.distance = distance;
      return true;
    }
  }
  return false;
}

/** Turns the pair's normal from `tried` to `across`, and on in doubling steps while that helps; false if none did. */
function descend(pair: Pair): boolean {
  let step = 1;
  for (let doubling = 0; doubling < MAX_DOUBLINGS; doubling++) {
    const x = tried.x + step * (across.x - tried.x);
    const y = tried.y + step * (across.y - tried.y);
    const z = tried.z + step * (across.z - tried.z);
    const inverse = 1 / Math.sqrt(x * x + y * y + z * z);
    shift.x = x * inverse;
    shift.y = y * inverse;
    shift.z = z * inverse;
    pair.support(shift, furthest);
    const distance = -(shift.x * furthest.x + shift.y * furthest.y + shift.z * furthest.z);
    if (!(distance > pair.distance)) return doubling > 0;
    pair.distance = distance;
    copy(shift, pair.normal);
    step *= 2;
  }
  return true;
}

function move(vertex: Vertex): void {
  vertex.x -= shift.x;
  vertex.y -= shift.y;
  vertex.z -= shift.z;
}

function copy(source: Vector3D, target: Vector3D): void {
  target.x = source.x;
  target.y = source.y;
  target.z = source.z;
}

const tried = /* @__PURE__ */ new Vector3D();
const across = /* @__PURE__ */ new Vector3D();
const shift = /* @__PURE__ */ new Vector3D();
const furthest = /* @__PURE__ */ new Vertex();
