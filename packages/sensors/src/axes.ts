import { RigidBodyTransform } from "@orthoframe/core";

/** Returns where an optical frame (x right, y down, z forward) is in its camera's body (x forward, y left, z up). */
export function bodyFromOptical(): RigidBodyTransform {
  return RigidBodyTransform.fromRowMajor([0, 0, 1, 0, -1, 0, 0, 0, 0, -1, 0, 0, 0, 0, 0, 1]);
}

/** Returns the turn from north-east-down coordinates to east-north-up ones. It is its own inverse. */
export function enuFromNed(): RigidBodyTransform {
  return RigidBodyTransform.fromRowMajor([0, 1, 0, 0, 1, 0, 0, 0, 0, 0, -1, 0, 0, 0, 0, 1]);
}
