/**
 * Damped least squares for a row-major 6×N matrix J: the x that makes |J x − b|² + λ² |x|² least.
 * It factors the smaller of J Jᵀ + λ² I and Jᵀ J + λ² I as L D Lᵀ, so a short chain needs no damping to be solvable.
 */
export class DampedSolver {
  /** λ². It is a field because a double passed to a function is boxed. */
  dampingSquared = 0.5;
  /** The determinant of the matrix last factored, which is 0 if that failed. */
  determinant = 0.5;
  private readonly width: number;
  private readonly size: number;
  /** Six entries a row: L below the diagonal, 1 / D on it, and the transpose of L D above it. */
  private readonly factors = new Float64Array(36);
  private readonly unknowns = new Float64Array(6);

  constructor(width: number) {
    this.width = width;
    this.size = Math.min(width, 6);
  }

  /** Factors for `jacobian`, and returns false if the matrix is singular to working precision. */
  factor(jacobian: Float64Array): boolean {
    const { factors, size } = this;
    if (size === 6) this.multiplyRows(jacobian);
    else this.multiplyColumns(jacobian);
    let determinant = 1;
    for (let row = 0; row < size; row++) {
      const start = 6 * row;
      const diagonal = factors[start + row] + this.dampingSquared;
      let pivot = diagonal;
      for (let column = 0; column < row; column++) {
        let entry = factors[start + column];
        for (let k = 0; k < column; k++) entry -= factors[start + k] * factors[6 * k + column];
        const ratio = entry * factors[7 * column];
        factors[6 * column + row] = entry;
        factors[start + column] = ratio;
        pivot -= ratio * entry;
      }
      if (!(pivot > 1e-14 * diagonal && pivot > 1e-28)) {
        this.determinant = 0;
        return false;
      }
      factors[start + row] = 1 / pivot;
      determinant *= pivot;
    }
    this.determinant = determinant;
    return true;
  }

  /** Sets `out` to x for the six numbers `wanted`, after `factor` has succeeded for the same `jacobian`. */
  solve(jacobian: Float64Array, wanted: Float64Array, out: Float64Array): void {
    const { factors, size, unknowns, width } = this;
    const rightSide = size === 6 ? wanted : multiplyTransposed(jacobian, width, wanted, unknowns);
    for (let row = 0; row < size; row++) {
      let value = rightSide[row];
      for (let k = 0; k < row; k++) value -= factors[6 * row + k] * unknowns[k];
      unknowns[row] = value;
    }
    for (let row = size - 1; row >= 0; row--) {
      let value = unknowns[row] * factors[7 * row];
      for (let k = row + 1; k < size; k++) value -= factors[6 * k + row] * unknowns[k];
      unknowns[row] = value;
    }
    if (size === 6) multiplyTransposed(jacobian, width, unknowns, out);
    else for (let column = 0; column < width; column++) out[column] = unknowns[column];
  }

  /** Fills the lower triangle with J Jᵀ. One pass makes three entries, so that the sums overlap in the processor. */
  private multiplyRows(jacobian: Float64Array): void {
    const { factors, width } = this;
    for (let row = 0; row < 6; row++) {
      for (let other = 0; other <= row; other += 3) {
        let first = 0;
        let second = 0;
        let third = 0;
        for (let at = row * width, from = other * width, end = at + width; at < end; at++, from++) {
          const entry = jacobian[at];
          first += entry * jacobian[from];
          second += entry * jacobian[from + width];
          third += entry * jacobian[from + 2 * width];
        }
        factors[6 * row + other] = first;
        factors[6 * row + other + 1] = second;
        factors[6 * row + other + 2] = third;
      }
    }
  }

  /** Fills the lower triangle with Jᵀ J. */
  private multiplyColumns(jacobian: Float64Array): void {
    const { factors, width } = this;
    for (let column = 0; column < width; column++) {
      for (let other = 0; other <= column; other++) {
        let sum = 0;
        for (let start = 0; start < 6 * width; start += width)
          sum += jacobian[start + column] * jacobian[start + other];
        factors[6 * column + other] = sum;
      }
    }
  }
}

/** Sets the first `width` numbers of `out` to Jᵀ times the six numbers `vector`, and returns it. */
export function multiplyTransposed(
  jacobian: Float64Array,
  width: number,
  vector: Float64Array,
  out: Float64Array,
): Float64Array {
  for (let column = 0; column < width; column++) {
    out[column] =
      jacobian[column] * vector[0] +
      jacobian[column + width] * vector[1] +
      jacobian[column + 2 * width] * vector[2] +
      jacobian[column + 3 * width] * vector[3] +
      jacobian[column + 4 * width] * vector[4] +
      jacobian[column + 5 * width] * vector[5];
  }
  return out;
}

/** Sets the six numbers `out` to J times `vector`. */
export function multiply(jacobian: Float64Array, vector: Float64Array, out: Float64Array): void {
  const width = vector.length;
  for (let row = 0; row < 6; row++) {
    let sum = 0;
    for (let i = 0; i < width; i++) sum += jacobian[row * width + i] * vector[i];
    out[row] = sum;
  }
}
