import { dot } from "../formula/algebra";
import { Kernel } from "../formula/kernel";
import { add, read, reciprocal, type Scalar, subtract, times } from "../formula/scalar";

/** Chains of up to this many joints share one solver for each width, which V8 then has to compile only once. */
const MAX_SHARED_WIDTH = 64;
const shared = /* @__PURE__ */ new Map<number, DampedSolver>();

/**
 * Damped least squares for a row-major 6×N matrix J: the x that makes |J x − b|² + λ² |x|² least.
 * It factors the smaller of J Jᵀ + λ² I and Jᵀ J + λ² I as L D Lᵀ, so a short chain needs no damping to be solvable.
 * It is shared, so write all of its inputs before each use.
 */
export class DampedSolver {
  /** J and b. */
  readonly jacobian: Float64Array;
  readonly wanted = new Float64Array(6);
  /** λ². It is a field because a double passed to a function is boxed. */
  dampingSquared = 0.5;
  /** It starts with x. After that come each pivot and the diagonal entry that it was made from. */
  readonly solution: Float64Array;
  /** The determinant of the matrix last factored, which is 0 if that failed. */
  determinant = 0.5;
  private readonly damping = new Float64Array(1);
  private readonly kernel = new Kernel(() => this.writeFormulas());

  private constructor(private readonly width: number) {
    this.jacobian = new Float64Array(6 * width);
    this.solution = new Float64Array(width + 2 * Math.min(width, 6));
  }

  static of(width: number): DampedSolver {
    const solver = shared.get(width) ?? new DampedSolver(width);
    if (width <= MAX_SHARED_WIDTH) shared.set(width, solver);
    return solver;
  }

  /** Sets `solution`, and returns false if the matrix is singular to working precision. */
  solve(): boolean {
    const { solution } = this;
    this.damping[0] = this.dampingSquared;
    this.kernel.run(solution);
    let determinant = 1;
    this.determinant = 0;
    for (let at = this.width; at < solution.length; at += 2) {
      if (!(solution[at] > 1e-14 * solution[at + 1] && solution[at] > 1e-28)) return false;
      determinant *= solution[at];
    }
    this.determinant = determinant;
    return true;
  }

  private writeFormulas(): Scalar[] {
    const { width } = this;
    const wanted = Array.from(this.wanted, (_, row) => read(this.wanted, row));
    const rows = wanted.map((_, row) => Array.from({ length: width }, (_, i) => read(this.jacobian, row * width + i)));
    const columns = rows[0].map((_, column) => rows.map((row) => row[column]));
    const lines = width < 6 ? columns : rows;
    const damping = read(this.damping, 0);
    const lower = lines.map((line, i) =>
      lines.slice(0, i + 1).map((other, j) => add(dot(line, other), i === j ? damping : 0)),
    );
    const diagonal = lower.map((row, i) => row[i]);
    const unknowns = width < 6 ? columns.map((column) => dot(column, wanted)) : wanted;

    const inverses: Scalar[] = [];
    for (let k = 0; k < lines.length; k++) {
      inverses.push(reciprocal(lower[k][k]));
      for (let i = k + 1; i < lines.length; i++) {
        const ratio = times(lower[i][k], inverses[k]);
        for (let j = k + 1; j <= i; j++) lower[i][j] = subtract(lower[i][j], times(ratio, lower[j][k]));
        unknowns[i] = subtract(unknowns[i], times(ratio, unknowns[k]));
      }
    }
    for (let k = lines.length - 1; k >= 0; k--) {
      unknowns[k] = times(unknowns[k], inverses[k]);
      for (let i = 0; i < k; i++) unknowns[i] = subtract(unknowns[i], times(lower[k][i], unknowns[k]));
    }
    const x = width < 6 ? unknowns : columns.map((column) => dot(column, unknowns));
    return [...x, ...lower.flatMap((row, i) => [row[i], diagonal[i]])];
  }
}
