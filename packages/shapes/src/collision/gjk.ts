import type { Pair } from "./pair";
import type { Simplex } from "./simplex";

/** The cores are apart, and the pair holds the answer. */
export const APART = 0;
/** The simplex is within the pair's `nearBelow` of the origin. */
export const MEETING = 1;
/** The search ran out of steps. The pair holds its best normal, and the distance that this normal proves. */
export const UNDECIDED = 2;
/** The pair holds a normal, and the distance above its `farAbove` that this normal proves. */
export const FAR = 3;

const MAX_STEPS = 128;
/** Steps that bring the simplex no nearer, by rounding, before the search gives up. */
const MAX_IDLE_STEPS = 8;

/** Starts `simplex` with one point of A − B on the side of the origin. */
export function startSimplex(pair: Pair, simplex: Simplex): void {
  const { toOrigin } = simplex;
  const { x, y, z } = pair.middle;
  toOrigin.x = x === 0 && y === 0 && z === 0 ? 1 : -x;
  toOrigin.y = -y;
  toOrigin.z = -z;
  pair.support(toOrigin, simplex.a);
  simplex.count = 1;
}

/** Walks `simplex` toward the origin until the distance of A − B from it is bracketed (Gilbert, Johnson and Keerthi). */
export function searchDistance(pair: Pair, simplex: Simplex): number {
  const { toOrigin } = simplex;
  const { normal, tolerance, farAbove, nearBelow } = pair;
  let bestLower = -Infinity;
  let bestUpper = Infinity;
  let idleSteps = 0;
  for (let step = 0; ; step++) {
    if (!simplex.reduce(bestLower <= pair.noise)) return MEETING;
    const { x, y, z } = toOrigin;
    const upper = Math.sqrt(x * x + y * y + z * z);
    if (upper <= nearBelow) return MEETING;

    const added = simplex.next();
    pair.support(toOrigin, added);
    const inverse = 1 / upper;
    const lower = -(x * added.x + y * added.y + z * added.z) * inverse;
    const isBracketed = upper - lower <= tolerance;
    if (isBracketed || lower > bestLower) {
      bestLower = lower;
      normal.x = x * inverse;
      normal.y = y * inverse;
      normal.z = z * inverse;
    }
    if (lower > farAbove) {
      pair.distance = lower;
      return FAR;
    }
    if (upper < bestUpper) bestUpper = upper;
    else idleSteps++;
    if (isBracketed || idleSteps === MAX_IDLE_STEPS || step === MAX_STEPS) {
      // The lower end is reported, so solids are only ever called apart with a plane between them to prove it.
      pair.distance = bestLower;
      simplex.witness(pair.witness);
      return isBracketed ? APART : UNDECIDED;
    }
    simplex.count++;
  }
}
