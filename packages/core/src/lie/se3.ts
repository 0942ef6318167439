import { Matrix3D } from "../matrix/matrix-3d";
import { Quaternion } from "../orientation/quaternion";
import { RigidBodyTransform } from "../transform/rigid-body-transform";
import { Vector3D } from "../tuple/vector-3d";
import { checkOut, checkPlain } from "../value/arguments";
import type { ReadOnly } from "../value/read-only";
import { writeAdjoint } from "./adjoint";
import { coefficientsOf } from "./coefficients";
import { Matrix6D } from "./matrix-6d";
import { SO3, setSkewPolynomial } from "./so3";
import { Twist } from "./twist";

/** The group of rigid transforms. A tangent vector is a `Twist`: linear, then angular. */
export const SE3 = {
  /** Returns where a body that starts at the identity is after one second at `tangent`. */
  exp(tangent: ReadOnly<Twist>, out: RigidBodyTransform = new RigidBodyTransform()): RigidBodyTransform {
    checkPlain(tangent);
    checkOut(out, RigidBodyTransform);
    SO3.leftJacobian(tangent.angular, diagonal).transformVector(tangent.linear, out.translation);
    out.rotation.setOrientation(SO3.exp(tangent.angular, quaternion));
    return out;
  },

  /** Returns the twist whose exponential is `transform`, and whose angular part is no longer than π. */
  log(transform: ReadOnly<RigidBodyTransform>, out: Twist = new Twist()): Twist {
    checkOut(out, Twist);
    SO3.log(transform.rotation, out.angular);
    SO3.leftJacobianInverse(out.angular, diagonal).transformVector(transform.translation, out.linear);
    return out;
  },

  /** Returns the matrix Ad with `T exp(x) T⁻¹ = exp(Ad x)`, which is `[[R, hat(t) R], [0, R]]`. */
  adjoint(transform: ReadOnly<RigidBodyTransform>, out: Matrix6D = new Matrix6D()): Matrix6D {
    writeAdjoint(transform, out.entries);
    return out;
  },

  /** Returns the matrix J with `exp(tangent + d) = exp(J d) exp(tangent)`, to first order in d. */
  leftJacobian(tangent: ReadOnly<Twist>, out: Matrix6D = new Matrix6D()): Matrix6D {
    checkPlain(tangent);
    SO3.leftJacobian(tangent.angular, diagonal);
    findCorner(tangent);
    return assemble(out);
  },

  /** Returns the inverse of `leftJacobian`; throws at a whole number of full turns. */
  leftJacobianInverse(tangent: ReadOnly<Twist>, out: Matrix6D = new Matrix6D()): Matrix6D {
    checkPlain(tangent);
    SO3.leftJacobianInverse(tangent.angular, diagonal);
    findCorner(tangent);
    corner.preMultiply(diagonal).multiply(diagonal).scale(-1);
    return assemble(out);
  },

  /** Returns the matrix J with `exp(tangent + d) = exp(tangent) exp(J d)`, to first order in d. */
  rightJacobian(tangent: ReadOnly<Twist>, out: Matrix6D = new Matrix6D()): Matrix6D {
    checkPlain(tangent);
    return SE3.leftJacobian(twist.copy(tangent).negate(), out);
  },

  /** Returns the inverse of `rightJacobian`; throws at a whole number of full turns. */
  rightJacobianInverse(tangent: ReadOnly<Twist>, out: Matrix6D = new Matrix6D()): Matrix6D {
    return SE3.leftJacobianInverse(twist.copy(tangent).negate(), out);
  },

  /**
   * Returns the transform the fraction `alpha` of the way from `from` to `to` at constant twist, the shorter way round.
   * The origin moves on a helix, where a transform's `interpolate` moves it in a line.
   */
  screwInterpolate(
    from: ReadOnly<RigidBodyTransform>,
    to: ReadOnly<RigidBodyTransform>,
    alpha: number,
    out: RigidBodyTransform = new RigidBodyTransform(),
  ): RigidBodyTransform {
    SE3.log(step.setInverseTimes(from, to), twist).scale(alpha);
    return checkOut(out, RigidBodyTransform).setProduct(from, SE3.exp(twist, step));
  },
} as const;

const diagonal = /* @__PURE__ */ new Matrix3D();
const corner = /* @__PURE__ */ new Matrix3D();
const block = /* @__PURE__ */ new Float64Array(18);
const weights = /* @__PURE__ */ new Vector3D();
const quaternion = /* @__PURE__ */ new Quaternion();
const twist = /* @__PURE__ */ new Twist();
const step = /* @__PURE__ */ new RigidBodyTransform();

/**
 * Sets `corner` to the upper right block of the left Jacobian. That is the derivative of `I + c₂ W + c₃ W²` as the
 * angular part moves along the linear part: `c₂ V + c₃ (W V + V W) + (ω · v) (c₂′ W + c₃′ W²) / θ`.
 */
function findCorner({ linear, angular }: ReadOnly<Twist>): void {
  const { c2, c3, c2Slope, c3Slope } = coefficientsOf(angular);
  const { x: vx, y: vy, z: vz } = linear;
  const { x, y, z } = angular;
  const along = x * vx + y * vy + z * vz;
  // W V + V W is v ωᵀ + ω vᵀ − 2 (ω · v) I.
  weights.x = -2 * c3 * along;
  weights.y = c2Slope * along;
  weights.z = c3Slope * along;
  setSkewPolynomial(corner, angular, weights);
  const xy = c3 * (x * vy + y * vx);
  const xz = c3 * (x * vz + z * vx);
  const yz = c3 * (y * vz + z * vy);
  corner.m00 += 2 * c3 * x * vx;
  corner.m01 += xy - c2 * vz;
  corner.m02 += xz + c2 * vy;
  corner.m10 += xy + c2 * vz;
  corner.m11 += 2 * c3 * y * vy;
  corner.m12 += yz - c2 * vx;
  corner.m20 += xz - c2 * vy;
  corner.m21 += yz + c2 * vx;
  corner.m22 += 2 * c3 * z * vz;
}

/** Sets `out` to `[[diagonal, corner], [0, diagonal]]`. */
function assemble(out: Matrix6D): Matrix6D {
  diagonal.toRowMajor(block);
  corner.toRowMajor(block, 9);
  const { entries } = out;
  for (let row = 0; row < 3; row++) {
    for (let column = 0; column < 3; column++) {
      const index = 6 * row + column;
      entries[index] = entries[index + 21] = block[3 * row + column];
      entries[index + 3] = block[9 + 3 * row + column];
      entries[index + 18] = 0;
    }
  }
  return out;
}
