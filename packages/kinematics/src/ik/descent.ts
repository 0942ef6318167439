import { Vector3D } from "@orthoframe/core";
import type { ChainModel } from "../chain/chain-model";
import { DampedSolver } from "../chain/damped-solver";
import { IkProblem } from "./ik-problem";
import { JointSpace } from "./joint-space";

/** A step that leaves more than this share of the cost counts against a descent's patience. */
const PROGRESS = 0.8;
/** The squared damping is the cost times a caution, which halves after a good step and grows fivefold after a bad one. */
const FIRST_CAUTION = 0.1;
const LEAST_CAUTION = 1e-3;
const LEAST_DAMPING_SQUARED = 1e-11;
/** How often one step is worked out again as more joints meet their stops. */
const HOLDING_PASSES = 3;
const TRADING_ROUNDS = 14;
const POSTURE_ROUNDS = 40;

/** Positions, and how the tip misses the target there. */
export class Trial {
  readonly positions: Float64Array;
  /** What the tip has still to move, in units of length, and to turn, as a rotation vector; each with its weight. */
  readonly miss = new Float64Array(6);
  cost = Infinity;
  positionError = Infinity;
  rotationError = Infinity;
  /** The squared distance from the problem's posture, as `measureTravel` last found it. */
  travel = Infinity;

  constructor(width: number) {
    this.positions = new Float64Array(width);
  }

  copy(other: Trial): void {
    for (let i = 0; i < this.positions.length; i++) this.positions[i] = other.positions[i];
    this.cost = other.cost;
    this.positionError = other.positionError;
    this.rotationError = other.rotationError;
    this.travel = other.travel;
  }
}

/**
 * The local half of inverse kinematics: Levenberg–Marquardt steps, damped in step with the squared miss and holding
 * joints that press on a stop. Lengths are measured in the chain's own, so the same settings serve a finger and a crane.
 */
export class Descent {
  readonly problem: IkProblem;
  readonly space: JointSpace;
  /** Where the search stands. Write its positions to start somewhere else. */
  current: Trial;
  iterationsLeft = 0;
  private next: Trial;
  private readonly settled: Trial;
  private readonly linear: DampedSolver;
  private readonly jacobian: Float64Array;
  private readonly isHeld: Uint8Array;
  private caution = 0.5;
  private positionWeight = 0.5;
  private rotationWeight = 0.5;
  /** The share of the way to the posture that the next step tries to go as well. */
  private pull = 0.5;
  /** The free axis in the base, at the positions last measured. */
  private readonly axis = new Vector3D();

  constructor(private readonly model: ChainModel) {
    const width = model.jointNames.length;
    this.problem = new IkProblem(model);
    this.space = new JointSpace(model);
    this.linear = DampedSolver.of(width);
    this.jacobian = new Float64Array(6 * width);
    this.isHeld = new Uint8Array(width);
    this.current = new Trial(width);
    this.next = new Trial(width);
    this.settled = new Trial(width);
    this.pull = 0;
  }

  /** Whether `trial` is within both tolerances. */
  meets({ positionError, rotationError }: Trial): boolean {
    return positionError <= this.problem.positionTolerance && rotationError <= this.problem.rotationTolerance;
  }

  /** Whether `trial` is within the tolerances that the problem insists on. */
  suffices(trial: Trial): boolean {
    return this.problem.isPositionFirst ? trial.positionError <= this.problem.positionTolerance : this.meets(trial);
  }

  /** Improves `current` until it meets the tolerances, or `patience` steps in a row gain little, or the budget ends. */
  descend(patience: number): void {
    this.positionWeight = this.rotationWeight = 1;
    this.iterate(patience);
  }

  /**
   * Follows a descent that has stalled outside one tolerance, by giving up on the other error what that one allows.
   * The weight of the rotation against the position is searched for by strides, and then by halving.
   */
  trade(patience: number): void {
    const { positionTolerance, rotationTolerance, isPositionFirst } = this.problem;
    const costAtTolerances = (positionTolerance / this.space.unitLength) ** 2 + rotationTolerance ** 2;
    if (!isPositionFirst && this.current.cost > 4 * costAtTolerances) return;
    let exponent = 0;
    let stride = 2;
    let isBracketed = false;
    for (let round = 0, lastDirection = 0; round < TRADING_ROUNDS && this.iterationsLeft > 0; round++) {
      const { positionError, rotationError } = this.current;
      const direction = +(!isPositionFirst && rotationError > rotationTolerance) - +(positionError > positionTolerance);
      if (direction === 0) return;
      isBracketed ||= direction === -lastDirection;
      if (isBracketed) stride /= 2;
      exponent += direction * stride;
      lastDirection = direction;
      this.rotationWeight = Math.exp(Math.LN2 * Math.min(exponent, 0));
      this.positionWeight = Math.exp(Math.LN2 * Math.min(-exponent, 0));
      this.iterate(patience);
    }
  }

