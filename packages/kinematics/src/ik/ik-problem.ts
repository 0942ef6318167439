import {
  InvalidArgumentError,
  OutOfRangeError,
  Point3D,
  Pose3D,
  quote,
  type ReadOnly,
  UnknownNameError,
  Vector3D,
} from "@orthoframe/core";
import { checkFrame, checkSameFrame, type Framed, type Open } from "@orthoframe/frames";
import type { ChainModel } from "../chain/chain-model";
import { readJointValues } from "../robot/joint-values";

/** Settings for `chain.solve`. Arrays are in the order of `chain.jointNames`. */
export interface IkOptions {
  /** The positions to start from and to stay near; by default the current ones. They may be outside the limits. */
  readonly start?: ArrayLike<number>;
  /** In metres; by default 1e-5. */
  readonly positionTolerance?: number;
  /** In radians; by default 1e-5. */
  readonly rotationTolerance?: number;
  /** The budget of steps for all restarts together, which an unreachable target uses up; by default 5,000. */
  readonly maxIterations?: number;
  /** A whole number that picks the random restarts; by default 0. */
  readonly seed?: number;
  /** How far any joint may end up from its start, in radians or metres; by default there is no bound. */
  readonly maxJointChange?: number;
  /** Joints of the chain that stay at their start, even if that is past a limit. */
  readonly lockedJoints?: readonly string[];
  /** An axis of the tip about which it may turn freely: only this axis has to point the way the target's does. */
  readonly freeAxis?: ReadOnly<Vector3D> | Framed<Open, Vector3D>;
  /** With `"position"`, the tip reaches the point and then comes as near the orientation as it can. */
  readonly priority?: "position";
  /** Positions to come near, as far as the target leaves the joints free. */
  readonly posture?: ArrayLike<number>;
  /** Returns false to reject a solution. The robot stands at `positions` during the call, and is put back after it. */
  readonly accept?: (positions: Float64Array) => boolean;
}

/** The question that a chain's solver is working on, already checked. */
export class IkProblem {
  /** In the base. */
  readonly target = new Pose3D();
  hasOrientation = false;
  readonly start: Float64Array;
  positionTolerance = 0.5;
  rotationTolerance = 0.5;
  maxJointChange = Infinity;
  maxIterations = 0;
  seed = 0;
  readonly isLocked: Uint8Array;
  /** A unit vector in the tip. */
  readonly freeAxis = new Vector3D();
  hasFreeAxis = false;
  isPositionFirst = false;
  /** The preferred posture, or else the start. */
  readonly posture: Float64Array;
  hasPosture = false;
  private accept: IkOptions["accept"] = undefined;
  private isAsking = false;
  private readonly candidate: Float64Array;
  private readonly robotPositions: Float64Array;

  constructor(private readonly model: ChainModel) {
    const width = model.jointNames.length;
    this.start = new Float64Array(width);
    this.isLocked = new Uint8Array(width);
    this.posture = new Float64Array(width);
    this.candidate = new Float64Array(width);
    this.robotPositions = model.mechanism.drive.positions.slice();
  }

  /** Checks a target and the settings, and takes them on. */
  read(target: Framed<Open, Pose3D> | Framed<Open, Point3D>, options: IkOptions): void {
    if (this.isAsking) throw new InvalidArgumentError("accept cannot solve on the chain that calls it. Use another.");
    if (typeof options !== "object" || options === null || "length" in options) {
      throw new InvalidArgumentError(`Expected options such as { start }, but got ${quote(options)}.`);
    }
    const { model } = this;
    const { start, posture, priority, accept, maxIterations = 5000, seed = 0 } = options;
    const { positionTolerance = 1e-5, rotationTolerance = 1e-5, maxJointChange = Infinity } = options;
    if (!(isPositive(positionTolerance) && positionTolerance < Infinity)) refuseSize("positionTolerance", options);
    if (!(isPositive(rotationTolerance) && rotationTolerance < Infinity)) refuseSize("rotationTolerance", options);
    if (!isPositive(maxJointChange)) refuseSize("maxJointChange", options);
    this.positionTolerance = positionTolerance;
    this.rotationTolerance = rotationTolerance;
    this.maxJointChange = maxJointChange;
    this.maxIterations = checkCount("maxIterations", maxIterations);
    this.seed = checkCount("seed", seed);
    if (priority !== undefined && priority !== "position") {
      throw new InvalidArgumentError(`priority can only be "position", but is ${quote(priority)}.`);
    }
    if (accept !== undefined && typeof accept !== "function") {
      throw new InvalidArgumentError(`accept must be a function, but is ${quote(accept)}.`);
    }
    this.accept = accept;
    this.readTarget(target);
    this.isPositionFirst = priority !== undefined && this.hasOrientation;
    this.readFreeAxis(options.freeAxis);
    this.readLocks(options.lockedJoints);
    model.refresh();
    if (start === undefined) model.readPositions(this.start);
    else readJointValues(start, model.jointNames, this.start);
    readJointValues(posture ?? this.start, model.jointNames, this.posture);
    this.hasPosture = posture !== undefined;
  }

