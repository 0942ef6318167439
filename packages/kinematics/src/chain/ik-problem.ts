import { InvalidArgumentError, OutOfRangeError, Point3D, Pose3D, quote, RigidBodyTransform } from "@orthoframe/core";
import { checkFrame, type Framed, type Open, type ReferenceFrame } from "@orthoframe/frames";

/** Settings for `chain.solve`. */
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
}

/** One question to the solver, already checked. */
export interface IkProblem extends Required<IkOptions> {
  readonly baseFromTarget: RigidBodyTransform;
  readonly hasOrientation: boolean;
  readonly start: Float64Array;
}

/** Checks a target and the settings other than `start`, which the caller fills in. */
export function stateProblem(
  base: ReferenceFrame,
  target: Framed<Open, Pose3D> | Framed<Open, Point3D>,
  options: IkOptions,
  start: Float64Array,
): IkProblem {
  if (typeof options !== "object" || options === null || "length" in options) {
    throw new InvalidArgumentError(`Expected options such as { start }, but got ${quote(options)}.`);
  }
  const { positionTolerance = 1e-5, rotationTolerance = 1e-5, maxIterations = 5000, seed = 0 } = options;
  checkTolerance("positionTolerance", positionTolerance);
  checkTolerance("rotationTolerance", rotationTolerance);
  checkCount("maxIterations", maxIterations);
  checkCount("seed", seed);

  const value: unknown = target?.value;
  const baseFromTarget = new RigidBodyTransform();
  if (value instanceof Pose3D) baseFromTarget.setPose(value);
  else if (value instanceof Point3D) baseFromTarget.translation.set(value.x, value.y, value.z);
  else throw new InvalidArgumentError(`Expected a FramePose3D or a FramePoint3D, but got ${quote(target)}.`);
  if (target.frame !== base) baseFromTarget.preMultiply(checkFrame(target.frame).transformTo(base.node));
  if (baseFromTarget.containsNaN() || !Number.isFinite(baseFromTarget.translation.normSquared())) {
    throw new InvalidArgumentError(`The target must be finite, but is ${target}.`);
  }
  const hasOrientation = value instanceof Pose3D;
  return { baseFromTarget, hasOrientation, start, positionTolerance, rotationTolerance, maxIterations, seed };
}

function checkTolerance(name: string, value: number): void {
  if (!(Number.isFinite(value) && value > 0)) {
    throw new OutOfRangeError(`${name} must be a finite number above 0, but is ${quote(value)}.`);
  }
}

function checkCount(name: string, value: number): void {
  if (!(Number.isSafeInteger(value) && value >= 0)) {
    throw new OutOfRangeError(`${name} must be a whole number from 0 up, but is ${quote(value)}.`);
  }
}
