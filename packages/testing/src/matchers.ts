import type { ReferenceFrame } from "@orthoframe/frames";
import { checkEpsilonEqual, checkGeometricallyEqual, checkInFrame, type Expected } from "./compare/checks";
import type { Tolerance } from "./compare/tolerance";

/** The matchers as `expect` shows them. NaN, another type of value and another frame match nothing. */
export interface GeometryMatchers<Result = unknown> {
  /** No component differs by more than `epsilon`, by default 1e-9. q and −q differ. */
  toEpsilonEqual(expected: Expected, epsilon?: number): Result;
  /** Both are the same thing in space to `tolerance`, in metres and radians, by default 1e-9. q and −q are the same. */
  toGeometricallyEqual(expected: Expected, tolerance?: Tolerance): Result;
  /** The value is in `frame`, or is a `FrameTransform` whose target is `frame`. */
  toBeInFrame(frame: ReferenceFrame): Result;
}

/** For `expect.extend` of Vitest or Jest. Importing `orthoframe/testing/vitest` does that, and brings the types. */
export const matchers = {
  toEpsilonEqual: checkEpsilonEqual,
  toGeometricallyEqual: checkGeometricallyEqual,
  toBeInFrame: checkInFrame,
};
