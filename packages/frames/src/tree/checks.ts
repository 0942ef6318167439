// These take frames, not values, so that each caller reads `.frame` from a class that V8 knows at that place.
// Hot paths compare a flag with `true`: V8 does not know that a field is a boolean, and would test all that is falsy.
import { checkPlain, InvalidArgumentError, quote, type ReadOnly, RigidBodyTransform } from "@orthoframe/core";
import { ReferenceFrameMismatchError } from "./errors";
import { FrameNode } from "./frame-node";
import type { ReferenceFrame } from "./reference-frame";

/** Returns the node of `frame`; throws unless it is a frame that has not been removed. */
export function checkFrame(frame: ReferenceFrame): FrameNode {
  const node = frame?.node;
  if (!(node instanceof FrameNode))
    throw new InvalidArgumentError(`Expected a ReferenceFrame, but got ${quote(frame)}.`);
  node.checkInUse();
  return node;
}

/** Throws unless `actual`, the frame of an argument, is `expected` and has not been removed. */
export function checkSameFrame(expected: ReferenceFrame, actual: ReferenceFrame): void {
  if (actual !== expected || expected.node.isRemoved === true) refuseFrame(expected, actual);
}

/** Throws unless `transform` is a plain rigid transform. */
export function checkPlainTransform(transform: ReadOnly<RigidBodyTransform>): void {
  if (transform instanceof RigidBodyTransform) return;
  checkPlain(transform);
  throw new InvalidArgumentError(`Expected a RigidBodyTransform, but got ${quote(transform)}.`);
}

/** Throws the error for an `out` whose frame is `locked`, and so cannot take on `wanted`. */
export function refuseLocked(wanted: ReferenceFrame, locked: ReferenceFrame): never {
  throw new ReferenceFrameMismatchError(
    wanted,
    locked,
    "That value's frame is locked, by lockFrame() or as part of another value. Use a value that is not locked.",
  );
}

/** Throws the error for a plain value that stands where a framed one belongs. */
export function refuseUnframed(): never {
  throw new InvalidArgumentError(
    "Expected a value with a frame, but got one without. Wrap it in its Frame type, or work on .value throughout.",
  );
}

function refuseFrame(expected: ReferenceFrame, actual: ReferenceFrame | undefined): never {
  if (actual === undefined) refuseUnframed();
  checkFrame(expected);
  checkFrame(actual);
  throw new ReferenceFrameMismatchError(expected, actual);
}

/** Throws unless the components given to a constructor are numbers, which a tuple passed in their place is not. */
export function checkComponents(x: number, y: number, z = 0, w = 0): void {
  if (typeof x !== "number" || typeof y !== "number" || typeof z !== "number" || typeof w !== "number") {
    const wrong = [x, y, z, w].find((component) => typeof component !== "number");
    throw new InvalidArgumentError(
      `Expected numbers, but got ${quote(wrong)}. To copy a tuple, use from(frame, tuple).`,
    );
  }
}
