import { OutOfRangeError, Quaternion, Vector3D } from "@orthoframe/core";
import type { ChainModel } from "../chain/chain-model";
import { type Descent, Trial } from "./descent";
import { type IkOptions, isPositive, refuseSize } from "./ik-problem";

/** Settings for `chain.straightLine`. Those that `solve` has too apply to each waypoint. */
export interface StraightLineOptions extends Omit<IkOptions, "maxIterations" | "seed" | "posture"> {
  /** How far the tip may go from one waypoint to the next, in metres; by default 0.01. */
  readonly maxStep?: number;
  /** How far any joint may go from one waypoint to the next, in radians or metres; by default 0.05. */
  readonly maxJointChange?: number;
  /** How much further than the tolerances the tip may stray between waypoints, in metres and radians; by default 5e-5. */
  readonly maxDeviation?: number;
}

/** What `chain.straightLine` found. */
export interface StraightLine {
  /** The waypoints, from the start on. Move every joint evenly from one to the next. */
  positions: Float64Array[];
  /** How far along the line each waypoint is, from 0 to 1. They are closer where the joints have to move fast. */
  fractions: number[];
  /** How far along the line the last waypoint is; 1 if it is at the target. */
  fraction: number;
  /** Why it stops short, or `null`. The edge of the arm's reach is a singularity. */
  reason: "limit" | "singularity" | "rejected" | null;
}

const MAX_WAYPOINTS = 1_000_000;
/** A joint that has to move this many times as far as the tip is at a singularity. Lengths are in the chain's unit. */
const SINGULAR_RATE = 50;
/** The line stops where no step this long can be taken, in the same unit. */
const LEAST_STEP = 1e-4;
/** The way between two waypoints is checked at these shares of it. */
const PROBES = [0.5, 0.25, 0.75];

/** Follows the line to the target that `descent` holds, halving a step until it is sound and doubling the next. */
export function followLine(model: ChainModel, descent: Descent, options: StraightLineOptions): StraightLine {
  const { maxStep = 0.01, maxJointChange = 0.05, maxDeviation = 5e-5 } = options;
  if (!isPositive(maxStep)) refuseSize("maxStep", options);
  if (!isPositive(maxDeviation)) refuseSize("maxDeviation", options);
  const { problem, space } = descent;
  problem.maxJointChange = Infinity;
  space.narrow(problem);
  space.mayWrap = false;

  // The miss at the start is the whole motion, which leaves out any turn about a free axis.
  let last = problem.start.slice();
  descent.current.positions.set(last);
  descent.descend(0);
  const [from, end] = [model.tipPose().clone(), problem.target.position.clone()];
  const { positionError: distance, rotationError: angle, miss } = descent.current;
  const turn = Vector3D.fromArray(miss, 3);
  if (angle > 0 && turn.norm() === 0) halfTurnAcross(from.orientation.transformVector(problem.freeAxis), turn);
  const length = Math.max(Math.hypot(distance / space.unitLength, angle), LEAST_STEP);
  const aimAt = (fraction: number): void => {
    problem.target.position.copy(from.position).interpolate(end, fraction);
    problem.target.orientation.setProduct(
      Quaternion.fromRotationVector(turn.clone().scale(fraction)),
      from.orientation,
    );
  };

  const line: StraightLine = { positions: [last], fractions: [0], fraction: 0, reason: null };
  const probe = new Trial(last.length);
  const changes = (): number[] => Array.from(descent.current.positions, (position, i) => Math.abs(position - last[i]));
  const isSmooth = (step: number): boolean =>
    changes().every((change, i) => change / (space.slides[i] ? space.unitLength : 1) <= SINGULAR_RATE * step * length);
  const isFineEnough = (step: number): boolean =>
    changes().every((change) => change <= maxJointChange) &&
    PROBES.every((share) => {
      for (const [i, position] of descent.current.positions.entries()) {
        probe.positions[i] = last[i] + share * (position - last[i]);
      }
      aimAt(line.fraction + share * step);
      descent.measure(probe);
      probe.positionError -= maxDeviation;
      probe.rotationError -= maxDeviation;
      return descent.suffices(probe);
    });

  const longest = Math.min(maxStep / distance, 1);
  for (let step = longest; line.fraction < 1; ) {
    const fraction = line.fraction + step > 1 - 1e-12 ? 1 : line.fraction + step;
    aimAt(fraction);
    descent.current.positions.set(last);
    space.confine(descent.current.positions);
    descent.iterationsLeft = 400;
    descent.descend(12);
    if (!descent.meets(descent.current)) descent.trade(12);
    const canGo = descent.suffices(descent.current) && isSmooth(step);
    const isFine = canGo && isFineEnough(fraction - line.fraction);
    if (isFine && problem.accepts(descent.current.positions)) {
      last = descent.current.positions.slice();
      line.positions.push(last);
      line.fractions.push(fraction);
      line.fraction = fraction;
      step = Math.min(2 * step, longest);
      if (line.positions.length <= MAX_WAYPOINTS) continue;
      throw new OutOfRangeError("The line needs over a million waypoints. Raise maxStep and maxJointChange.");
    }
    // A step that is only too coarse for the caller's settings may be halved much further.
    step /= 2;
    if (step * length >= (canGo && !isFine ? 1e-6 : 1) * LEAST_STEP) continue;
    const isLimited = descent.suffices(descent.current)
      ? space.touchesLimit(descent.current.positions)
      : descent.isStoppedByLimit();
    line.reason = isFine ? "rejected" : isLimited ? "limit" : "singularity";
    break;
  }
  return line;
}

/** Sets `out` to a half turn that reverses `axis`, as a rotation vector. */
function halfTurnAcross(axis: Vector3D, out: Vector3D): void {
  out.setElement(axis.indexOfSmallest(), 1).cross(axis).normalize().scale(Math.PI);
}
