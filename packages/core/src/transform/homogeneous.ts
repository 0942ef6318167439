// A rigid transform as the sixteen entries of a 4×4 matrix, where entry (row, column) is at
// offset + row · rowStep + column · columnStep.
import { InvalidArgumentError } from "../errors/errors";
import { checkReadable, checkWritable, type NumberArray } from "../value/arrays";
import type { ReadOnly } from "../value/read-only";
import { formatTuple } from "../value/text";
import type { RigidBodyTransform } from "./rigid-body-transform";

/** How far the last row may be from (0, 0, 0, 1), as after an inverse in single precision. */
const LAST_ROW_TOLERANCE = 1e-6;

const block = /* @__PURE__ */ new Float64Array(9);

/** Fills `out` from `array`; throws, and changes nothing, unless the matrix is rigid. */
export function readHomogeneous(
  out: RigidBodyTransform,
  array: ArrayLike<number>,
  offset: number,
  rowStep: number,
  columnStep: number,
): void {
  checkReadable(array, offset, 16);
  const lastRow = offset + 3 * rowStep;
  for (let column = 0; column < 4; column++) {
    const error = array[lastRow + column * columnStep] - (column === 3 ? 1 : 0);
    if (!(Math.abs(error) <= LAST_ROW_TOLERANCE)) refuseLastRow(array, lastRow, columnStep);
  }
  for (let row = 0; row < 3; row++) {
    for (let column = 0; column < 3; column++)
      block[3 * row + column] = array[offset + row * rowStep + column * columnStep];
  }
  out.rotation.setFromRowMajor(block);
  const lastColumn = offset + 3 * columnStep;
  out.translation.set(array[lastColumn], array[lastColumn + rowStep], array[lastColumn + 2 * rowStep]);
}

/** Writes `transform` into `out`; throws if a typed array is too short. */
export function writeHomogeneous(
  { rotation, translation }: ReadOnly<RigidBodyTransform>,
  out: NumberArray,
  offset: number,
  rowStep: number,
  columnStep: number,
): void {
  checkWritable(out, offset, 16);
  for (let i = 0; i < 16; i++) out[offset + i] = i === 15 ? 1 : 0;
  rotation.toRowMajor(block);
  for (let row = 0; row < 3; row++) {
    for (let column = 0; column < 3; column++)
      out[offset + row * rowStep + column * columnStep] = block[3 * row + column];
  }
  const lastColumn = offset + 3 * columnStep;
  out[lastColumn] = translation.x;
  out[lastColumn + rowStep] = translation.y;
  out[lastColumn + 2 * rowStep] = translation.z;
}

function refuseLastRow(array: ArrayLike<number>, start: number, step: number): never {
  const row = formatTuple([0, 1, 2, 3].map((column) => array[start + column * step]));
  throw new InvalidArgumentError(
    `The last row of a rigid transform must be (0, 0, 0, 1), but is ${row}. ` +
      "Check whether the array is row-major or column-major.",
  );
}
