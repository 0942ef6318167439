import { OutOfRangeError, quote } from "@orthoframe/core";
import { refuseLimits } from "../robot/joint-values";
import type { ChainModel } from "./chain-model";
import { DampedSolver, multiply } from "./damped-solver";

/** The share of a twist that the free joints may miss and still count as making it. */
const SLACK = 1e-7;

/**
 * Brings joint velocities within their bounds and keeps the direction of the tip's twist, by saturation in the null
 * space. The velocities are `share · task + rest`, where `task` makes the twist and `rest` leaves the tip still. The
 * joint that holds the share back most is set at its bound, and the others make up for it, for as long as they can.
 */
export class VelocityLimiter {
  /** In seconds. It is a field because a double passed to a function is boxed. */
  period = 0.5;
  private share = 0.5;
  private readonly model: ChainModel;
  private readonly linear: DampedSolver;
  private readonly positions: Float64Array;
  private readonly least: Float64Array;
  private readonly most: Float64Array;
  private readonly rest: Float64Array;
  private readonly twist = new Float64Array(6);

  constructor(model: ChainModel) {
    for (const [i, { lower, upper, velocity }] of model.limits.entries()) {
      if (lower > upper) refuseLimits(model.joints[i]);
      if (velocity > 0) continue;
      throw new OutOfRangeError(
        `Joint ${quote(model.jointNames[i])} has a velocity limit of ${velocity}. Correct the URDF.`,
      );
    }
    const width = model.joints.length;
    this.model = model;
    this.linear = DampedSolver.of(width);
    this.positions = new Float64Array(width);
    this.least = new Float64Array(width);
    this.most = new Float64Array(width);
    this.rest = new Float64Array(width);
  }

  /** Sets `out` from the wanted velocities `task`, which it uses up. */
  limit(task: Float64Array, out: Float64Array): void {
    const { least, model, most, rest } = this;
    const { jacobian } = model;
    const freeJacobian = this.linear.jacobian;
    const width = task.length;
    this.findBounds();
    rest.fill(0);
    for (let pass = 0, bestShare = -1; pass <= width; pass++) {
      const tightest = this.findShare(task);
      const { share } = this;
      if (share > bestShare) {
        bestShare = share;
        for (let i = 0; i < width; i++) out[i] = Math.min(Math.max(share * task[i] + rest[i], least[i]), most[i]);
      }
      if (tightest < 0) return;
      if (pass === 0) {
        model.evaluate(this.positions);
        freeJacobian.set(jacobian);
        multiply(jacobian, task, this.twist);
      }
      rest[tightest] = task[tightest] > 0 ? most[tightest] : least[tightest];
      task[tightest] = 0;
      for (let row = 0; row < 6; row++) freeJacobian[row * width + tightest] = 0;
      if (!(this.makeUp(task, this.twist) && this.makeUp(rest, STILL))) return;
    }
  }

  /** Standing still is always allowed, so a joint that is past a limit may stay or come back. */
  private findBounds(): void {
    const { model, period } = this;
    const positions = model.readPositions(this.positions);
    for (let i = 0; i < positions.length; i++) {
      const { lower, upper, velocity } = model.limits[i];
      // A hair less than the room that is left, so that rounding cannot carry a joint past its limit.
      this.least[i] = Math.max(-velocity, Math.min(((lower - positions[i]) / period) * (1 - 1e-12), 0));
      this.most[i] = Math.min(velocity, Math.max(((upper - positions[i]) / period) * (1 - 1e-12), 0));
    }
  }

  /** Sets `share` to the largest that fits, or below 0 if none does. Returns the joint that holds it back, or −1. */
  private findShare(task: Float64Array): number {
    const { least, most, rest } = this;
    let tightest = -1;
    let highest = 1;
    let lowest = 0;
    for (let i = 0; i < task.length; i++) {
      if (task[i] === 0) {
        if (rest[i] < least[i] || rest[i] > most[i]) lowest = Infinity;
        continue;
      }
      const atLeast = (least[i] - rest[i]) / task[i];
      const atMost = (most[i] - rest[i]) / task[i];
      lowest = Math.max(lowest, Math.min(atLeast, atMost));
      if (Math.max(atLeast, atMost) >= highest) continue;
      highest = Math.max(atLeast, atMost);
      tightest = i;
    }
    this.share = lowest <= highest ? highest : -1;
    return tightest;
  }

  /** Changes the free joints' `velocities` so that the tip moves at `twist`; returns false if they cannot do that. */
  private makeUp(velocities: Float64Array, twist: Float64Array): boolean {
    const { linear } = this;
    const missing = linear.wanted;
    linear.dampingSquared = 1e-12;
    for (let pass = 0, firstMiss = 0; ; pass++) {
      multiply(this.model.jacobian, velocities, missing);
      let miss = 0;
      for (let row = 0; row < 6; row++) {
        missing[row] = twist[row] - missing[row];
        miss += Math.abs(missing[row]);
      }
      if (pass === 1) return miss <= SLACK * firstMiss + 1e-14;
      firstMiss = miss;
      if (!linear.solve()) return false;
      for (let i = 0; i < velocities.length; i++) velocities[i] += linear.solution[i];
    }
  }
}

const STILL = /* @__PURE__ */ new Float64Array(6);
