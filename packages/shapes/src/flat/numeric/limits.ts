import { DegenerateError, OutOfRangeError } from "@orthoframe/core";

/** A segment whose squared length is below this, in square metres, is its first endpoint to a point query. */
export const MIN_LENGTH_SQUARED = 1e-12;

/** Directions are parallel up to this squared sine. Below it, rounding error would decide where they meet. */
export const PARALLEL_SINE_SQUARED = 1e-28;

/** A width or a gap below this fraction of the coordinates that it comes from is rounding error. */
export const ROUNDING = 4e-15;

/** What single precision or a visit to a far frame may do to points, as a fraction of the distance across them. */
export const COARSE_ROUNDING = 1e-6;

/** Returns the sum of the sizes of a point's coordinates, which its rounding error grows with. */
export function magnitude({ x, y, z = 0 }: { x: number; y: number; z?: number }): number {
  return Math.abs(x) + Math.abs(y) + Math.abs(z);
}

/** Throws unless `vector` is long and short enough for its fourth power to be a number. NaN passes, and propagates. */
export function checkDirection(vector: { normSquared(): number }): void {
  const normSquared = vector.normSquared();
  if (normSquared < 1e-120 || normSquared > 1e120) {
    throw new DegenerateError(
      `${vector} gives no direction. Pass a vector of length 1e-60 to 1e60, or points that are distinct.`,
    );
  }
}

/** Throws if `percentage` is outside [0, 1]. NaN passes, and propagates. */
export function checkPercentage(percentage: number): void {
  if (percentage < 0 || percentage > 1) {
    throw new OutOfRangeError(
      `percentage must be from 0 to 1, but is ${percentage}. pointOnLineGivenPercentage() takes any value.`,
    );
  }
}

/** Throws unless `size` is finite and not negative; `name` says what it is, for the error. */
export function checkSize(size: number, name: string): void {
  if (!(Number.isFinite(size) && size >= 0)) {
    throw new OutOfRangeError(`${name} must be finite and not negative, but is ${size}.`);
  }
}
