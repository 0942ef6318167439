// Vectors, matrices and transforms of a formula's scalars.
import type { ReadOnly, RigidBodyTransform } from "@orthoframe/core";
import { add, read, type Scalar, subtract, sum, times } from "./scalar";

export type Vector = readonly Scalar[];
/** Three rows. */
export type Matrix = readonly Vector[];
export interface Transform {
  readonly rotation: Matrix;
  readonly translation: Vector;
}

export const AXES = [0, 1, 2];
export const ZERO: Vector = [0, 0, 0];
export const IDENTITY: Transform = {
  rotation: [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ],
  translation: ZERO,
};

export const readVector = (array: Float64Array, start: number): Vector => AXES.map((i) => read(array, start + i));
export const plus = (...vectors: Vector[]): Vector => AXES.map((i) => sum(...vectors.map((vector) => vector[i])));
export const minus = (a: Vector, b: Vector): Vector => AXES.map((i) => subtract(a[i], b[i]));
export const scaled = (vector: Vector, factor: Scalar): Vector => vector.map((entry) => times(entry, factor));
export const dot = (a: Vector, b: Vector): Scalar => a.map((entry, i) => times(entry, b[i])).reduce(add, 0);

export function cross(a: Vector, b: Vector): Vector {
  return AXES.map((i) => subtract(times(a[(i + 1) % 3], b[(i + 2) % 3]), times(a[(i + 2) % 3], b[(i + 1) % 3])));
}

export const transposed = (matrix: Matrix): Matrix => AXES.map((i) => matrix.map((row) => row[i]));
export const applied = (matrix: Matrix, vector: Vector): Vector => matrix.map((row) => dot(row, vector));
export const product = (a: Matrix, b: Matrix): Matrix => a.map((row) => applied(transposed(b), row));

/** Returns `a · b`. */
export function composed(a: Transform, b: Transform): Transform {
  const translation = plus(a.translation, applied(a.rotation, b.translation));
  return { rotation: product(a.rotation, b.rotation), translation };
}

/** Returns the turn about the unit vector `axis`, by Rodrigues' formula. */
export function turnAbout(axis: Vector, sine: Scalar, cosine: Scalar): Matrix {
  return IDENTITY.rotation.map((row) => {
    const along = scaled(axis, dot(axis, row));
    return plus(along, scaled(minus(row, along), cosine), scaled(cross(row, axis), sine));
  });
}

/** Returns the inverse of a rigid transform. */
export function inverted(transform: Transform): Transform {
  const rotation = transposed(transform.rotation);
  return { rotation, translation: minus(ZERO, applied(rotation, transform.translation)) };
}

/** Returns a transform with the exact zeros and ones that its right angles have lost to rounding. */
export function tidied(transform: ReadOnly<RigidBodyTransform>): RigidBodyTransform {
  const tidy = transform.clone();
  for (const key of ["m00", "m01", "m02", "m10", "m11", "m12", "m20", "m21", "m22"] as const) {
    const whole = Math.round(tidy.rotation[key]) + 0;
    if (Math.abs(tidy.rotation[key] - whole) < 5e-16) tidy.rotation[key] = whole;
  }
  return tidy;
}

/** Returns a transform's present numbers, tidied, as constants. */
export function constant(transform: ReadOnly<RigidBodyTransform>): Transform {
  const entries = tidied(transform).toColumnMajor();
  return fromColumnMajor((index) => entries[index]);
}

/** Stands for the transform whose 16 entries `array` will hold, column by column. */
export const readTransform = (array: Float64Array): Transform => fromColumnMajor((index) => read(array, index));

function fromColumnMajor(entry: (index: number) => Scalar): Transform {
  const rotation = AXES.map((row) => AXES.map((column) => entry(4 * column + row)));
  return { rotation, translation: AXES.map((row) => entry(12 + row)) };
}

/** Returns the rows of the rotation, and then the translation. */
export const entriesOf = ({ rotation, translation }: Transform): Scalar[] => [...rotation.flat(), ...translation];

/** Sets a transform to the 12 numbers, from `start` on, that a kernel has worked out for `entriesOf`. */
export function setFromEntries(
  { rotation, translation }: RigidBodyTransform,
  array: Float64Array,
  start: number,
): void {
  rotation.m00 = array[start];
  rotation.m01 = array[start + 1];
  rotation.m02 = array[start + 2];
  rotation.m10 = array[start + 3];
  rotation.m11 = array[start + 4];
  rotation.m12 = array[start + 5];
  rotation.m20 = array[start + 6];
  rotation.m21 = array[start + 7];
  rotation.m22 = array[start + 8];
  translation.x = array[start + 9];
  translation.y = array[start + 10];
  translation.z = array[start + 11];
}
