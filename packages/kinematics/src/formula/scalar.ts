// A formula is arithmetic that is written down now, with one robot's constants in it, and run later by a `Kernel`.
// Whatever is known already is worked out at once, so a robot's zeros and ones cost nothing at run time.

/** A number that is known now, or a term that will give one. */
export type Scalar = number | Term;

/** An entry of an array or its sine or cosine, or the result of an operator. */
export type Operation = "entry" | "sine" | "cosine" | "+" | "-" | "*" | "/";

let termCount = 0;

/** One step of a formula. */
export class Term {
  /** Terms are numbered as they are made, so each comes after its operands. */
  readonly serial = termCount++;

  constructor(
    readonly operation: Operation,
    /** The left operand, or else the index in `array`. */
    readonly left: Scalar,
    readonly right: Scalar,
    readonly array: Float64Array | null = null,
  ) {}
}

/** Stands for what `array[index]` will hold, or for its sine or cosine. */
export function read(array: Float64Array, index: number, what: "entry" | "sine" | "cosine" = "entry"): Scalar {
  return new Term(what, index, 0, array);
}

/** Adds from left to right. */
export function sum(...scalars: Scalar[]): Scalar {
  return scalars.reduce(add, 0);
}

export function add(a: Scalar, b: Scalar): Scalar {
  if (typeof a === "number" && typeof b === "number") return a + b;
  if (a === 0 || b === 0) return a === 0 ? b : a;
  if (isNegation(b)) return subtract(a, b.right);
  return isNegation(a) ? subtract(b, a.right) : new Term("+", a, b);
}

export function subtract(a: Scalar, b: Scalar): Scalar {
  if (typeof a === "number" && typeof b === "number") return a - b;
  if (b === 0) return a;
  if (isNegation(b)) return add(a, b.right);
  return isNegation(a) ? subtract(0, add(a.right, b)) : new Term("-", a, b);
}

export function times(a: Scalar, b: Scalar): Scalar {
  if (typeof b === "number") return typeof a === "number" ? a * b : times(b, a);
  if (a === 0 || a === 1) return a === 0 ? 0 : b;
  if (a === -1) return subtract(0, b);
  // A sign is carried outwards, until a sum or a constant takes it in.
  if (isNegation(b)) return times(subtract(0, a), b.right);
  return isNegation(a) ? subtract(0, times(a.right, b)) : new Term("*", a, b);
}

export function reciprocal(a: Scalar): Scalar {
  return typeof a === "number" ? 1 / a : new Term("/", 1, a);
}

function isNegation(scalar: Scalar): scalar is Term & { left: 0 } {
  return typeof scalar !== "number" && scalar.operation === "-" && scalar.left === 0;
}
