import { GeometryError } from "@orthoframe/core";
import type { ReferenceFrame } from "@orthoframe/frames";
import { checkEpsilonEqual, checkGeometricallyEqual, checkInFrame, type Expected } from "./compare/checks";
import type { Tolerance } from "./compare/tolerance";
import type { Verdict } from "./compare/verdict";

/** An `assert…` function found a difference. Code `"assertion"`. */
export class GeometryAssertionError extends GeometryError {
  override name = "GeometryAssertionError";

  constructor(message: string) {
    super("assertion", message);
  }
}

/** Throws unless both have one type and frame, and no component differs by more than `epsilon`, by default 1e-9. */
export function assertEpsilonEqual(actual: unknown, expected: Expected, epsilon?: number): void {
  enforce(checkEpsilonEqual(actual, expected, epsilon));
}

/** Throws unless both have one type and frame, and are the same thing in space to `tolerance`, by default 1e-9. */
export function assertGeometricallyEqual(actual: unknown, expected: Expected, tolerance?: Tolerance): void {
  enforce(checkGeometricallyEqual(actual, expected, tolerance));
}

/** Throws unless `actual` is a value in `frame`, or a `FrameTransform` whose target is `frame`. */
export function assertInFrame(actual: unknown, frame: ReferenceFrame): void {
  enforce(checkInFrame(actual, frame));
}

function enforce({ pass, message }: Verdict): void {
  if (!pass) throw new GeometryAssertionError(message());
}