  /** Moves a solution towards the posture by motions that leave the tip where it is. */
  relax(): void {
    const { settled } = this;
    this.measure(this.current);
    this.measureTravel();
    for (let round = 0, pull = 1; round < POSTURE_ROUNDS && pull > 0.01 && this.iterationsLeft > 0; round++) {
      settled.copy(this.current);
      this.iterationsLeft--;
      this.linearise();
      this.linear.dampingSquared = LEAST_DAMPING_SQUARED;
      this.pull = pull;
      this.findStep();
      this.pull = 0;
      this.current.copy(this.next);
      this.iterate(3);
      this.measureTravel();
      const gain = settled.travel - this.current.travel;
      if (!(gain > 0 && this.meets(this.current))) {
        this.current.copy(settled);
        pull /= 2;
      }
      this.measure(this.current);
      if (Math.abs(gain) < 1e-9) return;
    }
  }

  /** Whether `current` has a joint on a limit, and would reach the target without the limits. It stays where it is. */
  isStoppedByLimit(): boolean {
    const { settled, space } = this;
    if (!space.touchesLimit(this.current.positions)) return false;
    settled.copy(this.current);
    space.lift(this.problem);
    this.iterationsLeft = 100;
    this.descend(12);
    this.trade(6);
    const isReached = this.suffices(this.current);
    this.current.copy(settled);
    return isReached;
  }

  /** Sets the `travel` of `current`. */
  measureTravel(): void {
    const { current, space } = this;
    const { posture } = this.problem;
    let sum = 0;
    for (let i = 0; i < posture.length; i++) {
      const distance = (current.positions[i] - posture[i]) / (space.slides[i] === true ? space.unitLength : 1);
      sum += distance * distance;
    }
    current.travel = sum;
  }

  /** Fills in the miss of `trial` at its positions. */
  measure(trial: Trial): void {
    const { miss } = trial;
    const { target, hasOrientation, hasFreeAxis, freeAxis } = this.problem;
    this.model.evaluate(trial.positions);
    const { position, orientation } = this.model.tipPose();
    const dx = target.position.x - position.x;
    const dy = target.position.y - position.y;
    const dz = target.position.z - position.z;
    const perLength = this.positionWeight / this.space.unitLength;
    miss[0] = dx * perLength;
    miss[1] = dy * perLength;
    miss[2] = dz * perLength;
    let angle = 0;
    let x = 0;
    let y = 0;
    let z = 0;
    let sine = 0;
    if (hasFreeAxis === true) {
      const from = orientation.transformVector(freeAxis, this.axis);
      const to = target.orientation.transformVector(freeAxis, wantedAxis);
      x = from.y * to.z - from.z * to.y;
      y = from.z * to.x - from.x * to.z;
      z = from.x * to.y - from.y * to.x;
      sine = Math.sqrt(x * x + y * y + z * z);
      angle = Math.atan2(sine, from.x * to.x + from.y * to.y + from.z * to.z);
    } else if (hasOrientation === true) {
      const { x: ax, y: ay, z: az, w: aw } = target.orientation;
      const { x: bx, y: by, z: bz, w: bw } = orientation;
      const w = aw * bw + ax * bx + ay * by + az * bz;
      const sign = 1 - 2 * +(w < 0);
      x = sign * (ax * bw - aw * bx - ay * bz + az * by);
      y = sign * (ay * bw - aw * by - az * bx + ax * bz);
      z = sign * (az * bw - aw * bz - ax * by + ay * bx);
      sine = Math.sqrt(x * x + y * y + z * z);
      angle = 2 * Math.atan(sine / Math.abs(w));
    }
    const weightedAngle = this.rotationWeight * angle;
    const factor = sine > 0 ? weightedAngle / sine : 0;
    miss[3] = x * factor;
    miss[4] = y * factor;
    miss[5] = z * factor;
    const distanceSquared = dx * dx + dy * dy + dz * dz;
    trial.positionError = Math.sqrt(distanceSquared);
    trial.rotationError = angle;
    trial.cost = distanceSquared * perLength * perLength + weightedAngle * weightedAngle;
  }

