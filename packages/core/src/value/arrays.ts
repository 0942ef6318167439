import { InvalidArgumentError, OutOfRangeError } from "../errors/errors";
import { quote } from "./text";

/** An array that a value can be written into. A `Float32Array` rounds it to single precision. */
export type NumberArray = number[] | Float32Array | Float64Array;

/** Throws unless `array` holds `count` numbers from `offset` on. */
export function checkReadable(array: ArrayLike<number>, offset: number, count: number): void {
  if (typeof array?.length !== "number") throw new InvalidArgumentError(`Expected an array, but got ${quote(array)}.`);
  checkRoom(array.length, offset, count);
  for (let index = offset; index < offset + count; index++) {
    if (typeof array[index] !== "number") {
      throw new InvalidArgumentError(`Entry ${index} must be a number, but is ${quote(array[index])}.`);
    }
  }
}

/** Throws unless `count` numbers fit from `offset` on. A plain array may grow, but not leave a gap. */
export function checkWritable(array: NumberArray, offset: number, count: number): void {
  checkRoom(array.length, offset, Array.isArray(array) ? 0 : count);
}

function checkRoom(length: number, offset: number, count: number): void {
  if (!(Number.isInteger(offset) && offset >= 0 && offset + count <= length)) {
    throw new OutOfRangeError(
      `An array of length ${length} has no ${count > 0 ? `${count} entries from ` : ""}index ${offset}. ` +
        "Check the offset, or pass a longer array.",
    );
  }
}
