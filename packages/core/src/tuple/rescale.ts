import { DegenerateError } from "../errors/errors";
import type { NumberArray } from "../value/arrays";

interface Components {
  toArray(out: NumberArray): unknown;
  setFromArray(array: NumberArray): unknown;
  containsNaN(): boolean;
}

const components = /* @__PURE__ */ new Float64Array(4);

/**
 * Normalises a tuple whose squared norm is not well scaled, and returns false if it has no direction.
 * A tuple that holds NaN is left as it is.
 */
export function normalizeExtreme(tuple: Components): boolean {
  if (tuple.containsNaN()) return true;
  tuple.toArray(components.fill(0));
  let largest = 0;
  for (let i = 0; i < components.length; i++) largest = Math.max(largest, Math.abs(components[i]));
  if (largest === 0 || largest === Infinity) return false;

  const scaled = components.map((component) => component / largest);
  const norm = Math.hypot(...scaled);
  tuple.setFromArray(scaled.map((component) => component / norm));
  return true;
}

/** Throws the error of `normalize` for a tuple that has no direction. */
export function refuseToNormalize(tuple: object): never {
  throw new DegenerateError(`${tuple} has no direction, so it cannot be normalised. tryNormalize() does not throw.`);
}

/** Normalises `vector` unless it is of unit length but for rounding, so that doing it twice changes no digit. */
export function normalizeUnlessUnit(vector: { normSquared(): number; normalize(): unknown }): void {
  if (Math.abs(vector.normSquared() - 1) > 4 * Number.EPSILON) vector.normalize();
}
