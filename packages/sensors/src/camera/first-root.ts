// A polynomial is its coefficients, from the constant term up.

/** Returns the least positive number at which `polynomial` changes sign, or `Infinity`. */
export function firstRoot(polynomial: readonly number[]): number {
  return positiveRoots(polynomial)[0] ?? Infinity;
}

/** Between two roots of its derivative a polynomial is monotonic, so each such stretch is bisected. */
function positiveRoots(polynomial: readonly number[]): number[] {
  const terms = [...polynomial];
  while (terms.at(-1) === 0) terms.pop();
  if (terms.length < 2) return [];
  const isPositive = (x: number): boolean => terms.reduceRight((sum, term) => sum * x + term, 0) > 0;
  const turns = positiveRoots(terms.slice(1).map((term, power) => (power + 1) * term));
  // Cauchy's bound on the roots, doubled so that rounding cannot put it on one.
  const bound = Math.min(2 + 2 * Math.max(...terms.map((term) => Math.abs(term / terms[terms.length - 1]))), 1e300);
  const ends = [0, ...turns, bound];
  const roots: number[] = [];
  for (let i = 1; i < ends.length; i++) {
    let [low, high] = [ends[i - 1], ends[i]];
    const side = isPositive(low);
    if (side === isPositive(high)) continue;
    for (let middle = (low + high) / 2; middle > low && middle < high; middle = (low + high) / 2) {
      if (isPositive(middle) === side) low = middle;
      else high = middle;
    }
    roots.push(low);
  }
  return roots;
}
