import type { Scalar, Term } from "./scalar";

/** The operators, at the places of their codes. */
export const OPERATORS = ["+", "-", "*", "/"];
export const ADD = 0;
export const SUBTRACT = 1;
export const MULTIPLY = 2;
/** Followed by the number of an array, and an index in it. */
export const LOAD = 4;
/** Followed by an index in the output, and the place of a value. */
export const STORE = 5;

/** Formulas as a list of steps. */
export interface Program {
  /** Three numbers a step. An operator's code is followed by the places of its operands in `values`. */
  readonly code: Int32Array;
  /** The result of each step, and after those the constants. */
  readonly values: Float64Array;
  readonly arrays: readonly Float64Array[];
  /** Before a run, `sines` must get the sine and the cosine of each `angles[angleSlots[i]]`. */
  readonly angles: Float64Array;
  readonly angleSlots: Int32Array;
  readonly sines: Float64Array;
}

/** Lists the steps that `formulas` need, in the order that they were written. All angles must be in one array. */
export function toProgram(formulas: readonly (Scalar | undefined)[]): Program {
  const targets = new Map<Scalar, number[]>();
  let storeCount = 0;
  for (const [index, formula] of formulas.entries()) {
    if (formula === undefined) continue;
    if (targets.get(formula)?.push(index) === undefined) targets.set(formula, [index]);
    storeCount++;
  }
  // A set's loop also visits what is added during it.
  const needed = new Set(targets.keys());
  for (const scalar of needed) {
    if (typeof scalar !== "number" && scalar.array === null) needed.add(scalar.left).add(scalar.right);
  }
  const constants = [...needed].filter((scalar) => typeof scalar === "number");
  const terms = [...needed].filter((scalar) => typeof scalar !== "number").sort((a, b) => a.serial - b.serial);

  const isAngle = ({ operation }: Term): boolean => operation === "sine" || operation === "cosine";
  const turns = terms.filter(isAngle);
  const slots = new Map([...new Set(turns.map(({ left }) => left as number))].map((slot, i) => [slot, i]));
  const sines = new Float64Array(2 * slots.size);
  const arrays = [...new Set(terms.flatMap((term) => (isAngle(term) ? [sines] : term.array ? [term.array] : [])))];

  const stepCount = terms.length + storeCount;
  const values = new Float64Array(stepCount + constants.length);
  values.set(constants, stepCount);
  const places = new Map<Scalar, number>(constants.map((number, i) => [number, stepCount + i]));
  const placeOf = (scalar: Scalar): number => places.get(scalar) as number;
  const code: number[] = [];
  const store = (scalar: Scalar): void => {
    for (const index of targets.get(scalar) ?? []) code.push(STORE, index, placeOf(scalar));
  };
  for (const term of terms) {
    const { operation, left, right, array } = term;
    places.set(term, code.length / 3);
    if (array === null) code.push(OPERATORS.indexOf(operation), placeOf(left), placeOf(right));
    else if (operation === "entry") code.push(LOAD, arrays.indexOf(array), left as number);
    else code.push(LOAD, arrays.indexOf(sines), 2 * (slots.get(left as number) as number) + +(operation === "cosine"));
    store(term);
  }
  constants.forEach(store);
  const angles = turns[0]?.array ?? sines;
  return { code: Int32Array.from(code), values, arrays, angles, angleSlots: Int32Array.from(slots.keys()), sines };
}
