import {
  DegenerateError,
  InvalidArgumentError,
  Matrix3D,
  quote,
  type ReadOnly,
  type RigidBodyTransform,
  Vector3D,
} from "@orthoframe/core";
import {
  checkFrame,
  FramePoint3D,
  FrameTransform,
  type Open,
  type ReferenceFrame,
  ReferenceFrameMismatchError,
} from "@orthoframe/frames";

/** Every direction of the moving frame must swing by this many radians, as a root mean square. Less may be noise. */
export const LEAST_SWING = 5e-3;

/** Where a tool's tip is. */
export interface ToolTipCalibration<Base extends string = Open, Tool extends string = Open> {
  tip: FramePoint3D<Tool>;
  /** The fixed point that the tip rested on. */
  pivot: FramePoint3D<Base>;
  /** For each pose, the metres from its tip to the pivot. */
  residuals: number[];
}

/**
 * Finds the tip of a tool that was swung about it, by least squares. Throws the code `"degenerate"` for fewer than three
 * poses, or if all turn about one axis.
 */
export function calibrateToolTip<Base extends string, Tool extends string>(
  tool: ReferenceFrame<Tool>,
  baseFromTool: readonly ReadOnly<FrameTransform<Base, NoInfer<Tool>>>[],
): ToolTipCalibration<Base, Tool> {
  const { tip, pivot, residuals } = solvePivot(plainPoses(baseFromTool, "baseFromTool", "source", tool));
  return { tip: FramePoint3D.from(tool, tip), pivot: FramePoint3D.from(baseFromTool[0].target, pivot), residuals };
}

/** Returns the plain transforms of `poses`. Throws unless all are between the same frames, with `frame` as their `end`. */
export function plainPoses(
  poses: readonly ReadOnly<FrameTransform>[],
  name: string,
  end: "target" | "source",
  frame: ReferenceFrame,
): ReadOnly<RigidBodyTransform>[] {
  checkFrame(frame);
  if (!Array.isArray(poses)) throw new InvalidArgumentError(`${name} must be an array, but is ${quote(poses)}.`);
  return Array.from(poses, (pose, i) => {
    if (!(pose instanceof FrameTransform) || pose.containsNaN() || !Number.isFinite(pose.value.translation.norm())) {
      throw new InvalidArgumentError(`${name}[${i}] must be a finite FrameTransform, but is ${pose}.`);
    }
    for (const key of [end, "target", "source"] as const) {
      const expected = key === end ? frame : poses[0][key];
      if (pose[key] === expected) continue;
      throw new ReferenceFrameMismatchError(
        expected,
        pose[key],
        `That is the ${key} of ${name}[${i}]. Is it the inverse?`,
      );
    }
    return pose.value;
  });
}

/** Minimises Σ |Rᵢ tip + tᵢ − pivot|². The pivot is the mean of the tips, which leaves three unknowns. */
export function solvePivot(poses: readonly ReadOnly<RigidBodyTransform>[]): {
  tip: Vector3D;
  pivot: Vector3D;
  residuals: number[];
} {
  checkSwing(poses);
  const { deviations, spread } = rotationSpread(poses);
  const meanShift = mean(poses.map(({ translation }) => translation));
  const pulls = poses.map(({ translation }, i) => deviations[i].transformVector(meanShift.clone().sub(translation)));
  const tip = spread.invert().transformVector(mean(pulls));
  const tips = poses.map((pose) => pose.transformVector(tip).add(pose.translation));
  const pivot = mean(tips);
  return { tip, pivot, residuals: tips.map((place) => place.sub(pivot).norm()) };
}

/** Throws unless the rotations of `poses` settle a translation. */
export function checkSwing(poses: readonly ReadOnly<RigidBodyTransform>[]): void {
  if (poses.length < 3) throw new DegenerateError(`Calibrating takes three poses or more, not ${poses.length}.`);
  const stillest = rotationSpread(poses).spread.symmetricEigendecomposition().eigenvalues.z;
  if (stillest >= LEAST_SWING ** 2) return;
  throw new DegenerateError(
    "These poses turn about one axis or not at all, which leaves the answer free along it. Add poses that tilt about " +
      "another axis, by ten degrees or more.",
  );
}

/** Returns each Dᵢ = (Rᵢ − mean R)ᵀ, and the mean of Dᵢ Dᵢᵀ, which tells how far each direction swings. */
function rotationSpread(poses: readonly ReadOnly<RigidBodyTransform>[]): { deviations: Matrix3D[]; spread: Matrix3D } {
  const meanOf = (matrices: Matrix3D[]): Matrix3D =>
    matrices.reduce((sum, matrix) => sum.add(matrix), new Matrix3D().scale(0)).scale(1 / matrices.length);
  const rotations = poses.map(({ rotation }) => Matrix3D.fromColumnMajor(rotation.toRowMajor()));
  const centre = meanOf(rotations);
  const deviations = rotations.map((rotation) => rotation.sub(centre));
  return { deviations, spread: meanOf(deviations.map((part) => part.clone().multiply(part.clone().transpose()))) };
}

function mean(vectors: readonly ReadOnly<Vector3D>[]): Vector3D {
  return vectors.reduce<Vector3D>((sum, vector) => sum.add(vector), new Vector3D()).scale(1 / vectors.length);
}
