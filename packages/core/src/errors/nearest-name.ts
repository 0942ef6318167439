/** Longer names are compared by their ends, which bounds the quadratic cost. */
const COMPARED_LENGTH = 100;

/** Leaving a character out costs less than a wrong one, so "link7" finds "arm_link7" before "hand". */
const OMISSION_COST = 0.4;

/** Returns the candidate that the cheapest edits, ignoring case, make of `name`; `null` without candidates. */
export function nearestName(name: string, candidates: Iterable<string>): string | null {
  const typed = comparable(name);
  let nearest: string | null = null;
  let leastCost = Infinity;
  for (const candidate of candidates) {
    const cost = editCost(typed, comparable(candidate));
    if (cost < leastCost) {
      leastCost = cost;
      nearest = candidate;
    }
  }
  return nearest;
}

function comparable(name: string): string {
  return name.slice(-COMPARED_LENGTH).toLowerCase();
}

function editCost(typed: string, meant: string): number {
  let previous = Array.from({ length: meant.length + 1 }, (_, omitted) => omitted * OMISSION_COST);
  for (let i = 0; i < typed.length; i++) {
    const current = [i + 1];
    for (let j = 0; j < meant.length; j++) {
      const replaced = previous[j] + (typed[i] === meant[j] ? 0 : 1);
      current.push(Math.min(replaced, previous[j + 1] + 1, current[j] + OMISSION_COST));
    }
    previous = current;
  }
  return previous[meant.length];
}
