import { Matrix3D } from "../matrix/matrix-3d";
import type { Orientation3D } from "../orientation/orientation-3d";
import { Quaternion } from "../orientation/quaternion";
import { Vector3D } from "../tuple/vector-3d";
import { checkOut } from "../value/arguments";
import type { ReadOnly } from "../value/read-only";
import { coefficientsOf, invertibleCoefficientsOf } from "./coefficients";

/** The group of rotations. A tangent vector is a rotation vector: the axis times the angle in radians. */
export const SO3 = {
  /** Returns the turn by the length of `tangent` about its direction. */
  exp(tangent: ReadOnly<Vector3D>, out: Quaternion = new Quaternion()): Quaternion {
    return checkOut(out, Quaternion).setRotationVector(tangent);
  },

  /** Returns the rotation vector of `rotation`, which is no longer than π. */
  log(rotation: ReadOnly<Orientation3D>, out: Vector3D = new Vector3D()): Vector3D {
    return quaternion.setOrientation(rotation).toRotationVector(out);
  },

  /** Returns the matrix Ad with `R exp(x) R⁻¹ = exp(Ad x)`, which is the rotation's own matrix. */
  adjoint(rotation: ReadOnly<Orientation3D>, out: Matrix3D = new Matrix3D()): Matrix3D {
    return checkOut(out, Matrix3D).setOrientation(rotation);
  },

  /** Returns the matrix J with `exp(tangent + d) = exp(J d) exp(tangent)`, to first order in d. */
  leftJacobian(tangent: ReadOnly<Vector3D>, out: Matrix3D = new Matrix3D()): Matrix3D {
    const { c2, c3 } = coefficientsOf(tangent);
    weights.x = 1;
    weights.y = c2;
    weights.z = c3;
    return setSkewPolynomial(out, tangent, weights);
  },

  /** Returns the inverse of `leftJacobian`; throws at a whole number of full turns. */
  leftJacobianInverse(tangent: ReadOnly<Vector3D>, out: Matrix3D = new Matrix3D()): Matrix3D {
    weights.z = invertibleCoefficientsOf(tangent).inverse;
    weights.x = 1;
    weights.y = -1 / 2;
    return setSkewPolynomial(out, tangent, weights);
  },

  /** Returns the matrix J with `exp(tangent + d) = exp(tangent) exp(J d)`, to first order in d. */
  rightJacobian(tangent: ReadOnly<Vector3D>, out: Matrix3D = new Matrix3D()): Matrix3D {
    return SO3.leftJacobian(opposite.copy(tangent).negate(), out);
  },

  /** Returns the inverse of `rightJacobian`; throws at a whole number of full turns. */
  rightJacobianInverse(tangent: ReadOnly<Vector3D>, out: Matrix3D = new Matrix3D()): Matrix3D {
    return SO3.leftJacobianInverse(opposite.copy(tangent).negate(), out);
  },
} as const;

const quaternion = /* @__PURE__ */ new Quaternion();
const opposite = /* @__PURE__ */ new Vector3D();
const weights = /* @__PURE__ */ new Vector3D();

/** Sets `out` to `a I + b W + c W²`, where W is the cross product with `vector` and `factors` is (a, b, c). */
export function setSkewPolynomial(out: Matrix3D, vector: ReadOnly<Vector3D>, factors: ReadOnly<Vector3D>): Matrix3D {
  checkOut(out, Matrix3D);
  const { x, y, z } = vector;
  const { x: a, y: b, z: c } = factors;
  out.m00 = a - c * (y * y + z * z);
  out.m01 = c * x * y - b * z;
  out.m02 = c * x * z + b * y;
  out.m10 = c * x * y + b * z;
  out.m11 = a - c * (x * x + z * z);
  out.m12 = c * y * z - b * x;
  out.m20 = c * x * z - b * y;
  out.m21 = c * y * z + b * x;
  out.m22 = a - c * (x * x + y * y);
  return out;
}
