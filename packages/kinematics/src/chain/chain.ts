import {
  INSPECT,
  type NumberArray,
  OutOfRangeError,
  type Point3D,
  type Pose3D,
  quote,
  type ReadOnly,
  RigidBodyTransform,
  RotationMatrix,
  SingularMatrixError,
  Twist,
  Vector3D,
  Wrench,
} from "@orthoframe/core";
import {
  checkFrame,
  checkOutput,
  type Framed,
  FramePose3D,
  FrameTwist,
  type Open,
  type ReferenceFrame,
  ReferenceFrameMismatchError,
  relabel,
} from "@orthoframe/frames";
import type { Kernel } from "../formula/kernel";
import { Descent } from "../ik/descent";
import type { IkOptions } from "../ik/ik-problem";
import { type IkSolution, IkSolver } from "../ik/ik-solver";
import { followLine, type StraightLine, type StraightLineOptions } from "../ik/straight-line";
import { checkLength, readJointValues, refuseArgument, refuseLimits, writeJointValues } from "../robot/joint-values";
import type { Mechanism } from "../robot/mechanism";
import type { JointLimits } from "../urdf/description";
import { ChainModel } from "./chain-model";
import { DampedSolver } from "./damped-solver";

/**
 * The joints between two frames of a robot; make one with `robot.chain(base, tip)`. It reads the robot's current
 * positions. Its arrays are in the order of `jointNames`, and its twists and wrenches are taken at the tip's origin.
 */
export class Chain<in out Base extends string = Open, in out Tip extends string = Open> {
  readonly base: ReferenceFrame<Base>;
  readonly tip: ReferenceFrame<Tip>;
  /** The independent joints that move the tip against the base, from the base on. A mimic is listed as its leader. */
  readonly jointNames: readonly string[];
  /** The limits of each of `jointNames`, narrowed to what keeps its mimics within theirs. */
  readonly limits: readonly JointLimits[];
  private readonly model: ChainModel;
  private readonly linear: DampedSolver;
  private readonly values: Float64Array;
  private descent: Descent | null = null;
  private ikSolver: IkSolver | null = null;

  /** @internal */
  constructor(mechanism: Mechanism, base: ReferenceFrame<Base>, tip: ReferenceFrame<Tip>) {
    this.base = base;
    this.tip = tip;
    this.model = new ChainModel(mechanism, base, tip);
    this.jointNames = Object.freeze([...this.model.jointNames]);
    this.limits = Object.freeze([...this.model.limits]);
    this.linear = DampedSolver.of(this.jointNames.length);
    this.values = new Float64Array(this.jointNames.length);
  }

  /** Returns the current positions of this chain's joints. */
  getPositions<Out extends NumberArray = Float64Array>(
    out: Out = new Float64Array(this.values.length) as Out,
  ): NoInfer<Out> {
    writeJointValues(this.model.readPositions(this.values), this.values.length, out);
    return out;
  }

  /** Moves this chain's joints, and leaves the robot's others. */
  setPositions(positions: ArrayLike<number>): this {
    readJointValues(positions, this.jointNames, this.values);
    this.model.moveTo(this.values);
    return this;
  }

  /** Returns the pose of the tip in the base. */
  tipPose(out?: FramePose3D<Base>): FramePose3D<Base> {
    return this.tipPoseAt(this.model.readPositions(this.values), out);
  }

  /** Returns the pose that the tip would have in the base at `positions`. The robot does not move. */
  tipPoseAt(positions: ArrayLike<number>, out: FramePose3D<Base> = new FramePose3D(this.base)): FramePose3D<Base> {
    if (!(out instanceof FramePose3D)) refuseArgument("FramePose3D", out);
    checkOutput(out, this.base);
    this.model.refresh();
    readJointValues(positions, this.jointNames, this.values);
    this.model.evaluate(this.values);
    out.value.copy(this.model.tipPose());
    return relabel(out, this.base);
  }

  /** Returns the 6×N Jacobian, row by row with the linear rows first, in the base's axes and at the tip's origin. */
  jacobian(out: Float64Array = new Float64Array(6 * this.values.length)): Float64Array {
    checkLength(out, 6 * this.values.length, "entry of the Jacobian");
    const jacobian = this.evaluateCurrent();
    if (out instanceof Float64Array) out.set(jacobian);
    else for (let i = 0; i < jacobian.length; i++) (out as NumberArray)[i] = jacobian[i];
    return out;
  }

  /** Returns the Jacobian in the axes of `frame`. It is still the motion against the base, at the tip's origin. */
  jacobianInAxesOf(frame: ReferenceFrame, out: Float64Array = new Float64Array(6 * this.values.length)): Float64Array {
    frameFromBase.copy(this.base.node.transformTo(checkFrame(frame)));
    turnColumns(this.jacobian(out), frameFromBase.rotation);
    return out;
  }

