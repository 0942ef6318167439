// These take frames, not values, so that each caller reads `.frame` from a class that V8 knows at that place.
// Hot paths compare a flag with `true`: V8 does not know that a field is a boolean, and would test all that is falsy.
import {
  type GeometryValue,
  InvalidArgumentError,
  quote,
  type ReadOnly,
  RigidBodyTransform,
  refuseType,
} from "@orthoframe/core";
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
  if (!(transform instanceof RigidBodyTransform)) refuseType("a RigidBodyTransform", transform);
}

/** Returns the plain value of a constructor's argument, which may be plain or missing; throws unless it is in `frame`. */
export function plainIn<Part>(frame: ReferenceFrame, part: Part): Plain<Part> {
  if ((part as GeometryValue | undefined)?.isFramed !== true) return part as Plain<Part>;
  const framed = part as { frame: ReferenceFrame; value: Plain<Part> };
  checkSameFrame(frame, framed.frame);
  return framed.value;
}

type Plain<Part> = Part extends { readonly frame: unknown; readonly value: infer Value } ? Value : Part;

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
