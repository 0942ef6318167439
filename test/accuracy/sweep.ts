// Rotations at and near every singular case, and a measure of error that does not use the library.
import {
  AxisAngle,
  EulerAngles,
  type EulerConvention,
  type Orientation3D,
  Quaternion,
  RotationMatrix,
  Vector3D,
  YawPitchRoll,
} from "@orthoframe/core";

const SEQUENCES = ["xyz", "xzy", "yxz", "yzx", "zxy", "zyx", "xyx", "xzx", "yxy", "yzy", "zxz", "zyz"] as const;
export const CONVENTIONS = SEQUENCES.flatMap((axes): EulerConvention[] => [`intrinsic-${axes}`, `extrinsic-${axes}`]);

/** Each form of a rotation, as a function that takes any orientation into it. */
export const FORMS: Record<string, (orientation: Orientation3D) => Orientation3D> = {
  Quaternion: (orientation) => Quaternion.fromOrientation(orientation),
  RotationMatrix: (orientation) => RotationMatrix.fromOrientation(orientation),
  AxisAngle: (orientation) => AxisAngle.fromOrientation(orientation),
  "rotation vector": (orientation) =>
    Quaternion.fromRotationVector(Quaternion.fromOrientation(orientation).toRotationVector()),
  YawPitchRoll: (orientation) => YawPitchRoll.fromOrientation(orientation),
  ...Object.fromEntries(
    CONVENTIONS.map((name) => [name, (orientation: Orientation3D) => EulerAngles.fromOrientation(orientation, name)]),
  ),
};

/** Returns the sweep by kind of case. `next` gives numbers in (−1, 1), and `count` is how many of each variant. */
export function sweep(next: () => number, count: number): Record<string, Quaternion[]> {
  const times = (make: () => Quaternion[]): Quaternion[] => Array.from({ length: count }, make).flat();
  const axes = (): Vector3D[] => [
    new Vector3D(next(), next(), next()),
    new Vector3D(next(), next(), 0),
    new Vector3D(0, next(), 0),
  ];
  const turns = (...angles: number[]): Quaternion[] =>
    times(() => angles.flatMap((angle) => axes().map((axis) => Quaternion.fromAxisAngle(axis, angle))));
  const locked = (convention: EulerConvention): Quaternion[] =>
    (convention.at(-1) === convention.at(-3) ? [0, Math.PI] : [Math.PI / 2, -Math.PI / 2]).flatMap((pole) =>
      [0, 1e-9, -1e-9].map((offset) =>
        Quaternion.fromOrientation(new EulerAngles(convention, Math.PI * next(), pole + offset, Math.PI * next())),
      ),
    );
  return {
    random: times(() => axes().map(() => new Quaternion(next(), next(), next(), next()).normalize())),
    "0 and 1e-12": turns(0, 1e-12),
    "π − 1e-12 and π": turns(Math.PI - 1e-12, Math.PI),
    "gimbal lock ± 1e-9": times(() => CONVENTIONS.flatMap(locked)),
  };
}

/** Returns the angle between two quaternions of any length, from the chord between them; infinite for NaN. */
export function angleBetween(a: readonly number[], b: readonly number[]): number {
  const [lengthA, lengthB] = [Math.hypot(...a), Math.hypot(...b)];
  const chord = (sign: number): number => Math.hypot(...a.map((value, i) => value / lengthA - (sign * b[i]) / lengthB));
  const angle = 4 * Math.asin(Math.min(chord(1), chord(-1)) / 2);
  return Number.isNaN(angle) ? Infinity : angle;
}
