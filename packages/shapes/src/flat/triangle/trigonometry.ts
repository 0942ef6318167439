import { DegenerateError, OutOfRangeError } from "@orthoframe/core";
import { checkSize, ROUNDING } from "../numeric/limits";

/**
 * Returns the angle in [0, π] between two sides of a triangle, given the side opposite, or `null` if the three cannot
 * close, to rounding. Accurate for needles too. Throws if a length is negative or not finite, or if a side at the angle is 0.
 */
export function triangleAngle(firstSide: number, secondSide: number, oppositeSide: number): number | null {
  checkSize(firstSide, "firstSide");
  checkSize(secondSide, "secondSide");
  checkSize(oppositeSide, "oppositeSide");
  const long = Math.max(firstSide, secondSide);
  const short = Math.min(firstSide, secondSide);
  if (short === 0) throw new DegenerateError("A side of length 0 makes no angle. Pass two positive lengths.");

  // The half-angle form of the law of cosines, with each difference taken between the closest lengths (Kahan).
  const opening = short >= oppositeSide ? oppositeSide - (long - short) : short - (long - oppositeSide);
  const slack = long - oppositeSide + short;
  if (Math.min(opening, slack) < -ROUNDING * long) return null;
  if (opening < 0 || slack < 0) return slack < 0 ? Math.PI : 0;
  const sine = Math.sqrt((long - short + oppositeSide) * opening);
  return 2 * Math.atan2(sine, Math.sqrt((long + short + oppositeSide) * slack));
}

/** Returns the side opposite `angle` radians between two sides; throws if a length is negative or not finite. */
export function triangleSide(firstSide: number, secondSide: number, angle: number): number {
  checkSize(firstSide, "firstSide");
  checkSize(secondSide, "secondSide");
  const difference = firstSide - secondSide;
  const halfSine = Math.sin(angle / 2);
  return Math.sqrt(difference * difference + 4 * firstSide * secondSide * halfSine * halfSine);
}

/** Returns the radius of an arc that turns by `angle` over a chord; throws unless that is some way into one turn. */
export function arcRadius(chordLength: number, angle: number): number {
  checkSize(chordLength, "chordLength");
  if (angle === 0 || Math.abs(angle) >= 2 * Math.PI) {
    throw new OutOfRangeError(`angle must be between −2π and 2π and not 0, but is ${angle}.`);
  }
  return chordLength / (2 * Math.abs(Math.sin(angle / 2)));
}
