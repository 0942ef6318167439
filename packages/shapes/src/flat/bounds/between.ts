/** Returns the coordinate at `fraction` of a side, which may be endless. */
export function between(low: number, high: number, fraction: number): number {
  if (fraction === 0 || fraction === 1) return fraction === 0 ? low : high;
  if (high - low !== Infinity) return low + fraction * (high - low);
  if (low === -high) return fraction === 0.5 ? 0 : (fraction - 0.5) * Infinity;
  return high === Infinity ? fraction * Infinity : (fraction - 1) * Infinity;
}
