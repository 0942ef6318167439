const TURN = 2 * Math.PI;

/**
 * Returns `angle` moved by whole turns into (`centre` − π, `centre` + π], in radians. One already there is unchanged.
 * With the previous reading as `centre`, this unwraps a heading that jumps at ±π.
 */
export function wrapAngle(angle: number, centre = 0): number {
  const offset = angle - centre;
  if (offset > -Math.PI && offset <= Math.PI) return angle;
  const rest = offset % TURN;
  return centre + (rest > Math.PI ? rest - TURN : rest <= -Math.PI ? rest + TURN : rest);
}

/** Returns `a − b` the shorter way round, in [−π, π) radians: the turn that leads from `b` to `a`. */
export function angleDifference(a: number, b: number): number {
  const difference = wrapAngle(a - b);
  return difference === Math.PI ? -Math.PI : difference;
}

/** Returns the angle the fraction `alpha` of the shorter way from `from` to `to`, in (−π, π] radians. */
export function interpolateAngle(from: number, to: number, alpha: number): number {
  return wrapAngle(from + alpha * angleDifference(to, from));
}
