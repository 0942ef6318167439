import { DegenerateError } from "../errors/errors";
import { Matrix4D } from "../matrix/matrix-4d";
import { AffineTransform } from "../transform/affine-transform";
import { Vector3D } from "../tuple/vector-3d";
import { Vector4D } from "../tuple/vector-4d";
import { checkPlain } from "../value/arguments";
import type { ReadOnly } from "../value/read-only";

/** A light whose height over the plane is below this fraction of the terms summed is in it, but for rounding. */
const IN_PLANE = 1e-15;

/**
 * Returns the matrix that casts points onto `plane`, given as (a, b, c, d) with `ax + by + cz + d = 0`.
 * `light` is a position with w = 1, or a direction with w = 0. Throws if the light lies in or along the plane.
 */
export function shadowProjection(
  light: ReadOnly<Vector4D>,
  plane: ReadOnly<Vector4D>,
  out: Matrix4D = new Matrix4D(),
): Matrix4D {
  checkPlain(light);
  checkPlain(plane);
  const length = normal.set(plane.x, plane.y, plane.z).norm();
  if (length === 0) throw new DegenerateError(`${plane} is no plane: its normal, the first three numbers, is zero.`);
  const height = unitPlane
    .copy(plane)
    .scale(1 / length)
    .dot(light);
  const terms = row.copy(unitPlane).multiplyComponents(light).absolute();
  if (Math.abs(height) <= IN_PLANE * (terms.x + terms.y + terms.z + terms.w)) {
    throw new DegenerateError(`The light ${light} lies in or along the plane ${plane}, so it casts no shadow on it.`);
  }
  for (let k = 0; k < 4; k++) out.setRow(k, row.copy(unitPlane).scale(-light.element(k)));
  return out.addScaled(IDENTITY, height);
}

/** Returns the transform that slides points parallel to `direction` onto `plane`; throws as `shadowProjection` does. */
export function parallelShadowProjection(
  direction: ReadOnly<Vector3D>,
  plane: ReadOnly<Vector4D>,
  out: AffineTransform = new AffineTransform(),
): AffineTransform {
  checkPlain(direction);
  shadowProjection(sun.set(direction.x, direction.y, direction.z, 0), plane, matrix);
  return matrix.scale(1 / matrix.m33).affinePart(out);
}

const IDENTITY: ReadOnly<Matrix4D> = /* @__PURE__ */ new Matrix4D();
const matrix = /* @__PURE__ */ new Matrix4D();
const normal = /* @__PURE__ */ new Vector3D();
const unitPlane = /* @__PURE__ */ new Vector4D();
const row = /* @__PURE__ */ new Vector4D();
const sun = /* @__PURE__ */ new Vector4D();
