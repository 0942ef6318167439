// Likely causes of a difference. Each undoes one common mistake, and speaks only if the values then agree.
import { AxisAngle, Pose3D, Quaternion, RigidBodyTransform, Vector3D, YawPitchRoll } from "@orthoframe/core";
import { isWithin, unitsOf } from "./measure";
import type { Bounds } from "./tolerance";
import { attempt, orientationOf, type Plain, scaleAngles, scaleLengths } from "./values";

const DEGREES_PER_RADIAN = 180 / Math.PI;

/** A difference of less than this many tolerances is more likely noise than a mistake. */
const NOISE_MARGIN = 3;

/** Degrees taken as radians land anywhere on the circle, so a wider tolerance would find them by chance. */
const WIDEST_DEGREES_TOLERANCE = 1e-3;

/** Turning radians into degrees magnifies rounding, so a narrower tolerance would miss them. */
const NARROWEST_DEGREES_TOLERANCE = 1e-11;

/** Returns a sentence for each mistake that would explain why two plain values of one type differ. */
export function likelyCauses(actual: Plain, expected: Plain, bounds: Bounds): string[] {
  const margin = { distance: NOISE_MARGIN * bounds.distance, angle: NOISE_MARGIN * bounds.angle };
  if (agrees(() => actual, expected, margin)) return [];
  const hints: string[] = [];
  if (agrees(() => inverseOf(actual), expected, bounds)) {
    hints.push(
      "The received value is the inverse of the expected one. Check which is the target and which the source.",
    );
  }
  if (hasScalarFirst(actual, expected, bounds)) {
    hints.push("They agree if one quaternion is read with w first. The order here is (x, y, z, w).");
  }
  for (const [name, suspect, other] of [
    ["received", actual, expected],
    ["expected", expected, actual],
  ] as const) {
    if (hasDegrees(suspect, other, bounds)) {
      hints.push(`The ${name} value seems to be made from degrees. Angles are in radians.`);
    }
    if (unitsOf(suspect)[0] !== null && shrinksTo(suspect, other, bounds, scaleLengths, 1000)) {
      hints.push(`The ${name} value seems to be in millimetres: it is 1000 times the other. Lengths are in metres.`);
    }
  }
  return hints;
}

/** Whether `candidate` can be made, and is then within `bounds` of `other`. */
export function agrees(candidate: () => Plain | null, other: Plain, bounds: Bounds): boolean {
  const verdict = attempt(() => {
    const value = candidate();
    return value !== null && isWithin(value, other, bounds);
  });
  return verdict === true;
}

function inverseOf(value: Plain): Plain | null {
  if (value instanceof Pose3D) return Pose3D.fromTransform(RigidBodyTransform.fromPose(value).invert());
  return (value.clone() as Plain & { invert?(): Plain }).invert?.() ?? null;
}

function withOrientation(value: Plain, orientation: Quaternion): Plain {
  const copy = value.clone();
  orientationOf(copy)?.setOrientation(orientation);
  return copy;
}

function quaternionOf(value: Plain): Quaternion | null {
  const orientation = orientationOf(value);
  return orientation && attempt(() => Quaternion.fromOrientation(orientation).normalize());
}

function hasScalarFirst(actual: Plain, expected: Plain, bounds: Bounds): boolean {
  const quaternion = quaternionOf(actual);
  if (quaternion === null) return false;
  const { x, y, z, w } = quaternion;
  const readings = [new Quaternion(y, z, w, x), new Quaternion(w, x, y, z)];
  return readings.some((reading) => agrees(() => withOrientation(actual, reading), expected, bounds));
}

/** Whether dividing by `ratio` makes `suspect` agree, and not merely because anything that small would. */
function shrinksTo(suspect: Plain, other: Plain, bounds: Bounds, scale: typeof scaleLengths, ratio: number): boolean {
  // One division can round where the mistake did not.
  const loose = { distance: Math.max(bounds.distance, 1e-12), angle: Math.max(bounds.angle, 1e-12) };
  return (
    agrees(() => scale(suspect, 1 / ratio), other, loose) && !agrees(() => scale(suspect, ratio ** -2), other, loose)
  );
}

function hasDegrees(suspect: Plain, other: Plain, bounds: Bounds): boolean {
  // A vector may hold angles too: a rotation vector, or rates of turn.
  const scale = suspect instanceof Vector3D ? scaleLengths : scaleAngles;
  const angle = Math.min(Math.max(bounds.angle, NARROWEST_DEGREES_TOLERANCE), WIDEST_DEGREES_TOLERANCE);
  const narrow = { distance: bounds.distance, angle };
  if (shrinksTo(suspect, other, narrow, scale, DEGREES_PER_RADIAN)) return true;

  // A quaternion or a matrix has lost its whole turns, so the mistake cannot be undone. Repeat it on the other value.
  const quaternion = quaternionOf(other);
  if (quaternion === null) return false;
  const { yaw, pitch, roll } = YawPitchRoll.fromOrientation(quaternion);
  const turn = AxisAngle.fromOrientation(quaternion);
  const mistakes = [-360, 0, 360].flatMap((wrap) => [
    Quaternion.fromYawPitchRoll(yaw * DEGREES_PER_RADIAN + wrap, pitch * DEGREES_PER_RADIAN, roll * DEGREES_PER_RADIAN),
    Quaternion.fromAxisAngle(turn.axis, turn.angle * DEGREES_PER_RADIAN + wrap),
  ]);
  return mistakes.some((mistake) => agrees(() => withOrientation(other, mistake), suspect, narrow));
}
