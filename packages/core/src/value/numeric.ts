/** Whether `a` and `b` differ by at most `epsilon`. NaN is close to nothing; an infinity is close to itself. */
export function isClose(a: number, b: number, epsilon: number): boolean {
  return a === b || Math.abs(a - b) <= epsilon;
}

/** Whether a sum of squares has kept its digits: it is not NaN, zero, or near underflow or overflow. */
export function isWellScaled(sumOfSquares: number): boolean {
  return sumOfSquares > 1e-290 && sumOfSquares < 1e290;
}
