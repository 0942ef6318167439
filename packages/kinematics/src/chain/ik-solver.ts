import { Quaternion } from "@orthoframe/core";
import type { ChainModel } from "./chain-model";
import { DampedSolver } from "./damped-solver";
import type { IkProblem } from "./ik-problem";
import type { JointSpace } from "./joint-space";

/** What `chain.solve` found. */
export interface IkSolution {
  /** Whether the tip is within both tolerances of the target. */
  solved: boolean;
  /** In the order of `chain.jointNames`, and within the limits. If not solved, those of the nearest pose found. */
  positions: Float64Array;
  /** How far the tip is from the target, in metres. */
  positionError: number;
  /** The angle between the tip and the target, in radians; 0 for a target that is a point. */
  rotationError: number;
}

/** A descent gives up after this many steps in a row that each leave more than `PROGRESS` of the cost. */
const FIRST_PATIENCE = 12;
const RESTART_PATIENCE = 3;
const PROGRESS = 0.8;
/** The squared damping is the cost times a caution, which halves after a good step and grows fivefold after a bad one. */
const FIRST_CAUTION = 0.1;
const LEAST_CAUTION = 1e-3;
/** How often one step is worked out again as more joints meet their stops. */
const HOLDING_PASSES = 3;
/** Restarts may land on a far solution, so this many are compared, unless the later ones are slow to come. */
const SOLUTIONS_COMPARED = 3;
const COMPARING_ITERATIONS = 60;
/** The part of the budget that is kept for bringing the best miss to its nearest pose. */
const POLISHING_SHARE = 0.05;

/** Positions, and how the tip misses the target there. */
class Trial {
  readonly positions: Float64Array;
  /** What the tip has still to move, in units of length, and to turn, as a rotation vector. */
  readonly miss = new Float64Array(6);
  cost = Infinity;
  positionError = Infinity;
  rotationError = Infinity;

  constructor(width: number) {
    this.positions = new Float64Array(width);
  }

  copy(other: Trial): void {
    for (let i = 0; i < this.positions.length; i++) this.positions[i] = other.positions[i];
    for (let i = 0; i < 6; i++) this.miss[i] = other.miss[i];
    this.cost = other.cost;
    this.positionError = other.positionError;
    this.rotationError = other.rotationError;
  }
}

/**
 * Levenberg–Marquardt descents, damped in step with the squared miss and holding joints that press on a stop, from
 * the start and then from random positions ever further from it. Lengths are measured in the chain's own, so the same
 * settings serve a finger and a crane.
 */
export class IkSolver {
  private readonly model: ChainModel;
  private readonly space: JointSpace;
  private readonly linear: DampedSolver;
  private readonly jacobian: Float64Array;
  private readonly freeJacobian: Float64Array;
  private readonly freeMiss = new Float64Array(6);
  private readonly step: Float64Array;
  private readonly isHeld: Uint8Array;
  /** The orientation of the target. */
  private readonly wanted = new Quaternion();
  private readonly best: Trial;
  private current: Trial;
  private next: Trial;
  /** The length that counts as much as one radian. */
  private unitLength = 0.5;
  private iterationsLeft = 0;

  constructor(model: ChainModel, space: JointSpace) {
    const width = model.jointIndices.length;
    this.model = model;
    this.space = space;
    this.linear = new DampedSolver(width);
    this.jacobian = new Float64Array(6 * width);
    this.freeJacobian = new Float64Array(6 * width);
    this.step = new Float64Array(width);
    this.isHeld = new Uint8Array(width);
    this.best = new Trial(width);
    this.current = new Trial(width);
    this.next = new Trial(width);
  }

  solve(problem: IkProblem): IkSolution {
    const { best, space } = this;
    const { start, maxIterations } = problem;
    this.wanted.setOrientation(problem.baseFromTarget.rotation);
    this.measureChain();
    space.clamp(start);
    space.seed(problem.seed);
    const kept = Math.floor(maxIterations * POLISHING_SHARE);
    this.iterationsLeft = maxIterations - kept;

    this.current.positions.set(start);
    space.mayWrap = false;
    let solved = this.descend(problem, FIRST_PATIENCE);
    space.mayWrap = true;
    best.copy(this.current);
    solved ||= start.length > 0 && this.restart(problem);
    if (!solved) {
      this.iterationsLeft += kept;
      this.current.copy(best);
      solved = this.descend(problem, kept);
      best.copy(this.current);
    }
    const { positions, positionError, rotationError } = best;
    return { solved, positions: positions.slice(), positionError, rotationError };
  }

  /** Leaves in `best` the solution nearest to the start among the first few, or else the smallest miss. */
  private restart(problem: IkProblem): boolean {
    const { best, space } = this;
    let found = 0;
    let nearest = Infinity;
    for (let round = 0; this.iterationsLeft > 0 && found < SOLUTIONS_COMPARED; round++) {
      this.iterationsLeft--;
      space.draw(problem.start, Math.min(4 + 2 * round, 16), this.current.positions);
      if (this.descend(problem, RESTART_PATIENCE)) {
        if (found++ === 0) this.iterationsLeft = Math.min(this.iterationsLeft, COMPARING_ITERATIONS);
        const travel = this.squaredTravel(problem.start);
        if (found === 1 || travel < nearest) best.copy(this.current);
        nearest = Math.min(nearest, travel);
      } else if (found === 0 && this.current.cost < best.cost) {
        best.copy(this.current);
      }
    }
    return found > 0;
  }

