import { InvalidArgumentError, OutOfRangeError } from "../errors/errors";
import { quote } from "../value/text";

/** An array that holds many points. */
export type PointArray = Float32Array | Float64Array;

/** Where the points stand in an array, counted in entries, not bytes. Each x is directly followed by its y and z. */
export interface PointLayout {
  /** From one point's x to the next one's; at least 3, which is the default. */
  readonly stride?: number;
  /** The index of the first point's x; 0 by default. */
  readonly offset?: number;
}

/** The layout of x, y, z, x, y, z, … */
export const PACKED: Required<PointLayout> = { stride: 3, offset: 0 };

/** Throws unless `array` is a `Float32Array` or a `Float64Array`, from this realm or another. */
export function checkPointArray(array: PointArray): void {
  const type: unknown = array?.[Symbol.toStringTag];
  if (type !== "Float32Array" && type !== "Float64Array") {
    throw new InvalidArgumentError(`Points must be in a Float32Array or a Float64Array, but got ${quote(array)}.`);
  }
}

/** Returns how many points `array` holds; throws if the layout is malformed or the array ends inside a point. */
export function countPoints(array: PointArray, stride: number, offset: number): number {
  checkPointArray(array);
  if (!Number.isInteger(stride) || stride < 3) {
    throw new OutOfRangeError(`stride must be a whole number of entries, at least 3, but is ${quote(stride)}.`);
  }
  if (!Number.isInteger(offset) || offset < 0) {
    throw new OutOfRangeError(`offset must be a whole number of entries, at least 0, but is ${quote(offset)}.`);
  }
  const { length } = array;
  if (length === 0 || length === offset) return 0;

  const count = Math.ceil((length - offset) / stride);
  if (count < 1 || offset + (count - 1) * stride + 3 > length) {
    throw new OutOfRangeError(
      `An array of ${length} entries does not hold whole points at stride ${stride} and offset ${offset}. ` +
        "Both count entries, not bytes.",
    );
  }
  return count;
}
