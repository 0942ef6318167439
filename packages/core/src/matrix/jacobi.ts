// 3×3 decompositions by Jacobi's plane rotations, which stay accurate for repeated, tiny and zero values.
// Matrices are nine entries, row by row. See Golub and Van Loan, Matrix Computations, 4th ed., §8.5 and §8.6.3.

/** Convergence is quadratic and takes about five sweeps; the limit only ends the loop for rounding noise. */
const MAX_SWEEPS = 30;

/** A column this much shorter than the largest entry counts as zero, since its square would underflow. */
const NEGLIGIBLE = 1e-140;

/** The block [[p, r], [r, q]] as (p, q, r) going into `findTurn`, and (cosine, sine, tangent) coming out. */
const turn = /* @__PURE__ */ new Float64Array(3);
const unit = /* @__PURE__ */ new Float64Array(1);

/**
 * Replaces `u`, a matrix M, with the rotation U of `M = U diag(values) Vᵀ`, and writes the rotation V.
 * The values fall in size, and the last is negative if M mirrors.
 */
export function signedSvd(u: Float64Array, values: Float64Array, v: Float64Array): void {
  if (!start(u, values, v)) return;
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    if (orthogonalize(u, v, 0, 1) + orthogonalize(u, v, 0, 2) + orthogonalize(u, v, 1, 2) === 0) break;
  }
  for (let k = 0; k < 3; k++) values[k] = Math.sqrt(u[k] * u[k] + u[k + 3] * u[k + 3] + u[k + 6] * u[k + 6]);
  sortFalling(values, u, v);

  if (values[0] === 0) u[0] = 1;
  else normalizeColumn(u, 0);
  // A second column that is only rounding error need not be perpendicular to the first, and may be parallel to it.
  const overlap = Math.abs(u[0] * u[1] + u[3] * u[4] + u[6] * u[7]);
  if (values[1] < NEGLIGIBLE || overlap > values[1] / 2) {
    u[1] = u[4] = u[7] = 0;
    u[Math.abs(u[3]) < 0.7 ? 4 : 1] = 1;
  }
  const along = u[0] * u[1] + u[3] * u[4] + u[6] * u[7];
  for (let i = 0; i < 9; i += 3) u[i + 1] -= along * u[i];
  normalizeColumn(u, 1);

  const x = u[3] * u[7] - u[6] * u[4];
  const y = u[6] * u[1] - u[0] * u[7];
  const z = u[0] * u[4] - u[3] * u[1];
  if (x * u[2] + y * u[5] + z * u[8] < 0) values[2] = -values[2];
  u[2] = x;
  u[5] = y;
  u[8] = z;
  for (let k = 0; k < 3; k++) values[k] *= unit[0];
}

/** Writes the falling `values` and the rotation V of `a = V diag(values) Vᵀ`, and spoils the symmetric `a`. */
export function symmetricEigen(a: Float64Array, values: Float64Array, v: Float64Array): void {
  if (!start(a, values, v)) return;
  for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
    if (annihilate(a, v, 0, 1) + annihilate(a, v, 0, 2) + annihilate(a, v, 1, 2) === 0) break;
  }
  for (let k = 0; k < 3; k++) values[k] = a[4 * k] * unit[0];
  sortFalling(values, a, v);
}

/** Divides `a` by a power of two, kept in `unit`, so that no square overflows. False, and all NaN, unless finite. */
function start(a: Float64Array, values: Float64Array, v: Float64Array): boolean {
  let largest = 0;
  for (let i = 0; i < 9; i++) largest = Math.max(largest, Math.abs(a[i]));
  if (!Number.isFinite(largest)) {
    a.fill(NaN);
    values.fill(NaN);
    v.fill(NaN);
    return false;
  }
  unit[0] = largest === 0 ? 1 : 2 ** Math.min(Math.floor(Math.log2(largest)), 1023);
  for (let i = 0; i < 9; i++) {
    a[i] /= unit[0];
    v[i] = i % 4 === 0 ? 1 : 0;
  }
  return true;
}

/** Turns columns `p` and `q` until they are perpendicular. Returns 1 if it had to, else 0. */
function orthogonalize(a: Float64Array, v: Float64Array, p: number, q: number): number {
  turn[0] = a[p] * a[p] + a[p + 3] * a[p + 3] + a[p + 6] * a[p + 6];
  turn[1] = a[q] * a[q] + a[q + 3] * a[q + 3] + a[q + 6] * a[q + 6];
  turn[2] = a[p] * a[q] + a[p + 3] * a[q + 3] + a[p + 6] * a[q + 6];
  if (!findTurn()) return 0;
  turnColumns(a, p, q);
  turnColumns(v, p, q);
  return 1;
}

/** Turns the axes `p` and `q` until the entry between them is zero. Returns 1 if it had to, else 0. */
function annihilate(a: Float64Array, v: Float64Array, p: number, q: number): number {
  const app = a[4 * p];
  const aqq = a[4 * q];
  const apq = a[3 * p + q];
  turn[0] = app;
  turn[1] = aqq;
  turn[2] = apq;
  if (!findTurn()) return 0;
  turnColumns(a, p, q);
  turnColumns(v, p, q);
  const other = 3 - p - q;
  a[3 * p + other] = a[3 * other + p];
  a[3 * q + other] = a[3 * other + q];
  a[4 * p] = app - turn[2] * apq;
  a[4 * q] = aqq + turn[2] * apq;
  a[3 * p + q] = a[3 * q + p] = 0;
  return 1;
}

/** Finds the smaller turn that makes the block in `turn` diagonal; false if it already is, to rounding. */
function findTurn(): boolean {
  const p = turn[0];
  const q = turn[1];
  const r = turn[2];
  if (Math.abs(r) <= Math.max(Number.EPSILON * Math.sqrt(Math.abs(p * q)), NEGLIGIBLE)) return false;
  const cotangent = (q - p) / (2 * r);
  const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent * cotangent));
  turn[0] = 1 / Math.sqrt(1 + tangent * tangent);
  turn[1] = tangent * turn[0];
  turn[2] = tangent;
  return true;
}

function turnColumns(a: Float64Array, p: number, q: number): void {
  for (let i = 0; i < 9; i += 3) {
    const left = a[i + p];
    const right = a[i + q];
    a[i + p] = turn[0] * left - turn[1] * right;
    a[i + q] = turn[1] * left + turn[0] * right;
  }
}

function normalizeColumn(a: Float64Array, k: number): void {
  const norm = Math.sqrt(a[k] * a[k] + a[k + 3] * a[k + 3] + a[k + 6] * a[k + 6]);
  for (let i = k; i < 9; i += 3) a[i] /= norm;
}

/** Sorts the values with their columns. Each exchange is a quarter turn, so a rotation stays one. */
function sortFalling(values: Float64Array, a: Float64Array, v: Float64Array): void {
  turn[0] = 0;
  turn[1] = 1;
  for (let step = 0; step < 3; step++) {
    const k = step % 2;
    const value = values[k];
    if (value >= values[k + 1]) continue;
    values[k] = values[k + 1];
    values[k + 1] = value;
    turnColumns(a, k, k + 1);
    turnColumns(v, k, k + 1);
  }
}
