// How each random value is made. The seeded generator and the fast-check arbitraries both run these.
import {
  Orientation2D,
  OutOfRangeError,
  Point2D,
  Point3D,
  Pose2D,
  Pose3D,
  Quaternion,
  quote,
  RigidBodyTransform,
  UnitVector3D,
  Vector3D,
} from "@orthoframe/core";
import { ReferenceFrame } from "@orthoframe/frames";
import type { Robot } from "@orthoframe/kinematics";
import { LineSegment2D, LineSegment3D } from "@orthoframe/shapes";
import type { Range, Source } from "./source";

/** What random joint positions need of a `Robot`. */
export type Jointed = Pick<Robot, "jointNames" | "joint">;

const DECIMALS = [1, 0.1, 0.01, 1e-3, 1e-6, 1e-9, 1e-12];
const TINY = [1e-12, -1e-12, 1e-9, -1e-9, 1e-6, -1e-6];
const DEGREES_PER_RADIAN = 180 / Math.PI;

/** Angles are kept in degrees, where right angles are round numbers. */
const DEGREES: Range = { min: -180, max: 180, steps: [90, 15, 1, 0.1, 0.01, 1e-3, 1e-6, 1e-9, 1e-12] };

const isAwkward = (source: Source): boolean => source.next() < source.awkward;
const oneOf = <T>(source: Source, list: readonly T[]): T => list[Math.floor(source.next() * list.length)];

/** Returns a uniform number from `min` to `max`. */
export function between(source: Source, min: number, max: number): number {
  const share = source.next();
  return Math.min(Math.max((1 - share) * min + share * max, min), max);
}

function coordinates(source: Source, count: number): number[] {
  const { extent } = source;
  const range = { min: -extent, max: extent, steps: DECIMALS };
  const special = isAwkward(source)
    ? [0, 0, 0, 0, 1, -1, extent, -extent, ...TINY].filter((x) => Math.abs(x) <= extent)
    : null;
  return Array.from({ length: count }, () =>
    source.keep(special ? oneOf(source, special) : between(source, -extent, extent), range),
  );
}

/** By Archimedes, a uniform height and a uniform bearing are uniform on the sphere. */
function onSphere(source: Source): Vector3D {
  const z = between(source, -1, 1);
  const bearing = between(source, -Math.PI, Math.PI);
  const radius = Math.sqrt(1 - z * z);
  return new Vector3D(radius * Math.cos(bearing), radius * Math.sin(bearing), z);
}

function nearAxis(source: Source): Vector3D {
  const others = [0, 0, 0].map(() => (source.next() < 0.75 ? 0 : oneOf(source, TINY)));
  return Vector3D.fromArray(others.with(oneOf(source, [0, 1, 2]), oneOf(source, [1, -1])));
}

/** Returns yaw, pitch and roll. They are uniform over all rotations when the sine of the pitch is uniform. */
function drawAngles(source: Source): number[] {
  const anyAngle = (): number => between(source, -Math.PI, Math.PI);
  if (!isAwkward(source)) return [anyAngle(), Math.asin(between(source, -1, 1)), anyAngle()];
  const hair = source.next() < 0.5 ? 0 : oneOf(source, TINY);
  const about = (angle: number): number[] => {
    const turn = Quaternion.fromAxisAngle(source.next() < 0.5 ? nearAxis(source) : onSphere(source), angle);
    return [turn.yaw(), turn.pitch(), turn.roll()];
  };
  return oneOf(source, [
    () => about(oneOf(source, [0, ...TINY])),
    () => about(Math.PI + hair),
    () => [anyAngle(), oneOf(source, [1, -1]) * (Math.PI / 2 + hair), anyAngle()],
    () => [0, 0, 0].map(() => (oneOf(source, [-1, 0, 1, 2]) * Math.PI) / 2),
  ])();
}

function keepAngle(source: Source, radians: number): number {
  return source.keep(radians * DEGREES_PER_RADIAN, DEGREES) / DEGREES_PER_RADIAN;
}

function keepWhole(source: Source, min: number, max: number): number {
  return source.keep(min + Math.floor(source.next() * (max - min + 1)), { min, max, steps: [1] });
}

export function point2D(source: Source): Point2D {
  return Point2D.fromArray(coordinates(source, 2));
}

export function point3D(source: Source): Point3D {
  return Point3D.fromArray(coordinates(source, 3));
}

export function vector3D(source: Source): Vector3D {
  return Vector3D.fromArray(coordinates(source, 3));
}

