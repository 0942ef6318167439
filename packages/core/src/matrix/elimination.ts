import { SingularMatrixError } from "../errors/errors";

/**
 * The cofactor formula is trusted while the squared determinant is above this fraction of its Hadamard bound, the
 * product of the squared column lengths. Below it, cancellation may have eaten its digits.
 */
export const COFACTOR_LIMIT = 1e-10;

/** A matrix is singular if a relative change of this size in its entries can bring its determinant to zero. */
const SINGULAR_WITHIN = 1e-14;

const scaled = /* @__PURE__ */ new Float64Array(16);
const reduced = /* @__PURE__ */ new Float64Array(16);
const rowScales = /* @__PURE__ */ new Float64Array(4);

/**
 * Inverts the square matrix in `entries` by Gauss-Jordan elimination, and returns false if it is singular. The units
 * of a row or a column have no effect on that verdict. A matrix that is not finite gives NaN.
 */
export function invertByElimination(entries: Float64Array, size: number): boolean {
  const count = size * size;
  for (let i = 0; i < count; i++) {
    if (Number.isFinite(entries[i])) continue;
    entries.fill(NaN);
    return true;
  }

  for (let row = 0; row < size; row++) {
    let largest = 0;
    for (let k = 0; k < size; k++) largest = Math.max(largest, Math.abs(entries[row * size + k]));
    if (largest === 0) return false;
    rowScales[row] = largest;
    for (let k = 0; k < size; k++) {
      const i = row * size + k;
      scaled[i] = reduced[i] = entries[i] / largest;
      entries[i] = k === row ? 1 : 0;
    }
  }
  for (let column = 0; column < size; column++) if (!clearColumn(entries, size, column)) return false;

  // Changing each entry by the fraction e changes the determinant by at most the fraction e · Σ |aᵢⱼ (a⁻¹)ⱼᵢ|.
  let sensitivity = 0;
  for (let row = 0; row < size; row++) {
    for (let k = 0; k < size; k++) {
      sensitivity += Math.abs(entries[row * size + k] * scaled[k * size + row]);
      entries[row * size + k] /= rowScales[k];
      if (!Number.isFinite(entries[row * size + k])) return false;
    }
  }
  return sensitivity * SINGULAR_WITHIN < 1;
}

/** Throws the error of `invert` for a matrix that has no inverse. */
export function refuseToInvert(matrix: object): never {
  throw new SingularMatrixError(`${matrix} is singular, so it has no inverse. tryInvert() does not throw.`);
}

/** Makes `column` of `reduced` the identity's by row operations, which `inverse` undergoes too. */
function clearColumn(inverse: Float64Array, size: number, column: number): boolean {
  const top = column * size;
  let best = top;
  for (let start = top + size; start < size * size; start += size) {
    if (Math.abs(reduced[start + column]) > Math.abs(reduced[best + column])) best = start;
  }
  const pivot = reduced[best + column];
  if (pivot === 0) return false;

  for (let k = 0; k < size; k++) {
    const left = reduced[best + k] / pivot;
    const right = inverse[best + k] / pivot;
    reduced[best + k] = reduced[top + k];
    inverse[best + k] = inverse[top + k];
    reduced[top + k] = left;
    inverse[top + k] = right;
  }
  for (let start = 0; start < size * size; start += size) {
    if (start === top) continue;
    const factor = reduced[start + column];
    for (let k = 0; k < size; k++) {
      reduced[start + k] -= factor * reduced[top + k];
      inverse[start + k] -= factor * inverse[top + k];
    }
  }
  return true;
}
