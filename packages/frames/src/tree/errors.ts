import { GeometryError, quote } from "@orthoframe/core";
import type { ReferenceFrame } from "./reference-frame";

/** Values in different frames met in one operation. Code `"frameMismatch"`. */
export class ReferenceFrameMismatchError extends GeometryError {
  override name = "ReferenceFrameMismatchError";
  /** The frame that the operation works in. */
  declare readonly expected: ReferenceFrame;
  /** The frame that it was given. */
  declare readonly actual: ReferenceFrame;

  constructor(
    expected: ReferenceFrame,
    actual: ReferenceFrame,
    advice = "Move one value into the other's frame with in(frame).",
  ) {
    const namesakes = expected.path === actual.path ? " They share a path, but are two frames." : "";
    super(
      "frameMismatch",
      `Expected frame ${quote(expected.path)}, but got ${quote(actual.path)}.${namesakes} ${advice}`,
    );
    // Not enumerable, so that logging the error does not print the tree.
    Object.defineProperties(this, { expected: { value: expected }, actual: { value: actual } });
  }
}

/** The frame tree does not allow what was asked. */
export class ReferenceFrameError extends GeometryError {
  override name = "ReferenceFrameError";

  /**
   * `"disconnected"`: the frames are in separate trees. `"loop"`: a frame would depend on itself.
   * `"removedFrame"`: it was removed. `"ownedFrame"`: a robot or a buffer moves it, and nothing else may.
   */
  constructor(code: "disconnected" | "loop" | "removedFrame" | "ownedFrame", message: string) {
    super(code, message);
  }
}
