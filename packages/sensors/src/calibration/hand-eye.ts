import {
  DegenerateError,
  Matrix3D,
  meanRotation,
  OutOfRangeError,
  type ReadOnly,
  RigidBodyTransform,
  type RotationMatrix,
} from "@orthoframe/core";
import { FrameTransform, type Open, type ReferenceFrame } from "@orthoframe/frames";
import { checkSwing, LEAST_SWING, plainPoses, solvePivot } from "./pivot";

/** Where a camera and its target are fixed. `Mount` carries the camera, and `Holder` the target. */
export interface HandEyeCalibration<
  Mount extends string = Open,
  Optical extends string = Open,
  Holder extends string = Open,
  Target extends string = Open,
> {
  /** The answer: `handFromCamera` for a camera on the hand, and `baseFromCamera` for one that stands still. */
  mountFromCamera: FrameTransform<Mount, Optical>;
  /** `baseFromTarget` for a camera on the hand, and `handFromTarget` for one that stands still. */
  holderFromTarget: FrameTransform<Holder, Target>;
  /** For each pose, the metres and the radians between the target as seen and `holderFromTarget`. */
  residuals: { distance: number; angle: number }[];
}

/**
 * Finds a `camera` that rides on `hand`, from pairs of poses taken while the target stood still. Throws the code
 * `"degenerate"` for fewer than three, or if all turn about one axis.
 */
export function calibrateEyeInHand<
  Base extends string,
  Hand extends string,
  Optical extends string,
  Target extends string,
>(
  hand: ReferenceFrame<Hand>,
  camera: ReferenceFrame<Optical>,
  baseFromHand: readonly ReadOnly<FrameTransform<Base, NoInfer<Hand>>>[],
  cameraFromTarget: readonly ReadOnly<FrameTransform<NoInfer<Optical>, Target>>[],
): HandEyeCalibration<Hand, Optical, Base, Target> {
  const poses = plainPoses(baseFromHand, "baseFromHand", "source", hand);
  return solve(hand, camera, baseFromHand[0]?.target, poses, cameraFromTarget);
}

/** As `calibrateEyeInHand`, for a `camera` that stands still in `base` while the target rides on the hand. */
export function calibrateEyeToHand<
  Base extends string,
  Hand extends string,
  Optical extends string,
  Target extends string,
>(
  base: ReferenceFrame<Base>,
  camera: ReferenceFrame<Optical>,
  baseFromHand: readonly ReadOnly<FrameTransform<NoInfer<Base>, Hand>>[],
  cameraFromTarget: readonly ReadOnly<FrameTransform<NoInfer<Optical>, Target>>[],
): HandEyeCalibration<Base, Optical, Hand, Target> {
  const poses = plainPoses(baseFromHand, "baseFromHand", "target", base).map((pose) => pose.clone().invert());
  return solve(base, camera, baseFromHand[0]?.source, poses, cameraFromTarget);
}

/** Solves Aᵢ X Bᵢ = Y. Once X's rotation is known, its translation is the tip of a tool that pivots about the target. */
function solve(
  mount: ReferenceFrame,
  camera: ReferenceFrame,
  holder: ReferenceFrame,
  holderFromMount: readonly ReadOnly<RigidBodyTransform>[],
  cameraFromTarget: readonly ReadOnly<FrameTransform>[],
): HandEyeCalibration {
  const sightings = plainPoses(cameraFromTarget, "cameraFromTarget", "target", camera);
  if (sightings.length !== holderFromMount.length) {
    throw new OutOfRangeError(
      `There are ${holderFromMount.length} poses of the hand, but ${sightings.length} of the target.`,
    );
  }
  checkSwing(holderFromMount);
  const turn = new RigidBodyTransform(solveRotation(holderFromMount, sightings));
  const targets = holderFromMount.map((pose, i) => pose.clone().multiply(turn).multiply(sightings[i]));
  const { tip, pivot, residuals } = solvePivot(
    holderFromMount.map(({ rotation }, i) => new RigidBodyTransform(rotation, targets[i].translation)),
  );
  const targetRotation = meanRotation(targets.map(({ rotation }) => rotation));
  return {
    mountFromCamera: new FrameTransform(mount, camera, new RigidBodyTransform(turn.rotation, tip)),
    holderFromTarget: new FrameTransform(
      holder,
      cameraFromTarget[0].source,
      new RigidBodyTransform(targetRotation, pivot),
    ),
    residuals: residuals.map((distance, i) => ({ distance, angle: targets[i].rotation.distance(targetRotation) })),
  };
}

/**
 * The mean of Aᵢ X Bᵢ is linear in X's nine entries, and is longest when all its terms agree. So X is the leading singular
 * vector of that 9 × 9 map, with no quaternion's sign or half turn to trip on.
 */
function solveRotation(
  a: readonly ReadOnly<RigidBodyTransform>[],
  b: readonly ReadOnly<RigidBodyTransform>[],
): RotationMatrix {
  const map = square(() => 0);
  for (const [i, { rotation }] of a.entries()) {
    const [left, right] = [rotation.toRowMajor(), b[i].rotation.toRowMajor()];
    for (let to = 0; to < 9; to++) {
      for (let from = 0; from < 9; from++) {
        map[from][to] += (left[to - (to % 3) + Math.floor(from / 3)] * right[3 * (from % 3) + (to % 3)]) / a.length;
      }
    }
  }
  const gram = square((i, j) => dot(map[i], map[j]));
  const { vector, value } = leadingEigenpair(gram);
  const runnerUp = leadingEigenpair(square((i, j) => gram[i][j] - value * vector[i] * vector[j]));
  if (value - runnerUp.value < LEAST_SWING ** 2 / 4) {
    throw new DegenerateError(
      "Several rotations fit these poses, as when the motions are half turns. Add smaller turns.",
    );
  }
  const matrix = Matrix3D.fromRowMajor(vector);
  return matrix.scale(Math.sign(matrix.determinant()) || 1).nearestRotation();
}

/** Squaring a symmetric matrix again and again leaves only its leading eigenvector in its rows. */
function leadingEigenpair(matrix: number[][]): { vector: number[]; value: number } {
  let power = matrix;
  for (let round = 0; round < 40; round++) {
    const rows = power;
    const size = rows.reduce((sum, row) => sum + dot(row, row), Number.MIN_VALUE);
    power = square((i, j) => dot(rows[i], rows[j]) / size);
  }
  const row = power.reduce((longest, other) => (dot(other, other) > dot(longest, longest) ? other : longest));
  const vector = row.map((entry) => entry / (Math.hypot(...row) || 1));
  return { vector, value: matrix.reduce((sum, entries, i) => sum + vector[i] * dot(entries, vector), 0) };
}

function square(entry: (row: number, column: number) => number): number[][] {
  return Array.from({ length: 9 }, (_, row) => Array.from({ length: 9 }, (_, column) => entry(row, column)));
}

function dot(a: number[], b: number[]): number {
  return a.reduce((sum, entry, i) => sum + entry * b[i], 0);
}