  /** Returns the tip's velocity against the base for joint `velocities`, in the base's axes and at the tip's origin. */
  tipTwist(velocities: ArrayLike<number>, out: FrameTwist<Base> = new FrameTwist(this.base)): FrameTwist<Base> {
    return this.findTwist(this.model.twist, velocities, out);
  }

  /**
   * Returns J̇ v, the tip's acceleration while the joints keep their `velocities`, in the base's axes. The linear part
   * is the second derivative of the tip's position. Add `tipTwist(accelerations)` to get the whole acceleration.
   */
  biasAcceleration(velocities: ArrayLike<number>, out: FrameTwist<Base> = new FrameTwist(this.base)): FrameTwist<Base> {
    return this.findTwist(this.model.bias, velocities, out);
  }

  /**
   * Returns the joint torques, or forces, with which the tip exerts `wrench`, leaving gravity aside.
   * The wrench is taken at the tip's origin, in the axes of the base or of the tip; any other frame throws.
   */
  jointTorques(
    wrench: Framed<Base, Wrench> | Framed<Tip, Wrench>,
    out: Float64Array = new Float64Array(this.values.length),
  ): Float64Array {
    if (!(wrench?.value instanceof Wrench)) refuseArgument("FrameWrench", wrench);
    checkLength(out, this.values.length, "joint");
    const jacobian = this.evaluateCurrent();
    this.readSix(wrench.frame, wrench.value.force, wrench.value.torque);
    for (let column = 0; column < out.length; column++) {
      let sum = 0;
      for (let row = 0; row < 6; row++) sum += jacobian[row * out.length + column] * six[row];
      out[column] = sum;
    }
    return out;
  }

  /**
   * Returns the joint velocities v that make |J v − twist|² + damping² |v|² least, so |v| ≤ |twist| / (2 damping).
   * The twist is given as the wrench of `jointTorques` is. With no damping, a singular pose throws.
   */
  jointVelocities(
    twist: Framed<Base, Twist> | Framed<Tip, Twist>,
    damping = 0.01,
    out: Float64Array = new Float64Array(this.values.length),
  ): Float64Array {
    if (!(twist?.value instanceof Twist)) refuseArgument("FrameTwist", twist);
    if (!(Number.isFinite(damping) && damping >= 0)) {
      throw new OutOfRangeError(`damping must be a finite number from 0 up, but is ${quote(damping)}.`);
    }
    checkLength(out, this.values.length, "joint");
    const { linear } = this;
    this.jacobian(linear.jacobian);
    this.readSix(twist.frame, twist.value.linear, twist.value.angular);
    for (let row = 0; row < 6; row++) linear.wanted[row] = six[row];
    linear.dampingSquared = damping * damping;
    if (!linear.solve()) throw new SingularMatrixError(`${this} is at a singular pose. Use more damping.`);
    for (let i = 0; i < out.length; i++) out[i] = linear.solution[i];
    return out;
  }

  /**
   * Returns `velocities` slowed, all by one factor, until they are within the velocity limits and, for the next `period`
   * seconds, the position limits. So the tip keeps its direction, and stops when a joint presses on a limit.
   */
  limitVelocities(
    velocities: ArrayLike<number>,
    period: number,
    out: Float64Array = new Float64Array(this.values.length),
  ): Float64Array {
    if (!(Number.isFinite(period) && period > 0)) {
      throw new OutOfRangeError(`period must be a finite number of seconds above 0, but is ${quote(period)}.`);
    }
    checkLength(out, this.values.length, "joint");
    const { limits, joints, velocities: wanted } = this.model;
    readJointValues(velocities, this.jointNames, wanted);
    const allowed = this.model.readPositions(this.values);
    let fastest = 0;
    for (let i = 0; i < wanted.length; i++) {
      const { lower, upper, velocity } = limits[i];
      if (lower > upper || velocity <= 0) refuseLimits(joints[i], limits[i]);
      // A hair less than the room that is left, for rounding. A joint that is past a limit may stay or come back.
      const room = (wanted[i] > 0 ? upper - allowed[i] : allowed[i] - lower) * (1 - 1e-12);
      allowed[i] = Math.min(velocity, Math.max(room / period, 0));
      fastest = Math.max(fastest, Math.abs(wanted[i]));
    }
    let share = 1;
    for (let i = 0; i < wanted.length; i++) {
      // A velocity that is only rounding must not let a joint that rests on a limit stop the others.
      if (Math.abs(wanted[i]) > 1e-9 * fastest) share = Math.min(share, allowed[i] / Math.abs(wanted[i]));
    }
    for (let i = 0; i < out.length; i++) out[i] = Math.min(Math.max(share * wanted[i], -allowed[i]), allowed[i]) + 0;
    return out;
  }

