import type { Range } from "./source";

/** Beyond this many steps from zero, going back one at a time would take too long. */
const LONGEST_WALK = 1000;

/**
 * Lists numbers of `range` that are simpler than `value`, the simplest first. Simpler is on a coarser grid, or on the
 * same one and nearer to zero, or positive for negative; so shrinking always ends.
 */
export function simplerThan(value: number, { min, max, steps }: Range): number[] {
  const simplest = Math.min(Math.max(0, min), max);
  if (value === simplest) return [];
  const candidates = [simplest];
  for (const step of steps) {
    const multiple = (count: number): number => Number((count * step).toPrecision(15)) + 0;
    const count = Math.round(value / step);
    const sign = Math.sign(value);
    if (multiple(count) !== value) {
      candidates.push(step, -step, multiple(Math.trunc(value / step)), multiple(Math.trunc(value / step) + sign));
      continue;
    }
    const size = Math.abs(count);
    const nearer = [1, Math.floor(size / 2), Math.floor(size * 0.9), size <= LONGEST_WALK ? size - 1 : 1];
    candidates.push(...nearer.filter((less) => less < size).map((less) => multiple(sign * less)), Math.abs(value));
    break;
  }
  return [...new Set(candidates)].filter((candidate) => candidate !== value && candidate >= min && candidate <= max);
}
