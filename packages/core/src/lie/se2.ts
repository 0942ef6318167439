import { wrapAngle } from "../angle/angles";
import { Matrix3D } from "../matrix/matrix-3d";
import { Pose2D } from "../transform/pose-2d";
import { Vector3D } from "../tuple/vector-3d";
import { checkOut, checkPlain, plain3D, refuseType } from "../value/arguments";
import type { ReadOnly } from "../value/read-only";
import { coefficientsOf, invertibleCoefficientsOf } from "./coefficients";

/** The group of rigid transforms of the plane. A tangent vector is a `Vector3D` that holds (vx, vy, ω). */
export const SE2 = {
  /** Returns where a body that starts at the identity is after one second at `tangent`, with its yaw in (−π, π]. */
  exp(tangent: ReadOnly<Vector3D>, out: Pose2D = new Pose2D()): Pose2D {
    const { x, y, z: angle } = plain3D(tangent);
    checkOut(out, Pose2D);
    turn.z = angle;
    const { c1, c2 } = coefficientsOf(turn);
    out.position.x = c1 * x - angle * c2 * y;
    out.position.y = angle * c2 * x + c1 * y;
    out.orientation.yaw = wrapAngle(angle);
    return out;
  },

  /** Returns the tangent vector whose exponential is `pose`, and whose ω is in (−π, π]. */
  log(pose: ReadOnly<Pose2D>, out: Vector3D = new Vector3D()): Vector3D {
    const { position, orientation } = checkPlanar(pose);
    checkOut(out, Vector3D);
    const angle = wrapAngle(orientation.yaw);
    turn.z = angle;
    const straight = 1 - angle * angle * coefficientsOf(turn).inverse;
    out.x = straight * position.x + (angle / 2) * position.y;
    out.y = straight * position.y - (angle / 2) * position.x;
    out.z = angle;
    return out;
  },

  /** Returns the matrix Ad with `T exp(x) T⁻¹ = exp(Ad x)`. */
  adjoint(pose: ReadOnly<Pose2D>, out: Matrix3D = new Matrix3D()): Matrix3D {
    const { position, orientation } = checkPlanar(pose);
    checkOut(out, Matrix3D);
    out.m00 = Math.cos(orientation.yaw);
    out.m10 = Math.sin(orientation.yaw);
    out.m02 = position.y;
    out.m12 = -position.x;
    return complete(out);
  },

  /** Returns the matrix J with `exp(tangent + d) = exp(J d) exp(tangent)`, to first order in d. */
  leftJacobian(tangent: ReadOnly<Vector3D>, out: Matrix3D = new Matrix3D()): Matrix3D {
    const { x, y, z: angle } = plain3D(tangent);
    checkOut(out, Matrix3D);
    turn.z = angle;
    const { c1, c2, c3 } = coefficientsOf(turn);
    out.m00 = c1;
    out.m10 = angle * c2;
    out.m02 = angle * c3 * x + c2 * y;
    out.m12 = angle * c3 * y - c2 * x;
    return complete(out);
  },

  /** Returns the inverse of `leftJacobian`; throws at a whole number of full turns. */
  leftJacobianInverse(tangent: ReadOnly<Vector3D>, out: Matrix3D = new Matrix3D()): Matrix3D {
    const { x, y, z: angle } = plain3D(tangent);
    checkOut(out, Matrix3D);
    turn.z = angle;
    const bend = angle * invertibleCoefficientsOf(turn).inverse;
    out.m00 = 1 - angle * bend;
    out.m10 = -angle / 2;
    out.m02 = bend * x - y / 2;
    out.m12 = bend * y + x / 2;
    return complete(out);
  },

  /** Returns the matrix J with `exp(tangent + d) = exp(tangent) exp(J d)`, to first order in d. */
  rightJacobian(tangent: ReadOnly<Vector3D>, out: Matrix3D = new Matrix3D()): Matrix3D {
    return SE2.leftJacobian(vector.copy(tangent).negate(), out);
  },

  /** Returns the inverse of `rightJacobian`; throws at a whole number of full turns. */
  rightJacobianInverse(tangent: ReadOnly<Vector3D>, out: Matrix3D = new Matrix3D()): Matrix3D {
    return SE2.leftJacobianInverse(vector.copy(tangent).negate(), out);
  },

  /** Returns the pose the fraction `alpha` of the way from `from` to `to` on a circular arc, the shorter way round. */
  screwInterpolate(from: ReadOnly<Pose2D>, to: ReadOnly<Pose2D>, alpha: number, out: Pose2D = new Pose2D()): Pose2D {
    SE2.log(step.setInverseTimes(from, to), vector).scale(alpha);
    return checkOut(out, Pose2D).setProduct(from, SE2.exp(vector, step));
  },
} as const;

const turn = /* @__PURE__ */ new Vector3D();
const vector = /* @__PURE__ */ new Vector3D();
const step = /* @__PURE__ */ new Pose2D();

function checkPlanar(pose: ReadOnly<Pose2D>): ReadOnly<Pose2D> {
  checkPlain(pose);
  return typeof pose?.orientation?.yaw === "number" ? pose : refuseType("a Pose2D", pose);
}

/** Fills in `[[a, −b, p], [b, a, q], [0, 0, 1]]` from its a, b, p and q. */
function complete(out: Matrix3D): Matrix3D {
  out.m01 = -out.m10;
  out.m11 = out.m00;
  out.m20 = out.m21 = 0;
  out.m22 = 1;
  return out;
}
