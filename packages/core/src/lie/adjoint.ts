import type { RigidBodyTransform } from "../transform/rigid-body-transform";
import type { ReadOnly } from "../value/read-only";

/** Writes `[[R, hat(t) R], [0, R]]` into 36 entries, row by row. */
export function writeAdjoint({ rotation, translation }: ReadOnly<RigidBodyTransform>, out: Float64Array): void {
  rotation.toRowMajor(rows);
  const { x, y, z } = translation;
  out.fill(0);
  for (let column = 0; column < 3; column++) {
    const top = rows[column];
    const middle = rows[3 + column];
    const bottom = rows[6 + column];
    out[column] = out[21 + column] = top;
    out[6 + column] = out[27 + column] = middle;
    out[12 + column] = out[33 + column] = bottom;
    out[3 + column] = y * bottom - z * middle;
    out[9 + column] = z * top - x * bottom;
    out[15 + column] = x * middle - y * top;
  }
}

const rows = /* @__PURE__ */ new Float64Array(9);
