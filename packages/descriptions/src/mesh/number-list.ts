import { checkLimit } from "../limits";

/** A list of numbers that grows outside the JavaScript heap. */
export class NumberList {
  length = 0;
  array: Float64Array = new Float64Array(8);

  push(value: number): void {
    if (this.length === this.array.length) this.grow();
    this.array[this.length++] = value;
  }

  /** Returns the numbers so far, without copying them. */
  view(): Float64Array {
    return this.array.subarray(0, this.length);
  }

  private grow(): void {
    checkLimit("numbers in one list", this.length);
    const larger = new Float64Array(Math.ceil(1.5 * this.length));
    larger.set(this.array);
    this.array = larger;
  }
}
