import { type ReadOnly, Vector3D } from "@orthoframe/core";
import { checkDirection, PARALLEL_SINE_SQUARED } from "./limits";

/** Writes `a × b` into `out`, and returns whether it is mere rounding error. Throws if either is zero. */
export function crossIsNegligible(a: ReadOnly<Vector3D>, b: ReadOnly<Vector3D>, out: Vector3D): boolean {
  checkDirection(a);
  checkDirection(b);
  return out.setCross(a, b).normSquared() <= PARALLEL_SINE_SQUARED * a.normSquared() * b.normSquared();
}

/** Returns the angle between two directions whose signs do not matter, from 0 to π/2. Throws if either is zero. */
export function acuteAngle(a: ReadOnly<Vector3D>, b: ReadOnly<Vector3D>): number {
  checkDirection(a);
  checkDirection(b);
  return Math.atan2(cross.setCross(a, b).norm(), Math.abs(a.dot(b)));
}

const cross = /* @__PURE__ */ new Vector3D();