  /** Returns Yoshikawa's measure, the product of the Jacobian's singular values. It is 0 at a singular pose. */
  manipulability(): number {
    this.jacobian(this.linear.jacobian);
    this.linear.dampingSquared = 0;
    this.linear.solve();
    return this.values.length === 0 ? 0 : Math.sqrt(this.linear.determinant);
  }

  /**
   * Finds positions within the limits that put the tip at `target`, a pose or else just a point, near the start if it
   * can. A target in another frame is first expressed in the base. The robot does not move, and results repeat.
   */
  solve(
    target: Framed<Open, Pose3D> | Framed<Open, Point3D>,
    options: IkOptions = NO_OPTIONS,
    out: IkSolution = emptySolution(this.values.length),
  ): IkSolution {
    if (!(out?.positions instanceof Float64Array)) refuseArgument("result of an earlier solve", out);
    checkLength(out.positions, this.values.length, "joint");
    const descent = this.stateProblem(target, options);
    this.ikSolver ??= new IkSolver(descent);
    return this.ikSolver.solve(out);
  }

  /**
   * Returns joint positions that take the tip along a straight line to `target`, turning it evenly on the way. It never
   * jumps: where it cannot go on, it stops and says why. A point leaves the orientation free. The robot does not move.
   */
  straightLine(target: Framed<Open, Pose3D> | Framed<Open, Point3D>, options: StraightLineOptions = {}): StraightLine {
    return followLine(this.model, this.stateProblem(target, options), options);
  }

  /** Returns the two ends as readable text. */
  toString(): string {
    return `Chain(${quote(this.base.name)} to ${quote(this.tip.name)})`;
  }

  /** @internal What Node's `console.log` prints. */
  [INSPECT](): string {
    return this.toString();
  }

  private stateProblem(target: Framed<Open, Pose3D> | Framed<Open, Point3D>, options: IkOptions): Descent {
    this.descent ??= new Descent(this.model);
    this.descent.problem.read(target, options);
    return this.descent;
  }

  private findTwist(kernel: Kernel, velocities: ArrayLike<number>, out: FrameTwist<Base>): FrameTwist<Base> {
    if (!(out instanceof FrameTwist)) refuseArgument("FrameTwist", out);
    checkOutput(out, this.base);
    this.evaluateCurrent();
    readJointValues(velocities, this.jointNames, this.model.velocities);
    kernel.run(six);
    const { linear, angular } = out.value;
    linear.x = six[0];
    linear.y = six[1];
    linear.z = six[2];
    angular.x = six[3];
    angular.y = six[4];
    angular.z = six[5];
    return relabel(out, this.base);
  }

  /** Returns the model's own Jacobian. */
  private evaluateCurrent(): Float64Array {
    this.model.refresh();
    this.model.evaluate(this.model.readPositions(this.values));
    return this.model.jacobian;
  }

  /** Sets `six` to the two parts of a twist or wrench, in the base's axes at the pose last evaluated. */
  private readSix(frame: ReferenceFrame, first: ReadOnly<Vector3D>, second: ReadOnly<Vector3D>): void {
    if (frame !== this.base && frame !== this.tip) {
      throw new ReferenceFrameMismatchError(
        this.base,
        frame,
        "If it is taken at the tip's origin, use inAxesOf(chain.base); if at its own frame's, inAxesAndAtOriginOf(chain.tip).",
      );
    }
    six[0] = first.x;
    six[1] = first.y;
    six[2] = first.z;
    six[3] = second.x;
    six[4] = second.y;
    six[5] = second.z;
    if (frame !== this.base) turnColumns(six, baseFromTip.setOrientation(this.model.tipPose().orientation));
  }
}

const NO_OPTIONS: IkOptions = {};
const baseFromTip = /* @__PURE__ */ new RotationMatrix();
const frameFromBase = /* @__PURE__ */ new RigidBodyTransform();
const six = /* @__PURE__ */ new Float64Array(6);
const part = /* @__PURE__ */ new Vector3D();

/** Rotates the linear and the angular part of each column of a row-major matrix with six rows. */
function turnColumns(matrix: Float64Array, rotation: ReadOnly<RotationMatrix>): void {
  const width = matrix.length / 6;
  for (let start = 0; start < matrix.length; start += 3 * width) {
    for (let i = start; i < start + width; i++) {
      part.x = matrix[i];
      part.y = matrix[i + width];
      part.z = matrix[i + 2 * width];
      rotation.transformVector(part, part);
      matrix[i] = part.x;
      matrix[i + width] = part.y;
      matrix[i + 2 * width] = part.z;
    }
  }
}

function emptySolution(width: number): IkSolution {
  const positions = new Float64Array(width);
  return { solved: false, positions, positionError: NaN, rotationError: NaN, restarted: false, reason: null };
}