  /** Improves `current` until it meets the tolerances, which it reports, or stalls, or the budget ends. */
  private descend(problem: IkProblem, patience: number): boolean {
    this.measure(this.current, problem);
    let caution = FIRST_CAUTION;
    let isNewPlace = true;
    for (let stalls = 0; !meets(this.current, problem) && stalls < patience && this.iterationsLeft > 0; ) {
      const { current, next } = this;
      this.iterationsLeft--;
      if (isNewPlace) this.linearise(problem);
      this.linear.dampingSquared = caution * current.cost + 1e-12;
      this.findStep();
      this.measure(next, problem);
      stalls = next.cost < PROGRESS * current.cost ? 0 : stalls + 1;
      isNewPlace = next.cost < current.cost;
      caution = isNewPlace ? Math.max(caution / 2, LEAST_CAUTION) : caution * 5;
      if (isNewPlace) {
        this.current = next;
        this.next = current;
      } else if (caution > 1e12) {
        break;
      }
    }
    this.space.unwind(this.current.positions, problem.start);
    return meets(this.current, problem);
  }

  /** Sets `jacobian` from the model's last evaluation, in the units of `Trial.miss`. */
  private linearise({ hasOrientation }: IkProblem): void {
    const { jacobian, unitLength } = this;
    const { slides } = this.space;
    const width = slides.length;
    this.model.writeJacobian(jacobian);
    const perLength = 1 / unitLength;
    for (let i = 0; i < 3 * width; i++) jacobian[i] *= perLength;
    if (!hasOrientation) for (let i = 3 * width; i < 6 * width; i++) jacobian[i] = 0;
    for (let column = 0; column < width; column++) {
      if (slides[column]) for (let i = column; i < 6 * width; i += width) jacobian[i] *= unitLength;
    }
  }

  /** Sets the positions of `next`. A joint that would pass a stop is held at it, and the others make up for it. */
  private findStep(): void {
    const { current, freeJacobian, freeMiss, isHeld, jacobian, linear, space, step } = this;
    const { positions } = this.next;
    const width = positions.length;
    for (let i = 0; i < jacobian.length; i++) freeJacobian[i] = jacobian[i];
    for (let i = 0; i < 6; i++) freeMiss[i] = current.miss[i];
    for (let column = 0; column < width; column++) isHeld[column] = 0;

    for (let pass = 0, holdsMore = true; holdsMore && pass < HOLDING_PASSES; pass++) {
      holdsMore = false;
      if (linear.factor(freeJacobian)) linear.solve(freeJacobian, freeMiss, step);
      else step.fill(0);
      for (let column = 0; column < width; column++) {
        if (isHeld[column] === 1) continue;
        const unit = space.slides[column] ? this.unitLength : 1;
        const wanted = current.positions[column] + step[column] * unit;
        positions[column] = wanted;
        if ((wanted >= space.lower[column] && wanted <= space.upper[column]) || !space.hasStops(column)) continue;
        positions[column] = wanted < space.lower[column] ? space.lower[column] : space.upper[column];
        const moved = (positions[column] - current.positions[column]) / unit;
        for (let row = 0; row < 6; row++) {
          freeMiss[row] -= freeJacobian[row * width + column] * moved;
          freeJacobian[row * width + column] = 0;
        }
        isHeld[column] = 1;
        holdsMore = true;
      }
    }
    space.confine(positions);
  }

  /** Fills in the miss of `trial` at its positions. */
  private measure(trial: Trial, { baseFromTarget, hasOrientation }: IkProblem): void {
    const { miss } = trial;
    this.model.evaluate(trial.positions);
    const { position, orientation } = this.model.pose;
    const dx = baseFromTarget.translation.x - position.x;
    const dy = baseFromTarget.translation.y - position.y;
    const dz = baseFromTarget.translation.z - position.z;
    const perLength = 1 / this.unitLength;
    miss[0] = dx * perLength;
    miss[1] = dy * perLength;
    miss[2] = dz * perLength;
    miss[3] = miss[4] = miss[5] = 0;
    let angle = 0;
    if (hasOrientation) {
      const { x, y, z, w } = turn.copy(orientation).conjugate().preMultiply(this.wanted).limitToPi();
      const sine = Math.sqrt(x * x + y * y + z * z);
      angle = 2 * Math.atan2(sine, w);
      const factor = sine > 0 ? angle / sine : 0;
      miss[3] = x * factor;
      miss[4] = y * factor;
      miss[5] = z * factor;
    }
    const distanceSquared = dx * dx + dy * dy + dz * dz;
    trial.positionError = Math.sqrt(distanceSquared);
    trial.rotationError = angle;
    trial.cost = distanceSquared * perLength * perLength + angle * angle;
  }

  /** Takes the unit of length as a quarter of how far the chain stretches past its first joint. */
  private measureChain(): void {
    let length = 0;
    for (const { stretch, isSlide, column, multiplier } of this.model.stages) {
      length += stretch.position.distanceFromOrigin();
      // A slide's limits are often a mere stand-in for "no limit".
      if (isSlide) length += Math.min(Math.abs(multiplier) * this.space.span(column), 1);
    }
    this.unitLength = length > 1e-9 ? length / 4 : 1;
  }

  private squaredTravel(start: Float64Array): number {
    let sum = 0;
    for (let i = 0; i < start.length; i++) {
      sum += ((this.current.positions[i] - start[i]) / (this.space.slides[i] ? this.unitLength : 1)) ** 2;
    }
    return sum;
  }
}

const turn = /* @__PURE__ */ new Quaternion();

function meets({ positionError, rotationError }: Trial, problem: IkProblem): boolean {
  return positionError <= problem.positionTolerance && rotationError <= problem.rotationTolerance;
}