  private iterate(patience: number): void {
    this.measure(this.current);
    this.caution = FIRST_CAUTION;
    let isNewPlace = true;
    for (let stalls = 0; !this.meets(this.current) && stalls < patience && this.iterationsLeft > 0; ) {
      const { current, next } = this;
      this.iterationsLeft--;
      if (isNewPlace) this.linearise();
      this.linear.dampingSquared = this.caution * current.cost + LEAST_DAMPING_SQUARED;
      this.findStep();
      this.measure(next);
      stalls = next.cost < PROGRESS * current.cost ? 0 : stalls + 1;
      isNewPlace = next.cost < current.cost;
      this.caution = isNewPlace ? Math.max(this.caution / 2, LEAST_CAUTION) : this.caution * 5;
      if (isNewPlace) {
        this.current = next;
        this.next = current;
      } else if (this.caution > 1e12) {
        break;
      }
    }
  }

  /** Sets `jacobian` from the model's last evaluation, in the units of `Trial.miss`. */
  private linearise(): void {
    const { jacobian, space } = this;
    const { hasOrientation, hasFreeAxis, isLocked } = this.problem;
    const width = isLocked.length;
    const plain = this.model.jacobian;
    // A slide's unit grows with the miss, or the damping would let it only creep towards a far target.
    space.slideUnit = Math.max(space.unitLength, this.current.positionError);
    const perLength = this.positionWeight / space.unitLength;
    const perAngle = hasOrientation === true ? this.rotationWeight : 0;
    const { x, y, z } = this.axis;
    for (let column = 0; column < width; column++) {
      const unit = isLocked[column] === 1 ? 0 : space.slides[column] === true ? space.slideUnit : 1;
      const at = column + 3 * width;
      const spin = hasFreeAxis === true ? x * plain[at] + y * plain[at + width] + z * plain[at + 2 * width] : 0;
      jacobian[column] = plain[column] * unit * perLength;
      jacobian[column + width] = plain[column + width] * unit * perLength;
      jacobian[column + 2 * width] = plain[column + 2 * width] * unit * perLength;
      jacobian[at] = (plain[at] - spin * x) * unit * perAngle;
      jacobian[at + width] = (plain[at + width] - spin * y) * unit * perAngle;
      jacobian[at + 2 * width] = (plain[at + 2 * width] - spin * z) * unit * perAngle;
    }
  }

  /** Sets the positions of `next`. A joint that would pass a stop is held at it, and the others make up for it. */
  private findStep(): void {
    const { current, isHeld, jacobian, linear, pull, space } = this;
    const { jacobian: freeJacobian, wanted: freeMiss, solution: step } = linear;
    const { posture, isLocked } = this.problem;
    const { lower, upper, slides, slideUnit } = space;
    const { positions } = this.next;
    const width = positions.length;
    freeJacobian.set(jacobian);
    for (let i = 0; i < 6; i++) freeMiss[i] = current.miss[i];
    for (let column = 0; column < width; column++) {
      isHeld[column] = isLocked[column];
      positions[column] = current.positions[column];
      if (pull === 0) continue;
      const drift = (pull * (posture[column] - positions[column])) / (slides[column] === true ? slideUnit : 1);
      for (let row = 0; row < 6; row++) freeMiss[row] -= jacobian[row * width + column] * drift;
    }

    for (let pass = 0, holdsMore = true; holdsMore && pass < HOLDING_PASSES; pass++) {
      holdsMore = false;
      if (!linear.solve()) step.fill(0);
      for (let column = 0; column < width; column++) {
        if (isHeld[column] === 1) continue;
        const unit = slides[column] === true ? slideUnit : 1;
        const from = current.positions[column] + pull * (posture[column] - current.positions[column]);
        const wanted = from + step[column] * unit;
        positions[column] = wanted;
        if ((wanted >= lower[column] && wanted <= upper[column]) || !space.hasStops(column)) continue;
        positions[column] = wanted < lower[column] ? lower[column] : upper[column];
        const moved = (positions[column] - from) / unit;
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
}

const wantedAxis = /* @__PURE__ */ new Vector3D();
