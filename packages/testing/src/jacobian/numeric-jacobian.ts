import {
  checkReadable,
  InvalidArgumentError,
  Orientation2D,
  OutOfRangeError,
  Pose2D,
  Pose3D,
  Quaternion,
  quote,
  RigidBodyTransform,
  SO3,
  Vector3D,
} from "@orthoframe/core";
import { ReferenceFrameMismatchError } from "@orthoframe/frames";
import { checkKeys } from "../compare/tolerance";
import { type AnyValue, framesOf, isOrientation, isValue, plainOf, show } from "../compare/values";

/** Near the cube root of the rounding unit, where truncation and rounding cost the same. */
const DEFAULT_STEP = 1e-5;

/** A function of some numbers, such as joint positions. It may return the same object each time. */
export type Differentiable = (input: number[]) => number | ArrayLike<number> | AnyValue;

/** How to take central differences. */
export interface JacobianOptions {
  /** How far each input moves either way; by default 1e-5. */
  readonly step?: number;
  /** The axes of the velocities of a rotation or a pose: those it is given in (the default), or the body's own. */
  readonly axes?: "fixed" | "body";
}

/** A result, copied: the numbers that can be subtracted, and a rotation, which cannot. */
interface Sample {
  numbers: number[];
  rotation: Quaternion | null;
  isPlanar: boolean;
}

/**
 * Returns the Jacobian of `f` at `at` by central differences, as a list of rows with a column for each input.
 * A rotation gives the rows of its angular velocity; a pose or a transform gives its origin's velocity, then those.
 * The last call of `f` is at `at`, so a robot that `f` moves is left there.
 */
export function numericJacobian(f: Differentiable, at: ArrayLike<number>, options: JacobianOptions = {}): number[][] {
  checkKeys(options, ["step", "axes"]);
  const { step = DEFAULT_STEP, axes = "fixed" } = options;
  if (!(Number.isFinite(step) && step > 0)) throw new OutOfRangeError(`step must be above 0, but is ${quote(step)}.`);
  if (axes !== "fixed" && axes !== "body") {
    throw new InvalidArgumentError(`axes must be "fixed" or "body", but is ${quote(axes)}.`);
  }
  checkReadable(at, 0, at?.length);
  // A copy, as `at` may be an array that `f` writes to.
  const input = Array.from(at);
  const first = f([...input]);
  const frames = framesOf(first);
  const centre = sampleOf(first);

  const evaluate = (point: number[]): Sample => {
    const result = f(point);
    for (const [i, frame] of framesOf(result).entries()) {
      if (i < frames.length && frame !== frames[i]) throw new ReferenceFrameMismatchError(frames[i], frame);
    }
    const sample = sampleOf(result);
    if (countRows(sample) !== countRows(centre) || sample.numbers.length !== centre.numbers.length) {
      throw new InvalidArgumentError(`The function must return one kind of result, but changed to ${show(result)}.`);
    }
    return sample;
  };
  const columns = input.map((value, i) => {
    const [low, high] = [value - step, value + step];
    if (low === high) throw new OutOfRangeError(`A step of ${step} does not change input ${i}, which is ${value}.`);
    const change = difference(evaluate(input.with(i, low)), evaluate(input.with(i, high)), centre, axes === "body");
    return change.map((entry) => entry / (high - low));
  });
  f(input);
  return Array.from({ length: countRows(centre) }, (_, row) => columns.map((column) => column[row]));
}

function countRows({ numbers, rotation, isPlanar }: Sample): number {
  return numbers.length + (rotation === null ? 0 : isPlanar ? 1 : 3);
}

function sampleOf(result: unknown): Sample {
  const value: unknown = isValue(result) ? plainOf(result) : result;
  const isPlanar = value instanceof Pose2D || value instanceof Orientation2D;
  if (value instanceof RigidBodyTransform) return sampleOf(Pose3D.fromTransform(value));
  if (value instanceof Pose3D || value instanceof Pose2D) {
    return { numbers: value.position.toArray(), rotation: Quaternion.fromOrientation(value.orientation), isPlanar };
  }
  if (isOrientation(value)) return { numbers: [], rotation: Quaternion.fromOrientation(value), isPlanar };
  const numbers = typeof value === "number" ? [value] : ((value as { toArray?(): number[] })?.toArray?.() ?? value);
  if (!(Array.isArray(numbers) || numbers instanceof Float64Array || numbers instanceof Float32Array)) {
    throw new InvalidArgumentError(
      `The function must return numbers, a tuple, a rotation, a pose or a transform, but returned ${show(result)}.`,
    );
  }
  checkReadable(numbers, 0, numbers.length);
  return { numbers: Array.from(numbers), rotation: null, isPlanar };
}

function difference(low: Sample, high: Sample, centre: Sample, isInBody: boolean): number[] {
  const change = high.numbers.map((value, i) => value - low.numbers[i]);
  if (low.rotation === null || high.rotation === null || centre.rotation === null) return change;
  const linear = new Vector3D(change[0], change[1], change[2]);
  const angular = SO3.log(low.rotation.invert().preMultiply(high.rotation));
  if (isInBody) {
    centre.rotation.inverseTransformVector(linear, linear);
    centre.rotation.inverseTransformVector(angular, angular);
  }
  return [...linear.toArray().slice(0, change.length), ...(centre.isPlanar ? [angular.z] : angular.toArray())];
}
