import { formatTuple } from "@orthoframe/core";

/** Writes a point or a vector as "(1, 2, 3)". */
export function formatPart(tuple: { toArray(): number[] }, digits?: number): string {
  return formatTuple(tuple.toArray(), digits);
}
