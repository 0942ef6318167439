import type { Orientation3D } from "../orientation/orientation-3d";
import { RigidBodyTransform } from "../transform/rigid-body-transform";
import { checkReadable } from "../value/arrays";
import type { ReadOnly } from "../value/read-only";
import { writeAdjoint } from "./adjoint";
import type { Matrix6D } from "./matrix-6d";
import { multiplyEntries, SixBySix, transposeEntries } from "./six-by-six";

/**
 * The 6×6 covariance of a pose or a twist, in the order of ROS: x, y, z, then turns about the fixed x, y and z axes.
 * It starts as zero. Entries are stored as given, since messages use negative ones as markers.
 */
export class Covariance6D extends SixBySix<"Covariance6D"> {
  /** Returns the covariance of six independent errors with these variances, in m² and then rad². */
  static fromDiagonal(variances: ArrayLike<number>): Covariance6D {
    return new Covariance6D().setDiagonal(variances);
  }

  /** Reads 36 entries, row by row, from `offset` on; throws if the array is too short. */
  static fromRowMajor(array: ArrayLike<number>, offset = 0): Covariance6D {
    return new Covariance6D().setFromRowMajor(array, offset);
  }

  /** Reads 36 entries, column by column, from `offset` on; throws if the array is too short. */
  static fromColumnMajor(array: ArrayLike<number>, offset = 0): Covariance6D {
    return new Covariance6D().setFromColumnMajor(array, offset);
  }

  /** Reads what `toJSON` wrote. */
  static fromJSON(json: unknown): Covariance6D {
    return new Covariance6D().loadJSON(json);
  }

  /** @internal */
  override get typeName(): string {
    return "Covariance6D";
  }

  clone(): Covariance6D {
    return new Covariance6D().copy(this);
  }

  /** As `fromDiagonal`, in place. */
  setDiagonal(variances: ArrayLike<number>): this {
    checkReadable(variances, 0, 6);
    this.entries.fill(0);
    for (let i = 0; i < 6; i++) this.entries[7 * i] = variances[i];
    return this;
  }

  /** Sets an entry and its mirror image across the diagonal; throws unless both indices are from 0 to 5. */
  setElement(row: number, column: number, value: number): this {
    this.entries[this.indexOf(row, column)] = this.entries[this.indexOf(column, row)] = value;
    return this;
  }

  /** Expresses the same errors in the target's axes. This is how ROS moves a pose with its covariance. */
  turnAxes(targetFromSource: ReadOnly<Orientation3D>): this {
    turnOnly.rotation.setOrientation(targetFromSource);
    return this.turnAxesAndMoveOrigin(turnOnly);
  }

  /** Sets this to `Ad · this · Adᵀ`: the covariance of a twist after the twist's `turnAxesAndMoveOrigin`. */
  turnAxesAndMoveOrigin(targetFromSource: ReadOnly<RigidBodyTransform>): this {
    writeAdjoint(targetFromSource, factor);
    multiplyOnBothSides(this.entries);
    return this;
  }

  /** Sets this to `jacobian · this · jacobianᵀ`: the covariance of a function of the errors, to first order. */
  propagate(jacobian: ReadOnly<Matrix6D>): this {
    factor.set(jacobian.entries);
    multiplyOnBothSides(this.entries);
    return this;
  }
}

const turnOnly = /* @__PURE__ */ new RigidBodyTransform();
const factor = /* @__PURE__ */ new Float64Array(36);

/** Sets `entries` to `factor · entries · factorᵀ`. Rounding does not cost a symmetric matrix its symmetry. */
function multiplyOnBothSides(entries: Float64Array): void {
  let isSymmetric = true;
  for (let row = 1; row < 6; row++) {
    for (let column = 0; column < row; column++)
      isSymmetric &&= entries[6 * row + column] === entries[6 * column + row];
  }
  multiplyEntries(factor, entries, entries);
  transposeEntries(factor);
  multiplyEntries(entries, factor, entries);
  if (!isSymmetric) return;
  for (let row = 1; row < 6; row++) {
    for (let column = 0; column < row; column++) entries[6 * row + column] = entries[6 * column + row];
  }
}
