import { type Descent, Trial } from "./descent";

/** What `chain.solve` found. Pass an earlier one as `out` to have it filled in again. */
export interface IkSolution {
  /** Whether the tip is within both tolerances of the target; with `priority: "position"`, within the first. */
  solved: boolean;
  /** In the order of `chain.jointNames`, and within the limits. If not solved, those of the nearest pose found. */
  positions: Float64Array;
  /** How far the tip is from the target, in metres. */
  positionError: number;
  /** The angle between the tip and the target, or between their free axes, in radians; 0 for a point. */
  rotationError: number;
  /** Whether the positions come from a random restart, and so may be far from the start. */
  restarted: boolean;
  /** What stood in the way: a joint's `"limit"`, the setting of that name, or `accept`. It is `null` if solved. */
  reason: "unreachable" | "limit" | "maxJointChange" | "maxIterations" | "rejected" | null;
}

const FIRST_PATIENCE = 12;
const RESTART_PATIENCE = 3;
/** Restarts may land on a far solution, so this many are compared, unless the later ones are slow to come. */
const SOLUTIONS_COMPARED = 3;
const COMPARING_ITERATIONS = 60;
/** The part of the budget that is kept for bringing the best miss to its nearest pose. */
const POLISHING_SHARE = 0.05;
/** A restart that only reaches the point has to turn the tip this many radians nearer to be worth the jump. */
const WORTH_A_JUMP = 1e-3;

// How good a trial is.
const MISS = 0;
const REACHES_POINT = 1;
const MEETS = 2;

/** The global half of inverse kinematics: descents from the start, then from random positions ever further from it. */
export class IkSolver {
  private readonly best: Trial;
  private readonly unrelaxed: Trial;
  private grade = MISS;
  private isFromRestart = false;
  private hasRejected = false;

  constructor(private readonly descent: Descent) {
    this.best = new Trial(descent.problem.start.length);
    this.unrelaxed = new Trial(descent.problem.start.length);
  }

  /** Solves the problem that the descent holds. */
  solve(out: IkSolution): IkSolution {
    const { best, descent } = this;
    const { problem, space } = descent;
    const kept = Math.floor(problem.maxIterations * POLISHING_SHARE);
    descent.iterationsLeft = problem.maxIterations - kept;
    this.grade = MISS;
    this.hasRejected = this.isFromRestart = false;
    space.narrow(problem);
    descent.current.positions.set(problem.start);
    space.mayWrap = false;
    space.confine(descent.current.positions);

    descent.descend(FIRST_PATIENCE);
    const isCutShort = descent.iterationsLeft === 0;
    best.copy(descent.current);
    this.consider(FIRST_PATIENCE, false);
    space.mayWrap = true;
    if (this.grade !== MEETS && problem.start.length > 0) this.restart();
    if (this.grade === REACHES_POINT || (this.grade === MISS && !this.hasRejected)) {
      descent.iterationsLeft += kept;
      descent.current.copy(best);
      descent.descend(problem.isPositionFirst ? FIRST_PATIENCE : kept);
      this.consider(2 * FIRST_PATIENCE, false);
    }

    out.solved = this.grade !== MISS && space.isWithinLimits;
    out.reason = out.solved ? null : this.findReason(isCutShort);
    out.positions.set(best.positions);
    out.positionError = best.positionError;
    out.rotationError = best.rotationError;
    out.restarted = this.isFromRestart;
    return out;
  }

  /** Leaves in `best` the solution nearest to the posture among the first few, or else the smallest miss. */
  private restart(): void {
    const { descent } = this;
    const { problem, space } = descent;
    space.seed(problem.seed);
    // Narrow bounds hold few places worth starting from, and a control loop cannot wait for the whole budget.
    const rounds = 4 + 200 * problem.maxJointChange * problem.maxJointChange;
    for (
      let round = 0, found = 0;
      descent.iterationsLeft > 0 && found < SOLUTIONS_COMPARED && round < rounds;
      round++
    ) {
      descent.iterationsLeft--;
      space.draw(problem.posture, Math.min(4 + 2 * round, 16), descent.current.positions);
      descent.descend(RESTART_PATIENCE);
      // Reaching the point can only add to the cost, so such a place cannot win.
      if (this.grade === REACHES_POINT && descent.current.cost > this.best.rotationError ** 2) continue;
      if (this.consider(RESTART_PATIENCE, true) === MEETS && found++ === 0) {
        descent.iterationsLeft = Math.min(descent.iterationsLeft, COMPARING_ITERATIONS * (problem.hasPosture ? 10 : 1));
      }
    }
  }

  /** Makes the most of the descent that has just ended, keeps it if it is the best so far, and returns its grade. */
  private consider(patience: number, isRestart: boolean): number {
    const { descent, unrelaxed } = this;
    const { problem, space } = descent;
    if (!descent.meets(descent.current)) descent.trade(patience);
    space.unwind(descent.current.positions, problem.posture);
    let grade = descent.meets(descent.current) ? MEETS : descent.suffices(descent.current) ? REACHES_POINT : MISS;
    descent.measureTravel();
    const relaxes = grade === MEETS && problem.hasPosture;
    if (relaxes) {
      unrelaxed.copy(descent.current);
      descent.relax();
    }
    if (!this.isBetter(grade, isRestart)) return grade;
    if (grade !== MISS && !problem.accepts(descent.current.positions)) {
      if (relaxes) descent.current.copy(unrelaxed);
      if (!(relaxes && problem.accepts(unrelaxed.positions))) grade = MISS;
      this.hasRejected = true;
      if (!this.isBetter(grade, isRestart)) return grade;
    }
    this.best.copy(descent.current);
    this.grade = grade;
    this.isFromRestart ||= isRestart;
    return grade;
  }

  private isBetter(grade: number, isRestart: boolean): boolean {
    const { best } = this;
    const { current, problem, space } = this.descent;
    if (grade !== this.grade) return grade > this.grade;
    if (grade === MEETS) return current.travel < best.travel;
    if (grade === REACHES_POINT) return current.rotationError < best.rotationError - (isRestart ? WORTH_A_JUMP : 0);
    const perAngle = problem.isPositionFirst ? 0 : space.unitLength;
    const miss = current.positionError ** 2 + (perAngle * current.rotationError) ** 2;
    return miss < (isRestart ? 1 - 1e-6 : 1) * (best.positionError ** 2 + (perAngle * best.rotationError) ** 2);
  }

  private findReason(isCutShort: boolean): IkSolution["reason"] {
    const { best, descent } = this;
    if (!descent.space.isWithinLimits) return "limit";
    if (this.hasRejected) return "rejected";
    if (isCutShort) return "maxIterations";
    if (descent.space.touchesBound(best.positions)) return "maxJointChange";
    descent.current.copy(best);
    return descent.isStoppedByLimit() ? "limit" : "unreachable";
  }
}