export function unitVector3D(source: Source): UnitVector3D {
  const drawn = (isAwkward(source) ? nearAxis(source) : onSphere(source)).toArray();
  const kept = drawn.map((component) => source.keep(component, { min: -1, max: 1, steps: DECIMALS }));
  return kept.some((component) => component !== 0) ? UnitVector3D.fromArray(kept) : new UnitVector3D();
}

export function quaternion(source: Source): Quaternion {
  const [yaw, pitch, roll] = drawAngles(source).map((angle) => keepAngle(source, angle));
  const sign = keepWhole(source, 0, 1) === 0 ? 1 : -1;
  // The cosine of a rounded π/2 is 6e-17, which would spoil an exact half turn and be hard to read.
  const clean = (component: number): number => (Math.abs(component) < Number.EPSILON ? 0 : sign * component);
  return Quaternion.fromArray(Quaternion.fromYawPitchRoll(yaw, pitch, roll).toArray().map(clean));
}

export function rigidBodyTransform(source: Source): RigidBodyTransform {
  return new RigidBodyTransform(quaternion(source), vector3D(source));
}

export function pose2D(source: Source): Pose2D {
  const special = [0, Math.PI, -Math.PI, Math.PI / 2, -Math.PI / 2, Math.PI - 1e-9, ...TINY];
  const yaw = keepAngle(source, isAwkward(source) ? oneOf(source, special) : between(source, -Math.PI, Math.PI));
  return new Pose2D(point2D(source), new Orientation2D(yaw));
}

export function pose3D(source: Source): Pose3D {
  return new Pose3D(point3D(source), quaternion(source));
}

/** Returns two points. An awkward second one shares coordinates with the first: along an axis, or of no length. */
function endpoints(source: Source, count: number): [number[], number[]] {
  const first = coordinates(source, count);
  const isAligned = isAwkward(source);
  const { extent } = source;
  const second = first.map((shared) => {
    const drawn = isAligned && source.next() < 0.7 ? shared : between(source, -extent, extent);
    return source.keep(drawn, { min: -extent, max: extent, steps: DECIMALS });
  });
  return [first, second];
}

export function lineSegment2D(source: Source): LineSegment2D {
  const [first, second] = endpoints(source, 2);
  return new LineSegment2D(Point2D.fromArray(first), Point2D.fromArray(second));
}

export function lineSegment3D(source: Source): LineSegment3D {
  const [first, second] = endpoints(source, 3);
  return new LineSegment3D(Point3D.fromArray(first), Point3D.fromArray(second));
}

/** Returns the recipe for a tree of 1 to `maxFrames` frames. */
export function frameTree(maxFrames = 8): (source: Source) => ReferenceFrame[] {
  if (!(Number.isInteger(maxFrames) && maxFrames >= 1)) {
    throw new OutOfRangeError(`maxFrames must be a whole number from 1 up, but is ${quote(maxFrames)}.`);
  }
  return (source) => {
    const count = keepWhole(source, 1, maxFrames);
    const frames: ReferenceFrame[] = [ReferenceFrame.root("frame0")];
    for (let i = 1; i < count; i++) {
      frames.push(frames[keepWhole(source, 0, i - 1)].child(`frame${i}`, rigidBodyTransform(source)));
    }
    return frames;
  };
}

/** Returns the recipe for positions within the limits of `robot`, in the order of its `jointNames`. */
export function jointPositions(robot: Jointed): (source: Source) => number[] {
  const joints = robot.jointNames.map((name) => robot.joint(name));
  for (const { name, limits } of joints) {
    if (!(limits.lower <= limits.upper)) {
      throw new OutOfRangeError(
        `Joint ${quote(name)} has no position within its limits, ${limits.lower} to ${limits.upper}.`,
      );
    }
  }
  return (source) => {
    const isSpecial = isAwkward(source);
    return joints.map(({ type, limits: { lower, upper } }) => {
      const reach = type === "prismatic" ? source.extent : Math.PI;
      const min = Number.isFinite(lower) ? lower : Math.min(-reach, upper - reach);
      const max = Number.isFinite(upper) ? upper : Math.max(reach, lower + reach);
      const special = [min, min, max, max, 0, 0, Math.PI / 2, -Math.PI / 2, 1e-9].filter((x) => x >= min && x <= max);
      return source.keep(isSpecial ? oneOf(source, special) : between(source, min, max), { min, max, steps: DECIMALS });
    });
  };
}
