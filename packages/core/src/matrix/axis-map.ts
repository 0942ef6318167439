import { InvalidArgumentError } from "../errors/errors";
import type { BodyAxis } from "../orientation/constructions";
import { quote } from "../value/text";

const SIGNED_AXES: readonly BodyAxis[] = ["+x", "+y", "+z", "-x", "-y", "-z"];

/** Writes the 3×3 matrix whose columns are the axes named; throws unless x, y and z are each named once. */
export function writeAxisMap(entries: Float64Array, x: BodyAxis, y: BodyAxis, z: BodyAxis): Float64Array {
  entries.fill(0);
  if ((writeColumn(entries, 0, x) | writeColumn(entries, 1, y) | writeColumn(entries, 2, z)) !== 0b111) {
    throw new InvalidArgumentError(
      `An axis map names x, y and z once each, with a sign, as in "+y", "-x", "+z", but got ${[x, y, z].map(quote).join(", ")}.`,
    );
  }
  return entries;
}

/** Returns a bit for the row written, or 0 for an unknown name. */
function writeColumn(entries: Float64Array, column: number, axis: BodyAxis): number {
  const index = SIGNED_AXES.indexOf(axis);
  if (index < 0) return 0;
  entries[3 * (index % 3) + column] = index < 3 ? 1 : -1;
  return 1 << (index % 3);
}
