import { InvalidArgumentError, OutOfRangeError } from "../errors/errors";
import { Vector3D } from "../tuple/vector-3d";
import { Vector4D } from "../tuple/vector-4d";
import { checkOut, checkPlain, plain3D } from "../value/arguments";
import type { ReadOnly } from "../value/read-only";
import { quote } from "../value/text";
import type { Orientation3D } from "./orientation-3d";
import { Quaternion } from "./quaternion";

/** The axes that an angular velocity is given in: the fixed ones, or the turning body's own, as a gyroscope's are. */
export type AngularAxes = "parent" | "body";

/** Orientations over time. Times are in seconds, and angular velocities in radians a second. */
export const QuaternionCalculus = {
  /** Returns `orientation` after turning at a constant `angularVelocity` for `dt`. Exact for a step of any size. */
  integrate(
    orientation: ReadOnly<Orientation3D>,
    angularVelocity: ReadOnly<Vector3D>,
    dt: number,
    axes: AngularAxes,
    out: Quaternion = new Quaternion(),
  ): Quaternion {
    plain3D(angularVelocity);
    turn.setRotationVector(vector.copy(angularVelocity).scale(dt));
    return checkOut(out, Quaternion).copy(compose(axes, rotation.setOrientation(orientation), turn).normalize());
  },

  /** Returns the constant angular velocity that leads the shorter way from `from` to `to` in `dt`, which is not 0. */
  differentiate(
    from: ReadOnly<Orientation3D>,
    to: ReadOnly<Orientation3D>,
    dt: number,
    axes: AngularAxes,
    out: Vector3D = new Vector3D(),
  ): Vector3D {
    if (dt === 0) throw new OutOfRangeError("dt is 0, but two orientations at one time have no angular velocity.");
    compose(axes, rotation.setOrientation(from).invert(), turn.setOrientation(to));
    return checkOut(out, Vector3D).copy(turn.toRotationVector(vector).scale(1 / dt));
  },

  /** Returns the first time derivative of the components of `quaternion`. */
  rate(
    quaternion: ReadOnly<Quaternion>,
    angularVelocity: ReadOnly<Vector3D>,
    axes: AngularAxes,
    out: Vector4D = new Vector4D(),
  ): Vector4D {
    plain3D(angularVelocity);
    turn.assign(angularVelocity.x, angularVelocity.y, angularVelocity.z, 0);
    const { x, y, z, w } = compose(axes, rotation.setOrientation(quaternion), turn);
    return checkOut(out, Vector4D).set(x / 2, y / 2, z / 2, w / 2);
  },

  /** Returns the second time derivative of the components of `quaternion`. */
  acceleration(
    quaternion: ReadOnly<Quaternion>,
    angularVelocity: ReadOnly<Vector3D>,
    angularAcceleration: ReadOnly<Vector3D>,
    axes: AngularAxes,
    out: Vector4D = new Vector4D(),
  ): Vector4D {
    plain3D(angularVelocity);
    plain3D(angularAcceleration);
    turn.assign(
      angularAcceleration.x,
      angularAcceleration.y,
      angularAcceleration.z,
      -angularVelocity.normSquared() / 2,
    );
    const { x, y, z, w } = compose(axes, rotation.setOrientation(quaternion), turn);
    return checkOut(out, Vector4D).set(x / 2, y / 2, z / 2, w / 2);
  },

  /** Undoes `rate`: returns the angular velocity at which the components of `quaternion` change by `rate`. */
  angularVelocity(
    quaternion: ReadOnly<Quaternion>,
    rate: ReadOnly<Vector4D>,
    axes: AngularAxes,
    out: Vector3D = new Vector3D(),
  ): Vector3D {
    return toAngular(quaternion, rate, axes, out);
  },

  /** Undoes `acceleration`. The angular velocity is not needed: it has no part in the answer. */
  angularAcceleration(
    quaternion: ReadOnly<Quaternion>,
    acceleration: ReadOnly<Vector4D>,
    axes: AngularAxes,
    out: Vector3D = new Vector3D(),
  ): Vector3D {
    return toAngular(quaternion, acceleration, axes, out);
  },
} as const;

const rotation = /* @__PURE__ */ new Quaternion();
const turn = /* @__PURE__ */ new Quaternion();
const vector = /* @__PURE__ */ new Vector3D();

/** Multiplies `change` by `orientation`, on the side that makes it a change about `axes`. */
function compose(axes: AngularAxes, orientation: Quaternion, change: Quaternion): Quaternion {
  if (axes === "body") return change.preMultiply(orientation);
  if (axes === "parent") return change.multiply(orientation);
  throw new InvalidArgumentError(`axes must be "parent" or "body", but is ${quote(axes)}.`);
}

function toAngular(
  quaternion: ReadOnly<Quaternion>,
  derivative: ReadOnly<Vector4D>,
  axes: AngularAxes,
  out: Vector3D,
): Vector3D {
  checkPlain(derivative);
  turn.set(derivative.x, derivative.y, derivative.z, derivative.w);
  const { x, y, z } = compose(axes, rotation.setOrientation(quaternion).invert(), turn);
  return checkOut(out, Vector3D).set(2 * x, 2 * y, 2 * z);
}
