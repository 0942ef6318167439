import type { Vector2D } from "../tuple/vector-2d";
import type { Vector3D } from "../tuple/vector-3d";
import type { Vector4D } from "../tuple/vector-4d";
import { checkIndex, checkOut } from "../value/arguments";
import type { ReadOnly } from "../value/read-only";
import { refuseToInvert } from "./elimination";
import { type MatrixShape, mine } from "./entry-grid";
import { Matrix } from "./matrix";

/** The shape of a square matrix, with a scratch vector of its size. */
export interface SquareShape<Vector> extends MatrixShape {
  readonly vector: Vector;
}

/** What `Matrix2D`, `Matrix3D` and `Matrix4D` share. */
export abstract class SquareMatrix<
  Kind extends string,
  Vector extends Vector2D | Vector3D | Vector4D,
> extends Matrix<Kind> {
  /** @internal */
  protected abstract override shape(): SquareShape<Vector>;

  /** @internal Sets this to the inverse of `other`, or returns `null` and changes nothing if it has none. */
  protected abstract trySetInverse(other: ReadOnly<Matrix<Kind>>): this | null;

  /** Returns a row, counting from 0; throws outside the matrix. */
  row(index: number, out?: Vector): Vector {
    return this.readLine(this.store(mine), index, "row", out);
  }

  /** Returns a column, counting from 0; throws outside the matrix. */
  column(index: number, out?: Vector): Vector {
    return this.readLine(this.toColumnMajor(byColumn), index, "column", out);
  }

  /** Sets a row, counting from 0; throws outside the matrix. */
  setRow(index: number, row: ReadOnly<Vector>): this {
    return this.load(this.writeLine(this.store(mine), index, "row", row));
  }

  /** Sets a column, counting from 0; throws outside the matrix. */
  setColumn(index: number, column: ReadOnly<Vector>): this {
    return this.setFromColumnMajor(this.writeLine(this.toColumnMajor(byColumn), index, "column", column));
  }

  /** Sets this to the inverse of `other`; throws as `invert` does. */
  setInverse(other: ReadOnly<Matrix<Kind>>): this {
    return this.trySetInverse(other) ?? refuseToInvert(other);
  }

  tryInvert(): this | null {
    return this.trySetInverse(this);
  }

  private readLine(entries: Float64Array, index: number, name: string, out: Vector | undefined): Vector {
    const { rows, vector } = this.shape();
    const line = checkOut(out, vector.constructor as new () => Vector) ?? vector.clone();
    return line.setFromArray(entries, rows * checkIndex(index, rows, name)) as Vector;
  }

  private writeLine(entries: Float64Array, index: number, name: string, line: ReadOnly<Vector>): Float64Array {
    const { rows, vector } = this.shape();
    return vector.copy(line as never).toArray(entries, rows * checkIndex(index, rows, name));
  }
}

const byColumn = /* @__PURE__ */ new Float64Array(16);
