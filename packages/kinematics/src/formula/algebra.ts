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

/** Returns a transform's present numbers as constants. */
export function constant(transform: ReadOnly<RigidBodyTransform>): Transform {
  const entries = transform.toColumnMajor();
  return fromColumnMajor((index) => entries[index]);
}

/** Returns the transform whose 16 entries, column by column, are `entry(0)` to `entry(15)`. */
export function fromColumnMajor(entry: (index: number) => Scalar): Transform {
  const rotation = AXES.map((row) => AXES.map((column) => entry(4 * column + row)));
  return { rotation, translation: AXES.map((row) => entry(12 + row)) };
}

/** Returns a transform's 16 entries, column by column. */
export function toColumnMajor({ rotation, translation }: Transform): Scalar[] {
  return [...transposed(rotation).flatMap((column) => [...column, 0]), ...translation, 1];
}
