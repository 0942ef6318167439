// Work on the entries of a 3×3 matrix, row by row.

/** A matrix counts as symmetric to this share of its largest entry. */
const SYMMETRY_TOLERANCE = 1e-6;

/** Writes the cofactors of `m` to `out`, which is another array, and returns that. */
export function writeCofactors(m: Float64Array, out: Float64Array): Float64Array {
  for (let i = 0; i < 9; i++) {
    const next = (i - (i % 3) + 3) % 9;
    const last = (next + 3) % 9;
    out[i] = m[next + ((i + 1) % 3)] * m[last + ((i + 2) % 3)] - m[next + ((i + 2) % 3)] * m[last + ((i + 1) % 3)];
  }
  return out;
}

/** Whether `m` is further from symmetric than rounding explains. */
export function isLopsided(m: Float64Array): boolean {
  let largest = 0;
  for (let i = 0; i < 9; i++) largest = Math.max(largest, Math.abs(m[i]));
  return Math.max(Math.abs(m[1] - m[3]), Math.abs(m[2] - m[6]), Math.abs(m[5] - m[7])) > SYMMETRY_TOLERANCE * largest;
}

/** Replaces `m` by its symmetric part, and returns it. */
export function symmetrize(m: Float64Array): Float64Array {
  m[1] = m[3] = m[1] / 2 + m[3] / 2;
  m[2] = m[6] = m[2] / 2 + m[6] / 2;
  m[5] = m[7] = m[5] / 2 + m[7] / 2;
  return m;
}