  /** Puts the robot at `positions` for as long as it takes to ask the caller's test, if there is one. */
  accepts(positions: Float64Array): boolean {
    const { accept, candidate, model, robotPositions } = this;
    if (accept === undefined) return true;
    const { drive } = model.mechanism;
    robotPositions.set(drive.positions);
    candidate.set(positions);
    model.moveTo(positions);
    this.isAsking = true;
    try {
      const answer = accept(candidate);
      if (typeof answer === "boolean") return answer;
      throw new InvalidArgumentError(`accept must return true or false, but returned ${quote(answer)}.`);
    } finally {
      this.isAsking = false;
      drive.positions.set(robotPositions);
      drive.apply();
    }
  }

  private readTarget(framed: Framed<Open, Pose3D> | Framed<Open, Point3D>): void {
    const { target } = this;
    const base = this.model.base.node;
    const value: unknown = framed?.value;
    if (value instanceof Pose3D) target.copy(value);
    else if (value instanceof Point3D) target.setToZero().position.copy(value);
    else throw new InvalidArgumentError(`Expected a FramePose3D or a FramePoint3D, but got ${quote(framed)}.`);
    const { x, y, z } = target.position;
    if (target.containsNaN() || !Number.isFinite(x * x + y * y + z * z)) {
      throw new InvalidArgumentError(`The target must be finite, but is ${framed}.`);
    }
    target.orientation.normalize();
    if (framed.frame !== base.frame) target.applyTransform(checkFrame(framed.frame).transformTo(base));
    if (target.containsNaN()) throw new InvalidArgumentError(`The frame of the target ${framed} holds NaN.`);
    this.hasOrientation = value instanceof Pose3D;
  }

  private readFreeAxis(axis: IkOptions["freeAxis"]): void {
    this.hasFreeAxis = axis !== undefined && this.hasOrientation;
    if (axis === undefined) return;
    const framed = axis as Framed<Open, Vector3D>;
    const vector: unknown = framed?.value ?? axis;
    if (vector !== axis) checkSameFrame(this.model.tip.node.frame, framed.frame);
    if (!(vector instanceof Vector3D && vector.isFinite() && this.freeAxis.copy(vector).tryNormalize() !== null)) {
      throw new InvalidArgumentError(`freeAxis must be a finite Vector3D that is not zero, but is ${axis}.`);
    }
  }

  private readLocks(names: readonly string[] | undefined): void {
    const { isLocked } = this;
    const { jointNames } = this.model;
    for (let i = 0; i < isLocked.length; i++) isLocked[i] = 0;
    if (names === undefined) return;
    if (!Array.isArray(names)) throw new InvalidArgumentError(`lockedJoints must be a list, but is ${quote(names)}.`);
    for (let i = 0; i < names.length; i++) {
      const column = jointNames.indexOf(names[i]);
      if (column < 0) throw new UnknownNameError("joint", names[i], jointNames);
      isLocked[column] = 1;
    }
  }
}

/** Whether `value` is a number above 0. */
export const isPositive = (value: number): boolean => typeof value === "number" && value > 0;

/** Throws the error for a setting that is no size. */
export function refuseSize<Options>(name: keyof Options & string, options: Options): never {
  throw new OutOfRangeError(`${name} must be a finite number above 0, but is ${quote(options[name])}.`);
}

function checkCount(name: string, value: number): number {
  if (Number.isSafeInteger(value) && value >= 0) return value;
  throw new OutOfRangeError(`${name} must be a whole number from 0 up, but is ${quote(value)}.`);
}
