// How far apart two plain values of one type are, and whether that is within bounds.
import {
  Pose2D,
  Pose3D,
  Quaternion,
  RigidBodyTransform,
  Twist,
  UnitVector2D,
  UnitVector3D,
  Vector4D,
  Wrench,
} from "@orthoframe/core";
import { Solid3D } from "@orthoframe/shapes";
import { match, P } from "ts-pattern";
import { isSolidWithin } from "./solids";
import type { Bounds } from "./tolerance";
import { attempt, hasTurn, isOrientation, type Plain, scaleLengths } from "./values";

/** Bounds are brought into this range before one is divided by the other. */
const LEAST = 1e-30;
const GREATEST = 1e30;

/** An error below this that only a search finds is rounding, and is shown as 0. */
const NOISE = 1e-15;

/** The units of a type's distance and angle; `null` where it has none. */
type Units = readonly [distance: string | null, angle: string | null];

/** Returns the linear and the angular part of a value that is made of just those two. */
function partsOf(value: object): [Plain, Plain] | null {
  return match(value)
    .returnType<[Plain, Plain] | null>()
    .with(P.instanceOf(Pose3D), P.instanceOf(Pose2D), ({ position, orientation }) => [position, orientation])
    .with(P.instanceOf(RigidBodyTransform), ({ translation, rotation }) => [translation, rotation])
    .with(P.instanceOf(Twist), ({ linear, angular }) => [linear, angular])
    .with(P.instanceOf(Wrench), ({ force, torque }) => [force, torque])
    .otherwise(() => null);
}

export function unitsOf(value: Plain): Units {
  const isMatrix = (): boolean => "rowMajor" in value.toJSON();
  return match(value as unknown)
    .returnType<Units>()
    .with(P.when(isOrientation), P.instanceOf(UnitVector3D), P.instanceOf(UnitVector2D), () => [null, "rad"])
    .with(P.instanceOf(Twist), () => ["m/s", "rad/s"])
    .with(P.instanceOf(Wrench), () => ["N", "N·m"])
    .with(P.instanceOf(Vector4D), P.when(isMatrix), () => ["", null])
    .otherwise(() => ["m", hasTurn(value) ? "rad" : null]);
}

/** Whether the two are the same thing in space, to within `bounds`. */
export function isWithin(a: Plain, b: Plain, { distance, angle }: Bounds): boolean {
  if (a instanceof Solid3D && b instanceof Solid3D) return isSolidWithin(a, b, { distance, angle });
  if (distance === angle) return a.geometricallyEquals(b, distance);
  const [ours, theirs] = [partsOf(a), partsOf(b)];
  if (ours !== null && theirs !== null) {
    return ours[0].geometricallyEquals(theirs[0], distance) && ours[1].geometricallyEquals(theirs[1], angle);
  }
  const [distanceUnit, angleUnit] = unitsOf(a);
  if (distanceUnit === null) return a.geometricallyEquals(b, angle);
  if (angleUnit === null) return a.geometricallyEquals(b, distance);

  // A shape takes one bound for both, and knows its own symmetries. A change of the unit of length makes the two one.
  if (a.geometricallyEquals(b, Math.min(distance, angle))) return true;
  if (!a.geometricallyEquals(b, Math.max(distance, angle))) return false;
  const common = Math.min(Math.max(angle, LEAST), Math.PI + 1);
  const factor = common / Math.min(Math.max(distance, LEAST), GREATEST);
  return scaleLengths(a, factor).geometricallyEquals(scaleLengths(b, factor), common);
}

/** Returns the least bounds that the two are within, to the digits that a message shows. */
export function errorBetween(a: Plain, b: Plain): Bounds {
  const [ours, theirs] = [partsOf(a), partsOf(b)];
  if (ours !== null && theirs !== null) {
    return { distance: errorBetween(ours[0], theirs[0]).distance, angle: errorBetween(ours[1], theirs[1]).angle };
  }
  if (isOrientation(a) && isOrientation(b)) {
    const angle = Quaternion.fromOrientation(a).distance(Quaternion.fromOrientation(b));
    return { distance: angle, angle };
  }
  const both = leastBound((bound) => a.geometricallyEquals(b, bound));
  if (unitsOf(a).includes(null) || both === 0 || both === Infinity) return { distance: both, angle: both };
  const passes = (bounds: Bounds): boolean => attempt(() => isWithin(a, b, bounds)) === true;
  const distanceAt = (angle: number): number =>
    leastBound((bound) => passes({ distance: Math.max(bound, NOISE), angle: Math.max(angle * 1.001, NOISE) }));
  // Of two fits that are nearly as close, the one with the smaller turn is reported.
  const slack = Math.max(distanceAt(a instanceof Solid3D ? Math.PI : both) * 1.01, NOISE);
  const angle = leastBound((bound) => passes({ distance: slack, angle: Math.max(bound, NOISE) }));
  return { distance: distanceAt(angle), angle };
}

/** Finds the least bound that `passes`, by bisecting its exponent; infinite if there is none. */
export function leastBound(passes: (bound: number) => boolean): number {
  if (passes(0)) return 0;
  if (!passes(Number.MAX_VALUE)) return Infinity;
  let [low, high] = [-1074, 1023];
  while (high - low > 1e-7) {
    const middle = (low + high) / 2;
    if (passes(2 ** middle)) high = middle;
    else low = middle;
  }
  return 2 ** high;
}

/** Writes a number to four significant digits. */
export function brief(value: number): string {
  const rounded = Number(value.toPrecision(4));
  return rounded !== 0 && Math.abs(rounded) < 1e-4 ? rounded.toExponential() : String(rounded);
}

/** Writes an error or a tolerance in the units of `value`, with degrees beside radians. */
export function formatBounds({ distance, angle }: Bounds, value: Plain): string {
  const [distanceUnit, angleUnit] = unitsOf(value);
  const texts: string[] = [];
  if (distanceUnit !== null) texts.push(`${brief(distance)} ${distanceUnit}`.trim());
  if (angleUnit !== null) {
    const degrees = angleUnit.startsWith("rad")
      ? ` (${brief((angle * 180) / Math.PI)}${angleUnit.replace("rad", "°")})`
      : "";
    texts.push(`${brief(angle)} ${angleUnit}${degrees}`);
  }
  return texts.join(", ");
}
